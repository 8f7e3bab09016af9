//! A tree or a curve as an L-system, in Fractint's notation, whose order n draws its stage n.

use std::fmt::Write;

use kurbo::{Point, Vec2};

use crate::ifs::{Figure, Map, System};

/// A turtle cannot distort, so a map may do so by no more than this share.
const UNDISTORTED: f64 = 0.02;
/// Points are the same if they are within this share of the first segment's length.
const SAME_PLACE: f64 = 0.004;
const ROOT: Point = Point::new(0.0, 0.0);
const TIP: Point = Point::new(1.0, 0.0);

/// A word so far, and where it leaves the turtle. It starts at [`ROOT`], with one step to [`TIP`].
#[derive(Clone)]
struct Writer {
    word: String,
    place: Point,
    step: Vec2,
    /// Whether each copy goes on from the last, so that errors add up.
    is_chained: bool,
}

fn number(value: f64, places: usize) -> String {
    format!("{value:.places$}").trim_end_matches('0').trim_end_matches('.').into()
}

impl Writer {
    /// Turns and scales, so that a step goes this way.
    fn face(&mut self, way: Vec2) {
        let degrees = libm::atan2(self.step.cross(way), self.step.dot(way)).to_degrees();
        let (turn, scale) = (
            number(degrees.abs(), 1),
            number((way.hypot2() / self.step.hypot2()).sqrt(), 3 + usize::from(self.is_chained)),
        );
        if turn != "0" {
            let _ = write!(self.word, "{}{turn}", if degrees > 0.0 { '\\' } else { '/' });
        }
        if scale != "1" {
            let _ = write!(self.word, "@{scale}");
        }
        self.step = way;
    }

    /// Goes to a point with a step that draws or does not, unless it is there already.
    fn go(&mut self, to: Point, letter: &str) {
        if (to - self.place).hypot2() > SAME_PLACE * SAME_PLACE {
            self.face(to - self.place);
            (self.word, self.place) = (std::mem::take(&mut self.word) + letter, to);
        }
    }

    /// Writes a letter for the copy under a map.
    fn copy(&mut self, map: Map, letter: &str) {
        self.go(map.apply(ROOT), "M");
        self.face(map.apply(TIP) - map.apply(ROOT));
        let mirror = if map.determinant() < 0.0 { "!" } else { "" };
        let _ = write!(self.word, "{mirror}{letter}{mirror}");
    }

    /// Writes something in brackets, after which the turtle is back where it was.
    fn aside(&mut self, write: impl FnOnce(&mut Self)) {
        let mut inner = Self { word: String::new(), ..*self };
        write(&mut inner);
        let _ = write!(self.word, "[{}]", inner.word);
    }
}

/// `None` unless the system is a tree of segments or polygons, or a curve that starts from a segment, and its maps are
/// similarities. A solid figure is drawn as its outline.
pub fn of_stage(system: &System) -> Option<String> {
    let is_similar =
        |map: &Map| Some(map.singular_values()).is_some_and(|(most, least)| most - least < UNDISTORTED * most);
    let is_suited = system.has_stages()
        && system.maps().iter().all(is_similar)
        && system.fixed_sets().all(|set| set.figure != Figure::Disc);
    let outlines = system
        .fixed_sets()
        .map(|set| set.figure.corners(0).into_iter().map(|corner| set.place.apply(corner)).collect());
    let outlines: Vec<Vec<Point>> = outlines.collect();
    let start = system.stage().map_or(&[][..], |stage| &stage.start);
    let (from, to) = match (start, outlines.first().map(Vec::as_slice)) {
        (&[from, to], None) => (from, to),
        // A trunk's root is the end that is further from the copies.
        ([], Some(&[a, b, ..])) => {
            let reach =
                |end: Point| system.maps().iter().map(|map| (map.apply(a.midpoint(b)) - end).hypot2()).sum::<f64>();
            if reach(a) >= reach(b) { (a, b) } else { (b, a) }
        }
        _ => return None,
    };
    let back = Map::spanning(from, to, false).inverse().filter(|_| is_suited)?;
    let mut maps: Vec<Map> = system.maps().iter().map(|map| map.in_coordinates(back)).collect();
    let fresh = Writer { word: String::new(), place: ROOT, step: TIP - ROOT, is_chained: outlines.is_empty() };
    let (mut axiom, mut rule, letter) = (fresh.clone(), fresh, if outlines.is_empty() { "D" } else { "X" });
    for layer in system.layers() {
        let place = layer.place.after(Map::spanning(from, to, false));
        let unit = Map::scaling(1.0 / (to - from).hypot2().sqrt()).taking(from, ROOT).after(place);
        is_similar(&unit).then(|| axiom.aside(|own| own.copy(unit, letter)))?;
    }
    if outlines.is_empty() {
        for &map in &maps {
            rule.copy(map, letter);
            rule.place = map.apply(TIP);
        }
        rule.go(TIP, "M");
        rule.face(TIP - ROOT);
    } else {
        // The trunk is drawn as far as each branch that stands on it.
        crate::order::sort_by_number(&mut maps, |map| map.e);
        let is_on_trunk = |map: &Map| map.f.abs() < SAME_PLACE && (0.0..1.0).contains(&map.e);
        for &map in maps.iter().filter(|map| is_on_trunk(map)) {
            rule.go(Point::new(map.e, 0.0), "D");
            rule.aside(|own| own.copy(map, letter));
        }
        rule.go(TIP, "D");
        for corners in outlines.iter().skip(usize::from(outlines[0].len() == 2)) {
            let closing = corners.first().filter(|_| corners.len() > 2);
            rule.aside(|own| {
                (corners.iter().chain(closing).enumerate())
                    .for_each(|(at, &corner)| own.go(back.apply(corner), if at == 0 { "M" } else { "D" }))
            });
        }
        maps.iter().filter(|map| !is_on_trunk(map)).for_each(|&map| rule.aside(|own| own.copy(map, letter)));
    }
    let axiom = if system.is_scene() { &axiom.word } else { &axiom.word[1..axiom.word.len() - 1] };
    let order = system.stage_number().map(|number| format!(" ; draw it at order {number}")).unwrap_or_default();
    Some(format!(
        "{} {{{order}\n  Angle 4\n  Axiom {axiom}\n  {letter}={}\n}}\n",
        if outlines.is_empty() { "Curve" } else { "Tree" },
        rule.word
    ))
}
