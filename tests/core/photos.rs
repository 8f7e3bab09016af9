//! Photos, whose subjects no threshold finds, and pictures that have no ground.

use ifs_playground::Mask;
use ifs_playground::picture::{ExtractOptions, Extraction, Ink, Parting, Picture, Stroke};
use ifs_playground::shape::iou;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

const SIZE: [usize; 2] = [400, 300];

fn picture(mut colour: impl FnMut(f64, f64) -> [f64; 3]) -> Ink {
    let pixels = (0..SIZE[0] * SIZE[1]).flat_map(|at| {
        let [red, green, blue] = colour((at % SIZE[0]) as f64, (at / SIZE[0]) as f64).map(|value| value as u8);
        [red, green, blue, 255]
    });
    Ink::new(Picture::from_rgba(SIZE[0] as u32, SIZE[1] as u32, &pixels.collect::<Vec<_>>()).unwrap()).unwrap()
}

fn photo(colour: impl Fn(f64, f64) -> [f64; 3]) -> Ink {
    let mut random = Pcg32::seed_from_u64(1);
    picture(|x, y| {
        let grain = random.random_range(-9.0..9.0);
        colour(x, y).map(|value| value + grain)
    })
}

/// A striped wall above a darker, chequered floor.
fn room(x: f64, y: f64) -> [f64; 3] {
    match y < 190.0 {
        true => [150.0, 170.0, 190.0].map(|value| value + 45.0 * (x / 9.0).sin()),
        false => [70.0, 90.0, 60.0].map(|value| value + 30.0 * ((x / 14.0).sin() * (y / 8.0).sin()).signum()),
    }
}

/// A shaded ball of this colour with a highlight, if the point is on it.
fn ball([left, top]: [f64; 2], colour: [f64; 3], x: f64, y: f64) -> Option<[f64; 3]> {
    let shine = 150.0 * (-((x - left + 18.0).hypot(y - top + 18.0) / 14.0).powi(2)).exp();
    ((x - left).hypot(y - top) < 60.0).then(|| colour.map(|value| value * (1.0 - (y - top) / 250.0) + shine))
}

fn disc([left, top]: [f64; 2]) -> Mask {
    Mask::from_fn(SIZE[0], SIZE[1], |x, y| (x as f64 - left).hypot(y as f64 - top) < 60.0)
}

fn read(ink: &Ink, change: impl FnOnce(&mut ExtractOptions)) -> Extraction {
    let mut options = ExtractOptions::default();
    change(&mut options);
    ink.extract(options).unwrap()
}

const RED: [f64; 3] = [190.0, 50.0, 40.0];
const YELLOW: [f64; 3] = [200.0, 170.0, 30.0];
const PLACES: [[f64; 2]; 2] = [[120.0, 160.0], [280.0, 150.0]];

fn two_balls() -> Ink {
    photo(|x, y| ball(PLACES[0], RED, x, y).or(ball(PLACES[1], YELLOW, x, y)).unwrap_or(room(x, y)))
}

#[test]
fn the_thing_in_a_room_is_found_with_its_highlight() {
    let found = read(&photo(|x, y| ball([190.0, 160.0], RED, x, y).unwrap_or(room(x, y))), |_| ());
    assert_eq!(found.parting, Parting::Subject);
    assert!(iou(&found.full_mask(), &disc([190.0, 160.0])) > 0.95);
    assert_eq!(found.left_out_colours(100).len(), 3 * 100 * 75);
}

#[test]
fn a_box_or_a_stroke_chooses_between_two_things() {
    let (ink, stroke) = (two_balls(), |keeps, [x, y]: [f64; 2]| Stroke {
        keeps,
        radius: 6.0,
        points: vec![[x - 25.0, y - 20.0], [x + 25.0, y + 25.0]],
    });
    for (wanted, other) in [(PLACES[0], PLACES[1]), (PLACES[1], PLACES[0])] {
        let boxed = read(&ink, |options| options.crop = Some([wanted[0] - 72.0, wanted[1] - 72.0, 144.0, 144.0]));
        let dropped = read(&ink, |options| options.strokes = vec![stroke(false, other)]);
        assert!([boxed, dropped].iter().all(|found| iou(&found.full_mask(), &disc(wanted)) > 0.93), "{wanted:?}");
        let kept = read(&ink, |options| options.strokes = vec![stroke(true, wanted)]).full_mask();
        assert!(disc(wanted).pixels().filter(|&(x, y)| kept.get(x, y)).count() * 100 > disc(wanted).count() * 95);
    }
}

#[test]
fn no_box_or_stroke_panics() {
    let ink = two_balls();
    for crop in [[0.0, 0.0, 1.0, 1.0], [399.0, 0.0, 1.0, 300.0], [10.0, 10.0, 3.0, 2.0], [0.0, 150.0, 400.0, 1.0]] {
        let mut options = ExtractOptions::default();
        options.crop = Some(crop);
        assert!(ink.extract(options).ok().is_none_or(|found| found.full_mask().count() > 0));
    }
    for (radius, far) in [(f64::NAN, 1e300), (1e9, f64::INFINITY), (-1.0, f64::NAN)] {
        let mut options = ExtractOptions::default();
        options.strokes = [true, false]
            .map(|keeps| Stroke { keeps, radius, points: vec![[-far, 5.0], [far, far], [9.0, 9.0]] })
            .into();
        assert!(ink.extract(options).ok().is_none_or(|found| found.full_mask().count() > 0));
    }
}

#[test]
fn a_highlight_on_a_thing_on_white_is_no_hole() {
    let ink = photo(|x, y| ball([200.0, 150.0], [150.0, 60.0, 60.0], x, y).unwrap_or([244.0; 3]));
    assert!(iou(&read(&ink, |_| ()).full_mask(), &disc([200.0, 150.0])) > 0.97);
}

#[test]
fn a_flag_keeps_all_its_colours_and_a_mark_on_a_coloured_ground_does_not() {
    let bands = picture(|x, _| [[0.0, 120.0, 60.0], [255.0; 3], [210.0, 30.0, 40.0]][x as usize * 3 / SIZE[0]]);
    let flag = read(&bands, |_| ());
    assert_eq!((flag.parting, flag.full_mask().count()), (Parting::WholeDrawing, SIZE[0] * SIZE[1]));
    let mark = picture(|x, y| if (x - 200.0).hypot(y - 150.0) < 60.0 { [255.0; 3] } else { [0.0, 60.0, 200.0] });
    assert!(iou(&read(&mark, |_| ()).full_mask(), &disc([200.0, 150.0])) > 0.99);
}
