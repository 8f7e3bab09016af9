//! Complex maps: typing them, drawing them, and finding them in pictures.

use ifs_playground::ifs::formula::Complex;
use ifs_playground::ifs::{Edit, Item, ItemKind};
use ifs_playground::render::{Viewport, attractor_mask};
use ifs_playground::{Claim, Code, Document, Map, Mask};
use kurbo::{Point, Rect};

use crate::sketch::*;
use crate::support::*;

const MOST_STEPS: u32 = 200;

/// The steps after which a point has escaped under zⁿ + c, if it does.
fn escape_time(mut z: Complex, power: u32, c: Complex) -> Option<u32> {
    (0..MOST_STEPS).find(|_| {
        z = z.powu(power) + c;
        z.norm_sqr() > 4.0
    })
}

/// A picture of the plane, a little off centre, coloured by escape time.
fn julia(power: u32, c: Complex, colour: impl Fn(Option<u32>) -> Colour) -> Sketch {
    Sketch::from_fn(480, 400, |at| colour(escape_time(Complex::new(at.x - 247.0, 194.0 - at.y) / 135.0, power, c)))
}

fn filled(steps: Option<u32>) -> Colour {
    if steps.is_some() { WHITE } else { BLACK }
}

/// A picture does not say which way up its plane is, nor, for n > 2, which of the n − 1 equal constants it has.
#[track_caller]
fn assert_finds(sketch: &Sketch, power: u32, c: Complex) -> Code {
    let search = sketch.searched(1500);
    let (progress, code) = (search.progress(), search.best().unwrap().clone());
    assert!(progress.done && progress.claim == Claim::Outline, "{c}: {progress:?}");
    let found = code.system.julia().unwrap();
    assert!(found.power == power && (found.constant - c).norm_sqr() < 1e-4, "{} for {c}", found.in_words());
    code
}

#[test]
fn a_filled_julia_set_gives_its_constant() {
    let c = Complex::new(-0.39, 0.58);
    let code = assert_finds(&julia(2, c, filled), 2, c);
    assert!(code.system.kind_in_words().unwrap().starts_with("The Julia set of z² − 0.3"));
    let mask = julia(2, c, filled).unlike(WHITE);
    let outline = Mask::from_fn(mask.width(), mask.height(), |x, y| mask.get(x, y) && !mask.get(x + 1, y));
    assert!(share_near(&outline, &in_frame(&code), 2.0) > 0.99);
}

#[test]
fn so_does_one_in_escape_time_colours_or_of_a_higher_power() {
    let bands = |steps: Option<u32>| {
        steps.map_or(BLACK, |n| [(n * 9 % 256) as u8, (n * 5 % 256) as u8, (90 + n * 3 % 160) as u8])
    };
    let (square, cubic) = (Complex::new(-0.75, 0.2), Complex::new(0.41, 0.13));
    assert_finds(&julia(2, square, bands), 2, square);
    assert_finds(&julia(3, cubic, filled), 3, cubic);
}

#[test]
fn so_does_one_that_is_plotted_by_inverse_iteration() {
    let (c, mut sketch) = (Complex::new(0.1, 0.65), Sketch::new(480, 480, WHITE));
    let root = |z: Complex| {
        let (length, angle) = (z.re.hypot(z.im).sqrt(), z.im.atan2(z.re) / 2.0);
        Complex::new(angle.cos(), angle.sin()) * length
    };
    let both = |points: Vec<Complex>, _| points.iter().flat_map(|&z| [root(z - c), -root(z - c)]).collect();
    for z in (0..15).fold(vec![root(0.25 - c) + 0.5], both) {
        sketch.circle(Point::new(240.0 + 160.0 * z.re, 240.0 - 160.0 * z.im), 0.0, 1.5, BLACK);
    }
    assert_finds(&sketch, 2, c);
}

#[test]
fn an_icon_is_not_called_exact_though_some_code_comes_within_a_pixel_or_two() {
    let icon = |side: usize, is_in: fn(f64, f64) -> bool| {
        let unit = |own: f64| 2.4 * own / side as f64 - 1.2;
        Sketch::from_fn(side, side, |at| if is_in(unit(at.x), unit(at.y)) { BLACK } else { WHITE })
    };
    let icons = [
        ("disc", icon(34, |x, y| x.hypot(y) < 1.0)),
        ("half disc", icon(100, |x, y| x.hypot(y) < 1.0 && y < 0.0)),
        ("plus", icon(36, |x, y| x.abs().min(y.abs()) < 0.5 && x.hypot(y) < 1.0)),
        ("two discs", icon(40, |x, y| (x.abs() - 0.45).hypot(y) < 0.55)),
    ];
    for (name, icon) in icons {
        assert!(!icon.searched(500).progress().exact, "{name}");
    }
}

#[test]
fn a_symmetric_shape_that_is_no_julia_set_is_not_called_one() {
    let is_in = |at: Point| {
        let way = at - Point::new(200.0, 200.0);
        way.hypot() < 120.0 + 40.0 * (2.0 * way.angle()).cos() + 14.0 * (18.0 * way.angle()).sin()
    };
    assert!(!Sketch::from_fn(400, 400, |at| if is_in(at) { BLACK } else { WHITE }).searched(200).progress().exact);
}

/// Circles as a curvature, and its product with the centre.
type Circle = (f64, Complex);

/// Draws the other circle that touches three, by Descartes' theorem, and goes on into the gaps that it leaves.
fn fill_gap(sketch: &mut Sketch, [a, b, c]: [Circle; 3], old: Circle) {
    let new = (2.0 * (a.0 + b.0 + c.0) - old.0, 2.0 * (a.1 + b.1 + c.1) - old.1);
    if new.0 < 0.7 {
        draw_circle(sketch, new);
        [([a, b, new], c), ([a, c, new], b), ([b, c, new], a)]
            .into_iter()
            .for_each(|(three, old)| fill_gap(sketch, three, old));
    }
}

fn draw_circle(sketch: &mut Sketch, (curvature, product): Circle) {
    sketch.circle(
        Point::new(230.0 + product.re / curvature, 225.0 + product.im / curvature),
        1.0 / curvature.abs(),
        1.2,
        BLACK,
    );
}

#[test]
fn a_circle_packing_gives_mobius_maps() {
    let circle = |radius: f64, x: f64, y: f64| (1.0 / (210.0 * radius), Complex::new(x, y) / radius);
    let four =
        [circle(-1.0, 0.0, 0.0), circle(0.5, -0.5, 0.0), circle(0.5, 0.5, 0.0), circle(1.0 / 3.0, 0.0, 2.0 / 3.0)];
    let mut sketch = Sketch::new(460, 450, WHITE);
    for index in 0..4 {
        draw_circle(&mut sketch, four[index]);
        fill_gap(&mut sketch, [1, 2, 3].map(|step| four[(index + step) % 4]), four[index]);
    }
    let search = sketch.searched(600);
    assert!(search.progress().exact && search.progress().claim == Claim::Outline, "{:?}", search.progress());
    assert_alike(&in_frame(search.best().unwrap()), &sketch.unlike(WHITE), 2.5);
}

fn drawn(code: &Code, window: Rect) -> Mask {
    attractor_mask(code, Viewport::fitting(window, 200, 200, 0.0)).unwrap()
}

/// The pixels of a window on the plane in which some corners escape and some do not.
fn true_edge(c: Complex, window: Rect) -> Mask {
    let back = Viewport::fitting(window, 200, 200, 0.0).to_pixels.inverse().unwrap_or(Map::IDENTITY);
    let escapes = |x: usize, y: usize| {
        let at = back.apply(Point::new(x as f64, y as f64));
        escape_time(Complex::new(at.x, at.y), 2, c).is_some()
    };
    Mask::from_fn(200, 200, |x, y| {
        [(1, 0), (0, 1), (1, 1)].iter().any(|(dx, dy)| escapes(x + dx, y + dy) != escapes(x, y))
    })
}

#[test]
fn a_typed_julia_set_is_drawn_completely_however_near_one_looks() {
    let item = Item { kind: ItemKind::Map, index: 0 };
    let edits = [
        Edit::AddComplexMap { reference: [0.0, 0.0, 1.0, 1.0] },
        Edit::Remove { item },
        Edit::SetFormula { map: 0, axis: 0, text: "±sqrt(z − c)".into() },
        Edit::SetConstant { value: [-0.123, 0.745] },
    ];
    let code =
        edits.into_iter().fold(code_of(&[[0.5, 0.0, 0.0, 0.5, 0.0, 0.0]]), |code, edit| code.edited(edit).unwrap());
    assert_eq!(code.system.kind_in_words().unwrap(), "The Julia set of z² − 0.123 + 0.745i");
    // Three of the rabbit's lobes meet at the second place, where random iteration hardly ever comes.
    for (centre, side) in [((0.0, 0.0), 3.0), ((-0.27658, 0.47967), 0.01)] {
        let window = Rect::from_center_size(centre, (side, side));
        let (edge, got) = (true_edge(Complex::new(-0.123, 0.745), window), drawn(&code, window));
        assert!(share_near(&edge, &got, 1.5) > 0.99 && share_near(&got, &edge, 4.0) > 0.9, "at {centre:?}");
    }
}

#[test]
fn complex_maps_need_version_3_and_the_frozen_samples_have_some() {
    let file = Document::from_json(include_str!("../samples/complex-3.json")).unwrap();
    assert_eq!(Document::from_link(include_str!("../samples/complex-3.link")).unwrap(), file);
    assert_eq!(file.code.as_ref().unwrap().system.kind_in_words().unwrap(), "The Julia set of z² − 0.8 + 0.156i");
    assert!(file.to_link().starts_with("ifs3-") && file.to_json().contains("\"version\": 3"));
}
