//! Parting a text's comments from the rest. Comments can name columns, but they hold no maps.

/// A row that starts with a spreadsheet's error is no comment, and must not be skipped.
const SPREADSHEET_ERRORS: [&str; 8] = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "####"];
/// A line with this many semicolons is a row of cells, even if its first cell is empty.
const CELL_SEMICOLONS: usize = 3;

/// The text without its comments, and the comments alone. Both keep every line in its place.
pub fn part(text: &str) -> (String, String) {
    let (mut body, mut comments) = (String::new(), String::new());
    let last_ends = ["*/", "*)"].map(|end| text.rfind(end));
    let (mut block_end, mut offset) = (None, 0);
    for line in text.split('\n') {
        let (mut rest, last_parenthesis) = (line, line.rfind(')'));
        while !rest.is_empty() {
            if let Some(end) = block_end {
                let (inside, after) = rest.split_once(end).inspect(|_| block_end = None).unwrap_or((rest, ""));
                comments += inside;
                body.push(' ');
                rest = after;
                continue;
            }
            let is_whole = rest.len() == line.len();
            let (mut is_quoted, mut parentheses) = (false, 0);
            let start = rest.char_indices().find_map(|(at, next)| {
                is_quoted ^= next == '"';
                parentheses += i32::from(next == '(') - i32::from(next == ')');
                let (before, after) = rest.split_at(at);
                let is_closed = |kind: usize| last_ends[kind] > Some(offset + line.len() - after.len() + 1);
                match after.as_bytes() {
                    [b'/', b'*', ..] if is_closed(0) => Some((at, Some("*/"))),
                    [b'(', b'*', b' ' | b'\t', ..] if is_closed(1) => Some((at, Some("*)"))),
                    _ if is_quoted => None,
                    // In brackets that close further on, these are a remainder and a division.
                    [b'%', ..] | [b'/', b'/', ..]
                        if parentheses > 0
                            && last_parenthesis > Some(line.len() - after.len())
                            && !before.trim_end().ends_with([',', '(', '[']) =>
                    {
                        None
                    }
                    _ => starts_comment(before, after).then_some((at, None)),
                }
            });
            match start.or_else(|| Some((remark(rest).filter(|_| is_whole)?, None))) {
                Some((at, end)) => {
                    body += &rest[..at];
                    block_end = end;
                    rest = &rest[at + if end.is_some() { 2 } else { 0 }..];
                    if end.is_none() {
                        comments += std::mem::take(&mut rest).trim_start_matches(['#', '/', '%', '-', ';', '!']);
                    }
                }
                None => body += std::mem::take(&mut rest),
            }
        }
        offset += line.len() + 1;
        body.push('\n');
        comments.push('\n');
    }
    (body, comments)
}

fn starts_comment(before: &str, after: &str) -> bool {
    let ends_in_digit = |text: &str| text.ends_with(|last: char| last.is_ascii_digit());
    match after.as_bytes() {
        [b'/', b'/', ..] => true,
        [b'#', rest @ ..] => {
            let is_colour = rest.len() >= 6 && rest[..6].iter().all(u8::is_ascii_hexdigit);
            !(is_colour
                || rest.starts_with(b"(")
                || rest.starts_with(b"define ") && rest.get(7).is_some_and(u8::is_ascii_uppercase)
                || before.ends_with(['"', '\'', '#'])
                || SPREADSHEET_ERRORS.iter().any(|error| after.starts_with(error)))
        }
        [b'%', rest @ ..] => {
            let ends_cell = rest.first().is_none_or(|next| b",;|\t&)]".contains(next)) || rest.starts_with(b" |");
            let is_percent =
                ends_in_digit(before) || (ends_cell && before.strip_suffix(' ').is_some_and(ends_in_digit));
            !is_percent && !before.ends_with(['\\', '(', '*']) && !rest.starts_with(b"*%")
        }
        [b'-', b'-', b' ', next, ..] | [b'!', b' ', next, ..] => {
            next.is_ascii_alphabetic() && (before.is_empty() || before.ends_with([' ', '\t']))
        }
        [b';', ..] => {
            before.trim_end().is_empty() && after.trim_start_matches(';').matches(';').count() < CELL_SEMICOLONS - 1
        }
        _ => false,
    }
}

/// Where a remark starts after a row, as in Fractint's files: at a lone semicolon that has words behind it.
fn remark(line: &str) -> Option<usize> {
    let (before, after) = line.split_once(';')?;
    let is_row = before.split([' ', '\t', ',']).filter(|word| word.contains(|c: char| c.is_ascii_digit())).count() >= 6;
    (is_row
        && !before.contains(['[', '(', '{', '='])
        && !after.contains(';')
        && after.trim_start().starts_with(char::is_alphabetic))
    .then_some(before.len())
}

#[cfg(test)]
mod tests {
    use super::part;

    #[test]
    fn comments_of_many_languages_are_parted_from_the_rest() {
        for marker in ["#", "//", "%", "--", "!"] {
            assert_eq!(part(&format!("1 {marker} a\n2")), ("1 \n2\n".into(), " a\n\n".into()), "{marker}");
        }
        assert_eq!(part("1 /* a\nb */ 2"), ("1  \n  2\n".into(), " a\nb \n".into()));
    }

    #[test]
    fn percentages_colours_and_errors_are_no_comments() {
        for text in ["50%, 7 %", "p (%)", "'#0f0', #00ff00", "#N/A 1", ";a;b;c", "a/*b", "f(\"%d #\", i % 2)"] {
            assert_eq!(part(text).0.trim_end(), text);
        }
    }
}
