//! The symbols of a word, and what they make the turtle do.

use kurbo::Line;

/// What the turtle does at a symbol. It has two headings, of which Fractint's D and M use the second.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Action {
    Nothing,
    Step {
        heading: usize,
        draws: bool,
    },
    /// A step of so many times the usual length.
    Stride {
        length: f64,
        draws: bool,
    },
    /// A line that is drawn wherever the turtle is.
    Stroke(Line),
    /// To the left, or to the right while left and right are swapped.
    Turn {
        heading: usize,
        degrees: f64,
    },
    /// To the left, whether or not they are.
    TurnAbout {
        degrees: f64,
    },
    SwapSides,
    Scale(f64),
    Save,
    Restore,
    SetColour(u8),
    ShiftColour(u8),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Symbol {
    pub action: Action,
    /// The rule that rewrites it, if any.
    pub rule: Option<usize>,
}
