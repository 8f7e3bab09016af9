//! The rows of `follows`, as digits with long runs cut short.

use std::fmt::Write;

use super::FormatError;
use crate::ifs::{MAX_MAPS, SystemError};

/// Version 1 holds no more maps than this in a recurrent system, and knows of no runs.
pub(super) const MOST_IN_VERSION_1: usize = 64;
/// A shorter run takes no more room as it is.
const SHORTEST_RUN: usize = 7;

pub(super) fn write(row: &[bool]) -> String {
    let mut text = String::new();
    for run in row.chunk_by(|a, b| a == b) {
        let digit = if run[0] { "1" } else { "0" };
        let _ = match row.len() > MOST_IN_VERSION_1 && run.len() >= SHORTEST_RUN {
            true => write!(text, " {digit}*{} ", run.len()),
            false => write!(text, "{}", digit.repeat(run.len())),
        };
    }
    text.trim().replace("  ", " ")
}

pub(super) fn read(text: &str) -> Result<Vec<bool>, FormatError> {
    let mut row = Vec::new();
    for word in text.split(' ') {
        let (digits, times) =
            word.split_once('*').map_or((word, Some(1)), |(digits, times)| (digits, times.parse().ok()));
        let times: usize = (times.filter(|_| digits.bytes().all(|digit| matches!(digit, b'0' | b'1'))))
            .ok_or_else(|| FormatError::Json("each row of \"follows\" must be made of 0 and 1".into()))?;
        if times.saturating_mul(digits.len()) > MAX_MAPS - row.len() {
            return Err(SystemError::WrongGrid.into());
        }
        row.extend(digits.bytes().cycle().take(times * digits.len()).map(|digit| digit == b'1'));
    }
    Ok(row)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_long_rows_have_runs() {
        let row = |length: usize| (0..length).map(|at| at != 9 && at != 11).collect::<Vec<_>>();
        assert_eq!(write(&row(14)), "11111111101011");
        assert_eq!(write(&row(4000)), "1*9 010 1*3988");
        assert_eq!(read("1*9 010 1*3988"), Ok(row(4000)));
        assert!(["1*99999999999", "1*", "2*3", "1*4000 1"].iter().all(|text| read(text).is_err()));
    }
}
