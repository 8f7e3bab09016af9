//! `ifs mark`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use ifs_playground::Document;
use ifs_playground::format::{MAX_FILE_BYTES, decode_text};
use ifs_playground::teaching::{Mark, Puzzle, marks_csv};
use rayon::prelude::*;

use crate::files;

#[derive(clap::Args)]
#[command(
    after_help = "Each score is worked out afresh from the maps in the link. Nothing can show who made them: a student \
can copy a friend's maps, type any name, or let a search find the answer."
)]
pub struct Arguments {
    /// The puzzle's link, or a file that holds it
    puzzle: String,
    /// Any text with the students' links in it, or - for standard input
    answers: PathBuf,
    /// Write the CSV here instead of to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn text_of(path: &Path) -> Result<String> {
    decode_text(&files::read(path, MAX_FILE_BYTES)?).with_context(|| path.display().to_string())
}

fn puzzle(given: &str) -> Result<Puzzle> {
    let is_link = !Path::new(given).exists() && (Document::is_link(given) || given.contains('#'));
    let text = if is_link { given.into() } else { text_of(Path::new(given))? };
    Ok(if text.trim_start().starts_with('{') {
        Puzzle::from_document(Document::from_json(&text)?)?
    } else {
        Puzzle::from_link(&text)?
    })
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let inputs = [Path::new(&arguments.puzzle), &arguments.answers];
    arguments.output.iter().try_for_each(|output| files::check_writable(output, &inputs))?;
    let puzzle = puzzle(&arguments.puzzle).context("cannot read the puzzle")?;
    let (answers, bar) = (puzzle.answers_in(&text_of(&arguments.answers)?)?, files::progress_bar());
    bar.set_length(answers.len() as u64);
    let marks: Vec<Mark> = answers.into_par_iter().map(|answer| puzzle.mark(answer)).inspect(|_| bar.inc(1)).collect();
    bar.finish_and_clear();
    files::write(arguments.output.as_deref(), marks_csv(&marks).as_bytes())?;
    for Mark { answer, .. } in marks.iter().filter(|mark| mark.score.is_none()) {
        say!("note: line {}: {}", answer.line, answer.note);
    }
    let scores = || marks.iter().filter_map(|mark| mark.score);
    say!(
        "Links found: {}. Scored: {}. Solved: {}.",
        marks.len(),
        scores().count(),
        scores().filter(|own| own.is_solved).count()
    );
    Ok(())
}
