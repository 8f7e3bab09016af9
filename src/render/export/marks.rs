//! What an illustration is made of, whichever format it is written in.

use kurbo::Point;

use crate::ifs::Rgb;
use crate::render::Raster;
use crate::render::paint::figures::Shape;

/// Something that is drawn, in the pixels of its panel.
pub(super) enum Mark {
    /// Segments and polygons.
    Shapes(Vec<Shape>),
    /// A picture that fills the panel.
    Image(Raster),
    /// Elements that only an SVG file can hold.
    Svg(String),
    /// Straight lines, each as x and y of both ends.
    Rules { lines: Vec<[f64; 4]>, width: f64, opacity: f32, is_dashed: bool },
    /// A text, by the middle of its base.
    Text { text: String, at: Point, height: f64 },
}

/// A dash, and the gap after it, are this many times the line's width.
pub(super) const DASH: f64 = 5.0;

/// Panels side by side on one ground.
pub(super) struct Page {
    pub size: [usize; 2],
    /// Safe in XML.
    pub title: String,
    pub background: Option<Rgb>,
    /// The colour of rules and texts.
    pub ink: Rgb,
    /// Each panel's top-left corner, and its marks from the lowest.
    pub panels: Vec<(Point, Vec<Mark>)>,
}
