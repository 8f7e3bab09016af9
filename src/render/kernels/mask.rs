//! The pixels that an attractor touches.

use super::closure::Closure;
use super::escape::Scan;
use crate::ifs::{Code, SystemError};
use crate::render::paint::figures::Figures;
use crate::render::{ChaosGame, Colouring, Viewport};
use crate::shape::Mask;

/// One point is kept per cell, and a pixel has this many cells along a side if work allows.
const FINEST: f64 = 4.0;
/// Cells times maps beyond which cells are made coarser.
const COMFORTABLE_WORK: f64 = 6e8;
/// Cells times maps beyond which the chaos game is used instead.
const MOST_WORK: f64 = 3e9;

/// The pixels that the attractor touches, or the stage that the code shows. Probabilities play no part, and there is no
/// noise.
///
/// Closure needs every affine map to contract and the whole attractor to fit a grid. Otherwise this
/// falls back on a long chaos game.
pub fn attractor_mask(code: &Code, view: Viewport) -> Result<Mask, SystemError> {
    if let Some(figures) = code.system.stage().and_then(|_| Figures::new(&code.system, view)) {
        return Ok(figures.mask());
    } else if let Some(scan) = Scan::new(&code.system, view, None) {
        return Ok(scan.finish().mask());
    }
    let layers = Some(code.system.layers()).filter(|layers| !layers.is_empty()).ok_or(SystemError::DeadEnd)?;
    for (density, work) in [(FINEST, COMFORTABLE_WORK), (FINEST / 2.0, MOST_WORK)] {
        let plans = layers.iter().map(|layer| {
            Closure::plan(&code.system, layer.set, view.after(layer.place), density, work / layers.len() as f64)
        });
        if let Some(closures) = plans.collect::<Result<Option<Vec<_>>, _>>()? {
            let mut mask = Mask::new(view.width, view.height);
            closures.iter().for_each(|closure| closure.run(|point, _| mask.mark(point)));
            return Ok(mask);
        }
    }
    let mut game = ChaosGame::new(code, view, Colouring::Map, None)?;
    game.play(game.points_for_full_picture());
    Ok(game.histogram.mask())
}
