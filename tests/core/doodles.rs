//! Line drawings, thin limbs and real plants: shapes that a search for overlap would turn into dust or a blob.

use ifs_playground::render::{Painting, Request, Style, Viewport, attractor_mask};
use ifs_playground::shape::DistanceField;
use ifs_playground::{Mask, Resemblance, Search, Target};
use kurbo::{Line, ParamCurveNearest, Point, Vec2};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::support::*;

const SIDE: usize = 300;

fn as_page(mask: &Mask, more: &[(&str, &str)], generations: u64) -> Search {
    let values = [&[("copies", "auto"), ("colour", "auto")], more].concat();
    searched(&Target::from_mask(mask).unwrap(), &settings("memetic", &values), generations)
}

fn drawn(search: &Search) -> Mask {
    let code = search.best().unwrap();
    attractor_mask(code, Viewport::of_frame(code.frame.unwrap())).unwrap()
}

fn share_near(these: &Mask, those: &Mask, distance: f64) -> f64 {
    let field = DistanceField::new(those).unwrap();
    these.pixels().filter(|&(x, y)| field.distance(x, y) <= distance).count() as f64 / these.count() as f64
}

/// Lines, each with its pen's radius.
fn inked(lines: &[(Line, f64)]) -> Mask {
    let mut mask = Mask::new(SIDE, SIDE);
    for &(line, radius) in lines {
        let area = kurbo::Rect::from_points(line.p0, line.p1).inflate(radius + 1.0, radius + 1.0);
        for (x, y) in
            (area.x0 as usize..area.x1 as usize).flat_map(|x| (area.y0 as usize..area.y1 as usize).map(move |y| (x, y)))
        {
            if line.nearest(Point::new(x as f64, y as f64), 1e-6).distance_sq < radius * radius {
                mask.set(x, y);
            }
        }
    }
    mask
}

/// A ring, with two filled eyes and a mouth that a line crosses.
fn face(pen: f64) -> Mask {
    Mask::from_fn(SIDE, SIDE, |x, y| {
        let (x, y) = (x as f64 - 150.0, y as f64 - 150.0);
        (x.hypot(y) - 130.0).abs() < pen
            || (x.abs() - 45.0).hypot(y + 45.0) < 13.0
            || ((x.hypot(y) - 75.0).abs() < pen && y > 25.0)
            || ((x - 10.0).abs() < pen && (40.0..105.0).contains(&y))
    })
}

#[test]
fn a_drawing_is_followed_whatever_its_pen() {
    for pen in [1.0, 3.0, 6.0] {
        let (mask, length) = (face(pen), 260.0 + 2.0 * pen);
        let search = as_page(&mask, &[], 1);
        let attractor = drawn(&search);
        assert_eq!(search.progress().resemblance, Resemblance::Traced);
        assert!(share_near(&mask, &attractor, 0.02 * length) >= 0.97, "{pen}");
        assert!(share_near(&attractor, &mask, 0.05 * length) >= 0.95, "{pen}");
    }
}

#[test]
fn a_long_drawing_gets_more_than_64_copies_and_a_chosen_number_is_kept() {
    let rings = Mask::from_fn(SIDE, SIDE, |x, y| {
        let radius = (x as f64 - 150.0).hypot(y as f64 - 150.0);
        [60.0, 100.0, 140.0].iter().any(|own| (radius - own).abs() < 1.5)
    });
    let count = |search: Search| search.best().unwrap().system.maps().len();
    assert!((65..=256).contains(&count(as_page(&rings, &[], 1))));
    for wanted in [2, 40, 256] {
        assert_eq!(count(as_page(&rings, &[("maps", &wanted.to_string())], 1)), wanted);
    }
}

#[test]
fn a_maze_that_copies_cannot_follow_is_called_a_poor_likeness() {
    let mut random = Pcg32::seed_from_u64(1);
    let walls = (0..40 * 40).map(|at| {
        let corner = Point::new(f64::from(at % 40), f64::from(at / 40)).to_vec2() * 7.0 + Vec2::new(5.0, 5.0);
        let way = if random.random() { Vec2::new(7.0, 0.0) } else { Vec2::new(0.0, 7.0) };
        (Line::new(corner.to_point(), (corner + way).to_point()), 0.6)
    });
    let search = as_page(&inked(&walls.collect::<Vec<_>>()), &[("copies", "similar")], 200);
    assert_eq!(search.progress().resemblance, Resemblance::Poor);
}

#[test]
fn thin_legs_get_copies_along_their_length() {
    let legs = [90.0, 130.0, 175.0, 210.0].map(|x| (Line::new((x, 100.0), (1.2 * x - 30.0, 280.0)), 1.5));
    let legs = inked(&legs);
    let animal =
        Mask::from_fn(SIDE, SIDE, |x, y| legs.get(x, y) || ((x as f64 - 150.0) / 1.8).hypot(y as f64 - 80.0) < 65.0);
    let search = as_page(&animal, &[("copies", "similar")], 400);
    assert_eq!(search.progress().resemblance, Resemblance::Filled);
    assert!(share_near(&legs, &drawn(&search), 4.0) > 0.95);
    assert!(search.best().unwrap().system.maps().len() > 24);
}

/// A frond that no code draws: its leaflets are evenly spaced, and each is a little different. The frame cuts off its base.
fn frond() -> Mask {
    let (mut random, mut lines) = (Pcg32::seed_from_u64(2), Vec::new());
    let stem = |share: f64| Point::new(110.0 + 40.0 * share + 40.0 * share * share, 330.0 - 315.0 * share);
    for share in (0..20).map(|step| f64::from(step) / 20.0) {
        lines.push((Line::new(stem(share), stem(share + 0.05)), 1.5));
        for side in [-1.0, 1.0] {
            let way = Vec2::from_angle(-1.35 + side * random.random_range(1.0..1.15));
            let length = 125.0 * (1.0 - share) * random.random_range(0.9..1.1);
            lines.push((Line::new(stem(share), stem(share) + way * length), 1.0));
            for along in (0..length as usize).step_by(4).map(|along| along as f64) {
                let (middle, lobe) =
                    (stem(share) + way * along, way.turn_90() * 6.0 * (1.0 - along / length) * (1.0 - share / 2.0));
                lines.push((Line::new(middle - lobe, middle + lobe), 1.1));
            }
        }
    }
    inked(&lines)
}

#[test]
fn a_real_frond_gets_a_short_code_with_its_form_unless_the_closest_match_is_asked_for() {
    let (mask, search) = (frond(), as_page(&frond(), &[], 2500));
    let maps = search.best().unwrap().system.maps();
    assert_eq!((search.progress().resemblance, search.progress().exact), (Resemblance::Plant, false));
    assert!(maps.len() <= 8 && maps[0].contractivity() > 0.8);
    let attractor = drawn(&search);
    assert!(share_near(&mask, &attractor, 8.0) > 0.9 && share_near(&attractor, &mask, 8.0) > 0.9);
    assert_ne!(as_page(&mask, &[("copies", "any")], 300).progress().resemblance, Resemblance::Plant);
}

#[test]
fn small_copies_of_a_thin_line_show_whole_in_the_collage() {
    let (shape, code) = (ring(100.0, 98.0), code_of(&[[0.1, 0.0, 0.0, 0.1, 0.0, 0.0]]));
    let view = Viewport::of_target(&shape, Some(&code));
    let request = Request { style: Style::Collage, shape: Some(shape), ..Request::of_code(code, view) };
    let rgba = Painting::new(request).unwrap().finish().into_rgba();
    // The copy is a circle of radius 10.
    assert!(rgba.chunks(4).filter(|pixel| pixel[3] > 200).count() >= 60);
}
