//! An illustration as an SVG file.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::marks::{DASH, Mark, Page};
use super::paths::paths;
use super::svg::document;
use crate::ifs::hex;
use crate::render::Raster;

/// The last is for a renderer that has none of the others, and no sans-serif of its own.
const FONTS: &str = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif";

pub(super) fn write(Page { size, title, background, ink, panels }: Page) -> String {
    let ground =
        background.map(|own| format!("<rect width=\"{}\" height=\"{}\" fill=\"{}\"/>\n", size[0], size[1], hex(own)));
    let (mut body, ink) = (ground.unwrap_or_default(), hex(ink));
    for (corner, marks) in panels {
        let elements: String = marks.into_iter().map(|mark| element(mark, &ink)).collect();
        body += &match (corner.x, corner.y) {
            (0.0, 0.0) => elements,
            (x, y) => format!("<g transform=\"translate({x} {y})\">\n{elements}</g>\n"),
        };
    }
    document(size, &title, &body)
}

fn element(mark: Mark, ink: &str) -> String {
    match mark {
        Mark::Shapes(shapes) => paths(shapes.into_iter()),
        Mark::Svg(elements) => elements,
        Mark::Image(raster) => {
            let (width, height, data) =
                (raster.width, raster.height, STANDARD.encode(to_png(raster).unwrap_or_default()));
            format!("<image width=\"{width}\" height=\"{height}\" xlink:href=\"data:image/png;base64,{data}\"/>\n")
        }
        Mark::Rules { lines, width, opacity, is_dashed } => {
            let path: String =
                lines.iter().map(|[x0, y0, x1, y1]| format!("M{x0:.2} {y0:.2} {x1:.2} {y1:.2}")).collect();
            let dashes = if is_dashed { format!(" stroke-dasharray=\"{:.2}\"", DASH * width) } else { String::new() };
            format!(
                "<path fill=\"none\" stroke=\"{ink}\" stroke-width=\"{width:.2}\" opacity=\"{opacity}\"{dashes} d=\"{path}\"/>\n"
            )
        }
        Mark::Text { text, at, height } => format!(
            "<text x=\"{:.2}\" y=\"{:.2}\" font-size=\"{height:.2}\" font-family=\"{FONTS}\" text-anchor=\"middle\" fill=\"{ink}\">{text}</text>\n",
            at.x, at.y
        ),
    }
}

fn to_png(raster: Raster) -> Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, raster.width as u32, raster.height as u32);
    encoder.set_color(png::ColorType::Rgba);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&raster.into_rgba())?;
    writer.finish()?;
    Ok(bytes)
}
