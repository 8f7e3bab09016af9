//! Fractint's `.ifs` files: entries of `name { numbers }`, with prose between them.

use super::{Entry, FormatError, MAX_ENTRIES, Row, at_line, document_of, fields};
use crate::ifs::{Code, Map};

pub(super) fn without_comment(line: &str) -> &str {
    line.split(';').next().unwrap_or(line)
}

/// An entry as it stands in the file.
struct Block<'a> {
    name: &'a str,
    line: usize,
    /// Each line of the body, with its number.
    body: Vec<(usize, &'a str)>,
    closed: bool,
}

pub(super) fn read(text: &str) -> Result<Vec<Entry>, FormatError> {
    let mut blocks: Vec<Block> = Vec::new();
    // The name may stand on the line before its brace.
    let mut prose = "";
    for (mut rest, line) in text.lines().map(without_comment).zip(1..) {
        while !rest.trim().is_empty() {
            let end = rest.find(['{', '}']);
            let (before, brace) = end.map_or((rest, None), |end| (&rest[..end], rest[end..].chars().next()));
            rest = end.map_or("", |end| &rest[end + 1..]);
            match (blocks.last_mut().filter(|block| !block.closed), brace) {
                (_, Some('{')) => {
                    let name = if before.trim().is_empty() { prose } else { before.trim() };
                    blocks.push(Block { name, line, body: Vec::new(), closed: false });
                    prose = "";
                }
                (Some(block), _) => {
                    block.body.push((line, before));
                    block.closed = brace.is_some();
                }
                (None, _) => prose = before.trim(),
            }
            if blocks.len() > MAX_ENTRIES {
                return Err(FormatError::TooManyEntries);
            }
        }
    }
    Ok(blocks.iter().map(Block::entry).collect())
}

impl Block<'_> {
    fn entry(&self) -> Entry {
        let flat = self.name.strip_suffix("(3D)").or(self.name.strip_suffix("(3d)"));
        let name: String = flat.unwrap_or(self.name).trim().chars().take(200).collect();
        let document = match flat {
            Some(_) => Err(FormatError::Unsupported(
                "this entry is three-dimensional, and only flat systems are supported".into(),
            )),
            None => self.rows().and_then(|rows| document_of(&rows, Some(&*name).filter(|name| !name.is_empty()))),
        };
        Entry { name, document }
    }

    fn rows(&self) -> Result<Vec<Row>, FormatError> {
        if !self.closed {
            return Err(at_line(self.line, "the entry that starts here has no closing }"));
        }
        let decimal_commas = fields::has_decimal_commas(self.body.iter().flat_map(|(_, text)| text.split_whitespace()))
            && !self.body.iter().any(|(_, text)| text.contains('.'));
        let mut lines = Vec::new();
        for &(line, text) in &self.body {
            let numbers: Vec<f64> =
                fields::words(text, decimal_commas).map(|word| fields::number(word, line)).collect::<Result<_, _>>()?;
            lines.extend((!numbers.is_empty()).then_some((line, numbers)));
        }
        let stream: Vec<f64> = lines.iter().flat_map(|(_, numbers)| numbers).copied().collect();
        let row = |numbers: &[f64]| (Map::new(std::array::from_fn(|i| numbers[i])), numbers.get(6).copied());
        let by_lines = lines.iter().all(|(_, numbers)| matches!(numbers.len(), 6 | 7));
        let mostly_sevens =
            lines.iter().filter(|(_, numbers)| numbers.len().is_multiple_of(7)).count() * 2 >= lines.len();
        let chances = || stream.iter().skip(6).step_by(7);
        let sevens_sum_to_one = stream.len().is_multiple_of(7)
            && chances().all(|&p| p > 0.0)
            && (chances().sum::<f64>() - 1.0).abs() < 0.011;
        let ambiguous = || {
            Err(at_line(
                self.line,
                format!(
                    "its {} numbers could be maps of 6 or of 7; put each map on its own line, with a probability",
                    stream.len()
                ),
            ))
        };
        match (stream.len().is_multiple_of(6), stream.len().is_multiple_of(7)) {
            _ if stream.is_empty() => Err(FormatError::Unsupported("this entry is empty".into())),
            // A multiple of 42 numbers reads both ways. The lines or the probabilities must settle it.
            (true, true) if lines.iter().all(|(_, numbers)| numbers.len() == 6) && sevens_sum_to_one => ambiguous(),
            _ if by_lines => Ok(lines.iter().map(|(_, numbers)| row(numbers)).collect()),
            (true, true) if !sevens_sum_to_one && !mostly_sevens => ambiguous(),
            (_, true) => Ok(stream.chunks(7).map(row).collect()),
            // Rows of 7 with a slip in one must not be read as a stream of sixes.
            (true, false) if !mostly_sevens => Ok(stream.chunks(6).map(row).collect()),
            _ => {
                let (line, numbers) =
                    lines.iter().find(|(_, numbers)| !matches!(numbers.len(), 6 | 7)).unwrap_or(&lines[0]);
                Err(at_line(
                    *line,
                    format!(
                        "this line has {} numbers and the entry {}, but a map needs 6, or 7 with its probability",
                        numbers.len(),
                        stream.len()
                    ),
                ))
            }
        }
    }
}

/// Fractint's names end at a space and cannot hold its punctuation.
pub(super) fn safe_name(code: &Code) -> String {
    let plain =
        |character: char| if character.is_alphanumeric() || "_-.!&^+'".contains(character) { character } else { '_' };
    code.name.as_deref().filter(|name| !name.is_empty()).unwrap_or("ifs").chars().map(plain).collect()
}
