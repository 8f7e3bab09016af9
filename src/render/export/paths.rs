//! A stage as SVG paths, one for each run of figures that look alike.

use std::fmt::Write;

use crate::ifs::hex;
use crate::render::paint::figures::Shape;
use crate::render::paint::lines::LONGEST_PATH;

pub(super) fn paths(shapes: impl Iterator<Item = Shape>) -> String {
    let (mut text, mut last) =
        (String::from("<g stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"), String::new());
    let mut path_start = 0;
    for shape in shapes {
        let (corners, Shape { pen, colour, .. }) = (shape.corners_one_way(), shape);
        let look = match pen {
            Some(width) => format!("fill=\"none\" stroke=\"{}\" stroke-width=\"{width:.2}\"", hex(colour)),
            None => format!("fill=\"{}\"", hex(colour)),
        };
        if look != last || text.len() > path_start + LONGEST_PATH {
            path_start = text.len();
            let _ = write!(text, "{}<path {look} d=\"", if last.is_empty() { "" } else { "\"/>\n" });
            last = look;
        }
        for (index, corner) in corners.iter().enumerate() {
            let _ = write!(text, "{}{:.2} {:.2}", if index == 0 { "M" } else { " " }, corner.x, corner.y);
        }
        text += if corners.len() > 2 { "z" } else { "" };
    }
    text + if last.is_empty() { "</g>\n" } else { "\"/>\n</g>\n" }
}
