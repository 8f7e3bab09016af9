//! Codes of convex solids with flat faces: a copy that shrinks towards each corner.
//!
//! Any point of such a solid is a weighted mean of four corners, one of which has a weight of at least a quarter. So
//! copies at three quarters of the size always cover it, and smaller ones may.

use glam::{Vec3, Vec3A};
use rand_pcg::Pcg32;

use super::gene::{Gene, middle_of, random_turn, shuffled, with_matrix};
use crate::shape::space::Model;

/// The copies' sizes that are enough for a box, for a prism or a pyramid, and for anything.
const SCALES: [f32; 3] = [0.5, 2.0 / 3.0, 0.75];
/// With more corners than this, voxels cannot tell a pyramid from a cone.
const MOST_CORNERS: usize = 8;
/// So many more are gathered, since some turn out to lie on an edge.
const SPARE: usize = 4;
/// In each of so many directions, the corners must reach nearly as far as the solid does.
const DIRECTIONS: usize = 400;
/// They may fall short by this many voxels, since tips are lost, but by no more than this share, or a rod would have corners.
const SHORTFALL: [f32; 2] = [2.5, 0.08];
/// A corner is the voxel that is farthest from a point this far behind. The outermost could be anywhere on an edge.
const BEHIND: f32 = 1000.0;
/// A true corner lies about this many voxels beyond the last one's middle.
const TIP: f32 = 1.0;

/// The corners of the hull of some points about the origin, if there are at most `most`.
fn corners(points: &[Vec3A], most: usize, random: &mut Pcg32) -> Option<Vec<Vec3A>> {
    let reach = |points: &[Vec3A], way: Vec3A| points.iter().map(|point| point.dot(way)).fold(0.0, f32::max);
    let ways = (0..DIRECTIONS).map(|_| random_turn(random).matrix3.x_axis);
    let ways: Vec<(Vec3A, f32)> = ways.map(|way| (way, reach(points, way))).collect();
    let worst_way = |corners: &[Vec3A]| {
        let gaps = ways.iter().map(|&(way, whole)| (way, whole - reach(corners, way), whole));
        let short = gaps.filter(|&(_, gap, whole)| gap > SHORTFALL[0].min(SHORTFALL[1] * whole));
        short.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(way, ..)| way)
    };
    let mut corners = Vec::new();
    while let Some(way) = worst_way(&corners) {
        if corners.len() == most + SPARE {
            return None;
        }
        let distance = |point: &Vec3A| point.distance_squared(-BEHIND * way);
        corners.push(points.iter().copied().max_by(|a, b| distance(a).total_cmp(&distance(b)))?);
    }
    for at in (0..corners.len()).rev() {
        if worst_way(&[&corners[..at], &corners[at + 1..]].concat()).is_none() {
            corners.remove(at);
        }
    }
    (corners.len() <= most).then_some(corners)
}

/// The codes of this kind that are worth judging, with at most `most` maps, the smallest copies first.
pub fn corner_codes(model: &Model, most: usize, random: &mut Pcg32) -> Vec<Vec<Gene>> {
    let mut outside = shuffled(model.voxels().surface(), usize::MAX, random);
    let middle = middle_of(&outside);
    outside.iter_mut().for_each(|point| *point -= middle);
    let Some(corners) = corners(&outside, most.min(MOST_CORNERS), random).filter(|own| own.len() > 1) else {
        return Vec::new();
    };
    let copy = |corner: Vec3A, scale: f32| {
        let tip = middle + corner + TIP * corner.normalize_or_zero();
        with_matrix(Gene::IDENTITY, Gene::from_scale(Vec3::splat(scale)).matrix3, tip)
    };
    SCALES.map(|scale| corners.iter().map(|&corner| copy(corner, scale)).collect()).into()
}

#[cfg(test)]
mod tests {
    use glam::IVec3;
    use rand::SeedableRng;

    use super::*;
    use crate::shape::space::Voxels;

    fn corners_where(inside: impl Fn(Vec3A) -> bool, most: usize) -> Option<Vec<Vec3A>> {
        let points = Voxels::places(IVec3::splat(61)).map(|cell| (cell - 30).as_vec3a());
        corners(&points.filter(|&point| inside(point)).collect::<Vec<_>>(), most, &mut Pcg32::seed_from_u64(1))
    }

    #[test]
    fn an_octahedron_has_six_corners_and_a_ball_has_too_many() {
        let octahedron = |point: Vec3A| point.abs().element_sum() <= 30.0;
        let found = corners_where(octahedron, 8).unwrap();
        assert_eq!(found.len(), 6);
        assert!(Vec3A::AXES.iter().all(|&axis| found.contains(&(30.0 * axis)) && found.contains(&(-30.0 * axis))));
        assert_eq!(corners_where(octahedron, 5), None);
        assert_eq!(corners_where(|point| point.length() <= 30.0, 8), None);
    }
}
