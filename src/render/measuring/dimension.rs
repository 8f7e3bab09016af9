//! The box-counting dimension.

use serde::Serialize;

use crate::ifs::{Code, SystemError};
use crate::shape::Mask;

/// The finest grid has this many boxes along a side.
const FINEST: usize = 512;
/// Coarser grids than this say more about the outline of the whole than about its detail.
const COARSEST_FITTED: usize = 32;

/// How many boxes an attractor touches, on grids that are each twice as fine as the last.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct BoxCounts {
    /// Boxes along a side, and boxes touched.
    pub counts: Vec<(usize, usize)>,
    /// The slope of log(touched) against log(along a side), over the finer grids.
    pub dimension: f64,
}

/// Counts boxes over the square that just holds the attractor.
pub fn box_counts(code: &Code) -> Result<BoxCounts, SystemError> {
    let mut mask = Code::from(code.system.clone().with_stage(None)).draw(FINEST)?;
    let mut counts = Vec::new();
    while mask.width() >= 2 {
        counts.insert(0, (mask.width(), mask.count()));
        mask = Mask::from_fn(mask.width() / 2, mask.height() / 2, |x, y| {
            (0..4).any(|i| mask.get(2 * x + i % 2, 2 * y + i / 2))
        });
    }
    let fitted = counts.iter().filter(|(side, _)| *side >= COARSEST_FITTED);
    let logs: Vec<f64> = fitted.map(|&(_, touched)| libm::log2(touched.max(1) as f64)).collect();
    let offset = |index: usize| index as f64 - (logs.len() - 1) as f64 / 2.0;
    let rise: f64 = logs.iter().enumerate().map(|(index, log)| offset(index) * log).sum();
    let run: f64 = (0..logs.len()).map(|index| offset(index) * offset(index)).sum();
    Ok(BoxCounts { counts, dimension: (rise / run).max(0.0) })
}
