//! The command line.

mod animation;
mod codes;
mod encode;
mod figure;
mod files;
mod film;
mod mark;
mod palette;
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
    /// Find a code whose attractor is the shape in a picture, or a 3D model
    #[command(after_long_help = encode::parameter_help(), after_help = "--help lists each method's parameters.")]
    Encode(encode::Arguments),
    /// Write the shape as it was read: black on white, at the upright picture's size
    Mask {
        #[command(flatten)]
        picture: picture::Arguments,
        /// The PNG file to write
        #[arg(short, long, value_name = "OUT.png")]
        output: PathBuf,
    },
    /// Draw a code's attractor, or an L-system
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
        Command::Mask { picture, output } => files::write_mask(&output, &picture.extract()?.full_mask()),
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
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
