//! Finding the shape, in pictures made here to be like the ones that people bring.

use ifs_playground::picture::{ExtractOptions, Ink, Picture, PictureReader};
use ifs_playground::shape::{Components, contours, iou};
use ifs_playground::{Mask, ShapeError, Target};
use kurbo::Point;

use crate::sketch::{BLACK, Sketch, WHITE};
use crate::support::*;

const SIDE: usize = 300;

fn disc(x: usize, y: usize) -> bool {
    (x as f64 - 150.0).hypot(y as f64 - 130.0) < 80.0
}

/// Grain from -4 to 4.
fn grain(x: usize, y: usize) -> f64 {
    (((x * 7919 + y * 104_729).wrapping_mul(2_654_435_761) >> 13) % 9) as f64 - 4.0
}

fn grey(level: f64) -> [u8; 4] {
    [level as u8, level as u8, level as u8, 255]
}

fn read_with(options: ExtractOptions, pixel: impl Fn(usize, usize) -> [u8; 4]) -> Result<Mask, ShapeError> {
    let rgba: Vec<u8> = (0..SIDE * SIDE).flat_map(|at| pixel(at % SIDE, at / SIDE)).collect();
    Ok(Ink::new(Picture::from_rgba(SIDE as u32, SIDE as u32, &rgba)?)?.extract(options)?.full_mask())
}

#[track_caller]
fn assert_finds(shape: impl Fn(usize, usize) -> bool, least: f64, pixel: impl Fn(usize, usize) -> [u8; 4]) {
    let found = iou(&read_with(ExtractOptions::default(), pixel).unwrap(), &Mask::from_fn(SIDE, SIDE, shape));
    assert!(found >= least, "the match is only {found}");
}

#[test]
fn a_line_along_a_picture_one_pixel_thick_is_the_shape() {
    let rgba: Vec<u8> = (0..500).flat_map(|at| grey(if (10..400).contains(&at) { 0.0 } else { 255.0 })).collect();
    for (width, height) in [(500, 1), (1, 500)] {
        assert_eq!(Target::from_rgba(width, height, &rgba).unwrap().mask().count(), 390);
    }
}

#[test]
fn any_two_colours_give_the_shape() {
    let pairs = [
        (grey(0.0), grey(255.0)),
        (grey(255.0), grey(0.0)),
        (grey(235.0), grey(250.0)),
        ([40, 140, 60, 255], [200, 60, 60, 255]),
        (grey(255.0), [0; 4]),
        (grey(0.0), [255, 255, 255, 0]),
    ];
    for (ink, ground) in pairs {
        assert_finds(disc, 1.0, |x, y| if disc(x, y) { ink } else { ground });
    }
}

#[test]
fn the_borders_majority_is_the_background() {
    // It covers most of the picture and all four corners.
    let glass = |x: usize, y: usize| {
        !(20..280).contains(&y) && (!(12..288).contains(&x) || (5..295).contains(&y))
            || (8..292).contains(&x) && (5..295).contains(&y)
    };
    assert_finds(glass, 0.999, |x, y| grey(if glass(x, y) { 255.0 } else { 0.0 }));
}

#[test]
fn pale_pencil_is_found_under_uneven_light() {
    let line = |x: usize, y: usize| ((x as f64 - 150.0).hypot(y as f64 - 150.0) - 90.0).abs() < 2.0;
    assert_finds(line, 0.9, |x, y| {
        grey((120.0 + 0.4 * x as f64) * if line(x, y) { 0.75 } else { 1.0 } + grain(x, y) / 2.0)
    });
}

#[test]
fn gentle_shading_is_neither_a_panel_nor_ink() {
    let shadings: [fn(f64, f64) -> f64; 3] =
        [|x, _| x / 15.0, |_, y| y / 6.0, |x, y| (x - 150.0).hypot(y - 150.0) / 10.0];
    let ring = |x: usize, y: usize| ((x as f64 - 150.0).hypot(y as f64 - 150.0) - 90.0).abs() < 2.0;
    for shade in shadings {
        assert_finds(ring, 0.99, |x, y| grey((245.0 - shade(x as f64, y as f64)) * if ring(x, y) { 0.5 } else { 1.0 }));
    }
}

#[test]
fn a_scan_keeps_its_pale_stalk_and_loses_its_dirt_and_edge() {
    let stalk = |x: usize, y: usize| (149..152).contains(&x) && (200..280).contains(&y);
    let dirt = |x: usize, y: usize| y < 3 || (x % 70 < 2 && y % 90 < 2 && !(60..240).contains(&x));
    let level = |x, y| {
        if disc(x, y) || dirt(x, y) {
            50.0
        } else if stalk(x, y) {
            175.0
        } else {
            240.0
        }
    };
    assert_finds(|x, y| disc(x, y) || stalk(x, y), 0.999, |x, y| grey(level(x, y) + grain(x, y)));
}

#[test]
fn dust_that_is_the_shape_is_kept() {
    let dust = preset("rand2").draw(SIDE - 20).unwrap();
    let speck = |x: usize, y: usize| dust.get(x.wrapping_sub(10), y.wrapping_sub(10));
    assert_finds(speck, 1.0, |x, y| grey(if speck(x, y) { 0.0 } else { 255.0 }));
}

#[test]
fn the_options_override_the_automatic_reading() {
    let pixel = |x, y| {
        grey(if (x, y) == (150, 130) {
            255.0
        } else if disc(x, y) {
            0.0
        } else if x > 250 && x < 280 && y > 100 && y < 200 {
            200.0
        } else {
            255.0
        })
    };
    let read = |threshold, invert, despeckle| {
        let mut options = ExtractOptions::default();
        (options.threshold, options.invert, options.despeckle) = (threshold, invert, despeckle);
        read_with(options, pixel).unwrap()
    };
    assert!(read(Some(0.1), false, None).get(260, 150) && !read(Some(0.6), false, None).get(260, 150));
    assert!(read(None, true, None).get(0, 0) && !read(None, true, None).get(140, 130));
    assert!(read(None, false, Some(true)).get(150, 130) && !read(None, false, Some(false)).get(150, 130));
}

#[test]
fn blank_and_oversized_pictures_are_refused() {
    for pixel in [|_, _| grey(255.0), |_, _| [0; 4], |x, y| grey(150.0 + 0.2 * x as f64 + grain(x, y))] {
        assert_eq!(read_with(ExtractOptions::default(), pixel), Err(ShapeError::Blank));
    }
    assert!(PictureReader::check_size(8000, 6000).is_ok());
    assert_fails(PictureReader::check_size(20_000, 6000), "limit is 100 megapixels");
    assert_fails(Picture::from_rgba(2, 2, &[0; 12]), "does not match");
}

#[test]
fn no_small_picture_panics() {
    use proptest::prelude::*;
    let pictures = (1..12_u32, 1..12_u32).prop_flat_map(|(width, height)| {
        (
            Just(width),
            Just(height),
            prop::collection::vec(prop_oneof![Just(255), any::<u8>()], (4 * width * height) as usize),
        )
    });
    for_all(300, pictures, |(width, height, rgba)| {
        assert!(Target::from_rgba(width, height, &rgba).map_or(true, |target| target.mask().count() > 0))
    });
}

#[test]
fn a_large_shape_is_reduced_and_its_code_is_in_the_pictures_pixels() {
    let target =
        Target::from_mask(&Mask::from_fn(1500, 1000, |x, y| (200..1200).contains(&x) && (100..900).contains(&y)))
            .unwrap();
    assert!(target.mask().count() < 260 * 260);
    let code = searched(&target, &settings("memetic", &[("maps", "4")]), 300).best().unwrap().clone();
    let (frame, bounds) = (code.frame.unwrap(), code.system.bounds().unwrap());
    assert_eq!(frame.size, [1500, 1000]);
    assert!(
        (frame.origin[0] - 700.0).abs() < 3.0
            && (bounds.width() - 1000.0).abs() < 15.0
            && (bounds.height() - 800.0).abs() < 15.0
    );
}

#[test]
fn contours_are_closed_chains_round_every_piece() {
    for_all(100, masks(10, 10), |mask| {
        let chains = contours(&mask);
        assert!(chains.len() >= Components::new(&mask).pieces().count());
        for chain in chains {
            let steps = chain.iter().zip(chain.iter().cycle().skip(1));
            assert!(
                steps.into_iter().all(|(a, b)| mask.get(a.0, a.1) && a.0.abs_diff(b.0) <= 1 && a.1.abs_diff(b.1) <= 1)
            );
        }
    });
    assert_eq!(contours(ring(20.0, 10.0).mask()).len(), 2);
}

#[test]
fn a_small_square_s_soft_rim_is_no_figure_on_a_panel() {
    let mut sketch = Sketch::new(32, 32, WHITE);
    sketch.polygon(&[(4.1, 4.1), (27.9, 4.1), (27.9, 27.9), (4.1, 27.9)].map(Point::from), BLACK);
    assert_eq!(sketch.target().mask().count(), 24 * 24);
}
