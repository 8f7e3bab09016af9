//! What every fuzz target checks.

use ifs_playground::format::{Format, read_entries};
use ifs_playground::ifs::space::Facts3;
use ifs_playground::{Document, Map};

/// Whatever is read can be described, and written so that it reads again.
pub fn check_file(bytes: &[u8]) {
    let entries = read_entries(bytes).unwrap_or_default();
    for document in entries.into_iter().take(3).filter_map(|entry| entry.document.ok()) {
        let _ = document.settings.as_ref().map(|settings| settings.check());
        if let Some(code) = &document.code3 {
            Facts3::new(code);
            Document::from_json(&document.to_json()).expect("our own JSON");
        }
        let Some(code) = &document.code else { continue };
        assert!((code.system.probabilities().iter().sum::<f64>() - 1.0).abs() < 1e-9);
        Document::from_json(&document.to_json()).expect("our own JSON");
        for export in [Format::Ifs, Format::Csv].into_iter().filter_map(|format| document.export(format).ok()) {
            let again = read_entries(export.text.as_bytes()).and_then(|mut entries| entries.remove(0).document);
            // An export for Fractint may move the attractor, which changes only the shifts.
            let matrices = |maps: &[Map]| maps.iter().map(|map| [map.a, map.b, map.c, map.d]).collect::<Vec<_>>();
            let again = again.expect("our own export").code.unwrap();
            assert_eq!(matrices(again.system.maps()), matrices(code.system.maps()));
            assert!(export.loss.is_some() || again.system.maps() == code.system.maps());
        }
    }
}
