//! Codes as people type them: how many are read, and how the reader's time grows with its input.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Instant;

use ifs_playground::format::read_entries;
use serde::Deserialize;

use crate::output::table;

/// One map in each way of writing that has a finder of its own, and in one that needs its sums worked out.
const FORMS: [(&str, &str); 5] = [
    ("a table", "w 0.5 0.1 -0.1 0.5 1.25 0 0.01 a leaf\n"),
    ("objects", "{a: 0.5, b: 0.1, c: -0.1, d: 0.5, e: 1.25, f: 0},\n"),
    ("matrices", "A = [0.5 0.1; -0.1 0.5]; t = [1.25; 0];\n"),
    ("equations", "x' = 0.5x + 0.1y + 1.25\ny' = -0.1x + 0.5y\n"),
    ("a program", "k = 0.5\nmaps.append([k * cos(pi / 6), -k / 2, k / 2, k * cos(pi / 6), 1 - k, 0])\n"),
];

#[derive(Deserialize)]
struct Expected {
    maps: Vec<[f64; 6]>,
}

/// `expected.json` has the maps of each file in `folder`.
pub fn run(folder: &Path) {
    let list = std::fs::read_to_string(folder.join("expected.json")).expect("the folder has expected.json");
    let expected: BTreeMap<String, Expected> = serde_json::from_str(&list).expect("a list of maps for each file");
    let (mut right, mut offered) = (0, 0);
    for (file, Expected { maps }) in &expected {
        let is_right = |code: &ifs_playground::Code| {
            let own = code.system.maps().iter().flat_map(|map| map.coefficients());
            code.system.maps().len() == maps.len() && own.zip(maps.as_flattened()).all(|(a, b)| (a - b).abs() < 1e-6)
        };
        let Ok(entries) = read_entries(&std::fs::read(folder.join(file)).expect("a file")) else { continue };
        if entries[0].document.iter().flat_map(|document| &document.code).any(is_right) {
            right += 1;
        } else if entries[0].others.iter().any(|other| is_right(&other.code)) {
            offered += 1;
        }
    }
    let mut rows = vec![
        format!("Files that give their maps | {right} of {}", expected.len()),
        format!("Bare tables in another order, whose maps are among those offered | {offered}"),
    ];
    for (name, form) in FORMS {
        let seconds = |count: usize| {
            let text = form.repeat(count);
            let once = |_| {
                let start = Instant::now();
                assert!(read_entries(text.as_bytes()).is_ok_and(|entries| entries[0].document.is_ok()));
                start.elapsed().as_secs_f64()
            };
            (0..9).map(once).fold(f64::MAX, f64::min)
        };
        rows.push(format!("Time for 4,000 maps against 400, as {name} | {:.1}", seconds(4000) / seconds(400)));
    }
    table("benchmarks", "typed", "Typed codes | Result", rows);
}
