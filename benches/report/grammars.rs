//! How many L-systems have a limit, and how near each is to the turtle's drawing of a high order.

use std::collections::BTreeMap;
use std::path::Path;

use ifs_playground::format::decode_text;
use ifs_playground::lsystem::{Drawing, Grammar, MOST_ORDERS, NoLimit, read};
use ifs_playground::render::{Viewport, attractor_mask, lines_mask};
use ifs_playground::shape::hausdorff;
use kurbo::Line;

use crate::output::{median, table};
use crate::runs::each;

const SIDE: usize = 400;
/// A drawing is near its limit within this share of its length.
const NEAR: f64 = 0.05;

/// The Hausdorff distance from the highest order that can be drawn to its limit, as a share of the limit's length.
fn gap(grammar: &Grammar) -> Result<f64, NoLimit> {
    let drawing = Drawing::new(grammar, Some(MOST_ORDERS));
    let limit = grammar.limit(drawing.order)?;
    let view = Viewport::fitting(limit.system.bounds()?, SIDE, SIDE, 0.25);
    let lines = drawing.strokes().map(|(line, _)| Line::new(limit.place.apply(line.p0), limit.place.apply(line.p1)));
    let distance = hausdorff(&lines_mask(lines, view), &attractor_mask(&limit.system.clone().into(), view)?);
    Ok(distance.map_or(f64::INFINITY, |pixels| 2.0 * pixels / SIDE as f64))
}

pub fn run(folder: &Path) {
    let texts =
        std::fs::read_dir(folder).expect("a folder").flatten().map(|file| std::fs::read(file.path()).expect("a file"));
    let entries = texts.flat_map(|bytes| read(&decode_text(&bytes).expect("text")));
    let grammars: Vec<(String, Grammar)> =
        entries.map(|entry| (entry.name, entry.grammar.expect("a grammar"))).collect();
    let (mut gaps, mut reasons) = (Vec::new(), BTreeMap::<&str, Vec<&str>>::new());
    for ((name, _), outcome) in grammars.iter().zip(each(&grammars, |(_, grammar)| gap(grammar))) {
        let reason = match outcome {
            Ok(gap) if gap <= NEAR => None,
            Ok(_) => Some("Have a limit, but are not yet within 5% of it at the highest order that can be drawn"),
            Err(NoLimit::NoShrinking(_)) => Some("No limit: a letter holds a copy of itself that is no smaller"),
            Err(NoLimit::Drifting(_)) => Some("No limit: a letter's proportions keep changing"),
            Err(NoLimit::Flattening) => Some("No limit: the drawing flattens into a line"),
            Err(_) => Some("No limit, for another reason"),
        };
        gaps.extend(outcome.ok());
        reason.into_iter().for_each(|reason| reasons.entry(reason).or_default().push(name));
    }
    let rows = reasons.into_iter().map(|(reason, mut names)| {
        let count = names.len();
        names.sort_unstable();
        names.dedup();
        format!("{reason} | {count} | {}", names.join(", "))
    });
    let (count, largest) = (gaps.len(), 100.0 * gaps.iter().copied().fold(0.0, f64::max));
    let first = format!(
        "Have a limit | {count} of {} | Median gap {:.1}%, largest {largest:.1}%",
        grammars.len(),
        100.0 * median(gaps)
    );
    table("l-systems", "grammars", "Entries | Count | In detail", [first].into_iter().chain(rows));
}
