//! `ifs render` and `ifs info` for a 3D code.

use std::fmt::Write;
use std::path::Path;

use anyhow::{Result, ensure};
use ifs_playground::format::printable;
use ifs_playground::ifs::space::{Code3, Facts3, MapFacts3};
use ifs_playground::render::space::{
    CLOUD_POINTS, Camera, Painting3, Request3, SOLID_SIDE, Skin, Solid, TURN_FRAMES, TURN_MILLISECONDS, to_ply,
};
use ifs_playground::shape::space::Model;
use image::ExtendedColorType;

use crate::{files, film};

/// A file with more would take gigabytes.
const MOST_POINTS: u64 = 20_000_000;
const MOST_VOXELS: usize = 256;

/// What `ifs render` is asked for.
pub struct Options {
    pub size: Option<usize>,
    pub points: Option<u64>,
    pub is_film: bool,
    pub is_clear: bool,
    /// The degrees round and above.
    pub view: Option<[f64; 2]>,
}

pub fn view(text: &str) -> Result<[f64; 2], &'static str> {
    let degrees = |text: &str| text.trim().parse().ok().filter(|degrees: &f64| degrees.abs() <= 360.0);
    text.split_once(',')
        .and_then(|(yaw, pitch)| Some([degrees(yaw)?, degrees(pitch)?]))
        .ok_or("it must be two numbers of degrees, such as 30,20")
}

pub fn render(code: &Code3, options: Options, usual_side: usize, path: &Path) -> Result<()> {
    let Options { size, points, .. } = options;
    ensure!(!files::is_svg(path), "a 3D code can be written as .png, .gif, .ply or .stl, but not as SVG");
    if files::has_ending(path, "ply") {
        ensure!(points.is_none_or(|points| points <= MOST_POINTS), "a PLY file can have at most {MOST_POINTS} points");
        return files::write(Some(path), &to_ply(code, points.map_or(CLOUD_POINTS, |points| points as usize))?);
    } else if files::has_ending(path, "stl") {
        ensure!(
            size.is_none_or(|size| size <= MOST_VOXELS),
            "an STL file's --size is in voxels, and can be at most {MOST_VOXELS}"
        );
        let solid = Solid::new(code, size.unwrap_or(SOLID_SIDE))?;
        return files::stream(Some(path), |file| solid.write_stl(file));
    }
    paint(|request| Ok(Painting3::of_code(code, request)?), Camera::on_code(code)?, options, usual_side, path)
}

/// Draws a model as it was read.
pub fn render_model(model: &Model, options: Options, usual_side: usize, path: &Path) -> Result<()> {
    let skin = Skin::new(model);
    paint(|request| Ok(Painting3::of_model(&skin, None, request)), Camera::on_model(model), options, usual_side, path)
}

fn paint(
    painting: impl Fn(Request3) -> Result<Painting3>,
    usual: Camera,
    Options { size, points, is_film, is_clear, view }: Options,
    usual_side: usize,
    path: &Path,
) -> Result<()> {
    let size = [size.unwrap_or(usual_side); 2];
    let request =
        Request3 { points, ..Request3::new(size, view.map_or(usual, |[yaw, pitch]| Camera { yaw, pitch, ..usual })) };
    if is_film {
        return film::write_gif(
            size,
            &[TURN_MILLISECONDS; TURN_FRAMES],
            |frame| Ok(film::on_white(painting(request.turned(frame))?.finish())),
            path,
        );
    }
    let mut raster = painting(request)?.finish();
    if !is_clear {
        raster.flatten_onto([255; 3]);
    }
    files::write_picture(path, size, &raster.into_rgba(), ExtendedColorType::Rgba8)
}

pub fn describe(code: &Code3) -> Result<String> {
    let (facts, mut text) = (Facts3::new(code), String::new());
    if let Some(name) = &code.name {
        writeln!(text, "name: {}", printable(name))?;
    }
    writeln!(text, "maps: {}, in three dimensions\ncontractivity: {:.4}", facts.maps.len(), facts.contractivity)?;
    facts.dimension.iter().try_for_each(|own| writeln!(text, "{}: {:.4}", own.name(), own.value))?;
    facts.error.iter().try_for_each(|error| writeln!(text, "no attractor: {error}"))?;
    writeln!(text, "\nmap{:>30}{:>12}{:>8}{:>8}{:>14}", "matrix", "shift", "p", "s", "fixed point")?;
    for (number, MapFacts3 { numbers, probability, contractivity, fixed, .. }) in (1..).zip(&facts.maps) {
        for row in 0..3 {
            let (number, figures) = if row == 0 {
                (number.to_string(), format!("{probability:8.3}{contractivity:8.3}"))
            } else {
                Default::default()
            };
            let ([a, b, c], fixed) =
                (numbers.as_chunks().0[row], fixed.map_or(String::new(), |point| format!("{:.3}", point[row] + 0.0)));
            writeln!(text, "{number:>3}{a:10.4}{b:10.4}{c:10.4}{:12.4}{figures:16}{fixed:>14}", numbers[9 + row])?;
        }
    }
    Ok(text)
}
