//! Whether a map contracts the unit square. A bound on its Jacobian is hard to find, so pairs of points are tried.

use kurbo::Point;
use rand::RngExt;
use rand_pcg::Pcg32;

use crate::ifs::Warp;

/// The polar paper's four ways to choose the pairs, on an n × n image, and one more.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Test {
    /// Every pixel against every other.
    AllPixels,
    /// Each pixel against the one opposite it across the centre.
    Twist,
    /// Each pixel against its neighbour up and to the right.
    Square,
    /// Each against the one to the right and the one above. This is ours.
    Neighbours,
    /// n random pairs.
    Random,
}

/// The pixel centres of an n × n image of the unit square, row by row from the bottom.
pub fn grid(side: usize) -> Vec<Point> {
    let along = |index: usize| (index as f64 + 0.5) / side as f64;
    (0..side * side).map(|at| Point::new(along(at % side), along(at / side))).collect()
}

/// The images of `points` under a warp.
pub fn images(warp: &Warp, points: &[Point]) -> Vec<Point> {
    let mut images = points.to_vec();
    warp.apply(&mut images, &mut Vec::new());
    images
}

impl Test {
    /// The mean ratio of distances after and before, or `None` if any pair fails to come closer.
    /// `sources` is [`grid`] of `side`, and `moved` their images.
    pub fn mean_ratio(
        self,
        warp: &Warp,
        side: usize,
        sources: &[Point],
        moved: &[Point],
        random: &mut Pcg32,
    ) -> Option<f64> {
        let count = sources.len();
        let with_right = |end: usize| (0..end).filter(move |at| at % side + 1 < side);
        match self {
            Self::AllPixels => {
                mean_ratio(sources, moved, (1..count).flat_map(|gap| (gap..count).map(move |at| (at - gap, at))))
            }
            Self::Twist => mean_ratio(sources, moved, (0..count / 2).map(|at| (at, count - 1 - at))),
            Self::Square => mean_ratio(sources, moved, with_right(count - side).map(|at| (at, at + side + 1))),
            Self::Neighbours => {
                let across = with_right(count).map(|at| (at, at + 1));
                mean_ratio(sources, moved, across.chain((side..count).map(|at| (at - side, at))))
            }
            Self::Random => {
                let sources: Vec<Point> = (0..2 * side).map(|_| Point::new(random.random(), random.random())).collect();
                mean_ratio(&sources, &images(warp, &sources), (0..side).map(|pair| (2 * pair, 2 * pair + 1)))
            }
        }
    }
}

fn mean_ratio(sources: &[Point], moved: &[Point], pairs: impl Iterator<Item = (usize, usize)>) -> Option<f64> {
    let (mut sum, mut count) = (0.0, 0.0);
    for (i, j) in pairs {
        // Rounding must not let an isometry pass, and NaN fails the comparison too.
        let square = Some((moved[i] - moved[j]).hypot2() / (sources[i] - sources[j]).hypot2())
            .filter(|&square| square < 1.0 - 1e-9)?;
        (sum, count) = (sum + square.sqrt(), count + 1.0);
    }
    Some(sum / count)
}

/// The mixed-IFS paper's screen, which gives the fixed point of a map that passes. On a coarse grid
/// every vertex must stay within `leeway` of the unit square, and every pair must come closer. Then
/// orbits from two opposite corners must meet.
pub fn screen(warp: &Warp, leeway: f64) -> Option<Point> {
    const SIDE: usize = 6;
    let sources: Vec<Point> = (0..SIDE * SIDE)
        .map(|at| Point::new((at % SIDE) as f64, (at / SIDE) as f64))
        .map(|point| (point.to_vec2() / (SIDE - 1) as f64).to_point())
        .collect();
    let moved = images(warp, &sources);
    moved.iter().all(|point| (point.x - 0.5).abs().max((point.y - 0.5).abs()) <= 0.5 + leeway).then_some(())?;
    mean_ratio(&sources, &moved, (1..sources.len()).flat_map(|j| (0..j).map(move |i| (i, j))))?;
    let (mut orbits, mut scratch) = ([Point::ORIGIN, Point::new(1.0, 1.0)], Vec::new());
    // The paper's own examples contract as slowly as sin x does at 0, so "meet" is loose.
    for _ in 0..60 {
        warp.apply(&mut orbits, &mut scratch);
        if (orbits[0] - orbits[1]).hypot2() < 1e-6 {
            break;
        }
    }
    ((orbits[0] - orbits[1]).hypot2() < 0.1).then_some(orbits[0])
}
