//! What is matched between a picture and its copies: the middle lines of its strokes, or the edges of its solids.

use kurbo::{Point, Vec2};

use crate::encode::auto::kernel::{Ink, Nearest, norm};
use crate::shape::Mask;

/// A pixel is on a middle line if the ink gets deeper in no direction by more than this per pixel. Going into a square's
/// corner it does so by 0.71, so corners grow no spurs.
const RIDGE_SLOPE: f64 = 0.55;
/// A feature's direction is that of the features within this many pixels: for a middle line, and for an edge.
const NEIGHBOURHOOD: [i32; 2] = [3, 1];
/// A middle line has one if their variance is under the first number across, and over the second along.
const STRAIGHT: [f64; 2] = [0.45, 1.5];
/// An edge has one if the variance of the ink's slopes along it is under this share of that across.
const ALIGNED_SLOPES: f64 = 0.25;

/// How a picture's figures are drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Manner {
    Lines,
    Solids,
}

#[derive(Clone, Copy)]
pub struct Feature {
    pub point: Point,
    /// Of length 1. There is none at a junction, or in a thicket.
    pub direction: Option<Vec2>,
}

pub struct Features {
    pub all: Vec<Feature>,
    pub nearest: Nearest,
    pub manner: Manner,
}

/// The mean of some points, their principal direction, and their variances across and along it.
pub fn principal_axis(points: impl Iterator<Item = Point>) -> (Point, Vec2, [f64; 2]) {
    let sums = points.fold([0.0; 6], |[n, x, y, xx, xy, yy], p| {
        [n + 1.0, x + p.x, y + p.y, xx + p.x * p.x, xy + p.x * p.y, yy + p.y * p.y]
    });
    let [_, x, y, xx, xy, yy] = sums.map(|sum| sum / sums[0]);
    let (xx, xy, yy) = (xx - x * x, xy - x * y, yy - y * y);
    let (mean, spread) = ((xx + yy) / 2.0, norm(Vec2::new((xx - yy) / 2.0, xy)));
    let way = if xx >= yy { Vec2::new(mean + spread - yy, xy) } else { Vec2::new(xy, mean + spread - xx) };
    (Point::new(x, y), way / norm(way).max(1e-12), [mean - spread, mean + spread])
}

impl Features {
    pub fn new(ink: &Ink, manner: Manner) -> Option<Self> {
        let around = |radius: i32| {
            (-radius..=radius).flat_map(move |y| (-radius..=radius).map(move |x| Vec2::new(x.into(), y.into())))
        };
        let mask = match manner {
            Manner::Solids => ink.mask.outline(),
            Manner::Lines => Mask::from_fn(ink.mask.width(), ink.mask.height(), |x, y| {
                let centre = Point::new(x as f64 + 0.5, y as f64 + 0.5);
                ink.mask.get(x, y) && {
                    let own = ink.distance(centre);
                    around(1).all(|step| own - ink.distance(centre + step) <= RIDGE_SLOPE * norm(step))
                }
            }),
        };
        let near = |centre: Point| around(NEIGHBOURHOOD[manner as usize]).map(move |step| centre + step);
        let on_line = |centre: Point| {
            let (mean, direction, [across, along]) = principal_axis(near(centre).filter(|&other| mask.contains(other)));
            let point = mean + direction * direction.dot(centre - mean);
            (across < STRAIGHT[0] && along > STRAIGHT[1]).then_some((point, direction))
        };
        // Each slope is taken both ways, so that the two sides of a slit agree.
        let on_edge = |centre: Point| {
            let slopes = near(centre).map(|other| ink.distance_and_slope(other + Vec2::splat(0.5)).1);
            let (_, normal, [least, most]) =
                principal_axis(slopes.flat_map(|slope| [slope, -slope].map(Vec2::to_point)));
            (least < ALIGNED_SLOPES * most).then_some((centre, normal.turn_90()))
        };
        let feature = |centre: Point| {
            let found = if manner == Manner::Lines { on_line(centre) } else { on_edge(centre) };
            Feature { point: found.map_or(centre, |own| own.0), direction: found.map(|own| own.1) }
        };
        Some(Self { nearest: Nearest::new(mask.centres(), &mask)?, all: mask.centres().map(feature).collect(), manner })
    }
}
