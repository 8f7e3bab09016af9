//! Choosing a preset, or one of a file's entries, by what the user calls it.

use super::{Document, FormatError};
use crate::ifs::{presets, space};

/// A name from a file, with nothing that a terminal would act on.
pub fn printable(name: &str) -> String {
    name.replace(char::is_control, " ")
}

/// The flat or 3D preset with this identifier.
pub fn preset(id: &str) -> Result<Document, FormatError> {
    let solids = space::presets();
    let found = presets::find(id).map(|preset| preset.code().into());
    found.or_else(|| Some(solids.iter().find(|(own, _)| *own == id)?.1.clone().into())).ok_or_else(|| {
        let known: Vec<&str> = presets::all().map(|preset| preset.id).chain(solids.iter().map(|(id, _)| *id)).collect();
        FormatError::Unsupported(format!("there is no preset \"{id}\"; the presets are {}", known.join(", ")))
    })
}

/// Which of the entries with these `names` is `wanted`, by its name or its number. `option` is how the user says so.
pub fn choose(names: &[&str], wanted: Option<&str>, option: &str) -> Result<usize, FormatError> {
    let list = || names.iter().map(|name| format!("\n  {}", printable(name))).collect::<String>();
    let Some(wanted) = wanted else {
        let several = || format!("it has {} entries; choose one with {option}:{}", names.len(), list());
        return (names.len() == 1).then_some(0).ok_or_else(|| FormatError::Unsupported(several()));
    };
    let is_named = |name: &str| name.to_lowercase() == wanted.trim().to_lowercase();
    let numbers: Vec<usize> = (1..).zip(names).filter(|(_, name)| is_named(name)).map(|(number, _)| number).collect();
    let number = numbers.first().copied().or(wanted.parse().ok()).filter(|number| (1..=names.len()).contains(number));
    Err(FormatError::Unsupported(match number {
        _ if numbers.len() > 1 => format!("entries {numbers:?} are all named \"{wanted}\"; choose one by its number"),
        Some(number) => return Ok(number - 1),
        None => format!("it has no entry \"{wanted}\"; it has:{}", list()),
    }))
}
