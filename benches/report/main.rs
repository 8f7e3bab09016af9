//! `cargo bench --bench report -- PART... [FOLDER]` measures, prints its tables, and writes them into docs/.
//!
//! The parts are quality, likenesses, pictures, visitors, stopping, ablation, scaling, thesis, figures, boundary, gp,
//! corpus, typed, grammars, parts, space, photos, marking and recognition.
//! FOLDER holds the sets that docs/benchmarks.md names. `stopping` compares with the program in IFS_BASELINE.

mod ablation;
mod command;
mod corpus;
mod gp;
mod grammars;
mod likenesses;
mod marking;
mod memetic;
mod output;
mod parts;
mod photos;
mod pictures;
mod recognition;
mod runs;
mod scaling;
mod shapes;
mod space;
mod thesis;
mod thin_models;
mod truth;
mod typed;
mod visitors;

use std::path::Path;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
    let folder = arguments.iter().map(Path::new).find(|path| path.is_dir());
    for part in arguments.iter().filter(|argument| !Path::new(argument).is_dir()) {
        match (part.as_str(), folder) {
            ("quality", _) => memetic::quality(folder),
            ("likenesses", _) => likenesses::run(folder),
            ("pictures", Some(folder)) => pictures::run(folder),
            ("visitors", Some(folder)) => visitors::run(folder),
            ("stopping", Some(folder)) => match std::env::var_os("IFS_BASELINE") {
                Some(baseline) => pictures::stopping(folder, baseline.as_ref()),
                None => eprintln!("skipped \"stopping\": IFS_BASELINE names no earlier release's program"),
            },
            ("ablation", Some(folder)) => ablation::ablation(folder),
            ("scaling", _) => scaling::run(),
            ("marking", _) => marking::run(),
            ("thesis", _) => thesis::run(),
            ("figures", _) => thesis::figures(),
            ("boundary", _) => thesis::boundary(),
            ("gp", _) => gp::run(),
            ("corpus", Some(folder)) => corpus::run(&folder.join("code-files")),
            ("grammars", Some(folder)) => grammars::run(&folder.join("l-files")),
            ("parts", Some(folder)) => parts::run(folder),
            ("space", Some(folder)) => space::run(folder),
            ("photos", Some(folder)) => photos::run(folder),
            ("recognition", Some(folder)) => recognition::run(folder),
            ("typed", Some(folder)) => typed::run(&folder.join("typed")),
            _ => eprintln!("skipped \"{part}\": it is not a part, or it needs a folder"),
        }
    }
}
