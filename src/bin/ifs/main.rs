//! The command line.

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if nobody is listening there.
macro_rules! say {
    ($($argument:tt)*) => {{
        let _ = std::io::Write::write_fmt(&mut std::io::stderr(), format_args!("{}\n", format_args!($($argument)*)));
    }};
}

mod animation;
mod batch;
mod codes;
mod encode;
mod figure;
mod files;
mod film;
mod mark;
mod model;
mod palette;
mod photo;
mod picture;
mod recognise;
mod render;
mod source;
mod space;
mod subject;
mod turtle;
mod vector;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};

/// Find, draw and convert iterated function systems.
#[derive(Parser)]
#[command(name = "ifs", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Find a code whose attractor is the shape in a picture, a 3D model, or a whole photo
    #[command(after_long_help = encode::parameter_help(), after_help = "--help lists each method's parameters.")]
    Encode(encode::Arguments),
    /// Write the shape as it was read: black on white, at the upright picture's size
    Mask {
        /// A PNG, JPEG, GIF, WebP, BMP, TIFF, ICO, PBM, PGM, PPM or SVG file
        image: PathBuf,
        #[command(flatten)]
        reading: picture::Reading,
        /// The picture to write
        #[arg(short, long, value_name = "OUT.png")]
        output: PathBuf,
    },
    /// Draw a code's attractor, an L-system or a 3D model
    Render(render::RenderArguments),
    /// Write a code in another format
    Convert(codes::ConvertArguments),
    /// Describe a code: its maps, contractivity and dimension
    Info(source::Source),
    /// Score the answers that students have handed in to a puzzle, as CSV
    Mark(mark::Arguments),
    /// Name the shape in each picture from a library of codes
    #[command(
        after_help = "Each match is a line, with tabs: the picture, the rank, the code's name, and the distance."
    )]
    Recognise(recognise::Arguments),
}

fn run(command: Command) -> Result<()> {
    match command {
        Command::Encode(arguments) => encode::run(&arguments),
        Command::Mask { image, reading, output } => {
            files::check_writable(&output, &[&image])?;
            files::write_mask(&output, &reading.extract(&image)?.full_mask())
        }
        Command::Render(arguments) => render::render(&arguments),
        Command::Convert(arguments) => codes::convert(&arguments),
        Command::Info(source) => codes::info(&source),
        Command::Mark(arguments) => mark::run(&arguments),
        Command::Recognise(arguments) => recognise::run(&arguments),
    }
}

fn main() -> ExitCode {
    match run(Arguments::parse().command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            say!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
