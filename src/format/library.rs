//! Reading a file of any format, with one code in it or many.

use super::{
    Columns, Document, Entry, FormatError, chaotica, collection, decode_text, flame, foreign, fractint, loose_json,
    typed,
};
use crate::lsystem;

/// Fields of our JSON that hold more than a list of affine maps can.
const OWN_FIELDS: [&str; 10] =
    ["maps3", "attractors", "follows", "fixed", "scene", "shape", "settings", "origin", "size", "view"];

type Entries = Result<Vec<Entry>, FormatError>;

/// Reads JSON, a link, a file of Fractint's, flam3's or Chaotica's, or a code as someone typed it, telling them apart by their content.
/// There is at least one entry.
pub fn read_entries(bytes: &[u8]) -> Entries {
    read_entries_as(bytes, None)
}

/// The same, with the order of a bare table's columns.
pub fn read_entries_as(bytes: &[u8], columns: Option<&Columns>) -> Entries {
    // Text copied from a chat or a README may come in a code fence.
    let text = decode_text(bytes)?
        .lines()
        .map(|line| if line.starts_with("```") { "" } else { line })
        .collect::<Vec<_>>()
        .join("\n");
    if let Some(entries) = collection::read(&text).or_else(|| read_json(&text, columns)) {
        return entries;
    }
    let start = text.trim_start();
    if !start.starts_with("<?xml") && !start.starts_with("<flame") && fractint::is_fractint(&text) {
        return in_own_order(fractint::read(&text)?, columns);
    }
    foreign::check(&text)?;
    match () {
        () if chaotica::is_chaotica(&text) => in_own_order(chaotica::read(&text)?, columns),
        () if start.starts_with('<') && !typed::has_cells(&text) || text.contains("<xform") => {
            in_own_order(flame::read(&text)?, columns)
        }
        () if Document::is_link(&text) => only(Document::from_link(&text)?, columns),
        () => typed::read(&text, columns),
    }
}

/// The entries of a format that needs no `columns`, with a note if some were given.
fn in_own_order(mut entries: Vec<Entry>, columns: Option<&Columns>) -> Entries {
    for document in entries.iter_mut().filter(|_| columns.is_some()).filter_map(|entry| entry.document.as_mut().ok()) {
        document.notes.push("This format has its own order, so the columns that were given were not used.".into());
    }
    Ok(entries)
}

fn only(document: Document, columns: Option<&Columns>) -> Entries {
    let name = document.code.as_ref().and_then(|code| code.name.clone());
    let name = name.or_else(|| document.code3.as_ref()?.name.clone()).unwrap_or_default();
    in_own_order(vec![Entry::new(name, Ok(document))], columns)
}

/// Reads the text if it is an object with our fields. Someone's own JSON may have "maps" too, as bare lists or with
/// other keys, so what our format does not account for is read as a typed code.
fn read_json(text: &str, columns: Option<&Columns>) -> Option<Entries> {
    let loose_json::Mended { text: strict, keys } = loose_json::mend(text);
    let has = |key: &str| keys.iter().any(|own| own == key);
    let has_own_key = ["format", "maps", "maps3", "shape"].into_iter().any(has) || has("version") && has("blocks");
    if !strict.trim_start().starts_with('{') || !has_own_key {
        return None;
    }
    let is_surely_ours =
        strict.contains("ifs-playground") || strict.contains("\"formulas\"") || OWN_FIELDS.into_iter().any(has);
    let mut document = match Document::from_json(text) {
        Ok(document) => document,
        Err(error) if is_surely_ours || matches!(error, FormatError::Newer(_)) => return Some(Err(error)),
        Err(error) => return Some(typed::read(text, columns).or(Err(error))),
    };
    let lacks_keys = !strict.contains("\"a\"");
    let may_hide_weights = !strict.contains("\"p\"") && !has("settings");
    if let Some(own) = document.code.as_mut().filter(|_| may_hide_weights)
        && let Ok(mut entries) = typed::read(text, columns)
        && let [Entry { document: Ok(Document { code: Some(typed), notes, .. }), .. }] = &mut entries[..]
    {
        if lacks_keys && !is_surely_ours {
            typed.name = own.name.take();
            return Some(Ok(entries));
        }
        let weights: Vec<_> = typed.system.own_maps().iter().map(|part| part.weight).collect();
        if own.system.maps() == typed.system.maps() && weights.iter().any(Option::is_some) {
            own.system = own.system.clone().with_weights(&weights);
            document.notes.append(notes);
        }
    }
    Some(only(document, columns))
}

/// The L-systems in a file. There are none if it holds something else.
pub fn read_grammars(bytes: &[u8]) -> Vec<lsystem::Entry> {
    let text = decode_text(bytes).unwrap_or_default();
    let entries = lsystem::read(&text);
    if matches!(&entries[..], [only] if only.grammar.is_ok()) && text.to_lowercase().contains("axiom") {
        return entries;
    }
    // A script may have arrows too, as in Frame -> False.
    let is_code = || read_entries(bytes).is_ok_and(|codes| codes.iter().any(|code| code.document.is_ok()));
    if !entries.is_empty() && entries.iter().all(|entry| entry.name.is_empty()) && is_code() {
        Vec::new()
    } else {
        entries
    }
}
