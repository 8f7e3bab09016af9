//! Fitting a square, a triangle or a disc to a piece of ink by its moments, under any affine map.

use kurbo::{Point, Vec2};

use crate::encode::auto::kernel::spread;
use crate::ifs::{Figure, FixedSet, Map};

/// A figure's number of corners, and the map that centres it and makes its spread 1 in every direction.
fn regular(figure: Figure) -> (u32, Map) {
    let (corners, [across, up], middle) = match figure {
        Figure::Triangle => (3, [24.0, 18.0], 1.0 / 3.0),
        Figure::Disc => (1, [16.0, 16.0], 0.5),
        Figure::Square | Figure::Line => (4, [12.0, 12.0_f64], 0.5),
    };
    (corners, Map::new([across.sqrt(), 0.0, 0.0, up.sqrt(), 0.0, 0.0]).taking(Point::new(0.5, middle), Point::ORIGIN))
}

/// The figure with the middle, spread and corners of some pixels' centres, and their intersection over union.
pub fn fitted(blob: &[Point], figure: Figure) -> Option<(FixedSet, f64)> {
    let (count, (corners, to_regular)) = (blob.len() as f64, regular(figure));
    let spread = spread(blob);
    let round = spread.inverse()?;
    // The k-th powers of a regular figure's points add up to k times the direction of a corner.
    let power = |point: &Point| {
        let z = round.apply(*point).to_vec2();
        (1..corners).fold(z, |w, _| Vec2::new(w.x * z.x - w.y * z.y, w.x * z.y + w.y * z.x))
    };
    let degrees = if figure == Figure::Disc {
        0.0
    } else {
        let sum = blob.iter().map(power).fold(Vec2::ZERO, |sum, next| sum + next);
        let corner = to_regular.apply(Point::ORIGIN);
        libm::atan2(sum.y, sum.x).to_degrees() / f64::from(corners) - libm::atan2(corner.y, corner.x).to_degrees()
    };
    let place = spread.after(Map::from_scales_and_angles([1.0, 1.0, degrees, degrees, 0.0, 0.0])).after(to_regular);
    let back = place.inverse()?;
    let shared = blob.iter().filter(|&&point| figure.contains(back.apply(point))).count() as f64;
    Some((FixedSet { figure, place }, shared / (count + figure.area() * place.determinant().abs() - shared)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::shape::Mask;

    #[test]
    fn each_figure_fits_itself_best_however_it_is_placed() {
        let figures = [Figure::Square, Figure::Triangle, Figure::Disc];
        for figure in figures {
            let back = Map::new([50.0, -18.0, 22.0, 41.0, 25.0, 5.0]).inverse().unwrap();
            let mask =
                Mask::from_fn(90, 90, |x, y| figure.contains(back.apply(Point::new(x as f64 + 0.5, y as f64 + 0.5))));
            let blob: Vec<Point> = mask.centres().collect();
            for other in figures {
                let (_, fit) = fitted(&blob, other).unwrap();
                assert_eq!(fit > 0.96, other == figure, "{figure:?} as {other:?}: {fit}");
            }
        }
    }
}
