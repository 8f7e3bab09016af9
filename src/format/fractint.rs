//! Fractint's `.ifs` files: entries of `name { numbers }`, with prose between them.

use kurbo::Rect;

use super::space::{Row3, code_of};
use super::{Document, Entry, FormatError, MAX_ENTRIES, Row, at_line, document_of, fields};
use crate::ifs::space::{Code3, coefficients};
use crate::ifs::{Map, System};

fn without_comment(line: &str) -> &str {
    line.split(';').next().unwrap_or(line)
}

/// Whether some braces have a name before them and numbers in them. Those of programs and of LaTeX have not.
pub(super) fn is_fractint(text: &str) -> bool {
    let text = text.lines().map(without_comment).collect::<Vec<_>>().join("\n");
    let (mut depth, mut start) = (0_usize, 0);
    text.match_indices(['{', '}']).any(|(at, brace)| {
        let before = &text[std::mem::replace(&mut start, at + 1)..at];
        depth = if brace == "{" { depth + 1 } else { depth.saturating_sub(1) };
        let name = before.trim_end().rsplit('\n').next().unwrap_or("").trim();
        let (body, after) = text[at + 1..].split_at(text[at + 1..].find(['{', '}']).unwrap_or(text.len() - at - 1));
        let is_code = name.ends_with(['=', ':', ',', '_', '^', '(', '[', ']', '!', '>'])
            || name.ends_with(')') && !is_solid(name) && body.contains(',')
            || name.contains(['\\', '='])
            || name.starts_with(['/', '#', '%'])
            || after.strip_prefix('}').is_some_and(|rest| rest.starts_with([',', ')']));
        let words = fields::words(body, false).take(4).take_while(|word| fields::value(word).is_some()).count();
        let is_entry = words > 1 || body.trim().is_empty() && name.chars().all(char::is_alphanumeric) && name != "else";
        brace == "{" && depth == 1 && !name.is_empty() && !is_code && is_entry && (words > 3 || !body.contains(','))
    })
}

/// Fractint takes this anywhere on the name's line.
fn is_solid(name: &str) -> bool {
    name.contains("(3D)") || name.contains("(3d)")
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
    // Fractint skips an entry of this name, and people write their notes in one.
    let is_comment = |entry: &Entry| entry.name.eq_ignore_ascii_case("comment") && entry.document.is_err();
    let entries: Vec<Entry> = blocks.iter().map(Block::entry).filter(|entry| !is_comment(entry)).collect();
    if entries.is_empty() { Err(FormatError::NotACode) } else { Ok(entries) }
}

impl Block<'_> {
    fn entry(&self) -> Entry {
        let name: String = self.name.replace("(3D)", "").replace("(3d)", "").trim().chars().take(200).collect();
        let document = if is_solid(self.name)
            || self.body.first().is_some_and(|(line, text)| *line == self.line && is_solid(text))
        {
            self.in_space(Some(name.clone()).filter(|name| !name.is_empty()))
        } else {
            self.rows().and_then(|rows| document_of(&rows, Some(&*name).filter(|name| !name.is_empty())))
        };
        Entry::new(name, document)
    }

    /// The numbers on each line that has any, with the line's number.
    fn lines(&self) -> Result<Vec<(usize, Vec<f64>)>, FormatError> {
        if !self.closed {
            return Err(at_line(self.line, "the entry that starts here has no closing }"));
        }
        let decimal_commas = fields::has_decimal_commas(self.body.iter().flat_map(|(_, text)| text.split_whitespace()))
            && !self.body.iter().any(|(_, text)| text.contains('.'));
        let mut lines = Vec::new();
        for &(line, text) in &self.body {
            let numbers: Vec<f64> = fields::words(text, decimal_commas)
                .filter(|word| !is_solid(word))
                .map(|word| fields::number(word, line))
                .collect::<Result<_, _>>()?;
            lines.extend((!numbers.is_empty()).then_some((line, numbers)));
        }
        if lines.is_empty() { Err(FormatError::Unsupported("this entry is empty".into())) } else { Ok(lines) }
    }

    fn in_space(&self, name: Option<String>) -> Result<Document, FormatError> {
        let lines = self.lines()?;
        let stream: Vec<f64> = lines.iter().flat_map(|(_, numbers)| numbers).copied().collect();
        let rows: Vec<&[f64]> = match lines.iter().find(|(_, numbers)| !matches!(numbers.len(), 12 | 13)) {
            None => lines.iter().map(|(_, numbers)| &numbers[..]).collect(),
            Some(_) if stream.len().is_multiple_of(13) => stream.chunks(13).collect(),
            Some((line, numbers)) => {
                let cause = format!(
                    "this line has {} numbers, but a three-dimensional map needs 12, or 13 with its probability",
                    numbers.len()
                );
                return Err(at_line(*line, cause));
            }
        };
        let rows: Vec<Row3> =
            rows.iter().map(|row| (std::array::from_fn(|at| row[at]), row.get(12).copied())).collect();
        let mut notes = Vec::new();
        Ok(Document { code3: Some(code_of(&rows, name, &mut notes)?), notes, ..Document::default() })
    }

    fn rows(&self) -> Result<Vec<Row>, FormatError> {
        let lines = self.lines()?;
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

/// The part of the plane that Fractint shows when it opens a code.
const WINDOW: Rect = Rect::new(-8.0, -1.0, 8.0, 11.0);
/// The share of the window that a fitted attractor fills, which leaves a margin.
const FILL: f64 = 0.9;
/// In 3D it shows this far each way from the origin, and never scales.
const REACH: f64 = 11.0;
/// It reads 200 characters of a line at a time. Thirteen numbers with this many decimals always fit.
const DECIMALS: i32 = 9;
const MOST_MAPS: usize = 63;
const FITTED: &str = "The attractor was moved and resized to fit Fractint's window.";
const LONGEST_NAME: usize = 18;

/// A name that Fractint takes: short, and without spaces or its punctuation.
pub(super) fn safe_name(name: Option<&str>) -> String {
    let plain = |next: char| if next.is_ascii_alphanumeric() || "_-.!&^+'".contains(next) { next } else { '_' };
    let name = name.filter(|name| name.contains(|next: char| next.is_ascii_alphanumeric()));
    let name: String = name.unwrap_or("ifs").chars().map(plain).take(LONGEST_NAME).collect();
    // A name that ends in such a sign would be read back as part of a program.
    let name = name.trim_end_matches(['_', '^', '!']);
    if name.is_empty() || name.eq_ignore_ascii_case("comment") { format!("{name}_ifs") } else { name.into() }
}

/// A warning, if a code has too many maps.
fn refusal(maps: usize) -> Option<String> {
    (maps > MOST_MAPS)
        .then(|| format!("Fractint will refuse this code: it has {maps} maps, and Fractint's limit is {MOST_MAPS}."))
}

/// The maps, moved if need be so that their attractor lies in Fractint's window, and what the user should know.
pub(super) fn fit(maps: &[Map]) -> (Vec<Map>, Vec<String>) {
    let mut notes = Vec::from_iter(refusal(maps.len()));
    let bounds = System::new(maps.into()).and_then(|system| system.bounds());
    let Some(bounds) = bounds.ok().filter(|bounds| !WINDOW.contains_rect(*bounds)) else { return (maps.into(), notes) };
    let scale = FILL * (WINDOW.width() / bounds.width()).min(WINDOW.height() / bounds.height());
    // An attractor of one point has no size to fit.
    let scale = if scale < 1e9 { scale } else { 1.0 };
    let shift = WINDOW.center().to_vec2() - scale * bounds.center().to_vec2();
    // Only a map's shift changes, and Fractint keeps about seven digits of it.
    let moved = |map: &Map| {
        let Map { e, f, .. } = map.in_coordinates(Map::new([scale, 0.0, 0.0, scale, shift.x, shift.y]));
        Map { e: (e * 1e7).round() / 1e7, f: (f * 1e7).round() / 1e7, ..*map }
    };
    notes.push(FITTED.into());
    (maps.iter().map(moved).collect(), notes)
}

/// The same for a 3D code, as each map's numbers. The attractor stays in the window however it is turned.
pub(super) fn fit_in_space(code: &Code3) -> (Vec<[f64; 12]>, Vec<String>) {
    let (mut code, mut notes) = (code.with_up(false), Vec::from_iter(refusal(code.maps().len())));
    if let Ok(bounds @ [low, high]) = code.bounds()
        && low.abs().max(high.abs()).length() > REACH
    {
        let scale = Some(FILL * REACH / code.reach(bounds)).filter(|scale| *scale < 1e9).unwrap_or(1.0);
        code = code.moved(scale, -scale * low.midpoint(high));
        notes.push(FITTED.into());
    }
    let steps = libm::pow(10.0, DECIMALS.into());
    (code.maps().iter().map(|&map| coefficients(map).map(|number| (number * steps).round() / steps)).collect(), notes)
}
