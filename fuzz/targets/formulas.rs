#![no_main]

use ifs_playground::ifs::formula::{Formula, number};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    assert!(number(&text).map_or(true, f64::is_finite));
    if let Ok(formula) = Formula::parse(&text, ["x", "y"]) {
        let again = Formula::parse(&formula.text(["x", "y"]), ["x", "y"]).expect("our own text");
        let mut values = Vec::new();
        [formula, again].iter().for_each(|formula| formula.evaluate([&[0.3], &[-1.7]], &mut values));
        assert!(values[0] == values[1] || values.iter().all(|value| value.is_nan()));
    }
});
