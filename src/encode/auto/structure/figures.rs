//! Seeing squares, triangles and discs among a shape's pieces, under any affine map.

use kurbo::{Point, Vec2};

use crate::encode::auto::kernel::moments;
use crate::ifs::{Figure, FixedSet, Map};
use crate::order::sort_by_number;
use crate::shape::{Components, DistanceField, Mask};

/// Fewer pixels than this do not show which figure they are.
const FEWEST_PIXELS: usize = 30;
/// A disc is the same at any turn, and is tried at so many.
const DISC_TURNS: u32 = 24;

/// The centres of a piece's pixels.
pub type Blob = Vec<Point>;

/// A shape's pieces, the largest first, once any necks of up to twice `radius` pixels are cut.
pub fn blobs(shape: &Mask, radius: f64) -> Vec<Blob> {
    let Some(depths) = DistanceField::new(&shape.padded(1).inverted()) else { return Vec::new() };
    let cores = Mask::from_fn(shape.width(), shape.height(), |x, y| depths.distance(x + 1, y + 1) > radius);
    let (pieces, Some(field)) = (Components::new(&cores), DistanceField::new(&cores)) else { return Vec::new() };
    let (mut labels, mut blobs) = (vec![0; cores.cells().len()], Vec::new());
    for (label, piece) in pieces.pieces().enumerate() {
        piece.iter().for_each(|&at| labels[at as usize] = label);
        blobs.push(Vec::new());
    }
    // A corner lies further from its core than a side does.
    for (x, y) in shape.pixels().filter(|&(x, y)| field.distance(x, y) <= 2.0 * radius) {
        let (column, row) = field.nearest(x, y);
        blobs[labels[row * shape.width() + column]].push(Point::new(x as f64 + 0.5, y as f64 + 0.5));
    }
    blobs.retain(|blob| blob.len() >= FEWEST_PIXELS);
    sort_by_number(&mut blobs, |blob| -(blob.len() as f64));
    blobs
}

/// A figure's number of corners, and the map that centres it and makes its spread 1 in every direction.
fn regular(figure: Figure) -> (u32, Map) {
    let (corners, [across, up], middle) = match figure {
        Figure::Triangle => (3, [24.0, 18.0], 1.0 / 3.0),
        Figure::Disc => (DISC_TURNS, [16.0, 16.0], 0.5),
        Figure::Square | Figure::Line => (4, [12.0, 12.0_f64], 0.5),
    };
    (corners, Map::new([across.sqrt(), 0.0, 0.0, up.sqrt(), 0.0, 0.0]).taking(Point::new(0.5, middle), Point::ORIGIN))
}

fn turn(degrees: f64, side: f64) -> Map {
    Map::from_scales_and_angles([side, 1.0, degrees, degrees, 0.0, 0.0])
}

/// The middle of a placed figure.
pub fn centre(set: FixedSet) -> Point {
    set.place.after(regular(set.figure).1.inverse().unwrap_or(Map::IDENTITY)).apply(Point::ORIGIN)
}

/// The other placements that give the same figure, and this one.
pub fn alike(set: FixedSet) -> impl Iterator<Item = Map> {
    let (corners, to_regular) = regular(set.figure);
    let turns = (0..2 * corners)
        .map(move |at| turn(360.0 * f64::from(at / 2) / f64::from(corners), if at % 2 == 0 { 1.0 } else { -1.0 }));
    turns.filter_map(move |turn| Some(set.place.after(to_regular.inverse()?).after(turn).after(to_regular)))
}

/// The map that gives a set about the origin, whose spread is 1 every way, the middle and the spread of some pixels.
pub fn spread(centres: &[Point]) -> Map {
    moments(centres.iter().map(|point| [point.x as f32, point.y as f32])).to_map()
}

/// The figure with a blob's middle, spread and corners, and their intersection over union.
pub fn fitted(blob: &Blob, figure: Figure) -> Option<(FixedSet, f64)> {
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
    let place = spread.after(turn(degrees, 1.0)).after(to_regular);
    let back = place.inverse()?;
    let shared = blob.iter().filter(|&&point| figure.contains(back.apply(point))).count() as f64;
    Some((FixedSet { figure, place }, shared / (count + figure.area() * place.determinant().abs() - shared)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_figure_fits_itself_best_however_it_is_placed() {
        let figures = [Figure::Square, Figure::Triangle, Figure::Disc];
        for figure in figures {
            let back = Map::new([50.0, -18.0, 22.0, 41.0, 25.0, 5.0]).inverse().unwrap();
            let mask =
                Mask::from_fn(90, 90, |x, y| figure.contains(back.apply(Point::new(x as f64 + 0.5, y as f64 + 0.5))));
            let blob = &blobs(&mask, 0.0)[0];
            for other in figures {
                let (set, fit) = fitted(blob, other).unwrap();
                assert_eq!(fit > 0.96, other == figure, "{figure:?} as {other:?}: {fit}");
                assert!(alike(set).all(|place| centre(FixedSet { place, ..set }).distance(centre(set)) < 1e-6));
            }
        }
    }
}
