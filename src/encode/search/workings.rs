//! What methods can show of their inner workings. Positions are in the shape's pixels.

use serde::Serialize;

/// A method's workings. Each kind is named for what it shows, and any method may give any kind.
#[derive(Clone, Debug, Serialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Workings {
    /// A population of bit strings.
    Population {
        /// Percent involvement, as in the thesis's section 5.7: the most children that descend from any one solution.
        involvement: f64,
        /// The percentage of the parents that have a share in some child.
        contributing: f64,
        /// The percentage that were never evaluated.
        unevaluated: f64,
        /// Each solution's maps, and its fitness.
        wall: Vec<(Vec<[f32; 6]>, Option<f64>)>,
        /// One of this generation's.
        mating: Option<Mating>,
    },
    /// Codes that breed, and what has just been tried.
    Attempts {
        /// The best first: each one's maps, and its error.
        population: Vec<(Vec<[f32; 6]>, f64)>,
        /// The newest first: each one's maps, which of them are new, and whether it was kept.
        attempts: Vec<(Vec<[f32; 6]>, Vec<usize>, bool)>,
    },
    /// An outline, cut into arcs.
    Outline {
        /// Every arc.
        arcs: Vec<(ArcClass, Polyline)>,
        /// What is plotted in `signal`.
        signal_name: &'static str,
        /// The signal round the longest outline.
        signal: Vec<f32>,
        /// The points of that outline at which its arcs start.
        cuts: Vec<usize>,
        /// The number of arcs that have no match yet.
        waiting: usize,
        /// The last arc, the arc that fitted it best, the error, and whether it was accepted.
        attempt: Option<(Polyline, Option<Polyline>, Option<f64>, bool)>,
        /// The largest error that is accepted.
        threshold: f64,
        /// In pixels.
        outline_length: usize,
        /// Six numbers a map against two a pixel of outline, as in the thesis's table 4.3.
        compression: f64,
    },
    /// The blurred shape that systems are judged on.
    DistanceImage {
        /// Its width and height.
        side: usize,
        /// Its pixels, from the bottom row up.
        greys: Vec<u8>,
        /// The points drawn of each attractor.
        points: usize,
        /// The percentage of systems that were dropped without being drawn.
        pruned: f64,
    },
    /// Single maps, in niches.
    Niches {
        /// Each one's fixed point, its niche, and whether it is in the IFS.
        individuals: Vec<([f32; 2], Option<usize>, bool)>,
        /// The points in a row that may add nothing before a drawing ends.
        patience: usize,
    },
}

/// Points along a curve.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Polyline(pub Vec<[f32; 2]>);

/// Only arcs of one class are matched.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
#[allow(missing_docs, reason = "the names say it")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum ArcClass {
    Linear,
    Concave,
    Convex,
}

/// A solution, and its fitness once something has needed it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Solution {
    /// The bits.
    pub genome: Vec<u8>,
    /// `None` until evaluated.
    pub fitness: Option<f64>,
}

/// One mating, kept to be shown.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Mating {
    /// The solution whose child it is.
    pub parent: Solution,
    /// The solutions that were drawn as possible mates.
    pub candidates: Vec<Solution>,
    /// Which of them was chosen.
    pub chosen: usize,
    /// What came of it.
    pub birth: Birth,
}

/// How one child came about.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Birth {
    /// The child.
    pub child: Vec<u8>,
    /// For each byte, the bits that came from the mate.
    pub crossed: Vec<u8>,
    /// The bit that was flipped, counting from the first byte's highest.
    pub mutated: Option<usize>,
}
