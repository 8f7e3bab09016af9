//! The figures that a plain system's stages may start from.

use kurbo::Point;

use super::model::Piece;
use crate::encode::auto::kernel::norm;
use crate::ifs::Map;
use crate::shape::Mask;

/// A corner of a hull counts if it stands this many pixels off the line between its neighbours.
const CORNER: f64 = 2.0;
/// The most corners in a starting polygon.
const MOST_CORNERS: usize = 8;
/// The ends of two copies of a segment meet if they are within this share of its length.
const MEETING: f64 = 0.04;

/// The corners of a mask's convex hull, if it is a polygon with few.
pub fn hull(mask: &Mask) -> Option<Vec<Point>> {
    let mut corners = mask.hull();
    while corners.len() > 3 {
        let count = corners.len();
        let height = |at: usize| {
            let (before, after) = (corners[(at + count - 1) % count], corners[(at + 1) % count]);
            (corners[at] - before).cross(after - before).abs() / norm(after - before)
        };
        let Some(flattest) =
            (0..count).min_by(|&a, &b| height(a).total_cmp(&height(b))).filter(|&at| height(at) < CORNER)
        else {
            break;
        };
        corners.remove(flattest);
    }
    (3..=MOST_CORNERS).contains(&corners.len()).then_some(corners)
}

/// The longest segment whose copies join up into a path or a tree, as a curve's do. One of its ends is a fixed point, and
/// the other is another, or the first one's image.
pub fn segment(maps: &[Map]) -> Option<Piece> {
    let fixed: Vec<Point> = maps.iter().filter_map(|map| map.fixed_point()).collect();
    let others = |from: Point| {
        fixed.iter().copied().chain(maps.iter().map(move |map| map.apply(from))).map(move |to| [from, to])
    };
    let holds_together = |&[from, to]: &[Point; 2]| {
        let copies: Vec<[Point; 2]> = maps.iter().map(|map| [map.apply(from), map.apply(to)]).collect();
        let meets = |end: Point, copy: &[Point; 2]| copy.iter().any(|&own| norm(own - end) < MEETING * norm(to - from));
        let touches = |at: usize| {
            (0..copies.len()).any(|other| other != at && copies[at].iter().any(|&end| meets(end, &copies[other])))
        };
        [from, to].iter().all(|&end| copies.iter().any(|copy| meets(end, copy))) && (0..copies.len()).all(touches)
    };
    let ends = fixed.iter().flat_map(|&from| others(from)).filter(holds_together);
    ends.max_by(|a, b| (a[1] - a[0]).hypot2().total_cmp(&(b[1] - b[0]).hypot2()))
        .map(|ends| Piece::start(ends.into(), false))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ifs::presets;

    #[test]
    fn a_curve_starts_from_the_segment_between_its_ends_and_dust_from_none() {
        let ends = |id: &str| segment(presets::find(id).unwrap().code().system.maps()).map(|piece| piece.corners);
        for id in ["koch", "heighway", "levy"] {
            let ends = ends(id).unwrap();
            assert!((norm(ends[1] - ends[0]) - 1.0).abs() < 1e-6 && ends.iter().all(|end| end.y.abs() < 1e-6), "{id}");
        }
        assert!(ends("cantor-dust").is_none());
        assert_eq!(hull(&Mask::from_fn(90, 90, |x, y| x <= y)).unwrap().len(), 3);
    }
}
