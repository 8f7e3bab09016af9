//! Telling whether a set is one of the presets, under any affine change.
//!
//! With its stretch taken out, a set differs from its preset only by a turn or a mirror, which the rings find. The best
//! few guesses are fitted closely, and the preset is then drawn over the set. Only a match to the pixel gives a name.

use kurbo::Point;
use serde::Serialize;

use super::rings::Rings;
use super::sketch::Sketch;
use super::spread::{Spread, undone};
use crate::ifs::presets::{self, Preset, THESIS};
use crate::ifs::{Code, Map, SystemError};
use crate::order::sort_by_number;
use crate::render::{Viewport, attractor_mask};
use crate::shape::{DistanceField, Mask, Target, agreement};

/// The lengths in pixels of a preset's sketch, and of the set's, on which the match is judged.
const PRESET_SIDE: usize = 112;
const SIDE: usize = 160;
/// A shorter shape than this shows too little to be sure of.
const SMALLEST: usize = 80;
/// So many guesses are fitted, each on about so many points of either outline.
const GUESSES: usize = 8;
const PROBES: usize = 240;
/// The fit's steps, as shares of the set's spread, and the most rounds at each.
const STEPS: [f64; 5] = [0.04, 0.02, 0.01, 0.005, 0.0025];
const ROUNDS: usize = 6;
/// A guess is drawn only if the mean square of its probes' gaps is under this many pixels.
const PROMISING: f64 = 3.0;
/// Within so many pixels, the sets must agree by the first share and their outlines by the second.
const TOLERANCE: usize = 1;
const SURE: [f64; 2] = [0.95, 0.85];
/// Presets that agree within this much are the same set, and one that is not stretched is named, or else a classic.
const TIE: f64 = 0.03;
/// A change counts as a stretch if it lengthens one direction this many times more than another.
const STRETCH: f64 = 1.08;

/// The words that start presets' names and are nobody's name.
const COMMON_WORDS: &str =
    "A Blancmange Chair Devil's Fern Ferns Fudgeflake Golden Leaf Random Spiral Square Terdragon Tree Twig Twin";

/// A set, ready to be fitted to another.
struct Figure {
    sketch: Sketch,
    frame: Map,
    rings: Rings,
    field: DistanceField,
    probes: Vec<Point>,
}

impl Figure {
    fn new(sketch: Sketch) -> Option<Self> {
        let (frame, outline) = (Spread::of_hull(&sketch.mask).round_frame(), sketch.mask.outline());
        let probes = outline.centres().step_by(outline.count() / PROBES + 1).collect();
        Some(Self {
            rings: Rings::new(&sketch.mask, frame),
            field: DistanceField::new(&sketch.mask)?,
            frame,
            probes,
            sketch,
        })
    }

    /// The mean square of the distances to this set from some points' images, beyond a pixel's own reach.
    fn gap(&self, points: &[Point], place: Map) -> f64 {
        let (mask, images) = (&self.sketch.mask, points.iter().map(|&point| place.apply(point)));
        let squares = images.map(|image| {
            let (x, y) =
                self.field.nearest((image.x as usize).min(mask.width() - 1), (image.y as usize).min(mask.height() - 1));
            (image.distance_squared(Point::new(x as f64 + 0.5, y as f64 + 0.5)) - 0.25).max(0.0)
        });
        squares.sum::<f64>() / points.len() as f64
    }

    /// The map near `guess` that best lays another set over this one, with their gap.
    fn fitted(&self, other: &Self, guess: Map) -> (Map, f64) {
        let judged = |place: Map| (place, self.gap(&other.probes, place) + other.gap(&self.probes, undone(place)));
        // A turn, a change of size, two stretches and two shifts.
        let ways = [
            [0, -1, 1, 0, 0, 0],
            [1, 0, 0, 1, 0, 0],
            [1, 0, 0, -1, 0, 0],
            [0, 1, 1, 0, 0, 0],
            [0, 0, 0, 0, 1, 0],
            [0, 0, 0, 0, 0, 1],
        ];
        let mut best = judged(guess);
        for step in STEPS {
            for _ in 0..ROUNDS {
                let before = best.1;
                for (way, step) in ways.iter().flat_map(|way| [(way, step), (way, -step)]) {
                    let nudge = Map::new(std::array::from_fn(|at| {
                        Map::IDENTITY.coefficients()[at] + step * f64::from(way[at])
                    }));
                    let next = judged(nudge.in_coordinates(self.frame).after(best.0));
                    best = if next.1 < best.1 { next } else { best };
                }
                if best.1 == before {
                    break;
                }
            }
        }
        best
    }
}

/// A preset that a set turned out to be.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Sighting {
    /// Its identifier.
    pub preset: &'static str,
    /// What follows "This is".
    pub called: String,
    /// It is not only turned, mirrored or resized.
    pub is_stretched: bool,
}

/// Every preset, ready to be matched.
pub struct Known(Vec<(&'static Preset, Figure)>);

impl Default for Known {
    fn default() -> Self {
        let ready =
            |preset: &'static Preset| Some((preset, Figure::new(Sketch::of_code(&preset.code(), PRESET_SIDE).ok()?)?));
        Self(presets::all().filter_map(ready).collect())
    }
}

/// A preset's name as it stands within a sentence.
fn called(Preset { id, name, .. }: &Preset) -> String {
    let name = name.split(" (").next().unwrap_or(name);
    let first = name.split([' ', ',']).next().unwrap_or(name);
    let is_common = COMMON_WORDS.split(' ').any(|word| word == first);
    let article = match () {
        () if id.starts_with("rand") => "the gallery's ",
        () if first == "A" || (first.ends_with("'s") && !is_common) => "",
        () => "the ",
    };
    format!("{article}{}", if is_common { name.to_lowercase() } else { name.into() })
}

/// How well a preset agrees with a set when it is placed in its pixels near a `guess`, if that is well enough to be sure.
fn verdict(preset: &Preset, guess: Map, set: &Figure) -> Option<f64> {
    let (code, own) = (preset.code(), &set.sketch.mask);
    let draw =
        |to_pixels: Map| attractor_mask(&code, Viewport { width: own.width(), height: own.height(), to_pixels }).ok();
    // The guess came from a coarser sketch, so the drawing itself is fitted once more.
    let first = Figure::new(Sketch { mask: draw(guess).filter(|mask| mask.count() > 0)?, to_pixels: guess })?;
    let second = draw(set.fitted(&first, Map::IDENTITY).0.after(guess))?;
    // Pinholes come and go with the slightest shift, and so does what closing them fills.
    let outlines = |a: &Mask, b: &Mask| agreement(&a.outline(), &b.outline(), TOLERANCE);
    let sure = |drawn: &Mask| {
        let shares =
            [agreement(own, drawn, TOLERANCE), outlines(own, drawn).max(outlines(&own.closed(1), &drawn.closed(1)))];
        (shares[0] >= SURE[0] && shares[1] >= SURE[1]).then_some(shares[0] * shares[1])
    };
    [&first.sketch.mask, &second].into_iter().filter_map(sure).reduce(f64::max)
}

impl Known {
    fn name(&self, sketch: Sketch) -> Option<Sighting> {
        let set = Figure::new(sketch)?;
        let mut guesses: Vec<_> =
            self.0.iter().flat_map(|own| set.rings.poses(&own.1.rings).map(|pose| (own, pose))).collect();
        sort_by_number(&mut guesses, |guess| guess.1.distance.into());
        let sure = guesses.into_iter().take(GUESSES).filter_map(|((preset, figure), pose)| {
            let (place, gap) = set.fitted(figure, set.rings.placement(&figure.rings, pose));
            let place = Some(place.after(figure.sketch.to_pixels)).filter(|_| gap < PROMISING)?;
            let (one, other) = place.singular_values();
            Some((*preset, verdict(preset, place, &set)?, (one / other).max(other / one) > STRETCH))
        });
        let rank = |(preset, share, is_stretched): &(&Preset, f64, bool)| {
            share - TIE * (2.0 * f64::from(*is_stretched) + f64::from(THESIS.iter().any(|own| own.id == preset.id)))
        };
        let (preset, _, is_stretched) = sure.max_by(|a, b| rank(a).total_cmp(&rank(b)))?;
        Some(Sighting { preset: preset.id, called: called(preset), is_stretched })
    }

    /// The preset that a code's attractor is, if that is sure.
    pub fn name_code(&self, code: &Code) -> Result<Option<Sighting>, SystemError> {
        Ok(self.name(Sketch::of_code(code, SIDE)?))
    }

    /// The same for a shape.
    pub fn name_shape(&self, target: &Target) -> Option<Sighting> {
        let length = target.mask().width().max(target.mask().height());
        (length >= SMALLEST).then(|| self.name(Sketch::of_target(target, length.min(SIDE))))?
    }
}
