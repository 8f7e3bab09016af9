//! `ifs render`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use ifs_playground::blocks::BlockCode;
use ifs_playground::ifs::space::Code3;
use ifs_playground::ifs::{MAX_STAGE, Palette};
use ifs_playground::lsystem::Grammar;
use ifs_playground::render::{
    Colouring, MAX_SIDE, MOST_SVG_DEPTH, Painting, Request, Script, Style, Viewport, attractor_mask,
};
use ifs_playground::shape::space::MAX_MODEL_BYTES;
use ifs_playground::{Code, Target};
use image::ExtendedColorType;

use crate::source::{Source, code_of};
use crate::{figure, files, film, model, photo, space, turtle};

const DEFAULT_SIDE: usize = 1024;
const NOT_FLAT: &str = "--mask, --film zoom and --film build need a flat code, and this one is 3D";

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
    /// The colours of maps that have none of their own [default: those that the code names]
    #[arg(long, value_enum, ignore_case = true, conflicts_with = "mask")]
    palette: Option<Palette>,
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
    /// Draw an L-system's chances from this number [default: 1, or the one that it names]
    #[arg(long, value_name = "K")]
    seed: Option<u64>,
    #[command(flatten)]
    figure: figure::Arguments,
    #[command(flatten)]
    model: model::Arguments,
    /// The file to write: PNG, or by its name's ending JPEG, WebP, SVG, PDF, a PLY cloud or an STL solid, or GIF with --film
    #[arg(short, long, value_name = "OUT.png", help_heading = None::<&str>)]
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
    let (path, &RenderArguments { points, frame: is_clear, view, .. }) = (arguments.source.path(), arguments);
    files::check_writable(&arguments.output, &[path])?;
    let size = arguments.size.map(usize::from).or(arguments.film.map(|_| film::USUAL_SIDE));
    let options = space::Options { size, points, is_film: arguments.film.is_some(), is_clear, view };
    if arguments.source.bytes().is_ok_and(|bytes| model::is_one(path, bytes)) {
        ensure!(!arguments.mask && arguments.film.is_none_or(|kind| kind == film::Kind::Turn), NOT_FLAT);
        arguments.figure.check_unused(&arguments.output, "a 3D model")?;
        let bytes = if path.is_file() { files::read(path, MAX_MODEL_BYTES)? } else { arguments.source.bytes()?.into() };
        return space::render_model(&arguments.model.read(bytes, path)?, options, DEFAULT_SIDE, &arguments.output);
    }
    if let Some((_, mut grammar)) = arguments.source.grammar()? {
        grammar = arguments.seed.into_iter().fold(grammar, Grammar::with_seed);
        grammar.seed().inspect(|seed| say!("note: its chances are drawn from seed {seed} (--seed chooses another)"));
        ensure!(
            arguments.film.is_none() && arguments.points.is_none(),
            "--film and --points need a code, and this is an L-system"
        );
        arguments.figure.check_unused(&arguments.output, "an L-system; ifs convert gives its limit as a code")?;
        let side = arguments.size.map_or(DEFAULT_SIDE, usize::from);
        return turtle::write(&grammar, arguments.order, side, arguments.mask, &arguments.output);
    }
    let mut document = arguments.source.document()?;
    ensure!(arguments.order.is_none(), "--order needs an L-system, and this is a code");
    ensure!(arguments.seed.is_none(), "--seed needs an L-system, and this is a code");
    if let Some(blocks) = &document.blocks {
        return render_photo(arguments, BlockCode::read(blocks)?, size);
    }
    let is_turned = arguments.film == Some(film::Kind::Turn) || arguments.view.is_some();
    let needs_space = is_turned || ["ply", "stl"].iter().any(|ending| files::has_ending(&arguments.output, ending));
    if let Some(flat) = document.code.as_ref().filter(|_| needs_space) {
        ensure!(flat.system.is_plain(), "only plain affine maps can be lifted into space");
        document.code3 = Some(Code3::lifted(flat)?);
    }
    if let Some(code) = document.code3.take() {
        ensure!(!arguments.mask && arguments.film.is_none_or(|kind| kind == film::Kind::Turn), NOT_FLAT);
        arguments.figure.check_unused(&arguments.output, "a 3D code")?;
        let is_z_up = arguments.model.is_z_up().unwrap_or(code.is_z_up);
        return space::render(&code.standing(is_z_up), options, DEFAULT_SIDE, &arguments.output);
    }
    ensure!(!arguments.model.are_given(), "--up and --solid need a 3D model or code, and this one is flat");
    let (shape, mut code) = (document.shape.take(), code_of(document)?);
    if let Some(Stage(number)) = arguments.stage {
        code.system = code.system.at_stage(number);
        ensure!(
            code.system.stage_number() == number,
            "--stage needs a code with a fixed set or a starting figure; --stages draws any code's"
        );
    }
    if let Some(palette) = arguments.palette {
        code.system = code.system.with_palette(palette);
    }
    render_flat(arguments, code, shape, size)
}

fn render_photo(arguments: &RenderArguments, code: BlockCode, size: Option<usize>) -> Result<()> {
    let RenderArguments { mask, nested, colour, palette, points, depth, stage, film, view, output, .. } = arguments;
    arguments.figure.check_unused(output, "a whole photo's")?;
    let is_styled =
        *mask || *nested || *colour != Colouring::Own || palette.is_some() || points.is_some() || depth.is_some();
    let is_moved = stage.is_some()
        || view.is_some()
        || arguments.model.are_given()
        || film.is_some_and(|own| own != film::Kind::Build);
    ensure!(!is_styled && !is_moved, "a whole photo's code is drawn with only --size, --frame and --film build");
    match size.filter(|_| film.is_some()) {
        Some(side) => photo::write_film(&code, side, output),
        None => photo::render(code, size.or((!arguments.frame).then_some(DEFAULT_SIDE)), output),
    }
}

fn render_flat(arguments: &RenderArguments, code: Code, shape: Option<Target>, size: Option<usize>) -> Result<()> {
    let RenderArguments { figure, output, .. } = arguments;
    let view = match Viewport::of_picture(&code).filter(|_| arguments.mask || arguments.frame) {
        Some(view) => size.map_or(view, |size| view.scaled_to(size)),
        None => figure.view(code.system.bounds()?, size.unwrap_or(DEFAULT_SIDE)),
    };
    let depth = arguments.depth.map(usize::from);
    if figure.outline {
        return figure.write_outline(&code, shape.as_ref(), depth, output);
    }
    let layout = figure.layout(arguments.frame || figure::medium(output, depth).is_some());
    let style = if arguments.nested { Style::Nested } else { Style::Chaos { points: arguments.points } };
    let request =
        Request { style, colouring: arguments.colour, ink: layout.ink(), ..Request::of_code(code.clone(), view) };
    if let Some(kind) = arguments.film {
        let script = if kind == film::Kind::Zoom { Script::Zoom } else { Script::Build };
        return film::write(script, &code, request, layout.background, output);
    } else if figure.stages.is_some() {
        return figure.write_stages(Request { shape, ..request }, layout, output);
    } else if let Some(medium) = figure::medium(output, depth) {
        return figure::write(request, layout, medium, output);
    } else if arguments.mask {
        return files::write_mask(output, &attractor_mask(&code, view)?);
    }
    let (mut painting, bar) = (Painting::new(request)?, files::progress_bar());
    while painting.progress().1 < 1.0 {
        painting.advance(u64::MAX, 30_000_000);
        bar.set_position((painting.progress().1 * files::PROGRESS_STEPS) as u64);
    }
    bar.finish_and_clear();
    let raster = figure::laid_out(painting.raster(), layout, view)?;
    files::write_picture(output, [view.width, view.height], &raster.into_rgba(), ExtendedColorType::Rgba8)
}
