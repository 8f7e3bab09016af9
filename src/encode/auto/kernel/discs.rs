//! The largest discs that fit in a shape.

use kurbo::{Point, Vec2};

use super::{Ink, norm};
use crate::order::sort_by_number;

/// A disc has a radius of at least this many pixels.
const SMALLEST_RADIUS: f64 = 2.0;
/// Its centre is the deepest point within this many pixels.
const PEAK_REACH: f64 = 2.0;
/// It lies in the middle of the pixels that are as deep to within this, of which so many are followed.
const LEVEL: f64 = 0.3;
const LONGEST_RIDGE: usize = 300;

/// A disc that fits in the ink, and could not grow by moving a little.
#[derive(Clone, Copy)]
pub struct Disc {
    pub centre: Point,
    pub radius: f64,
}

/// Up to `most` of those, the largest first. None has its centre in a larger one.
pub fn discs(ink: &Ink, most: usize) -> Vec<Disc> {
    let steps: Vec<Vec2> = (0..9).map(|at| Vec2::new(f64::from(at % 3 - 1), f64::from(at / 3 - 1))).collect();
    let peak = |centre: Point| {
        let radius = Some(-ink.distance(centre)).filter(|&radius| radius >= SMALLEST_RADIUS)?;
        let is_peak = |reach: f64| steps.iter().all(|&step| -ink.distance(centre + step * reach) <= radius + 1e-6);
        (is_peak(1.0) && is_peak(PEAK_REACH)).then_some(Disc { centre, radius })
    };
    let (mut peaks, mut discs): (Vec<Disc>, Vec<Disc>) = (ink.mask.centres().filter_map(peak).collect(), Vec::new());
    sort_by_number(&mut peaks, |disc| -disc.radius);
    let mut taken: Vec<Point> = Vec::new();
    for peak in peaks {
        if discs.len() < most
            && !taken.contains(&peak.centre)
            && discs.iter().all(|disc| norm(disc.centre - peak.centre) > disc.radius)
        {
            // A rectangle is as deep all along its middle.
            let mut ridge = vec![peak.centre];
            for at in 0.. {
                let Some(&from) = ridge.get(at).filter(|_| at < LONGEST_RIDGE) else { break };
                let equals =
                    steps.iter().map(|&step| from + step).filter(|&next| -ink.distance(next) > peak.radius - LEVEL);
                ridge.extend(equals.filter(|next| !ridge.contains(next)).collect::<Vec<_>>());
            }
            discs.push(Disc {
                centre: (ridge.iter().map(|point| point.to_vec2()).sum::<Vec2>() / ridge.len() as f64).to_point(),
                ..peak
            });
            taken.extend(ridge);
        }
    }
    discs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::shape::Mask;

    #[test]
    fn a_square_and_a_rectangle_each_have_one_disc_in_their_middle() {
        let ink = Ink::new(&Mask::from_fn(100, 60, |x, y| x.max(y) < 40 || x.min(y) >= 40)).unwrap();
        let found: Vec<_> = discs(&ink, 9).iter().map(|disc| (disc.centre.x, disc.radius.round())).collect();
        assert_eq!(found, [(20.0, 20.0), (70.0, 10.0)]);
    }
}
