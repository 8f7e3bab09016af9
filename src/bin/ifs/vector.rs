//! Turning an SVG file into pixels.

use anyhow::{Context, Result};
use resvg::{tiny_skia, usvg};

/// The size and the RGBA bytes of an SVG, with its longer `side` so many pixels long, or else at its own size.
pub fn rasterised(text: &str, side: Option<u32>) -> Result<([u32; 2], Vec<u8>)> {
    let fonts = usvg::FontdbResolver::new(system_fonts);
    let mut resolvers = usvg::Resolvers { font: &fonts, ..Default::default() };
    // As in a browser's <img>, a picture cannot pull in other files.
    resolvers.image_href.resolve_string = Box::new(|_, _, _| None);
    let tree =
        usvg::Tree::from_str(text, &usvg::Options::default(), &resolvers).context("the SVG is corrupt or cut off")?;
    let scale = side.map_or(1.0, |side| side as f32 / tree.size().width().max(tree.size().height()));
    let [width, height] =
        [tree.size().width(), tree.size().height()].map(|side| ((side * scale).round() as u32).max(1));
    let mut pixmap = tiny_skia::Pixmap::new(width, height).context("the SVG has no area")?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    Ok(([width, height], pixmap.take_demultiplied()))
}

fn system_fonts() -> usvg::fontdb::Database {
    let mut fonts = usvg::fontdb::Database::new();
    fonts.load_system_fonts();
    // Text falls back on the serif family, which this computer may not have.
    let serif = usvg::fontdb::Query { families: &[usvg::fontdb::Family::Serif], ..Default::default() };
    let any = fonts.faces().find_map(|face| face.families.first()).map(|(name, _)| name.clone());
    if let (None, Some(name)) = (fonts.query(&serif), any) {
        fonts.set_serif_family(name);
    }
    fonts
}
