//! Finding an Apollonian gasket. They are all Möbius images of one another, so the three points where the largest circles
//! touch the outer one fix its maps.

use kurbo::{Point, Vec2};

use crate::encode::auto::Verdict;
use crate::encode::auto::kernel::{Disc, FIELD_WORK, Ink, Work, discs, norm};
use crate::ifs::formula::Complex;
use crate::ifs::{Map, apollonian_gasket};
use crate::order::sort_by_number;
use crate::render::{Viewport, attractor_mask};
use crate::shape::{Mask, near};

/// A hull is a circle if no corner is further off it than this share of its radius.
const ROUND: f64 = 0.025;
/// Two circles touch if the gap between them is under this share of the outer one's radius.
const TOUCHING: f64 = 0.06;
/// The gasket is the picture if this share of the picture's edge is within [`TOLERANCE`] pixels of it, and [`DRAWN`] of it
/// as near to that edge. A picture leaves out the smallest circles.
const EXPLAINED: f64 = 0.97;
const DRAWN: f64 = 0.8;
const TOLERANCE: usize = 2;
/// Drawing it, for each pixel.
const DRAWING_WORK: usize = 400;

/// The gasket in pixels, if the picture is one. Its circles may be outlined or filled.
pub fn gasket(ink: &Ink, work: &mut Work) -> Option<Verdict> {
    let (mask, middle) = (&ink.mask, ink.mask.extent().center());
    let radius = (mask.width() + mask.height()) as f64 / 4.0;
    mask.hull().iter().all(|&corner| (norm(corner - middle) / radius - 1.0).abs() < ROUND).then_some(())?;
    work.add(4 * FIELD_WORK * mask.cells().len());
    let is_hollow = |x: usize, y: usize| {
        !mask.get(x, y) && norm(Point::new(x as f64 + 0.5, y as f64 + 0.5) - middle) < radius - 1.0
    };
    let hollows = Ink::new(&Mask::from_fn(mask.width(), mask.height(), is_hollow))?;
    let mut circles =
        [discs(&hollows, 3), discs(ink, 3)].into_iter().filter(|three| three.len() == 3).find(|three| {
            let gap = |a: Disc, b: Disc| {
                (norm(a.centre - b.centre) - a.radius - b.radius).max(radius - norm(a.centre - middle) - a.radius)
            };
            (0..3).all(|at| gap(three[at], three[(at + 1) % 3]) < TOUCHING * radius)
        })?;
    let direction =
        |circle: &Disc| Some(circle.centre - middle).map(|Vec2 { x, y }| Complex::new(x, -y) / norm(Vec2::new(x, y)));
    sort_by_number(&mut circles, |circle| direction(circle).map_or(0.0, |own| libm::atan2(own.im, own.re)));
    let touching: Vec<Complex> = circles.iter().filter_map(direction).collect();
    // The outer circle's line runs through the middle of the outermost ink.
    let plane = Map::new([radius - 0.75, 0.0, 0.0, 0.75 - radius, middle.x, middle.y]);
    let system = apollonian_gasket(Some(touching.try_into().ok()?)).ok()?.in_coordinates(plane);
    work.add(DRAWING_WORK * mask.cells().len());
    let view = Viewport { width: mask.width(), height: mask.height(), to_pixels: Map::IDENTITY };
    let (drawn, edge) = (attractor_mask(&system.clone().into(), view).ok()?, mask.outline());
    let share = |of: &Mask, other: &Mask| near(of, other, TOLERANCE).count() as f64 / of.count().max(1) as f64;
    let explained = share(&edge, &drawn);
    (explained >= EXPLAINED && share(&drawn, &edge) >= DRAWN).then_some(Verdict {
        system,
        error: 1.0 - explained as f32,
        is_exact: true,
    })
}
