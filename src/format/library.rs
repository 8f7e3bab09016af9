//! Reading a file of any format, with one code in it or many.

use super::{Document, Entry, FormatError, decode_text, flame, fractint, table};

/// Reads JSON, a link, a Fractint file, a flame or a table, telling them apart by their content.
/// There is at least one entry.
pub fn read_entries(bytes: &[u8]) -> Result<Vec<Entry>, FormatError> {
    // Text copied from a chat or a README may come in a code fence.
    let text = decode_text(bytes)?
        .lines()
        .map(|line| if line.starts_with("```") { "" } else { line })
        .collect::<Vec<_>>()
        .join("\n");
    let start = text.trim_start();
    let is_json = start.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(['"', '}', '\'']))
        || start.starts_with('[')
        || text.contains("\"maps\":");
    let has_braces = text.lines().any(|line| fractint::without_comment(line).contains('{'));
    let document = match () {
        () if is_json => Document::from_json(&text)?,
        () if start.starts_with('<') && !has_braces || start.starts_with("<?xml") || start.starts_with("<flame") => {
            return flame::read(&text);
        }
        () if has_braces => return fractint::read(&text),
        () if Document::is_link(&text) => Document::from_link(&text)?,
        () => table::read(&text)?,
    };
    let name = document.code.as_ref().and_then(|code| code.name.clone()).unwrap_or_default();
    Ok(vec![Entry { name, document: Ok(document) }])
}
