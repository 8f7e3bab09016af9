use super::plot::{Pen, Plot};
use super::verdict::Verdict;

/// A plot that has been judged.
pub struct Judged {
    pub plot: Plot,
    pub verdict: Verdict,
    /// The logarithm of what it leaves unexplained, plus the price of its maps. Lower is better.
    pub merit: f32,
    /// Its pen and loss on the medium level, by which edits are screened.
    pub(super) medium: (Pen, f32),
}
