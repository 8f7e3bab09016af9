//! Handing in an answer as a link, and finding such links in any text.

use serde::{Deserialize, Serialize};

use super::{MAX_ANSWERS, Puzzle, PuzzleError};
use crate::format::{Document, FormatError};
use crate::ifs::{Code, System};

/// A name is cut to this many characters.
const LONGEST_NAME: usize = 80;

/// The view of a document that is an answer. It opens in Build, as any code does.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct View {
    page: String,
    /// The id of the puzzle.
    answer_to: Option<String>,
}

/// A link that was found in a text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Answer {
    /// The student's. For a link that cannot be read, it is the words before the link.
    pub name: String,
    /// Where the link starts, from 1.
    pub line: usize,
    /// The maps, if it is an answer to the puzzle.
    pub code: Option<Code>,
    /// Why it is not, or anything else that the marker should know.
    pub note: String,
}

/// A name on one line, with nothing that a terminal would act on or that reverses the text after it.
fn fit_name(name: &str) -> String {
    let is_control = |own: char| own.is_control() || matches!(own, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    name.replace(is_control, " ").trim().chars().take(LONGEST_NAME).collect()
}

/// Whether a link's fragment starts at byte `at`: `ifs`, a version and a dash, with no more of a word before them.
fn starts_link(text: &str, at: usize) -> bool {
    let (before, rest) = (&text[..at], &text[at + "ifs".len()..]);
    let after = rest.trim_start_matches(|own: char| own.is_ascii_digit());
    // Mail programs may have escaped the # as %23, or that again.
    let is_apart =
        before.ends_with("23") || !before.ends_with(|own: char| own.is_alphanumeric() || "-_/.".contains(own));
    is_apart && after.len() < rest.len() && after.starts_with('-')
}

/// The words on a link's line that stand before its address.
fn label(before: &str) -> String {
    let words = before.rsplit('\n').next().unwrap_or_default().trim_end_matches(|own: char| !own.is_whitespace());
    fit_name(words.trim_matches(|own: char| !own.is_alphanumeric()))
}

impl Puzzle {
    /// The fragment of the link that hands in some maps under a name.
    pub fn hand_in(&self, system: System, name: &str) -> String {
        let view = View { page: "build".into(), answer_to: Some(self.id()) };
        let code = Code { name: Some(fit_name(name)), ..system.into() };
        Document { view: serde_json::to_string(&view).ok(), ..code.into() }.to_link()
    }

    /// Every link in a text, in order, but for those to puzzles. A link may be wrapped over lines, and quoted as mail is.
    pub fn answers_in(&self, text: &str) -> Result<Vec<Answer>, PuzzleError> {
        let lines: Vec<&str> = text.split('\n').map(|line| line.trim_start_matches(['>', ' '])).collect();
        let (text, id) = (lines.join("\n"), self.id());
        let starts: Vec<usize> =
            text.match_indices("ifs").map(|(at, _)| at).filter(|&at| starts_link(&text, at)).collect();
        if starts.len() > MAX_ANSWERS {
            return Err(PuzzleError::TooManyAnswers);
        }
        let (mut answers, mut line, mut last) = (Vec::new(), 1, 0);
        for (index, &start) in starts.iter().enumerate() {
            let (before, link) =
                (&text[last..start], &text[start..starts.get(index + 1).copied().unwrap_or(text.len())]);
            (line, last) = (line + before.matches('\n').count(), start);
            let unmarked = |name, note: &str| Answer { name, line, code: None, note: note.into() };
            // The reader takes what follows a # for the fragment, and the next link's address ends in one.
            answers.push(
                match Document::from_link(link.split('#').next().unwrap_or(link).split("%23").next().unwrap_or(link)) {
                    Ok(Document { code, view, .. }) => {
                        let View { page, answer_to } =
                            view.and_then(|view| serde_json::from_str(&view).ok()).unwrap_or_default();
                        let name =
                            code.as_ref().and_then(|code| code.name.as_deref()).map_or_else(|| label(before), fit_name);
                        match (code, answer_to) {
                            (Some(code), Some(own)) if own == id => {
                                Answer { code: Some(self.placed(code.system)), ..unmarked(name, "") }
                            }
                            (_, Some(_)) => unmarked(name, "It answers another puzzle."),
                            (None, None) if page == "puzzle" => continue,
                            _ => unmarked(name, "This link was not made by Hand in."),
                        }
                    }
                    Err(FormatError::Newer(_)) => unmarked(label(before), "The link is from a newer IFS Playground."),
                    Err(_) => unmarked(label(before), "The link is cut off or damaged."),
                },
            );
        }
        Ok(answers)
    }
}
