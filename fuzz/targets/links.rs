#![no_main]

use std::sync::LazyLock;

use base64::Engine;
use ifs_playground::Document;
use ifs_playground::teaching::Puzzle;

static PUZZLE: LazyLock<Puzzle> = LazyLock::new(|| Puzzle::from_link("#puzzle/gasket").expect("a puzzle"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = Document::from_link(&String::from_utf8_lossy(bytes));
    let _ = PUZZLE.answers_in(&String::from_utf8_lossy(bytes));
    // The same bytes as the content of a sound link, to get past the checksum.
    let body = miniz_oxide::deflate::compress_to_vec_zlib(bytes, 0);
    let packed = [&(body.len() as u32).to_be_bytes()[1..], &body].concat();
    if let Ok(document) =
        Document::from_link(&format!("ifs1-{}", base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packed)))
    {
        Document::from_link(&document.to_link()).expect("our own link");
    }
});
