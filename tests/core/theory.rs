//! The theorems and the numbers that the lessons state.

use ifs_playground::ifs::{Edit, Handle, address, presets};
use ifs_playground::render::{Viewport, attractor_mask, box_counts, collage_mask};
use ifs_playground::shape::{DistanceField, hausdorff, iou};
use ifs_playground::{Code, Map, Mask, System};
use kurbo::{Point, Rect, Vec2};

use crate::support::*;

/// Pixel centres stand for points, and each end of a distance may be off by half a pixel's diagonal.
const PIXEL: f64 = std::f64::consts::SQRT_2;

/// A grid that holds every attractor of `systems()`, and every collage of `central` pixels.
fn grid() -> Viewport {
    Viewport::fitting(Rect::new(-100.0, -100.0, 100.0, 100.0), 200, 200, 0.0)
}

fn central(mask: &Mask) -> Mask {
    Mask::from_fn(200, 200, |x, y| mask.get(x.wrapping_sub(70), y.wrapping_sub(70)))
}

#[test]
fn contractivity_is_the_greatest_stretch() {
    for_all(100, contraction(), |map| {
        let stretch = |step: i32| {
            (map.apply(Vec2::from_angle(f64::from(step) / 1000.0).to_point()) - map.apply(Point::ORIGIN)).hypot()
        };
        assert!(((0..3142).map(stretch).fold(0.0, f64::max) - map.contractivity()).abs() < 1e-5);
    });
    // The thesis's max(|r1|, |r2|) would give 0.707 here.
    assert!((Map::new([0.5, 0.5, 0.5, 0.5, 0.0, 0.0]).contractivity() - 1.0).abs() < 1e-12);
}

#[test]
fn every_orbit_falls_into_the_fixed_point() {
    for_all(100, contraction(), |map| {
        let end = (0..200).fold(Point::new(1e3, -7.0), |point, _| map.apply(point));
        assert!(end.distance(map.fixed_point().unwrap()) < 1e-9);
    });
    assert_eq!(Map::IDENTITY.fixed_point(), None);
}

#[test]
fn distance_fields_and_hausdorff_agree_with_their_definitions() {
    for_all(100, (masks(31, 17), masks(31, 17)), |(a, b)| {
        let to = |set: &Mask, (x, y): (usize, usize)| {
            set.pixels()
                .map(|(u, v)| ((x.abs_diff(u).pow(2) + y.abs_diff(v).pow(2)) as f64).sqrt())
                .fold(f64::MAX, f64::min)
        };
        let field = DistanceField::new(&a).unwrap();
        (0..31 * 17).for_each(|at| assert_eq!(field.distance(at % 31, at / 31), to(&a, (at % 31, at / 31))));
        let farthest = |from: &Mask, set| from.pixels().map(|pixel| to(set, pixel)).fold(0.0, f64::max);
        assert_eq!(hausdorff(&a, &b), Some(farthest(&a, &b).max(farthest(&b, &a))));
    });
    assert_eq!(hausdorff(&Mask::new(3, 3), &Mask::from_fn(3, 3, |_, _| true)), None);
}

#[test]
fn hausdorff_distance_is_a_metric() {
    for_all(200, [masks(24, 24), masks(24, 24), masks(24, 24)], |[a, b, c]| {
        let h = |from, to| hausdorff(from, to).unwrap();
        assert_eq!(h(&a, &a), 0.0);
        assert_eq!(h(&a, &b) == 0.0, a == b);
        assert_eq!(h(&a, &b), h(&b, &a));
        assert!(h(&a, &c) <= h(&a, &b) + h(&b, &c) + 1e-9);
    });
}

#[test]
fn the_hutchinson_operator_contracts() {
    for_all(60, (systems(), masks(60, 60), masks(60, 60)), |(system, a, b)| {
        let (a, b) = (central(&a), central(&b));
        let after = hausdorff(&collage_mask(&system, &a, grid()), &collage_mask(&system, &b, grid())).unwrap();
        assert!(after <= system.contractivity() * hausdorff(&a, &b).unwrap() + PIXEL);
    });
}

#[test]
fn the_collage_bound_holds_with_a_pixel_allowed_in_each_distance() {
    for_all(40, (systems(), systems(), 0.0..0.15), |(system, other, t)| {
        // The shape is a nearby system's attractor, so that the bound is tight enough to mean something.
        let shape = attractor_mask(&system.morphed(&other, t).unwrap().into(), grid()).unwrap();
        let collage = hausdorff(&shape, &collage_mask(&system, &shape, grid())).unwrap();
        let distance = hausdorff(&shape, &attractor_mask(&system.clone().into(), grid()).unwrap()).unwrap();
        assert!(distance <= system.collage_bound(collage + PIXEL).unwrap() + PIXEL);
    });
    assert_eq!(code_of(&[[1.2, 0.0, 0.0, 0.5, 0.0, 0.0]]).system.collage_bound(1.0), None);
}

#[test]
fn replacing_a_map_by_the_collage_keeps_the_attractor() {
    for_all(20, systems(), |system| {
        let finer = Code::from(system.clone()).edited(Edit::Subdivide { map: 1 }).unwrap().system;
        assert_eq!(finer.maps().len(), 2 * system.maps().len() - 1);
        let draw = |system: System| attractor_mask(&system.into(), grid()).unwrap();
        assert!(hausdorff(&draw(system), &draw(finer)).unwrap() <= PIXEL);
    });
}

#[test]
fn cycle_counts_agree_with_listing_them() {
    for (maps, period) in (2..=4_u32).flat_map(|maps| (1..=6).map(move |period| (maps, period))) {
        let words = maps.pow(period);
        let turned =
            |word: u32, by: u32| (0..by).fold(word, |word, _| word % (words / maps) * maps + word / (words / maps));
        // Each cycle of least period p has one word that is smaller than all its other rotations.
        let listed = (0..words).filter(|&word| (1..period).all(|by| turned(word, by) > word)).count();
        assert_eq!(address::cycles(maps, period), Some(listed as u64));
    }
    assert_eq!([2, 3, 4, 5].map(|maps| address::cycles(maps, 15).unwrap()), [2182, 956_576, 71_582_716, 2_034_504_992]);
}

#[test]
fn only_points_of_contact_have_two_addresses() {
    let gasket = preset("gasket").system;
    let inside = address::piece(&gasket, &[1, 2, 0]).unwrap().fixed_point().unwrap();
    assert_eq!(address::near(&gasket, inside, 6, 0.005), [[1, 2, 0, 1, 2, 0]]);
    let mut contact = address::near(&gasket, Point::new(0.5, 0.0), 4, 0.005);
    contact.sort();
    assert_eq!(contact, [[0, 1, 1, 1], [1, 0, 0, 0]]);
    assert!(address::near(&gasket, Point::new(0.5, 0.3), 4, 0.005).is_empty());
}

#[test]
fn the_two_dimensions_agree_unless_pieces_overlap() {
    for (id, copies, shrink) in [("gasket", 3.0, 2.0), ("carpet", 8.0, 3.0), ("koch", 4.0, 3.0), ("square", 4.0, 2.0)] {
        let known = f64::log(copies, shrink);
        assert!((preset(id).system.similarity_dimension().unwrap() - known).abs() < 1e-6, "{id}");
        assert!((box_counts(&preset(id)).unwrap().dimension - known).abs() < 0.1, "{id}");
    }
    let overlapping =
        code_of(&[0, 1, 2, 3].map(|corner| [0.65, 0.0, 0.0, 0.65, f64::from(corner % 2), f64::from(corner / 2)]));
    assert!(overlapping.system.similarity_dimension().unwrap() > 3.0);
    assert!((box_counts(&overlapping).unwrap().dimension - 2.0).abs() < 0.01);
}

#[test]
fn the_lessons_fern_has_the_constants_they_quote() {
    let factors: Vec<f64> =
        preset("barnsley-fern").system.maps().iter().map(|map| (map.contractivity() * 100.0).round()).collect();
    assert_eq!(factors[..2], [16.0, 85.0]);
}

#[test]
fn automatic_probabilities_go_by_area_and_are_never_zero() {
    let thesis = [0.111, 0.116, 0.773];
    assert!(preset("fern").system.probabilities().iter().zip(thesis).all(|(p, printed)| (p - printed).abs() < 0.001));
    for code in presets::all().map(|preset| preset.code()).chain([code_of(&[[0.0; 6], [0.0; 6]])]) {
        let probabilities = code.system.probabilities();
        assert!(
            (probabilities.iter().sum::<f64>() - 1.0).abs() < 1e-12 && probabilities.iter().all(|&p| p > 0.0),
            "{:?}",
            code.name
        );
    }
    assert_eq!((presets::THESIS.len(), presets::CLASSICS.len() >= 25), (11, true));
}

#[test]
fn a_morph_starts_and_ends_at_the_two_attractors() {
    let (from, to) = (preset("gasket"), preset("carpet"));
    let at = |t| Code::from(from.system.morphed(&to.system, t).unwrap()).draw(81).unwrap();
    assert!(iou(&at(0.0), &from.draw(81).unwrap()) > 0.97 && iou(&at(1.0), &to.draw(81).unwrap()) > 0.85);
}

#[test]
fn a_dragged_handle_ends_where_it_was_put() {
    let reference = Rect::new(-10.0, -5.0, 30.0, 15.0);
    for_all(50, (contraction(), -9.0..9.0, -9.0..9.0), |(map, x, y)| {
        let (before, by) = (map.corners(reference), Vec2::new(x, y));
        for (handle, corner) in [(Handle::Body, 1), (Handle::Corner(0), 0), (Handle::Corner(2), 2), (Handle::Turn, 3)] {
            assert!(
                map.dragged(reference, handle, by, false).corners(reference)[corner].distance(before[corner] + by)
                    < 0.01
            );
        }
        assert!((map.mirrored(reference).determinant() + map.determinant()).abs() < 1e-9);
        let again = Map::from_scales_and_angles(map.scales_and_angles());
        assert!(again.corners(reference)[3].distance(before[3]) < 1e-9);
    });
    let snapped = Map::new([0.5, 0.0, 0.0, 0.5, 0.0, 0.0]).dragged(
        Rect::new(0.0, 0.0, 1.0, 1.0),
        Handle::Corner(1),
        Vec2::new(-0.16, 0.01),
        true,
    );
    assert!((snapped.a - 1.0 / 3.0).abs() < 1e-11 && snapped.c == 0.0);
}

#[test]
fn only_undistorted_copies_have_a_similarity_dimension() {
    let figure = |id: &str| preset(id).system.dimension().map(|own| (own.name(), (100.0 * own.value).round()));
    assert_eq!(figure("barnsley-fern"), Some(("dimension at most", 200.0)));
    assert_eq!(figure("koch"), Some(("similarity dimension", 126.0)));
}
