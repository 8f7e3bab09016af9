//! Rewriting an HTML table as plain text. Other text passes through.

use std::borrow::Cow;

use super::latex::{LINE_END, ROW_END};

const ENTITIES: [(&str, &str); 6] =
    [("&nbsp;", " "), ("&minus;", "-"), ("&#8722;", "-"), ("&ndash;", "-"), ("&theta;", "θ"), ("&phi;", "φ")];

/// Whether a text has the cells of an HTML table.
pub fn has_cells(text: &str) -> bool {
    text.contains("</td>") || text.contains("</TD>")
}

/// The text without its tags, with each line in its place.
pub fn plain(text: &str) -> Cow<'_, str> {
    if !has_cells(text) {
        return text.into();
    }
    let (mut plain, mut is_in_row) = (String::new(), false);
    for piece in text.split('<') {
        let (tag, words) = piece.split_once('>').unwrap_or(("", piece));
        match &*tag.split_whitespace().next().unwrap_or("").to_ascii_lowercase() {
            "td" | "th" => plain.push('|'),
            name @ ("tr" | "/tr" | "/table") => {
                is_in_row = name == "tr";
                plain.push(ROW_END);
            }
            _ => {}
        }
        let kept = tag.matches('\n').flat_map(str::chars).chain(words.chars());
        plain.extend(kept.map(|next| match next {
            '\n' if is_in_row => LINE_END,
            '\t' => ' ',
            other => other,
        }));
    }
    ENTITIES.iter().fold(plain, |plain, (entity, sign)| plain.replace(entity, sign)).into()
}
