//! An attractor as an SVG file.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::{ChaosGame, Colouring, Viewport};
use crate::ifs::{Code, SystemError};

/// The attractor traced on the viewport's grid, as one path for each map's colour.
pub fn to_svg(code: &Code, view: Viewport) -> Result<String, SystemError> {
    let mut game = ChaosGame::new(code, view, Colouring::Map, None)?;
    game.play(game.points_for_full_picture());
    game.complete();
    let raster = game.histogram.paint(&code.system, Colouring::Map, None, [0; 3]);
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
    let Viewport { width, height, .. } = view;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n"
    );
    let _ = writeln!(svg, "<title>{}</title>", code.name_in_xml());
    for ([red, green, blue], path) in paths {
        let _ = writeln!(svg, "<path fill=\"#{red:02x}{green:02x}{blue:02x}\" d=\"{path}\"/>");
    }
    Ok(svg + "</svg>\n")
}
