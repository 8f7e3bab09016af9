//! How the shape is prepared.

// Levels

/// The levels' sizes in cells, across a square of the same area as the shape's box. Each has four times the cells
/// of the last, so most candidates are rejected cheaply. The last level is the pixels themselves.
pub const LEVEL_SIDES: [f32; 3] = [28.0, 56.0, 112.0];
/// The box's long side is at most this many times that square's, so that a long, thin shape's levels stay small.
pub const LONGEST_SIDE: f32 = 2.0;
/// A sparse shape is treated as if it filled this share of its box, so that it gets finer levels.
pub const LEAST_FILL: f32 = 0.4;
/// The grid reaches this share of the shape's length beyond it, so that spills are seen.
pub const MARGIN: f32 = 0.1;
/// Cells of margin beyond that. Kernels read a cell's neighbours, so the shape must never touch the rim.
pub const EXTRA_MARGIN: usize = 2;
/// A shape is stippled if more than this share of its outline is cells that stand alone. An attractor drawn in full
/// has at most 0.2%.
pub const STIPPLED: f32 = 0.005;
/// The certainty of a stippled shape's empty cells. It is low, since the true attractor passes between the dots.
pub const BETWEEN_DOTS: f32 = 0.15;

// Samples

/// The outline is thinned to this many points before they are spread out, since each pick scans them all.
pub const OUTLINE_CANDIDATES: usize = 3000;
/// The spread-out points that are kept. A fit watches the first few for spills, and none may ask for more.
pub const OUTLINE_POINTS: usize = 384;
/// The first of those count as tips. Points that are picked to be far apart begin with the shape's extremes.
pub const TIPS: usize = 48;
/// Inner pixels among the probes for an exact code, per pixel of outline. The outline says most, so it keeps the
/// majority.
pub const INNER_PROBES: f32 = 0.7;
/// The most probes for an exact code, a multiple of 64. Every cover and every choice of genes takes time in
/// proportion.
pub const EXACT_PROBES: usize = 1536;
/// The same for a likeness, which needs more because its copies are small.
pub const LIKENESS_PROBES: usize = 4096;
/// A copy covers the probes within this many pixels. An exact map's lies within about a pixel's diagonal of what it
/// explains.
pub const EXACT_REACH: f32 = 1.3;
/// The same for a likeness. It is under a pixel, so that a probe just outside a copy is still a gap.
pub const LIKENESS_REACH: f32 = 0.9;

// What kind of shape it is

/// A shape is intricate if its outline is this many times longer in pixels than at the medium level. A smooth
/// outline is about as long at both.
pub const INTRICATE_GROWTH: f32 = 1.2;
/// It is also intricate if over this fraction of its pixels lie on its outline, as in dust and curves.
pub const INTRICATE_OUTLINE: [usize; 2] = [2, 5];
/// A likeness starts with this many maps per unit of outline over the root of the area, which does not depend on
/// size.
pub const MAPS_PER_OUTLINE: f32 = 2.2;
/// It starts with at least this many, since even a plain blob needs several.
pub const FEWEST_LIKELY_MAPS: usize = 8;
/// It starts with at most this many. Further maps must pay their price one by one.
pub const MOST_LIKELY_MAPS: usize = 36;
