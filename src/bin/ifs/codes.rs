//! `ifs render`, `convert` and `info`.

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use ifs_playground::format::{Entry, Format};
use ifs_playground::ifs::MAX_STAGE;
use ifs_playground::ifs::space::Code3;
use ifs_playground::render::{
    Colouring, MAX_SIDE, MOST_SVG_DEPTH, Painting, Request, Script, Style, Viewport, attractor_mask, box_counts, to_svg,
};
use ifs_playground::{Code, Frame};
use image::ExtendedColorType;

use crate::source::{Source, code_of, printable};
use crate::{files, film, space, turtle};

const DEFAULT_SIDE: usize = 1024;

#[derive(clap::Args)]
pub struct RenderArguments {
    #[command(flatten)]
    source: Source,
    /// Pixels along the longer side [default: 1024, or with --mask or --frame the encoded picture's size]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_SIDE as i64))]
    size: Option<u16>,
    /// Draw the attractor's pixels black on white, in the frame of the picture that was encoded
    #[arg(long)]
    mask: bool,
    /// Draw on a transparent ground, in the frame and at the size of the picture that was encoded
    #[arg(long, conflicts_with = "mask")]
    frame: bool,
    /// Outline and shade the copies within copies of a solid attractor
    #[arg(long, conflicts_with_all = ["mask", "points"])]
    nested: bool,
    /// What the colours show
    #[arg(long, value_enum, default_value = "own", conflicts_with = "mask")]
    colour: Colouring,
    /// Play the chaos game for exactly this many points [default: until the picture is full]
    #[arg(long, value_name = "N", conflicts_with = "mask", value_parser = clap::value_parser!(u64).range(1..=10_000_000_000))]
    points: Option<u64>,
    /// The levels of copies in an SVG [default: as many as a browser opens easily]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=MOST_SVG_DEPTH as i64))]
    depth: Option<u8>,
    /// Draw this stage of a tree or a curve, or its limit [default: the one that the code names]
    #[arg(long, value_name = "N|limit", value_parser = stage)]
    stage: Option<Stage>,
    /// How many times to rewrite an L-system's word [default: until it has some thousands of symbols]
    #[arg(long, value_name = "N")]
    order: Option<usize>,
    /// Write a GIF of this, 512 pixels wide unless --size is given
    #[arg(long, value_enum, conflicts_with_all = ["mask", "points", "depth"])]
    film: Option<film::Kind>,
    /// In space, look from so many degrees round and above [default: -32,22]
    #[arg(long, value_name = "YAW,PITCH", value_parser = space::view, allow_hyphen_values = true)]
    view: Option<[f64; 2]>,
    /// The file to write: PNG, or by its name's ending SVG, a PLY cloud or an STL solid, or GIF with --film
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,
}

/// A stage's number. `None` is the limit.
#[derive(Clone, Copy)]
struct Stage(Option<u32>);

fn stage(text: &str) -> Result<Stage, String> {
    let number = text.parse().ok().filter(|&number| number <= MAX_STAGE);
    let is_valid = number.is_some() || text.eq_ignore_ascii_case("limit");
    is_valid.then_some(Stage(number)).ok_or(format!("it must be a number from 0 to {MAX_STAGE}, or limit"))
}

pub fn render(arguments: &RenderArguments) -> Result<()> {
    files::check_writable(&arguments.output)?;
    if let Some((_, grammar)) = arguments.source.grammar()? {
        ensure!(
            arguments.film.is_none() && arguments.points.is_none(),
            "--film and --points need a code, and this is an L-system"
        );
        let side = arguments.size.map_or(DEFAULT_SIDE, usize::from);
        return turtle::write(&grammar, arguments.order, side, arguments.mask, &arguments.output);
    }
    let mut document = arguments.source.document()?;
    ensure!(arguments.order.is_none(), "--order needs an L-system, and this is a code");
    let size = arguments.size.map(usize::from).or(arguments.film.map(|_| film::USUAL_SIDE));
    let is_turned = arguments.film == Some(film::Kind::Turn) || arguments.view.is_some();
    let needs_space = is_turned || ["ply", "stl"].iter().any(|ending| files::has_ending(&arguments.output, ending));
    if let Some(flat) = document.code.as_ref().filter(|_| needs_space) {
        ensure!(flat.system.is_plain(), "only plain affine maps can be lifted into space");
        document.code3 = Some(Code3::lifted(flat)?);
    }
    if let Some(code) = &document.code3 {
        let is_flat_film = arguments.film.is_some_and(|kind| kind != film::Kind::Turn);
        ensure!(
            !arguments.mask && !is_flat_film,
            "--mask, --film zoom and --film build need a flat code, and this one is 3D"
        );
        let RenderArguments { points, frame: is_clear, view, .. } = *arguments;
        let options = space::Options { size, points, is_film: arguments.film.is_some(), is_clear, view };
        return space::render(code, options, DEFAULT_SIDE, &arguments.output);
    }
    let mut code = code_of(document)?;
    if let Some(Stage(number)) = arguments.stage {
        code.system = code.system.at_stage(number);
        ensure!(code.system.stage_number() == number, "--stage needs a code with a fixed set or a starting figure");
    }
    let view = match code
        .frame
        .filter(|frame| (arguments.mask || arguments.frame) && frame.size != Frame::NO_SIZE)
        .map(Viewport::of_frame)
    {
        Some(view) => size.map_or(view, |size| view.scaled_to(size)),
        None => {
            Viewport::fitting(code.system.bounds()?, size.unwrap_or(DEFAULT_SIDE), size.unwrap_or(DEFAULT_SIDE), 0.04)
        }
    };
    if let Some(kind) = arguments.film {
        return film::write(
            if kind == film::Kind::Zoom { Script::Zoom } else { Script::Build },
            &code,
            view,
            arguments.colour,
            &arguments.output,
        );
    }
    if files::is_svg(&arguments.output) {
        return files::write(
            Some(&arguments.output),
            to_svg(&code, view, arguments.colour, arguments.depth.map(usize::from))?.as_bytes(),
        );
    }
    if arguments.mask {
        return files::write_mask(&arguments.output, &attractor_mask(&code, view)?);
    }
    let style = if arguments.nested { Style::Nested } else { Style::Chaos { points: arguments.points } };
    let mut painting = Painting::new(Request { style, colouring: arguments.colour, ..Request::of_code(code, view) })?;
    let bar = files::progress_bar();
    while painting.progress().1 < 1.0 {
        painting.advance(u64::MAX, 30_000_000);
        bar.set_position((painting.progress().1 * files::PROGRESS_STEPS) as u64);
    }
    bar.finish_and_clear();
    let mut raster = painting.raster();
    if !arguments.frame {
        raster.flatten_onto([255; 3]);
    }
    files::write_png(&arguments.output, [view.width, view.height], &raster.into_rgba(), ExtendedColorType::Rgba8)
}

#[derive(clap::Args)]
pub struct ConvertArguments {
    #[command(flatten)]
    source: Source,
    /// The format to write
    #[arg(long, value_enum, ignore_case = true)]
    to: Format,
    /// The address of the page that a link should open
    #[arg(long, value_name = "URL", env = "IFS_SITE", default_value = "http://localhost:5173/")]
    site: String,
    /// Leave out the shape that the code was found from, which makes a link much shorter
    #[arg(long)]
    no_shape: bool,
    /// Write here instead of to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn convert(arguments: &ConvertArguments) -> Result<()> {
    let document = arguments.source.document()?;
    let export = if arguments.no_shape { document.without_shape() } else { document }.export(arguments.to)?;
    export.loss.iter().for_each(|loss| eprintln!("note: {loss}"));
    let text = if arguments.to == Format::Link { format!("{}#{}", arguments.site, export.text) } else { export.text };
    files::write(arguments.output.as_deref(), text.as_bytes())
}

pub fn info(source: &Source) -> Result<()> {
    if source.grammar()?.is_some() {
        return files::write(None, describe(&code_of(source.document()?)?)?.as_bytes());
    }
    let entries = source.entries()?;
    let text = if entries.len() > 1 && source.entry.is_none() {
        list(&entries)?
    } else {
        let document = source.choose(entries)?;
        document.code3.clone().map_or_else(|| describe(&code_of(document)?), |code| space::describe(&code))?
    };
    files::write(None, text.as_bytes())
}

fn list(entries: &[Entry]) -> Result<String> {
    let mut text = format!("{} entries; --entry NAME describes one\n", entries.len());
    let width = entries.iter().map(|entry| entry.name.chars().count()).max().unwrap_or(0).min(40);
    for Entry { name, document, .. } in entries {
        let summary = match document
            .as_ref()
            .map(|own| own.code.as_ref().map(|code| &code.system).or(own.code3.as_ref().map(Code3::shadow)))
        {
            Ok(Some(system)) => {
                let solid = document.as_ref().ok().and_then(|own| own.code3.as_ref());
                let space = if solid.is_some() { " in three dimensions" } else { "" };
                let dimension = solid
                    .map_or(system.dimension(), Code3::dimension)
                    .map(|own| format!(", {} {:.3}", own.name(), own.value));
                format!(
                    "{} maps{space}, contractivity {:.3}{}",
                    system.maps().len(),
                    system.contractivity(),
                    dimension.unwrap_or_default()
                )
            }
            Ok(None) => "no code".into(),
            Err(error) => error.to_string(),
        };
        writeln!(text, "{:width$}  {summary}", printable(name))?;
    }
    Ok(text)
}

fn describe(code: &Code) -> Result<String> {
    let (system, mut text) = (&code.system, String::new());
    if let Some(name) = &code.name {
        writeln!(text, "name: {}", printable(name))?;
    }
    if let Some(kind) = system.kind_in_words() {
        writeln!(text, "kind: {kind}")?;
    }
    let names = system.attractor_names();
    if names.len() > 1 {
        writeln!(text, "attractors: {}, with {} maps in all", names.join(", "), system.count_maps())?;
    }
    writeln!(text, "maps: {}\ncontractivity: {:.4}", system.maps().len(), system.contractivity())?;
    if let Some(dimension) = system.dimension() {
        writeln!(text, "{}: {:.4}", dimension.name(), dimension.value)?;
    }
    match box_counts(code) {
        Ok(boxes) => writeln!(text, "box-counting dimension: {:.2}", boxes.dimension)?,
        Err(error) => writeln!(text, "no attractor: {error}")?,
    }
    writeln!(
        text,
        "\nmap{:>10}{:>10}{:>10}{:>10}{:>12}{:>12}{:>8}{:>8}  fixed point",
        "a", "b", "c", "d", "e", "f", "p", "s"
    )?;
    for (index, (map, p)) in system.maps().iter().zip(system.probabilities()).enumerate() {
        let transform = &system.own_maps()[index].transform;
        let (number, s, [a, b, c, d, e, f]) = (index + 1, transform.contractivity(), map.coefficients());
        match transform.warp() {
            Some(warp) => {
                let [first, second] = [0, 1].map(|axis| warp.formulas[axis].text(warp.kind.variables()));
                writeln!(text, "{number:>3}  {:62}{p:8.3}{s:8.3}", format!("({first}, {second})"))?;
            }
            None => {
                let fixed = map
                    .fixed_point()
                    .map_or("none".into(), |point| format!("({:.3}, {:.3})", point.x + 0.0, point.y + 0.0));
                writeln!(text, "{number:>3}{a:10.4}{b:10.4}{c:10.4}{d:10.4}{e:12.4}{f:12.4}{p:8.3}{s:8.3}  {fixed}")?;
            }
        }
    }
    let mut affine = system
        .own_maps()
        .iter()
        .enumerate()
        .filter_map(|(index, part)| Some((index, part.transform.affine()?)))
        .peekable();
    if affine.peek().is_some() {
        writeln!(text, "\nmap  in words")?;
    }
    for (index, map) in affine {
        let source = system.attractor_copied(&system.own_maps()[index]).filter(|_| names.len() > 1);
        let source = source.map(|source| format!("{}: ", names[source])).unwrap_or_default();
        writeln!(text, "{:>3}  {source}{}", index + 1, map.in_words())?;
    }
    Ok(text)
}
