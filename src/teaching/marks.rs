//! Scoring the answers to a puzzle, and the table of marks as CSV.

use serde::{Deserialize, Serialize};

use super::{Answer, Puzzle, Score};

/// An answer, and how it did.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Mark {
    /// Its note says why it has no score, if it has none.
    pub answer: Answer,
    /// Worked out from its maps. A link holds no score that could be forged.
    pub score: Option<Score>,
}

impl Puzzle {
    /// Scores an answer, if it has maps that the puzzle's tools could have made.
    pub fn mark(&self, answer: Answer) -> Mark {
        match answer.code.as_ref().map(|code| self.score(&code.system)).transpose() {
            Ok(score) => Mark { answer, score },
            Err(error) => {
                Mark { answer: Answer { note: format!("It cannot be scored: {error}."), ..answer }, score: None }
            }
        }
    }
}

/// A cell that a spreadsheet keeps as text. One that does not start with a letter could be taken for a formula, a number or
/// a date, so it gets an apostrophe first.
fn text_cell(text: &str) -> String {
    let guard = if text.starts_with(|first: char| !first.is_alphabetic()) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

/// A header, and a row for each mark.
pub fn marks_csv(marks: &[Mark]) -> String {
    let row = |Mark { answer: Answer { name, line, code, note }, score }: &Mark| {
        let maps = code.as_ref().map(|code| code.system.count_maps().to_string()).unwrap_or_default();
        let figures = score.map_or(",,".into(), |Score { iou, hausdorff, is_solved, .. }| {
            let distance = hausdorff.map(|pixels| format!("{pixels:.1}")).unwrap_or_default();
            format!("{},{:.1},{distance}", if is_solved { "yes" } else { "no" }, 100.0 * iou)
        });
        format!("{},{figures},{maps},{line},{}\n", text_cell(name), text_cell(note))
    };
    std::iter::once("name,solved,match_percent,distance_px,maps,line,note\n".into())
        .chain(marks.iter().map(row))
        .collect()
}
