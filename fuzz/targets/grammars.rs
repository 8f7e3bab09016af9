#![no_main]

use ifs_playground::lsystem::{Drawing, read};
use ifs_playground::render::{Viewport, lines_raster};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for grammar in read(text).iter().filter_map(|entry| entry.grammar.as_ref().ok()).take(2) {
        let drawing = Drawing::new(grammar, None);
        let view = Viewport::fitting(drawing.bounds.unwrap_or_default(), 32, 32, 0.04);
        lines_raster(drawing.strokes().take(2000).map(|(line, _)| (line, [0; 3])), view);
        let _ = grammar.limit(drawing.order);
    }
});
