//! Drawings made of straight lines, in code space.

use std::fmt::Write;

use kurbo::{Line, Point};

use crate::ifs::{Rgb, hex};
use crate::render::{Raster, Viewport};
use crate::shape::Mask;

/// An SVG path is ended after this many bytes, since librsvg refuses an attribute of 10 MB.
pub(in crate::render) const LONGEST_PATH: usize = 100_000;

/// A line's width as a share of the picture's longer side. It is never under a pixel.
const PEN: f64 = 1.0 / 900.0;
/// A tiny offset, without which a line along the border of two pixels would waver between them.
const NUDGE: (f64, f64) = (1e-6, 1e-6);

impl Viewport {
    fn pen(self) -> f64 {
        (PEN * self.width.max(self.height) as f64).max(1.0)
    }

    fn ends(self, line: Line) -> [Point; 2] {
        [line.p0, line.p1].map(|end| self.to_pixels.apply(end))
    }
}

/// The pixels that lines pass through. They must lie in view.
pub fn lines_mask(lines: impl Iterator<Item = Line>, view: Viewport) -> Mask {
    let mut mask = Mask::new(view.width, view.height);
    for [from, to] in lines.map(|line| view.ends(line)) {
        let steps =
            (to.x - from.x).abs().max((to.y - from.y).abs()).min((view.width + view.height) as f64) as usize + 2;
        (0..=steps).for_each(|step| mask.mark(from.lerp(to, step as f64 / steps as f64) + NUDGE));
    }
    mask
}

/// The lines, anti-aliased, each in its colour.
pub fn lines_raster(lines: impl Iterator<Item = (Line, Rgb)>, view: Viewport) -> Raster {
    let mut raster = Raster::new(view);
    for ([from, to], colour) in lines.map(|(line, colour)| (view.ends(line), colour)) {
        raster.paint_line(from, to, view.pen(), colour, 1.0);
    }
    raster
}

/// The lines as an SVG file, with a path for each run of one colour.
pub fn lines_svg(lines: impl Iterator<Item = (Line, Rgb)>, view: Viewport) -> String {
    let Viewport { width, height, .. } = view;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         fill=\"none\" stroke-width=\"{:.2}\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n",
        view.pen()
    );
    let (mut last, mut path_start): (Option<(Point, Rgb)>, _) = (None, 0);
    for ([from, to], colour) in lines.map(|(line, colour)| (view.ends(line), colour)) {
        let is_new_path = last.is_none_or(|(_, own)| own != colour) || svg.len() > path_start + LONGEST_PATH;
        if is_new_path {
            path_start = svg.len();
            let _ = write!(svg, "{}<path stroke=\"{}\" d=\"", if last.is_some() { "\"/>\n" } else { "" }, hex(colour));
        }
        if is_new_path || last != Some((from, colour)) {
            let _ = write!(svg, "M{:.2} {:.2}", from.x, from.y);
        }
        let _ = write!(svg, " {:.2} {:.2}", to.x, to.y);
        last = Some((to, colour));
    }
    svg + if last.is_some() { "\"/>\n</svg>\n" } else { "</svg>\n" }
}
