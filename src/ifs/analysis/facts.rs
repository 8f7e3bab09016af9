//! A description of a code for the page, which never reads a code's insides itself.

use kurbo::Rect;
use serde::Serialize;

use crate::ifs::textbook::{Notation, Simple};
use crate::ifs::{Attractor, Boxes, Dimension, Figure, Map, OWN, Part, Rgb, System, Warp, WarpKind};

/// A map's formulas: x′ and y′, F and G about a centre, or z′ and c.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct FormulaFacts {
    texts: [String; 2],
    centre: Option<(f64, f64)>,
    is_complex: bool,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct MapFacts {
    /// a to f. For formulas, those of the nearest affine map.
    numbers: [f64; 6],
    /// The same as scales and angles.
    polar: [f64; 6],
    /// The exact forms of `numbers` that have one, such as √3/4, and then those of the two scales.
    exact: Vec<Option<String>>,
    formulas: Option<FormulaFacts>,
    /// What an affine map does, as a person would say it.
    words: Option<String>,
    /// From the palette.
    colour: Rgb,
    /// Its tint: a colour, and the percentage of the copied colours that is kept. `own` is the average colour that
    /// results.
    tint: (Rgb, u8),
    own: Rgb,
    probability: f64,
    contractivity: f64,
    /// Whether it does not contract, though it should.
    expands: bool,
    fixed: Option<(f64, f64)>,
    /// The attractor that it copies.
    of: usize,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct AttractorFacts {
    name: String,
    bounds: Option<[f64; 4]>,
    /// How many copies of each attractor it is made of.
    copies: Vec<usize>,
}

/// A code's parts and statistics. A box is left, bottom, right and top.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CodeFacts {
    maps: Vec<MapFacts>,
    /// Whether the probabilities were given, and are not automatic.
    is_weighted: bool,
    /// Whether it has only affine maps: no formulas, recurrence, fixed sets or scene.
    is_plain: bool,
    /// Whether it has colours of its own.
    is_coloured: bool,
    /// Whether it is a recurrent system, which says which map may follow which.
    is_recurrent: bool,
    attractors: Vec<AttractorFacts>,
    /// The attractor that the maps and fixed sets belong to. `chosen_place` is where it can be seen in the picture.
    chosen: usize,
    chosen_place: Option<[f64; 6]>,
    /// The maps of all the attractors.
    all_maps: usize,
    /// The numbers of maps, fixed sets and placements, in words.
    size: String,
    /// What it is, if that has a name: "The Julia set of z² − 1", or "Stage 8 of a tree of 2 maps and a trunk".
    kind: Option<String>,
    /// The stage that is shown, and the last one that looks different from the limit. `None` if it cannot show any.
    stages: Option<(Option<u32>, u32)>,
    /// The constant c of its complex maps, if they use one.
    constant: Option<(f64, f64)>,
    /// n, if it is the Julia set of zⁿ + c.
    julia_power: Option<u32>,
    fixed_sets: Vec<(Figure, [f64; 6])>,
    /// Each attractor of a scene, and where it is placed.
    layers: Vec<(usize, [f64; 6])>,
    contractivity: f64,
    dimension: Option<Dimension>,
    /// The whole picture's box. `own` is that of the code's own attractor, which differs in a scene.
    bounds: Option<[f64; 4]>,
    own: Option<[f64; 4]>,
    /// Why there is no attractor.
    error: Option<String>,
    caveat: Option<String>,
}

/// A box as its left, bottom, right and top.
pub fn sides(rect: Rect) -> [f64; 4] {
    [rect.x0, rect.y0, rect.x1, rect.y1]
}

fn exact_forms(map: Map) -> Vec<Option<String>> {
    let scales = map.scales_and_angles().into_iter().take(2).map(Simple::of);
    map.exact_forms().into_iter().chain(scales).map(|form| Some(form?.text(Notation::Plain))).collect()
}

impl AttractorFacts {
    /// `picture` is the box of the whole picture.
    fn all(system: &System, picture: Option<Rect>) -> Vec<Self> {
        let mut known: Vec<Boxes> = Vec::new();
        let mut bounds = |set: usize| {
            if set == system.shown() {
                return picture;
            } else if known.iter().all(|boxes| boxes.of_set(set).is_none()) {
                known.extend(system.boxes(set));
            }
            known.iter().find_map(|boxes| boxes.of_set(set))
        };
        let facts = |(attractor, name): (&Attractor, String)| {
            let mut copies = vec![0; system.attractors().len()];
            let sources = system.parts_in(attractor.set).filter_map(|(_, part)| system.attractor_copied(part));
            sources.for_each(|source| copies[source] += 1);
            Self { name, bounds: bounds(attractor.set).map(sides), copies }
        };
        system.attractors().iter().zip(system.attractor_names()).map(facts).collect()
    }
}

impl System {
    /// For each of the maps `lasts`, whether each of the maps `nexts` may follow it.
    #[doc(hidden)]
    pub fn followings(&self, lasts: &[usize], nexts: &[usize]) -> Vec<Vec<bool>> {
        let maps = |some: &[usize]| some.iter().filter_map(|&map| self.own_maps().get(map)).collect::<Vec<_>>();
        maps(lasts).iter().map(|last| maps(nexts).iter().map(|next| self.allows(last, next)).collect()).collect()
    }

    /// Whether its own attractor has any fixed sets.
    #[doc(hidden)]
    pub fn has_fixed_sets(&self) -> bool {
        self.fixed_sets().next().is_some()
    }

    /// Such as "8 maps and 1 fixed set", or "2 maps and 3 placements".
    #[doc(hidden)]
    pub fn size_in_words(&self) -> String {
        let fixed = self.parts().iter().filter_map(Part::fixed_set).count();
        let counts = [(self.count_maps(), "map"), (fixed, "fixed set"), (self.placements().count(), "placement")];
        let words = |(count, noun): (usize, &str)| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let all = counts.into_iter().filter(|(count, _)| *count > 0).map(words).collect::<Vec<_>>();
        all.join(" and ").replacen(" and", ",", all.len().saturating_sub(2))
    }

    /// What it is, if it is a Julia set, a stage, or made of a fixed set.
    #[doc(hidden)]
    pub fn kind_in_words(&self) -> Option<String> {
        if let Some(julia) = self.julia() {
            return Some(format!("The Julia set of {}", julia.in_words()));
        }
        let figures: Vec<Figure> = self.fixed_sets().map(|set| set.figure).collect();
        let (maps, lines) = (self.maps().len(), figures.iter().filter(|&&figure| figure == Figure::Line).count());
        let maps = format!("{maps} map{}", if maps == 1 { "" } else { "s" });
        let whole = match figures[..] {
            _ if !self.has_stages() || self.is_scene() => return None,
            [] => return Some(format!("Stage {} of a system of {maps}", self.stage_number()?)),
            [Figure::Line] => format!("tree of {maps} and a trunk"),
            [Figure::Square] => format!("system of {maps} and a square"),
            [Figure::Triangle] => format!("system of {maps} and a triangle"),
            [Figure::Disc] => format!("system of {maps} and a disc"),
            _ if lines == figures.len() => format!("tree of {maps} and {lines} segments"),
            _ => format!("system of {maps} and {} fixed sets", figures.len()),
        };
        Some(self.stage_number().map_or(format!("A {whole}"), |number| format!("Stage {number} of a {whole}")))
    }

    /// The maps of all its attractors.
    #[doc(hidden)]
    pub fn count_maps(&self) -> usize {
        self.parts().iter().filter_map(Part::copied).count() - self.placements().count()
    }
}

impl CodeFacts {
    /// The facts about a system.
    pub fn new(system: &System) -> Self {
        let (bounds, colours) = (system.bounds(), system.own_colours());
        let julia = system.julia();
        let seeds = system.warps().next().map(|_| system.seeds(OWN));
        let facts = |(index, (part, probability)): (usize, (&Part, f64))| MapFacts {
            numbers: system.maps()[index].coefficients(),
            polar: system.maps()[index].scales_and_angles(),
            exact: exact_forms(system.maps()[index]),
            formulas: part.transform.warp().map(|warp| FormulaFacts {
                texts: warp.formulas.each_ref().map(|formula| formula.text(warp.kind.variables())),
                centre: if let WarpKind::Polar(centre) = warp.kind { Some(centre.into()) } else { None },
                is_complex: warp.kind == WarpKind::Complex,
            }),
            words: part.transform.affine().map(Map::in_words),
            colour: system.palette_colour(index),
            tint: (system.tint(index).colour, system.tint(index).keep),
            own: colours[index],
            probability,
            contractivity: part.transform.contractivity(),
            // A root stretches near its branch point, and still has its attractor.
            expands: part.transform.contractivity() >= 1.0 && system.must_contract(index) && !system.is_conformal(),
            of: system.attractor_copied(part).unwrap_or_default(),
            fixed: part.transform.affine().map_or_else(|| seeds.as_ref()?[index], Map::fixed_point).map(Into::into),
        };
        let attractors = AttractorFacts::all(system, bounds.as_ref().ok().copied());
        Self {
            maps: system.own_maps().iter().zip(system.probabilities()).enumerate().map(facts).collect(),
            is_weighted: system.own_maps()[0].weight.is_some(),
            is_plain: system.is_plain(),
            is_coloured: system.is_coloured(),
            is_recurrent: system.is_recurrent(OWN),
            chosen: system.attractor_at(OWN),
            chosen_place: system.places()[OWN].filter(|place| place.inverse().is_some()).map(Map::coefficients),
            size: system.size_in_words(),
            kind: system.kind_in_words(),
            stages: system.last_distinct_stage().map(|last| (system.stage_number(), last)),
            constant: system.warps().find_map(Warp::constant).map(|c| (c.re, c.im)),
            julia_power: julia.map(|julia| julia.power),
            all_maps: system.count_maps(),
            own: attractors[system.attractor_at(OWN)].bounds,
            attractors,
            fixed_sets: system.fixed_sets().map(|set| (set.figure, set.place.coefficients())).collect(),
            layers: system
                .placements()
                .filter_map(|(_, part)| Some((system.attractor_copied(part)?, part.transform.affine()?.coefficients())))
                .collect(),
            contractivity: system.contractivity(),
            dimension: system.dimension(),
            error: bounds.as_ref().err().map(ToString::to_string),
            bounds: bounds.ok().map(sides),
            caveat: system.caveat(),
        }
    }
}
