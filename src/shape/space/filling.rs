//! The inside of a mesh, found by rays along each of the three axes.
//!
//! No ray passes between corners that differ only by rounding, so those need no welding. A ray that goes through a hole
//! gives no answer, and the other two decide.

use glam::{DVec3, IVec3, Vec3Swizzles};

use super::Voxels;

/// Rays go through cells a little off their middles, so that none meets an edge of a model with round coordinates.
const OFF_CENTRE: [f64; 2] = [0.500_137_1, 0.499_729_3];
/// If over this share of the rays that enter and leave do not balance, some faces are the wrong way round.
const MISORIENTED: f64 = 0.02;

/// What the rays say of a mesh.
pub(super) struct Filling {
    /// The cells that at least two rays find to be inside.
    pub voxels: Voxels,
    /// The share of the cells that any ray finds inside on which they do not all agree.
    pub doubt: f64,
    /// Some ray went in and did not come out.
    pub has_holes: bool,
}

/// `triangles` gives the mesh's, in the grid's coordinates.
pub(super) fn fill<I: Iterator<Item = [DVec3; 3]>>(size: IVec3, triangles: impl Fn() -> I) -> Filling {
    let (along_z, leaks_z) = along(size, triangles());
    let (along_x, leaks_x) = along(size.yzx(), triangles().map(|corners| corners.map(DVec3::yzx)));
    let (along_y, leaks_y) = along(size.zxy(), triangles().map(|corners| corners.map(DVec3::zxy)));
    let (mut any, mut all) = (0, 0);
    let voxels = Voxels::from_fn(size, |cell| {
        let votes = [along_z.get(cell), along_x.get(cell.yzx()), along_y.get(cell.zxy())]
            .into_iter()
            .filter(|own| *own)
            .count();
        (any, all) = (any + u32::from(votes > 0), all + u32::from(votes == 3));
        votes >= 2
    });
    Filling { voxels, doubt: 1.0 - f64::from(all) / f64::from(any.max(1)), has_holes: leaks_x || leaks_y || leaks_z }
}

/// The cells whose middles are inside by a ray along z through each column, and whether any ray leaked.
fn along(size: IVec3, triangles: impl Iterator<Item = [DVec3; 3]>) -> (Voxels, bool) {
    // One more layer holds the crossings beyond the last cell's middle.
    let layer = (size.x * size.y) as usize;
    let mut windings = vec![0_i32; layer * (size.z as usize + 1)];
    for corners in triangles {
        crossings(corners, size, |x, y, z, way| {
            let first = ((z - 0.5).ceil().max(0.0) as usize).min(size.z as usize);
            windings[first * layer + (y * size.x + x) as usize] += way;
        });
    }
    (layer..windings.len()).for_each(|at| windings[at] += windings[at - layer]);
    let (inside, totals) = windings.split_at(layer * size.z as usize);
    // By the winding number, even solids that overlap are filled. That needs every face to be the right way round.
    let unbalanced = totals.iter().filter(|&&total| total != 0 && total % 2 == 0).count();
    let entered = (0..layer).filter(|&column| inside[column..].iter().step_by(layer).any(|&turns| turns != 0)).count();
    let is_oriented = unbalanced as f64 <= MISORIENTED * entered as f64;
    let is_inside = |turns: i32| if is_oriented { turns != 0 } else { turns % 2 != 0 };
    let mut cells = inside.iter().zip(totals.iter().cycle());
    let voxels =
        Voxels::from_fn(size, |_| cells.next().is_some_and(|(&turns, &total)| is_inside(turns) && !is_inside(total)));
    (voxels, totals.iter().any(|&total| is_inside(total)))
}

/// Calls `cross` with the column, the z and the way of each ray that meets a triangle. It goes row by row, so a long thin
/// one costs only its length.
fn crossings([a, b, c]: [DVec3; 3], size: IVec3, mut cross: impl FnMut(i32, i32, f64, i32)) {
    let area = (b - a).xy().perp_dot((c - a).xy());
    let first = |from: f64, axis: usize| ((from - OFF_CENTRE[axis]).ceil() as i32).clamp(0, size[axis]);
    for y in first(a.y.min(b.y).min(c.y), 1)..first(a.y.max(b.y).max(c.y), 1) {
        let level = f64::from(y) + OFF_CENTRE[1];
        // Two faces work out their shared edge from the same end, and so agree on it to the last bit.
        let meeting = |(from, to): (DVec3, DVec3)| {
            let (low, high) = if from.y < to.y { (from, to) } else { (to, from) };
            (low.y <= level && level < high.y).then(|| low.lerp(high, (level - low.y) / (high.y - low.y)))
        };
        let mut ends = [(a, b), (b, c), (c, a)].into_iter().filter_map(meeting);
        let Some((one, other)) = ends.next().zip(ends.next()) else { continue };
        for x in first(one.x.min(other.x), 0)..first(one.x.max(other.x), 0) {
            let share = (f64::from(x) + OFF_CENTRE[0] - one.x) / (other.x - one.x);
            cross(x, y, one.z + share * (other.z - one.z), if area > 0.0 { 1 } else { -1 });
        }
    }
}
