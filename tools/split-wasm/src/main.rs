//! `split-wasm PARTS.json LINKED.wasm FINAL.wasm FOLDER` cuts one wasm module into `core.wasm` and a file for each part.
//!
//! The core keeps the memory, the variables, the function table and every export. A part holds the functions and the
//! constants that only its own job can reach. It imports the rest from the core. When it is instantiated, it puts its
//! functions into the table and its constants into the memory.
//! So the machine code is the same as in the whole module, and the JavaScript bindings need no change.
//!
//! `FINAL.wasm` is the module to cut. `LINKED.wasm` is the same module as the linker wrote it, with its relocations.
//! wasm-bindgen passes those on although they no longer fit, and `split-wasm --strip FILE.wasm` removes them.

mod module;
mod references;
mod writing;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;

use crate::module::Module;
use crate::references::References;
use crate::writing::Piece;

/// The ways into a part.
#[derive(Deserialize)]
struct Job {
    /// Functions and classes, by their names in JavaScript.
    exports: Vec<String>,
    /// The paths of Rust functions that the core holds a pointer to, but never calls until this part is there.
    #[serde(default)]
    pointers: Vec<String>,
}

/// Whether a wasm export is what wasm-bindgen made of a function, or of a method of a class.
fn is_binding(export: &str, name: &str) -> bool {
    let rest = export.trim_start_matches("__wbg_").trim_start_matches("internal__");
    let is_class = name.starts_with(char::is_uppercase);
    if is_class { rest.starts_with(&format!("{}_", name.to_lowercase())) } else { rest == name }
}

/// All that can be reached from `roots`, with them.
fn reachable<T: Copy + Ord, I: IntoIterator<Item = T>>(
    roots: impl IntoIterator<Item = T>,
    next: impl Fn(T) -> I,
) -> BTreeSet<T> {
    let (mut seen, mut waiting) = (BTreeSet::new(), Vec::from_iter(roots));
    while let Some(node) = waiting.pop() {
        if seen.insert(node) {
            waiting.extend(next(node));
        }
    }
    seen
}

/// The core, and each job's part.
fn divide(module: &Module, references: &References, jobs: &BTreeMap<String, Job>) -> Result<(Piece, Vec<Piece>)> {
    let pointers: Vec<&String> = jobs.values().flat_map(|job| &job.pointers).collect();
    let piece = |has_export: &dyn Fn(&str) -> bool, own: &[String]| -> Result<Piece> {
        let others: Vec<&String> = pointers.iter().copied().filter(|path| !own.contains(path)).collect();
        let (slots, constants) = references.reached(has_export, own, &others)?;
        let exports = module.exported_functions().filter(|(name, _)| has_export(name)).map(|(_, function)| function);
        let slots: BTreeMap<u32, u32> =
            slots.into_iter().filter_map(|slot| Some((slot, *module.slots.get(&slot)?))).collect();
        let functions = reachable(exports.chain(slots.values().copied()), |function| module.callees(function));
        Ok(Piece { functions, slots, constants })
    };
    let is_in = |job: &Job, export: &str| job.exports.iter().any(|name| is_binding(export, name));
    let mut core = piece(&|export| !jobs.values().any(|job| is_in(job, export)), &[])?;
    core.functions.extend(0..module.imported_functions);

    // An export whose function is in a part reaches it through a new slot.
    let absent = module.exported_functions().map(|(_, function)| function).filter(|own| !core.functions.contains(own));
    let entrances: BTreeMap<u32, u32> = (module.table_length..).zip(BTreeSet::from_iter(absent)).collect();
    let mut parts = Vec::new();
    for job in jobs.values() {
        for name in &job.exports {
            ensure!(module.exported_functions().any(|(own, _)| is_binding(own, name)), "there is no export {name}");
        }
        let Piece { mut functions, mut slots, constants } = piece(&|export| is_in(job, export), &job.pointers)?;
        functions.retain(|function| !core.functions.contains(function));
        slots.retain(|slot, _| !core.slots.contains_key(slot));
        slots.extend(entrances.iter().filter(|(_, function)| functions.contains(function)));
        parts.push(Piece { functions, slots, constants: &constants - &core.constants });
    }
    Ok((core, parts))
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match &arguments[..] {
        [option, file] if option == "--strip" => Ok(fs::write(file, writing::stripped(&Module::parse(&read(file)?)?))?),
        [jobs, linked, whole, folder] => split(jobs, linked, whole, folder),
        _ => bail!("usage: split-wasm PARTS.json LINKED.wasm FINAL.wasm FOLDER, or split-wasm --strip FILE.wasm"),
    }
}

fn read(path: &str) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {path}"))
}

fn split(jobs: &str, linked: &str, whole: &str, folder: &str) -> Result<()> {
    let (jobs, linked, whole) = (serde_json::from_slice(&read(jobs)?)?, read(linked)?, read(whole)?);
    let module = Module::parse(&whole)?;
    let (core, parts) = divide(&module, &References::parse(&linked)?, &jobs)?;

    let write = |name: &str, bytes: Vec<u8>| fs::write(Path::new(folder).join(name).with_extension("wasm"), bytes);
    fs::create_dir_all(folder)?;
    write("core", writing::core(&module, &core, &parts)?)?;
    for (name, part) in jobs.keys().zip(&parts) {
        write(name, writing::part(&module, part)?)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_class_takes_its_methods_and_a_function_only_itself() {
        assert!(is_binding("internal__film_frame", "Film") && is_binding("__wbg_internal__film_free", "Film"));
        assert!(is_binding("internal__morph", "morph") && !is_binding("internal__morph3", "morph"));
        assert!(!is_binding("internal__painting3_new", "Painting") && is_binding("render", "render"));
    }

    #[test]
    fn a_walk_ends_on_a_cycle() {
        assert_eq!(reachable([2], |node| [node * 2 % 7]), BTreeSet::from([1, 2, 4]));
    }
}
