//! Codes whose copies sit in the cells of a box that is cut into equal parts, as a brick's or a sponge's do.
//!
//! A hunt is poor at these: they are so full that a copy fits almost anywhere.

use glam::{IVec3, Mat3A, Quat, Vec3, Vec3A};
use rand::RngExt;
use rand_pcg::Pcg32;

use super::gene::{Gene, random_turn, shuffled};
use crate::ifs::space::Stretches;
use crate::shape::space::{Model, Voxels};

/// The box is cut into each of these many parts along a side, and is looked at on a grid that they all divide.
const PARTS: [i32; 4] = [2, 3, 4, 5];
const SIDE: i32 = 60;
/// A cell holds a copy if it is at least this share as full as the fullest.
const FULL_ENOUGH: f32 = 0.45;
/// A copy must hold this share of its cell's points, by a look at about so many. A turned one must hold this much more.
const HELD: f32 = 0.85;
const LOOKS: usize = 400;
const CLEARLY: f32 = 0.01;
/// A turn that swaps a long side for a short one may not stretch more than this.
const LARGEST_STRETCH: f64 = 0.9;
/// The smallest box is sought from the outermost points in so many directions, from so many turns, by so many nudges each.
const DIRECTIONS: usize = 200;
const STARTS: usize = 8;
const NUDGES: usize = 250;
/// It is used if it has less than this share of the upright one's volume.
const TIGHTER: f32 = 0.93;
/// A box that is under this many voxels thick is flat that way.
const FLAT: f32 = 2.0;
/// A box reaches this many voxels past its outermost voxels' middles.
const REACH: f32 = 0.4;

/// The map from the unit cube to the box around some points that is upright after a `turn`.
fn box_around(points: &[Vec3A], turn: Mat3A) -> Gene {
    let grown = |[low, high]: [Vec3A; 2], point: Vec3A| [low.min(point), high.max(point)];
    let [low, high] = points.iter().map(|&point| turn * point).fold([Vec3A::MAX, Vec3A::MIN], grown);
    let sides = Mat3A::from_diagonal((high - low + 2.0 * REACH).into());
    Gene { matrix3: turn.transpose() * sides, translation: turn.transpose() * (low - REACH) }
}

/// The upright box, and the smallest if that is another.
fn boxes(model: &Model, random: &mut Pcg32) -> Vec<Gene> {
    let outside = shuffled(model.voxels().surface(), usize::MAX, random);
    let outermost = |_| {
        let way = random_turn(random).matrix3.x_axis;
        outside.iter().copied().fold(outside[0], |best, own| if own.dot(way) > best.dot(way) { own } else { best })
    };
    let hull: Vec<Vec3A> = (0..DIRECTIONS).map(outermost).collect();
    let volume = |turn: Mat3A| box_around(&hull, turn).matrix3.determinant().abs();
    let settled = |_| {
        (0..NUDGES).fold(random_turn(random).matrix3, |turn, nudge| {
            let size = 0.3 * libm::powf(0.005, nudge as f32 / NUDGES as f32);
            let axis = Vec3::from_array(std::array::from_fn(|_| random.random_range(-size..size)));
            let next = Mat3A::from_quat(Quat::from_vec4(axis.extend(1.0).normalize())) * turn;
            if volume(next) < volume(turn) { next } else { turn }
        })
    };
    let best = (0..STARTS).map(settled).min_by(|&a, &b| volume(a).total_cmp(&volume(b)));
    let turns =
        [Mat3A::IDENTITY].into_iter().chain(best.filter(|&turn| volume(turn) < TIGHTER * volume(Mat3A::IDENTITY)));
    turns.map(|turn| box_around(&outside, turn)).collect()
}

/// The 48 ways to turn or mirror the unit cube onto itself. The first leaves it alone.
fn symmetries() -> impl Iterator<Item = Gene> {
    let orders = [[0, 1, 2], [1, 0, 2], [0, 2, 1], [2, 1, 0], [1, 2, 0], [2, 0, 1]];
    orders.into_iter().flat_map(|order| (0..8).map(move |flips| (order, flips))).map(|(order, flips)| {
        let [x, y, z] = order.map(|axis: usize| Vec3A::AXES[axis] * if flips >> axis & 1 == 1 { -1.0 } else { 1.0 });
        Gene { matrix3: Mat3A::from_cols(x, y, z), translation: (1.0 - (x + y + z)) / 2.0 }
    })
}

/// A copy for each full cell, if there are at most `most` and each looks like the whole. `grid` is the model in its `frame`.
fn cut(grid: &Voxels, frame: Gene, parts: i32, most: usize) -> Option<Vec<Gene>> {
    let (side, whole) = (SIDE / parts, grid.reduced(parts.into(), 0, 0.0));
    // Along a side with no thickness there is one layer of cells, whose copies stay in the middle.
    let is_flat = glam::BVec3::from([0, 1, 2].map(|axis| frame.matrix3.col(axis).length() < FLAT));
    let (layers, middle) = (IVec3::select(is_flat, IVec3::ONE, IVec3::splat(parts)), (parts - 1) as f32 / 2.0);
    let within = |cell: IVec3| Voxels::places(IVec3::splat(side)).filter(move |&own| grid.get(cell * side + own));
    let mut cells: Vec<(IVec3, usize)> = Voxels::places(layers).map(|cell| (cell, within(cell).count())).collect();
    let fullest = cells.iter().map(|cell| cell.1).max()?;
    cells.retain(|cell| cell.1 as f32 >= FULL_ENOUGH * fullest as f32);
    let copy = |&(cell, count): &(IVec3, usize)| {
        let points: Vec<Vec3A> =
            within(cell).step_by((count / LOOKS) | 1).map(|own| (own.as_vec3a() + 0.5) / side as f32).collect();
        let corner = Vec3::select(is_flat, Vec3::splat(middle), cell.as_vec3());
        let place = Gene::from_scale(Vec3::splat(1.0 / parts as f32)) * Gene::from_translation(corner);
        let fits = symmetries().map(|turn| {
            let back = turn.inverse();
            let held =
                points.iter().filter(|&&point| whole.get((back.transform_point3a(point) * side as f32).as_ivec3()));
            (frame * place * turn * frame.inverse(), held.count() as f32 / points.len() as f32)
        });
        let contracting = fits.filter(|(gene, _)| Stretches::of(gene.matrix3.as_dmat3()).factors.x < LARGEST_STRETCH);
        let (best, held) = contracting.reduce(|best, next| if next.1 > best.1 + CLEARLY { next } else { best })?;
        (held >= HELD).then_some(best)
    };
    (2..=most).contains(&cells.len()).then(|| cells.iter().map(copy).collect())?
}

/// The codes of this kind that are worth judging, the coarsest first.
pub fn lattice_codes(model: &Model, most: usize, random: &mut Pcg32) -> Vec<Vec<Gene>> {
    let codes = |frame: Gene| {
        let (mut grid, to_grid) =
            (Voxels::new(IVec3::splat(SIDE)), Gene::from_scale(Vec3::splat(SIDE as f32)) * frame.inverse());
        let cells = model.voxels().cells().map(|cell| to_grid.transform_point3a(cell.as_vec3a() + 0.5));
        cells.for_each(|cell| _ = grid.set(cell.as_ivec3()));
        // Along a short side the grid is finer than the voxels, which would leave gaps.
        for cell in Voxels::places(grid.size()) {
            if model.voxels().get(frame.transform_point3a((cell.as_vec3a() + 0.5) / SIDE as f32).floor().as_ivec3()) {
                grid.set(cell);
            }
        }
        PARTS.into_iter().filter_map(move |parts| cut(&grid, frame, parts, most))
    };
    boxes(model, random).into_iter().flat_map(codes).collect()
}
