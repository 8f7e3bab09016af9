//! Pictures that can be read in more than one way, among which a short exact code chooses.

use ifs_playground::shape::Sense;
use ifs_playground::{Document, Target};
use kurbo::Point;

use crate::sketch::*;

/// The round in which a point of the unit square is cut out of the carpet, if it is among the first `rounds`.
fn cut_from_carpet(x: f64, y: f64, rounds: i32) -> Option<i32> {
    (1..=rounds).find(|&round| [x, y].iter().all(|own| (own * 3_f64.powi(round)) as u32 % 3 == 1))
}

/// Gives the sense of the reading that wins, whose code must have so many maps and no fixed set.
#[track_caller]
fn sense_found(sketch: &Sketch, maps: usize, generations: u64) -> Option<Sense> {
    let (search, target) = (sketch.searched(generations), sketch.target());
    let (progress, system) = (search.progress(), &search.best().unwrap().system);
    assert!(
        progress.exact && system.maps().len() == maps && !system.has_fixed_sets(),
        "{}: {progress:?}",
        system.size_in_words()
    );
    target.readings()[progress.reading?].sense()
}

fn yellow_carpet() -> Sketch {
    Sketch::from_fn(324, 324, |at| {
        if cut_from_carpet(at.x / 324.0, at.y / 324.0, 4).is_some() { [90; 3] } else { [250, 210, 30] }
    })
}

#[test]
fn a_carpet_that_fills_its_picture_is_not_taken_for_its_holes() {
    assert_eq!(sense_found(&yellow_carpet(), 8, 1500), Some(Sense::Inverse));
}

fn with_holes(sketch: &mut Sketch, [a, b, c]: [Point; 3], depth: usize) {
    let [ab, bc, ca] = [a.midpoint(b), b.midpoint(c), c.midpoint(a)];
    sketch.polygon(&[ab, bc, ca], [[230, 40, 40], [40, 190, 60], [240, 200, 0], [230, 90, 220], [0, 200, 220]][depth]);
    [[a, ab, ca], [ab, b, bc], [ca, bc, c]]
        .into_iter()
        .filter(|_| depth < 4)
        .for_each(|own| with_holes(sketch, own, depth + 1));
}

#[test]
fn a_gasket_with_coloured_holes_is_not_taken_for_a_triangle() {
    let (mut sketch, corners) =
        (Sketch::new(520, 460, WHITE), [(20.0, 440.0), (500.0, 440.0), (260.0, 24.0)].map(Point::from));
    sketch.polygon(&corners, [10, 20, 110]);
    with_holes(&mut sketch, corners, 0);
    assert_eq!(sense_found(&sketch, 3, 1500), Some(Sense::OneColour));
}

#[test]
fn characters_in_a_terminal_are_read_as_blocks() {
    let mut sketch = Sketch::new(27 * 11 + 40, 27 * 19 + 40, BLACK);
    for (column, row) in (0..27).flat_map(|row| (0..27).map(move |column| (f64::from(column), f64::from(row)))) {
        let at = |x: f64, y: f64| Point::new(20.0 + 11.0 * column + x, 20.0 + 19.0 * row + y);
        if cut_from_carpet((column + 0.5) / 27.0, (row + 0.5) / 27.0, 3).is_none() {
            for (from, to) in [
                (at(4.5, 4.0), at(2.5, 15.0)),
                (at(8.0, 4.0), at(6.0, 15.0)),
                (at(2.0, 7.5), at(9.0, 7.5)),
                (at(1.5, 11.5), at(8.5, 11.5)),
            ] {
                sketch.line(from, to, 1.0, [220; 3]);
            }
        }
    }
    assert_eq!(sense_found(&sketch, 8, 2500), Some(Sense::Characters));
}

#[test]
fn a_plain_figure_has_no_other_reading() {
    let mut sketch = Sketch::new(200, 200, WHITE);
    sketch.circle(Point::new(100.0, 100.0), 60.0, 30.0, [200, 30, 30]);
    assert!(sketch.target().readings().is_empty());
}

#[test]
fn a_file_keeps_the_other_readings() {
    let senses =
        |target: &Target| target.readings().iter().map(|own| (own.sense(), own.mask().count())).collect::<Vec<_>>();
    let mut document = Document::default();
    document.shape = Some(yellow_carpet().target());
    let again = Document::from_json(&document.to_json()).unwrap();
    assert_eq!(senses(&again.shape.unwrap()), senses(&document.shape.unwrap()));
}
