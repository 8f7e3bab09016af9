//! Our JSON as someone may leave it after editing: with comments, trailing commas, bare keys and quoted numbers.

use super::fields;

/// The fields of a code that hold numbers.
const NUMERIC: &str =
    "a b c d e f p version size origin unit place centre domain of keep matrix shift number smallest start pen taper";
/// The fields that only we write, and that are left as they are.
const OPAQUE: [&str; 3] = ["settings", "view", "shape"];

/// A text as strict JSON, if it was nearly that, with each line in its place.
pub(super) struct Mended {
    pub text: String,
    /// The keys of the outermost object.
    pub keys: Vec<String>,
}

pub(super) fn mend(mut rest: &str) -> Mended {
    let mut mended = Mended { text: String::new(), keys: Vec::new() };
    let (mut depth, mut key, mut comma) = (0_usize, "", None);
    while let Some(first) = rest.chars().next() {
        let (token, after) = rest.split_at(token_length(rest, first));
        rest = after;
        let text = &mut mended.text;
        if token.starts_with("//") || token.starts_with("/*") || first == '#' {
            text.extend(token.matches('\n'));
            continue;
        }
        if let Some(at) = comma.take_if(|_| !first.is_whitespace()).filter(|_| "}]".contains(first)) {
            text.replace_range(at..=at, " ");
        }
        let is_quoted = token.len() > 1 && "\"'".contains(first) && token.ends_with(first);
        let inside = if is_quoted { &token[1..token.len() - 1] } else { token };
        let is_key = (is_quoted || first.is_alphabetic()) && rest.trim_start().starts_with(':');
        if is_key {
            key = inside;
            mended.keys.extend((depth == 1).then(|| key.into()));
        }
        let is_numeric = !is_key
            && NUMERIC.split(' ').any(|own| own == key)
            && !mended.keys.last().is_some_and(|outer| OPAQUE.contains(&&**outer));
        match (first, is_numeric.then(|| fields::value(inside.trim())).flatten()) {
            ('{' | '[', _) => depth += 1,
            ('}' | ']', _) => depth = depth.saturating_sub(1),
            (',', _) => comma = Some(text.len()),
            (_, Some(number)) => {
                *text += &if number.fract() == 0.0 && number.abs() < 1e15 {
                    number.to_string()
                } else {
                    format!("{number:e}")
                };
                continue;
            }
            _ if first != '"' && (is_key || is_quoted) => {
                *text += &format!("\"{}\"", inside.replace("\\'", "'").replace('"', "\\\""));
                continue;
            }
            _ => {}
        }
        *text += token;
    }
    mended
}

/// The length of the string, comment, word, number or sign that a text starts with.
fn token_length(text: &str, first: char) -> usize {
    let is_word = |next: char| next.is_alphanumeric() || "._+-−".contains(next);
    let end = match first {
        '"' | '\'' => {
            let mut is_escaped = false;
            let is_end = |next: char| {
                let was_escaped = std::mem::take(&mut is_escaped);
                is_escaped = next == '\\' && !was_escaped;
                next == '\n' || next == first && !was_escaped
            };
            text[1..].find(is_end).map(|at| at + 2)
        }
        '/' if text.starts_with("/*") => text[2..].find("*/").map(|at| at + 4),
        '#' => text.find('\n'),
        '/' if text.starts_with("//") => text.find('\n'),
        _ if is_word(first) => {
            let is_fraction = |at: usize| {
                text[at..].starts_with('/') && text[at + 1..].starts_with(|next: char| next.is_ascii_digit())
            };
            text.char_indices().find(|&(at, next)| !is_word(next) && !is_fraction(at)).map(|(at, _)| at)
        }
        _ => Some(first.len_utf8()),
    };
    end.unwrap_or(text.len())
}

#[cfg(test)]
mod tests {
    use super::mend;

    #[test]
    fn only_a_codes_numbers_lose_their_quotes() {
        let loose =
            "{version: 1.0, 'name': '7', /* a\n*/ \"maps\": [{\"a\": \"1/2\",},], // b\n\"settings\": {\"p\": \"1\"}}";
        let strict =
            "{\"version\": 1, \"name\": \"7\", \n \"maps\": [{\"a\": 5e-1 } ], \n\"settings\": {\"p\": \"1\"}}";
        assert_eq!(mend(loose).text, strict);
        assert_eq!(mend(loose).keys, ["version", "name", "maps", "settings"]);
    }
}
