//! What a lecturer needs of a code: textbook coordinates, puzzles to set, and marking.

mod answers;
mod coordinates;
mod marks;
mod puzzle;

pub use answers::Answer;
pub use coordinates::{Coordinates, Place, restated};
pub use marks::{Mark, marks_csv};
pub use puzzle::{MAX_ANSWERS, MAX_PUZZLE_MAPS, Puzzle, PuzzleError, Score};
