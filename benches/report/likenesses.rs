//! True copies and colours, through the command line.

use std::path::Path;

use ifs_playground::Code;
use ifs_playground::render::{Painting, Request, Style, Viewport, attractor_mask};
use ifs_playground::shape::iou;
use image::{RgbaImage, imageops};
use kurbo::Rect;

use crate::command::{encode, mask, name, pictures};
use crate::output::{mean, table};
use crate::runs::each;

fn painted(code: &Code, view: Viewport, style: Style) -> RgbaImage {
    let mut raster =
        Painting::new(Request { style, ..Request::of_code(code.clone(), view) }).expect("an attractor").finish();
    raster.flatten_onto([255; 3]);
    RgbaImage::from_raw(view.width as u32, view.height as u32, raster.into_rgba()).expect("the right size")
}

fn frame(code: &Code) -> Viewport {
    Viewport::of_frame(code.frame.expect("a found code has a frame"))
}

/// In decibels, with both pictures over white.
fn psnr(code: &Code, path: &Path) -> f64 {
    let picture = image::open(path).expect("a picture").into_rgba8();
    let mut white = RgbaImage::from_pixel(picture.width(), picture.height(), [255; 4].into());
    imageops::overlay(&mut white, &picture, 0, 0);
    let drawn = painted(code, frame(code), Style::Chaos { points: None });
    let colours = white.iter().zip(drawn.iter()).enumerate().filter(|(at, _)| at % 4 < 3);
    10.0 * (255.0 * 255.0 / mean(colours.map(|(_, (a, b))| f64::from(a.abs_diff(*b)).powi(2)))).log10()
}

pub fn run(folder: Option<&Path>) {
    if let Some(folder) = folder {
        figures(folder);
    }
    sheet();
}

fn figures(folder: &Path) {
    let (silhouettes, emoji) = (pictures(&folder.join("silhouettes"), ""), pictures(&folder.join("colour"), "emoji"));
    let copies = each(&silhouettes, |path| {
        let code = encode(path, "--seed 1 --set copies=similar --maps 24 --seconds 5").code;
        let area: f64 = code.system.maps().iter().map(|map| map.determinant().abs()).sum();
        (iou(&attractor_mask(&code, frame(&code)).expect("an attractor"), &mask(path)), area, name(path))
    });
    let colours = each(&emoji, |path| {
        (psnr(&encode(path, "--seed 1 --set colour=on --maps 64 --seconds 10").code, path), name(path))
    });
    let worst = copies.iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(iou, _, name)| format!("{iou:.3} ({name})"));
    let listed: Vec<String> =
        colours.iter().map(|(psnr, name)| format!("{} {psnr:.1}", name.trim_start_matches("emoji-"))).collect();
    let rows = [
        format!(
            "silhouettes | `copies=similar`, 24 maps, 5 s | Mean IoU {:.3}, mean total area of the copies {:.2} | Worst IoU {}",
            mean(copies.iter().map(|own| own.0)),
            mean(copies.iter().map(|own| own.1)),
            worst.unwrap_or_default()
        ),
        format!(
            "colour | `colour=on`, 64 maps, 10 s | Mean PSNR {:.1} dB | {}",
            mean(colours.iter().map(|own| own.0)),
            listed.join(", ")
        ),
    ];
    table("benchmarks", "likenesses", "Set | Setting | Result | In detail", rows);
}

/// Three of the gallery's shapes and two words, each above a zoom into its largest copy.
fn sheet() {
    const SIDE: usize = 400;
    let gallery: serde_json::Value =
        serde_json::from_str(include_str!("../../www/src/shapes/silhouettes.json")).expect("JSON");
    let shape =
        |id: &str| format!(r#"<path fill-rule="evenodd" d="{}"/>"#, gallery[id]["path"].as_str().expect("a path"));
    let line = |y: u32, text: &str| {
        format!(
            r#"<text x="0" y="{y}" font-size="32" font-weight="bold" letter-spacing="2" font-family="Arial, Liberation Sans, DejaVu Sans">{text}</text>"#
        )
    };
    let drawings =
        [shape("cat"), shape("heart"), shape("fish"), line(50, "Maria"), line(35, "hello") + &line(71, "world")];
    let codes = each(&drawings, |drawing| {
        let folder = tempfile::tempdir().expect("a temporary folder");
        let path = folder.path().join("shape.svg");
        let svg = format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="-6 -6 116 116">{drawing}</svg>"#);
        std::fs::write(&path, svg).expect("it is writable");
        encode(&path, "--seed 1 --set copies=auto --seconds 10").code
    });
    let mut sheet = RgbaImage::new(5 * SIDE as u32, 2 * SIDE as u32);
    for (column, code) in codes.iter().enumerate() {
        let bounds = code.system.bounds().expect("an attractor");
        let largest =
            code.system.maps().iter().max_by(|a, b| a.contractivity().total_cmp(&b.contractivity())).expect("a map");
        let side = 0.8 * largest.contractivity() * bounds.size().max_side();
        for (row, region) in
            [bounds, Rect::from_center_size(largest.apply(bounds.center()), (side, side))].into_iter().enumerate()
        {
            let picture = painted(code, Viewport::fitting(region, SIDE, SIDE, 0.04), Style::Nested);
            let inner = imageops::crop_imm(&picture, 4, 4, SIDE as u32 - 8, SIDE as u32 - 8).to_image();
            imageops::replace(&mut sheet, &inner, (column * SIDE + 4) as i64, (row * SIDE + 4) as i64);
        }
    }
    sheet.save("docs/images/copies.png").expect("docs/ is writable");
}
