//! Encoding by parts against one attractor.

use std::path::Path;

use ifs_playground::render::{Viewport, attractor_mask};
use ifs_playground::shape::iou;

use crate::command::{encode, mask, name, pictures};
use crate::output::{mean, table};
use crate::runs::each;

pub fn run(folder: &Path) {
    let silhouettes = pictures(&folder.join("silhouettes"), "");
    let row = |parts: &str| {
        let results = each(&silhouettes, |path| {
            let code = encode(path, &format!("--seed 1 --maps 32 --seconds 5 --set parts={parts}")).code;
            let frame = Viewport::of_frame(code.frame.expect("a found code has a frame"));
            (
                iou(&attractor_mask(&code, frame).expect("an attractor"), &mask(path)),
                code.system.attractor_names().len(),
                name(path),
            )
        });
        let (worst, _, name) = results.iter().min_by(|a, b| a.0.total_cmp(&b.0)).expect("some silhouettes");
        let (count, all) = (mean(results.iter().map(|own| own.1 as f64)), mean(results.iter().map(|own| own.0)));
        format!("{parts} | {count:.1} | {all:.3} | {worst:.3} ({name})")
    };
    table("structure", "parts", "`parts` | Attractors, on average | Mean IoU | Worst IoU", ["1", "auto", "4"].map(row));
}
