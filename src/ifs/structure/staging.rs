//! Choosing which stage of a system to show.

use crate::ifs::{Stage, System};

/// Copies of this share of the whole are a pixel or two on a screen.
const INVISIBLE: f64 = 0.004;
/// Beyond this stage, only the very tips of a weakly contracting map still change.
const MOST_DISTINCT: u32 = 24;

impl System {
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
