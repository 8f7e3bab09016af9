//! How the time to mark homework grows with the class.

use std::time::Instant;

use ifs_playground::ifs::presets;
use ifs_playground::teaching::{Puzzle, marks_csv};

use crate::output::table;

pub fn run() {
    let gasket = presets::find("gasket").expect("a preset").code();
    let puzzle = Puzzle::set(&gasket).expect("a puzzle");
    let seconds = |count: usize| {
        let message = |student: usize| {
            let maps = gasket.system.shaken(0.002 * (student % 30) as f64).expect("a code");
            format!(
                "Here is my answer: https://example.org/#{}\n\n",
                puzzle.hand_in(maps, &format!("Student {student}"))
            )
        };
        let text: String = (0..count).map(message).collect();
        let once = |_| {
            let start = Instant::now();
            let marks: Vec<_> =
                puzzle.answers_in(&text).expect("answers").into_iter().map(|own| puzzle.mark(own)).collect();
            assert_eq!(marks_csv(&marks).lines().count(), count + 1);
            start.elapsed().as_secs_f64()
        };
        (0..3).map(once).fold(f64::MAX, f64::min)
    };
    let (few, many) = (seconds(30), seconds(300));
    let row =
        format!("Time for 300 answers against 30, on one thread | {:.1} ({many:.2} s and {few:.2} s)", many / few);
    table("benchmarks", "marking", "Marking | Ratio", [row]);
}
