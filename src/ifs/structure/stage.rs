//! Finite stages: what a program draws when it stops after some rounds of copies.

use kurbo::Point;

use crate::ifs::Map;

/// The highest stage that a code may name.
pub const MAX_STAGE: u32 = 64;
/// The most corners in a starting figure.
pub const MAX_START_CORNERS: usize = 64;

/// How a system is drawn stage by stage. Stage 0 is the starting figure. Each further stage is the fixed sets, together
/// with every map's copy of the stage before. So a tree, which starts from nothing, has its trunk at stage 1.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Stage {
    /// The stage that is shown. `None` is their limit, the attractor.
    pub number: Option<u32>,
    /// A copy that is smaller than this share of the whole is left out. Many programs stop at a size and not at a depth.
    pub smallest: f64,
    /// The starting figure's corners: none, the ends of a segment, or those of a polygon.
    pub start: Vec<Point>,
    /// Whether that polygon is filled.
    pub is_filled: bool,
    /// `None` draws thin lines.
    pub pen: Option<Pen>,
}

/// The width of a stage's lines.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    /// That of the fixed sets themselves, in code units.
    pub width: f64,
    /// The factor by which each round of copies changes it: 1 for a pen that does not taper.
    pub taper: f64,
}

impl Stage {
    /// The same stage in other coordinates, where `change` takes the old ones to the new.
    pub(super) fn change_coordinates(&mut self, change: Map) {
        self.start.iter_mut().for_each(|corner| *corner = change.apply(*corner));
        self.pen.iter_mut().for_each(|pen| pen.width *= change.determinant().abs().sqrt());
    }
}
