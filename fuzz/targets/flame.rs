#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    ifs_playground_fuzz::check_file(&[b"<flame", bytes].concat());
});
