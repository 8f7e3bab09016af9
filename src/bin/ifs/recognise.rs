//! `ifs recognise`.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ifs_playground::format::printable;
use ifs_playground::format::{MAX_FILE_BYTES, read_entries};
use ifs_playground::recognise::{Entry, Library, Match, Query};
use ifs_playground::{Document, FormatError, Search, Settings, Target};
use indicatif::ProgressBar;
use rayon::prelude::*;

use crate::{files, picture};

/// To compare maps, the shape is first encoded with so many, for so many generations.
const MAPS: usize = 16;
const GENERATIONS: u64 = 300;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Way {
    /// Draw each code, and compare it with the shape
    Attractor,
    /// See how well each code's maps make a collage of the shape
    Collage,
    /// Encode the shape, and compare the normalised maps
    Maps,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// The pictures to name
    #[arg(required = true, value_name = "IMAGE")]
    images: Vec<PathBuf>,
    /// A folder of files of codes, or one such file
    #[arg(long, value_name = "DIR")]
    library: PathBuf,
    /// How many matches to list for each picture
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    top: u32,
    /// How to compare
    #[arg(long, value_name = "WAY", default_value = "attractor")]
    by: Way,
    #[command(flatten)]
    reading: picture::Reading,
}

fn files_in(library: &Path) -> Result<Vec<PathBuf>> {
    if library.is_file() {
        return Ok(vec![library.into()]);
    }
    let listing =
        std::fs::read_dir(library).with_context(|| format!("cannot read the library {}", library.display()))?;
    let mut paths: Vec<PathBuf> = listing.flatten().map(|own| own.path()).filter(|path| !path.is_dir()).collect();
    paths.sort();
    Ok(paths)
}

/// A file's codes, each with the name that it is listed by, or else why it is skipped.
fn codes_in(path: &Path) -> Vec<Result<(String, Entry)>> {
    let read = || {
        ensure!(path.is_file(), "it is not a plain file");
        Ok(read_entries(&files::read(path, MAX_FILE_BYTES)?)?)
    };
    let entries = match read().with_context(|| path.display().to_string()) {
        Ok(entries) => entries,
        Err(error) => return vec![Err(error)],
    };
    let ready =
        |document: Result<Document, FormatError>| Ok(Entry::new(&document?.code.context("it holds no flat code")?)?);
    let (stem, is_alone) = (path.file_stem().unwrap_or_default().to_string_lossy(), entries.len() == 1);
    let named = entries.into_par_iter().map(|entry| {
        let within = if is_alone { String::new() } else { format!(":{}", entry.name) };
        let made: Result<Entry> = ready(entry.document);
        Ok((printable(&format!("{stem}{within}")), made.with_context(|| format!("{}{within}", path.display()))?))
    });
    named.collect()
}

fn look_up(library: &Library, target: &Target, way: Way, count: usize) -> Result<Vec<Match>> {
    Ok(match way {
        Way::Attractor => library.by_attractor(&Query::new(target), count),
        Way::Collage => library.by_collage(&Query::new(target), count),
        Way::Maps => {
            let mut search = Search::new(target, &Settings::default().with("maps", MAPS))?;
            search.run(GENERATIONS);
            library.by_maps(&Entry::new(search.best().context("the search found no code")?)?, count)
        }
    })
}

fn load(folder: &Path, bar: &ProgressBar) -> Result<(Vec<String>, Library)> {
    let paths = files_in(folder)?;
    bar.set_length(paths.len() as u64);
    bar.set_message("drawing the library");
    let codes: Vec<_> = paths.par_iter().map(|path| codes_in(path)).inspect(|_| bar.inc(1)).flatten_iter().collect();
    let skip = |error: anyhow::Error| bar.suspend(|| say!("note: skipped {}", printable(&format!("{error:#}"))));
    let (names, entries): (Vec<_>, _) = codes.into_iter().filter_map(|code| code.map_err(skip).ok()).unzip();
    ensure!(!names.is_empty(), "the library {} has no code that can be drawn", folder.display());
    Ok((names, Library(entries)))
}

pub fn run(Arguments { images, library, top, by, reading }: &Arguments) -> Result<()> {
    let bar = files::progress_bar().with_finish(indicatif::ProgressFinish::AndClear);
    let (names, library) = load(library, &bar)?;
    bar.set_length(images.len() as u64);
    let mut failures = 0;
    for (done, image) in (0..).zip(images) {
        bar.set_position(done);
        bar.set_message(printable(&image.to_string_lossy()));
        match bar
            .suspend(|| reading.extract(image))
            .and_then(|found| look_up(&library, &found.target(), *by, *top as usize))
        {
            Ok(matches) => {
                let mut lines = String::new();
                for (rank, Match { entry, distance }) in (1..).zip(matches) {
                    writeln!(
                        lines,
                        "{}\t{rank}\t{}\t{distance:.4}",
                        printable(&image.to_string_lossy()),
                        names[entry]
                    )?;
                }
                bar.suspend(|| files::write(None, lines.as_bytes()))?;
            }
            Err(error) if images.len() == 1 => return Err(error),
            Err(error) => {
                failures += 1;
                bar.suspend(|| say!("error: {error:#}"));
            }
        }
    }
    ensure!(failures == 0, "{failures} of the {} pictures could not be read", images.len());
    Ok(())
}
