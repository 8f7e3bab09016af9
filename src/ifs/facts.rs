//! All that the page shows of a code. It never looks inside one.

use kurbo::Rect;
use serde::Serialize;

use super::{Figure, Map, OWN, Part, Rgb, System, WarpKind};

/// A map's formulas: x′ and y′, or F and G about a centre.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct FormulaFacts {
    texts: [String; 2],
    centre: Option<(f64, f64)>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct MapFacts {
    /// a to f. For formulas, those of the nearest affine map.
    numbers: [f64; 6],
    /// The same as scales and angles.
    polar: [f64; 6],
    formulas: Option<FormulaFacts>,
    /// What an affine map does, as a person would say it.
    words: Option<String>,
    /// From the palette.
    colour: Rgb,
    /// Its own colour and the percentage of the whole's that it keeps, and how the two look together.
    tint: (Rgb, u8),
    own: Rgb,
    probability: f64,
    contractivity: f64,
    fixed: Option<(f64, f64)>,
}

/// A code's parts and figures. A box is left, bottom, right and top.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CodeFacts {
    maps: Vec<MapFacts>,
    /// Whether the probabilities were given, and are not automatic.
    is_weighted: bool,
    /// Whether the affine maps are the whole story.
    is_plain: bool,
    /// Whether it has colours of its own.
    is_coloured: bool,
    /// In a recurrent system, whether the second map may follow the first.
    follows: Option<Vec<Vec<bool>>>,
    fixed_sets: Vec<(Figure, [f64; 6])>,
    /// Where each of a scene's attractors is placed.
    layers: Vec<[f64; 6]>,
    contractivity: f64,
    dimension: Option<f64>,
    /// The whole picture's box, and that of the code's own attractor, which differs in a scene.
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

impl CodeFacts {
    /// The facts about a system.
    pub fn new(system: &System) -> Self {
        let (bounds, colours) = (system.bounds(), system.own_colours());
        let seeds = system.warps().next().map(|_| system.seeds(OWN));
        let facts = |(index, (part, probability)): (usize, (&Part, f64))| MapFacts {
            numbers: system.maps()[index].coefficients(),
            polar: system.maps()[index].scales_and_angles(),
            formulas: part.transform.warp().map(|warp| FormulaFacts {
                texts: warp.formulas.each_ref().map(|formula| formula.text(warp.kind.variables())),
                centre: if let WarpKind::Polar(centre) = warp.kind { Some(centre.into()) } else { None },
            }),
            words: part.transform.affine().map(Map::in_words),
            colour: system.palette_colour(index),
            tint: (system.tint(index).colour, system.tint(index).keep),
            own: colours[index],
            probability,
            contractivity: part.transform.contractivity(),
            fixed: part.transform.affine().map_or_else(|| seeds.as_ref()?[index], Map::fixed_point).map(Into::into),
        };
        let own = if system.is_scene() { system.boxes(OWN).map(|boxes| boxes[OWN]) } else { bounds.clone() };
        Self {
            maps: system.own_maps().iter().zip(system.probabilities()).enumerate().map(facts).collect(),
            is_weighted: system.own_maps()[0].weight.is_some(),
            is_plain: system.is_plain(),
            is_coloured: system.is_coloured(),
            follows: system.grid(OWN),
            fixed_sets: system.fixed_sets().map(|set| (set.figure, set.place.coefficients())).collect(),
            layers: system
                .placements()
                .filter_map(|(_, part)| part.transform.affine())
                .map(Map::coefficients)
                .collect(),
            contractivity: system.contractivity(),
            dimension: system.similarity_dimension(),
            own: own.ok().map(sides),
            error: bounds.as_ref().err().map(ToString::to_string),
            bounds: bounds.ok().map(sides),
            caveat: system.caveat(),
        }
    }
}
