//! Finite stages: what a program draws when it stops after some rounds of copies.

use kurbo::Point;

use crate::ifs::{Map, OWN, System};

/// The highest stage that a code may name.
pub const MAX_STAGE: u32 = 64;
/// The most corners in a starting figure.
pub const MAX_START_CORNERS: usize = 64;
/// Copies of this share of the whole are a pixel or two on a screen.
const INVISIBLE: f64 = 0.004;
/// Beyond this stage, only the very tips of a weakly contracting map still change.
const MOST_DISTINCT: u32 = 24;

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

impl System {
    /// Whether it can be drawn stage by stage: it has one attractor, made of affine copies of the whole of itself and
    /// perhaps of fixed sets.
    pub(crate) fn has_stages(&self) -> bool {
        let is_simple =
            |part: &crate::ifs::Part| part.transform.affine().is_some() && part.copied().unwrap_or(OWN) == OWN;
        self.parts().iter().all(is_simple) && self.attractors().len() == 1
    }

    /// The number of the stage that is shown, unless that is the attractor itself.
    #[doc(hidden)]
    pub fn stage_number(&self) -> Option<u32> {
        self.stage()?.number
    }

    /// The last stage that could be told from the limit on a screen, or the one that is shown if that is later. `None`
    /// if it has no stages to show.
    pub(crate) fn last_distinct_stage(&self) -> Option<u32> {
        let first = self.clone().at_stage(Some(1)).stage_number()?;
        let rounds = libm::log(INVISIBLE) / libm::log(self.contractivity().min(1.0 - f64::EPSILON));
        Some((rounds.ceil() as u32).clamp(first, MOST_DISTINCT).max(self.stage_number().unwrap_or(0)))
    }

    /// The same system, showing a stage or else its limit. Without a starting figure or a fixed set there would be
    /// nothing to show, so then it shows its limit.
    #[doc(hidden)]
    pub fn at_stage(self, number: Option<u32>) -> Self {
        let stage = Stage { number, smallest: 0.0, ..self.stage().cloned().unwrap_or_default() };
        self.with_stage(Some(stage))
    }
}
