//! The shapes that are measured on.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use ifs_playground::ifs::presets;
use ifs_playground::render::{ChaosGame, Colouring, Viewport, as_target};
use ifs_playground::{Code, Document, Map, Mask, System, Target};
use image::{DynamicImage, GrayImage, Luma};
use kurbo::{BezPath, Point, Shape as _};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

#[derive(Clone)]
pub struct Shape {
    pub name: String,
    pub target: Target,
    /// The code that it was drawn from, in its own pixels, if there is one.
    pub truth: Option<Code>,
}

impl Shape {
    pub fn of_code(name: &str, code: &Code, side: Option<usize>) -> Self {
        let (target, truth) = as_target(code, side).expect("an attractor");
        Self { name: name.into(), target, truth: Some(truth) }
    }

    pub fn true_maps(&self) -> usize {
        self.truth.as_ref().map_or(0, |code| code.system.maps().len())
    }

    /// The shape as someone might bring it: only 20,000 points of the chaos game, saved as JPEG.
    pub fn stippled(&self) -> Target {
        let mut code = self.truth.clone().expect("a true code");
        let frame = code.frame.as_mut().expect("an origin");
        frame.size = self.target.placement().picture;
        let view = Viewport::of_frame(*frame);
        let mut game = ChaosGame::new(&code, view, Colouring::Map, None).expect("an attractor");
        game.play(20_000);
        let (mask, mut bytes) = (game.histogram.mask(), std::io::Cursor::new(Vec::new()));
        let picture = GrayImage::from_fn(view.width as u32, view.height as u32, |x, y| {
            Luma([if mask.get(x as usize, y as usize) { 0 } else { 255 }])
        });
        picture.write_to(&mut bytes, image::ImageFormat::Jpeg).expect("a JPEG");
        read(image::load_from_memory(bytes.get_ref()).expect("our own JPEG"))
    }

    /// The shape mirrored, and turned by an angle that suits no grid.
    pub fn turned(&self) -> Self {
        let (mask, (sin, cos)) = (self.target.mask(), 0.65_f64.sin_cos());
        let (width, height) = (mask.width() as f64, mask.height() as f64);
        let side = width.hypot(height).ceil();
        let turned = Mask::from_fn(side as usize, side as usize, |x, y| {
            let [x, y] = [x, y].map(|at| at as f64 + 0.5 - side / 2.0);
            let (u, v) = (cos * x + sin * y + width / 2.0, sin * x - cos * y + height / 2.0);
            (0.0..width).contains(&u) && (0.0..height).contains(&v) && mask.get(u as usize, v as usize)
        });
        Self { name: self.name.clone(), target: Target::from_mask(&turned).expect("a shape"), truth: None }
    }
}

fn read(picture: DynamicImage) -> Target {
    Target::from_rgba(picture.width(), picture.height(), &picture.into_rgba8()).expect("a shape")
}

pub fn preset(id: &str, side: Option<usize>) -> Shape {
    Shape::of_code(id, &presets::find(id).expect("a preset").code(), side)
}

pub fn thesis(side: Option<usize>) -> Vec<Shape> {
    presets::THESIS.iter().map(|own| preset(own.id, side)).collect()
}

/// In order of name. A missing folder has none.
pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

pub fn in_folder(folder: &Path) -> Vec<Shape> {
    let shape = |path: &Path| Shape {
        name: path.file_stem().unwrap_or_default().to_string_lossy().into(),
        target: read(image::open(path).expect("a picture")),
        truth: std::fs::read_to_string(path.with_extension("json"))
            .ok()
            .and_then(|text| Document::from_json(&text).ok()?.code),
    };
    files_in(folder)
        .iter()
        .filter(|path| path.extension().is_some_and(|extension| extension == "png"))
        .map(|path| shape(path))
        .collect()
}

/// Attractors of 2 to 6 random maps with singular values from 0.2 to 0.7, turned and mirrored at random.
pub fn generated(count: usize, seed: u64) -> Vec<Shape> {
    let mut random = Pcg32::seed_from_u64(seed);
    let mut map = |_| {
        let [x, y, before, after, e, f] =
            [0.2..0.7, 0.2..0.7, 0.0..360.0, 0.0..360.0, -1.0..1.0, -1.0..1.0].map(|range| random.random_range(range));
        let stretch = Map::from_scales_and_angles([x, if random.random() { y } else { -y }, after, after, e, f]);
        stretch.after(Map::from_scales_and_angles([1.0, 1.0, before, before, 0.0, 0.0]))
    };
    let mut code = |index: usize| System::new((0..2 + index % 5).map(&mut map).collect()).expect("a system").into();
    (0..count).map(|index| Shape::of_code(&format!("generated{index}"), &code(index), Some(232))).collect()
}

/// The page's silhouettes, in a picture `side` pixels square.
pub fn gallery(side: usize) -> Vec<Shape> {
    let text = include_str!("../../www/src/shapes/silhouettes.json");
    let outlines: BTreeMap<String, BTreeMap<String, String>> = serde_json::from_str(text).expect("valid JSON");
    let shape = |(name, outline): (String, BTreeMap<String, String>)| {
        let path = BezPath::from_svg(&outline["path"]).expect("a valid path");
        let unit = |pixel: usize| (pixel as f64 + 0.5) * 100.0 / side as f64;
        let mask = Mask::from_fn(side, side, |x, y| path.winding(Point::new(unit(x), unit(y))) % 2 != 0);
        Shape { name, target: Target::from_mask(&mask).expect("a shape"), truth: None }
    };
    outlines.into_iter().map(shape).collect()
}
