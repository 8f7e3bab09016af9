//! Real Fractint files against a list of what is in them.

use std::collections::BTreeMap;
use std::path::Path;

use ifs_playground::format::{Entry, read_entries};
use ifs_playground::render::space::{Camera, Painting3, Request3};
use ifs_playground::{Document, SystemError};

use crate::output::table;

/// `expected.tsv` has a header, then for each entry its file, name, dimensions, maps and first map.
pub fn run(folder: &Path) {
    let list = std::fs::read_to_string(folder.join("expected.tsv")).expect("the folder has expected.tsv");
    let mut files: BTreeMap<&str, Vec<Entry>> = BTreeMap::new();
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for cells in list.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>()) {
        let [file, name, dimensions, maps, first] = cells[..] else { panic!("a row of expected.tsv needs five cells") };
        let entries = files
            .entry(file)
            .or_insert_with(|| read_entries(&std::fs::read(folder.join(file)).expect("a file")).expect("entries"));
        let outcome = match entries.iter().find(|entry| entry.name == name).map(|entry| entry.document.clone()) {
            Some(Ok(Document { code3: Some(code), .. }))
                if dimensions == "3" && code.maps().len().to_string() == maps =>
            {
                let draw = |camera| Painting3::of_code(&code, Request3::new([48; 2], camera));
                match Camera::on_code(&code).and_then(draw).map(|painting| painting.finish().into_rgba()) {
                    Ok(rgba) if rgba.chunks(4).filter(|pixel| pixel[3] > 0).count() > 48 => "Read, and drawn in 3D",
                    _ => "Not drawn in 3D",
                }
            }
            Some(Err(error)) if maps == "0" && error.to_string().contains("empty") => "Named as empty",
            Some(Ok(Document { code: Some(code), .. })) => {
                let listed = first.split(' ').map(|number| number.parse::<f64>().expect("a number"));
                let same = code.system.maps()[0]
                    .coefficients()
                    .iter()
                    .zip(listed)
                    .all(|(own, listed)| (own - listed).abs() <= 1e-5 * listed.abs().max(1.0));
                match code.draw(48) {
                    _ if !same || code.system.maps().len().to_string() != maps => "Misread",
                    Ok(mask) if mask.count() == 0 => "Drawn blank",
                    Ok(_) if code.system.caveat().is_some() => {
                        "Read as listed, and drawn with a note that a map does not contract"
                    }
                    Ok(_) => "Read as listed, and drawn",
                    Err(SystemError::Escapes { .. }) => "Read as listed, and refused with the expanding map named",
                    Err(_) => "Refused for another reason",
                }
            }
            _ => "Not read",
        };
        if !outcome.starts_with("Read") && !outcome.starts_with("Named") || outcome.contains("refused") {
            eprintln!("{file}: {name}: {outcome}");
        }
        *counts.entry(outcome).or_default() += 1;
    }
    table(
        "benchmarks",
        "corpus",
        "Outcome | Entries",
        counts.iter().map(|(outcome, count)| format!("{outcome} | {count}")),
    );
}
