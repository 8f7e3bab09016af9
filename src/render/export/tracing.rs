//! An attractor traced from its pixels, for codes that an SVG cannot hold as copies.

use std::collections::BTreeMap;
use std::fmt::Write;

use crate::ifs::{Code, SystemError, hex};
use crate::render::kernels::escape::Scan;
use crate::render::{ChaosGame, Colouring, Viewport};

/// The attractor traced on the viewport's grid, as one path for each map's colour.
pub(super) fn traced(code: &Code, view: Viewport, colouring: Colouring) -> Result<String, SystemError> {
    let played = || {
        let mut game = ChaosGame::new(code, view, colouring, None)?;
        game.play(game.points_for_full_picture());
        game.complete();
        Ok::<_, SystemError>(game.histogram)
    };
    let histogram = Scan::new(&code.system, view, None).map_or_else(played, |scan| Ok(scan.finish()))?;
    let raster = histogram.paint(&code.system, colouring, None, [0; 3]);
    let colour = |pixel: &[u8; 4]| (pixel[3] > 0).then_some([pixel[0], pixel[1], pixel[2]]);
    let mut paths: BTreeMap<[u8; 3], String> = BTreeMap::new();
    for (y, row) in raster.pixels.chunks(view.width).enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|a, b| colour(a) == colour(b)) {
            if let Some(colour) = colour(&run[0]) {
                let _ = write!(paths.entry(colour).or_default(), "M{x} {y}h{0}v1h-{0}z", run.len());
            }
            x += run.len();
        }
    }
    Ok(paths.into_iter().map(|(colour, path)| format!("<path fill=\"{}\" d=\"{path}\"/>\n", hex(colour))).collect())
}
