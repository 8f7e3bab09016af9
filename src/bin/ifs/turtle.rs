//! `ifs render` for an L-system.

use std::path::Path;

use anyhow::{Context, Result};
use ifs_playground::ifs::Rgb;
use ifs_playground::lsystem::{Drawing, Grammar, MOST_ORDERS, MOST_SYMBOLS};
use ifs_playground::render::{Viewport, lines_mask, lines_raster, lines_svg};
use image::ExtendedColorType;

use crate::files;

const INK: Rgb = [0x20; 3];

pub fn write(grammar: &Grammar, order: Option<usize>, side: usize, is_mask: bool, path: &Path) -> Result<()> {
    let drawing = Drawing::new(grammar, order);
    match order.or(grammar.order) {
        Some(wanted) if drawing.falls_short_of(wanted) => say!(
            "note: order {wanted} is too large, so this is order {}. The limits are order {MOST_ORDERS} and {} million symbols.",
            drawing.order,
            MOST_SYMBOLS / 1_000_000
        ),
        Some(_) => {}
        None => say!("note: this is order {} (--order chooses another)", drawing.order),
    }
    let bounds = drawing.bounds.with_context(|| format!("at order {} the turtle draws nothing", drawing.order))?;
    let view = Viewport::fitting(bounds, side, side, 0.04);
    let lines = drawing.coloured(INK);
    if files::is_svg(path) {
        return files::write(Some(path), lines_svg(lines, view).as_bytes());
    }
    if is_mask {
        return files::write_mask(path, &lines_mask(lines.map(|(line, _)| line), view));
    }
    let mut raster = lines_raster(lines, view);
    raster.flatten_onto([255; 3]);
    files::write_picture(path, [side, side], &raster.into_rgba(), ExtendedColorType::Rgba8)
}
