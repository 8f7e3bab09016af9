//! True copies, and words written in themselves.

use ifs_playground::{Map, Mask, Target};

use crate::support::*;

fn is_similarity(map: &Map) -> bool {
    let (larger, smaller) = map.singular_values();
    larger - smaller < 0.002
}

/// A blot with three lobes, which has no exact code.
pub fn clover(x: usize, y: usize) -> bool {
    [(40.0, 40.0, 34.0), (95.0, 50.0, 26.0), (62.0, 92.0, 22.0)]
        .iter()
        .any(|(u, v, radius)| (x as f64 - u).hypot(y as f64 - v) < *radius)
}

#[test]
fn true_copies_are_undistorted_and_hardly_overlap() {
    let target = Target::from_mask(&Mask::from_fn(128, 128, clover)).unwrap();
    for copies in ["similar", "auto"] {
        let search = searched(&target, &settings("memetic", &[("copies", copies)]), 400);
        let maps = search.best().unwrap().system.maps();
        assert!(maps.len() == 24 && maps.iter().all(is_similarity), "{copies}");
        assert!(maps.iter().map(|map| map.determinant().abs()).sum::<f64>() < 1.25);
        assert!(match_of(&search, &target) > 0.9);
    }
}

#[test]
fn auto_prefers_an_exact_code_even_if_it_distorts() {
    let target = target_of("fern", 200);
    let search = searched(&target, &settings("memetic", &[("copies", "auto")]), 3000);
    assert!(search.progress().exact);
    assert!(!search.best().unwrap().system.maps().iter().all(is_similarity));
}

#[test]
fn a_word_gets_an_unmirrored_copy_along_each_stroke() {
    // L, T and H, as boxes.
    let strokes = [
        [0, 0, 14, 90],
        [0, 76, 60, 90],
        [70, 0, 140, 14],
        [98, 0, 112, 90],
        [160, 0, 174, 90],
        [216, 0, 230, 90],
        [160, 38, 230, 52],
    ];
    let inked =
        |x: usize, y: usize| strokes.iter().any(|&[x0, y0, x1, y1]| (x0..x1).contains(&x) && (y0..y1).contains(&y));
    let target = Target::from_mask(&Mask::from_fn(230, 90, inked)).unwrap();
    let search = searched(&target, &settings("memetic", &[("copies", "similar"), ("maps", "7")]), 5);
    let maps = search.best().unwrap().system.maps();
    assert!(search.progress().done && maps.iter().all(|map| is_similarity(map) && map.determinant() > 0.0));
    let (upwards, rightwards) = (|map: &&Map| map.c > 5.0 * map.a.abs(), |map: &&Map| map.a > 5.0 * map.c.abs());
    assert_eq!((maps.iter().filter(upwards).count(), maps.iter().filter(rightwards).count()), (4, 3));
}
