#![no_main]

// The first line keeps the text from the readers of JSON and XML.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| ifs_playground_fuzz::check_file(&[b"Typed:\n", bytes].concat()));
