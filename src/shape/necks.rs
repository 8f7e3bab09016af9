//! Splitting a shape into its pieces, and at its necks.

use kurbo::{Point, Vec2};

use super::{Components, DistanceField, Mask, contours};
use crate::order::sort_by_number;

/// A part is at least this share of the shape, unless the number of parts is given. A smaller one is not worth its maps.
const SMALLEST: f64 = 0.03;
/// The most points of an outline that are tried as the ends of a cut.
const ENDS: usize = 160;
/// An outline's turn is measured over this many of those points either way.
const BEND_SPAN: usize = 4;
/// A cut is a neck if its merit is above this. A limb that is as long as it is wide, and joins at right angles, has
/// about 3.
const NECK: f64 = 1.1;
/// The least concavity that a cut's end is credited with, so that even a convex part has a best cut when the number of
/// parts is given.
const LEAST_BEND: f64 = 0.05;
/// Each part reaches this many pixels into its neighbours, so that no seam opens between their attractors.
const OVERLAP: f64 = 1.5;

/// A straight cut, and how good a neck it is.
#[derive(Clone, Copy)]
struct Cut {
    ends: [Point; 2],
    merit: f64,
}

/// A shape's parts, the largest first. There are `count` of them if that is given and there are pixels enough, or else
/// as many as the shape suggests, up to `most`. Specks go with the part that is nearest.
pub fn split(shape: &Mask, count: Option<usize>, most: usize) -> Vec<Mask> {
    let (components, wanted) = (Components::new(shape), count.unwrap_or(most));
    let smallest = SMALLEST * shape.count() as f64;
    let mut pieces: Vec<&[u32]> = components.pieces().filter(|piece| piece.len() as f64 >= smallest).collect();
    sort_by_number(&mut pieces, |piece| -(piece.len() as f64));
    let cores: Vec<Mask> =
        pieces.iter().take(wanted).map(|piece| components.retain(|other| other[0] == piece[0])).collect();
    let smallest = if count.is_some() { smallest.min(shape.count() as f64 / (4 * wanted) as f64) } else { smallest };
    let with_cut = |part: Mask| (best_cut(&part, smallest), part);
    let mut parts: Vec<_> = shared_out(shape, &cores).into_iter().map(with_cut).collect();
    while parts.len() < wanted {
        // Of two equal necks, that of the larger part matters more.
        sort_by_number(&mut parts, |(cut, part)| {
            -cut.map_or(0.0, |cut| cut.merit).max(LEAST_BEND) * (part.count() as f64).sqrt().sqrt()
        });
        let is_due = |(cut, part): &(Option<Cut>, Mask)| {
            if count.is_some() { part.count() > 1 } else { cut.is_some_and(|cut| cut.merit > NECK) }
        };
        let Some(at) = parts.iter().position(is_due) else { break };
        let (cut, part) = parts.remove(at);
        match cut.and_then(|cut| severed(&part, cut)).or_else(|| count.map(|_| halved(&part))) {
            Some(sides) => parts.extend(sides.into_iter().map(with_cut)),
            None => parts.push((None, part)),
        }
    }
    sort_by_number(&mut parts, |(_, part)| -(part.count() as f64));
    let grown = |(_, part): (_, Mask)| {
        let field = DistanceField::new(&part)?;
        Some(Mask::from_fn(shape.width(), shape.height(), |x, y| shape.get(x, y) && field.distance(x, y) <= OVERLAP))
    };
    parts.into_iter().filter_map(grown).collect()
}

/// For each core, the pixels of a shape that are nearest to it. With no cores, the shape.
fn shared_out(shape: &Mask, cores: &[Mask]) -> Vec<Mask> {
    let fields: Vec<DistanceField> = cores.iter().filter_map(DistanceField::new).collect();
    let mut shares = vec![Mask::new(shape.width(), shape.height()); fields.len().max(1)];
    for (x, y) in shape.pixels() {
        let nearest = (0..fields.len()).min_by(|&a, &b| fields[a].distance(x, y).total_cmp(&fields[b].distance(x, y)));
        shares[nearest.unwrap_or(0)].set(x, y);
    }
    shares
}

fn points_along([from, to]: [Point; 2]) -> impl Iterator<Item = Point> {
    let steps = (2.0 * (to - from).hypot2().sqrt()) as usize + 1;
    (0..=steps).map(move |step| from.lerp(to, step as f64 / steps as f64))
}

/// The cut that takes most off for its length, and ends where the outline bends inwards most.
fn best_cut(part: &Mask, smallest: f64) -> Option<Cut> {
    let body = part.filled_body();
    let outline = contours(&body).into_iter().max_by_key(Vec::len)?;
    let stride = outline.len().div_ceil(ENDS);
    let ends: Vec<Point> =
        outline.iter().step_by(stride).map(|&(x, y)| Point::new(x as f64 + 0.5, y as f64 + 0.5)).collect();
    let at = |index: usize| ends[index % ends.len()];
    let bend = |index: usize| {
        let (back, on) = (at(index) - at(index + BEND_SPAN * (ends.len() - 1)), at(index + BEND_SPAN) - at(index));
        libm::atan2(back.cross(on), back.dot(on)).max(LEAST_BEND)
    };
    let bends: Vec<f64> = (0..ends.len()).map(bend).collect();
    // The area that the outline sweeps about the origin, up to each end.
    let mut swept = vec![0.0];
    (0..ends.len())
        .for_each(|index| swept.push(swept[index] + at(index + 1).to_vec2().cross(at(index).to_vec2()) / 2.0));
    let mut best: Option<Cut> = None;
    for (first, second) in (0..ends.len()).flat_map(|first| (first + 2..ends.len()).map(move |second| (first, second)))
    {
        let side = swept[second] - swept[first] + at(first).to_vec2().cross(at(second).to_vec2()) / 2.0;
        let (area, length) = (side.min(swept[ends.len()] - side), (at(second) - at(first)).hypot2().sqrt() + 2.0);
        let cut = Cut { ends: [at(first), at(second)], merit: area.sqrt() / length * (bends[first] + bends[second]) };
        if area >= smallest
            && best.is_none_or(|best| cut.merit > best.merit)
            && points_along(cut.ends).all(|point| body.contains(point))
        {
            best = Some(cut);
        }
    }
    best
}

/// The two sides of a cut, if it does part them.
fn severed(part: &Mask, cut: Cut) -> Option<Vec<Mask>> {
    let (body, mut blade) = (part.filled_body(), Mask::new(part.width(), part.height()));
    points_along(cut.ends).for_each(|point| blade.mark(point));
    let blade = blade.dilated(1);
    let sides = Components::new(&Mask::from_fn(part.width(), part.height(), |x, y| body.get(x, y) && !blade.get(x, y)));
    let mut pieces: Vec<&[u32]> = sides.pieces().collect();
    sort_by_number(&mut pieces, |piece| -(piece.len() as f64));
    let cores: Vec<Mask> = pieces.get(..2)?.iter().map(|piece| sides.retain(|other| other[0] == piece[0])).collect();
    Some(shared_out(part, &cores)).filter(|sides| sides.iter().all(|side| side.count() > 0))
}

/// A part of two pixels or more, cut in half across its length.
fn halved(part: &Mask) -> Vec<Mask> {
    let size = part.bounds().unwrap_or_default().size();
    let way = if size.width >= size.height { Vec2::new(1.0, 0.0) } else { Vec2::new(0.0, 1.0) };
    let mut centres: Vec<Point> = part.centres().collect();
    sort_by_number(&mut centres, |centre| centre.to_vec2().dot(way));
    let mut halves = vec![Mask::new(part.width(), part.height()); 2];
    centres.iter().enumerate().for_each(|(rank, &centre)| halves[2 * rank / centres.len()].mark(centre));
    halves
}

#[cfg(test)]
mod tests {
    use super::*;

    fn discs(discs: &[(f64, f64)]) -> Mask {
        let is_in =
            |x: usize, y: usize| discs.iter().any(|(at, radius)| (x as f64 - at).hypot(y as f64 - 40.0) < *radius);
        Mask::from_fn(200, 80, is_in)
    }

    #[test]
    fn a_shape_is_split_into_its_pieces_and_at_its_necks() {
        let parts = split(&discs(&[(40.0, 35.0), (95.0, 25.0), (160.0, 15.0), (190.0, 2.0)]), None, 8);
        let columns: Vec<_> = parts.iter().map(|part| part.bounds().map(|own| (own.x0, own.x1)).unwrap()).collect();
        assert_eq!(columns.len(), 3, "{columns:?}");
        assert!((columns[0].1 - 73.0).abs() < 5.0 && (columns[1].0 - 73.0).abs() < 5.0, "{columns:?}");
        assert_eq!(columns[2], (146.0, 192.0));
        assert_eq!(split(&discs(&[(100.0, 39.0)]), None, 8).len(), 1);
    }

    #[test]
    fn any_number_of_parts_covers_the_shape() {
        let dust = Mask::from_fn(64, 64, |x, y| x % 4 == 0 && y % 4 == 0);
        for (shape, count) in
            [(discs(&[(100.0, 39.0)]), 5), (dust, 3), (discs(&[(30.0, 20.0), (90.0, 20.0), (150.0, 20.0)]), 2)]
        {
            let parts = split(&shape, Some(count), 16);
            assert_eq!(parts.len(), count);
            assert!(shape.pixels().all(|(x, y)| parts.iter().any(|part| part.get(x, y))));
        }
        assert_eq!(split(&Mask::from_fn(1, 1, |_, _| true), Some(4), 16).len(), 1);
    }
}
