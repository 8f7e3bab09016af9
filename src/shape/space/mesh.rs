//! From points and triangles to voxels.

use glam::{DVec3, IVec3, Vec3Swizzles};

use super::error::at_most;
use super::{Model, ModelError, Voxels};

/// The most cells or points that may be visited over all of a mesh's faces, which bounds the time.
const MOST_WORK: f64 = 3e8;
/// Rays go through cells a little off their middles, so that none meets an edge of a model with round coordinates.
const OFF_CENTRE: [f64; 2] = [0.500_137_1, 0.499_729_3];
/// A face is marked at points this many voxels apart.
const SPACING: f64 = 0.6;
/// A mesh counts as a solid only if its filled voxels number over this share of its surface voxels. Otherwise it is too
/// thin.
const THINNEST: f64 = 0.3;

/// Points, and perhaps triangles between them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    /// In the model's own units.
    pub points: Vec<DVec3>,
    /// Each is anticlockwise from outside, if the mesh is a well-made solid.
    pub triangles: Vec<[u32; 3]>,
}

/// How a closed mesh tells inside from outside.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Closure {
    /// By winding number. Its faces are consistently oriented, so even solids that overlap are filled correctly.
    Winding,
    /// By the parity of the crossings, since its faces are not consistently oriented.
    Parity,
}

impl Mesh {
    /// Adds a polygon, as a fan of triangles.
    pub(super) fn add_face(&mut self, corners: &[u32]) -> Result<(), ModelError> {
        at_most(self.triangles.len() + corners.len().saturating_sub(2), "triangles")?;
        self.triangles.extend(corners.windows(2).skip(1).map(|pair| [corners[0], pair[0], pair[1]]));
        Ok(())
    }

    /// `None` if it has an open edge. Points in the same place count as one, as files often repeat them.
    pub fn closure(&self) -> Option<Closure> {
        // Each position is replaced by a hash, so that edges sort as plain numbers. A collision would at worst hide a
        // hole.
        let mixed = |hash: u64, next: u64| (hash.rotate_left(29) ^ next).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let name = |point: u32| {
            self.points[point as usize]
                .to_array()
                .map(|own| (own + 0.0).to_bits())
                .into_iter()
                .map(|bits| bits ^ bits >> 32)
                .fold(1, mixed)
        };
        let sides =
            self.triangles.iter().map(|triangle| triangle.map(name)).flat_map(|[a, b, c]| [(a, b), (b, c), (c, a)]);
        let mut edges: Vec<u64> = sides
            .filter(|(a, b)| a != b)
            .map(|(a, b)| mixed(mixed(1, a.min(b)), a.max(b)) & !1 | u64::from(a < b))
            .collect();
        edges.sort_unstable();
        let uses = || edges.chunk_by(|a, b| a >> 1 == b >> 1);
        let is_balanced = |uses: &[u64]| 2 * uses.iter().filter(|&&edge| edge & 1 == 1).count() == uses.len();
        let is_closed = !edges.is_empty() && uses().all(|uses| uses.len() % 2 == 0);
        is_closed.then(|| if uses().all(is_balanced) { Closure::Winding } else { Closure::Parity })
    }

    /// A closed mesh as a solid, and any other as the set of its points.
    pub fn model(&self) -> Result<Model, ModelError> {
        if self.triangles.iter().flatten().any(|&point| point as usize >= self.points.len()) {
            return Err(ModelError::MissingPoint);
        }
        let corners = || self.triangles.iter().map(|triangle| triangle.map(|point| self.points[point as usize]));
        let points = || corners().flatten().chain(self.points.iter().copied().filter(|_| self.triangles.is_empty()));
        if !points().all(|point| point.abs().cmple(DVec3::splat(1e12)).all()) {
            return Err(ModelError::OutOfRange);
        }
        let bounds = points().map(|point| [point; 2]).reduce(|all, next| [all[0].min(next[0]), all[1].max(next[1])]);
        Model::within(bounds.ok_or(ModelError::Empty)?, |voxels, place| {
            let triangles = || corners().map(|corners| corners.map(place));
            let span = |[a, b, c]: [DVec3; 3]| (a.max(b).max(c) - a.min(b).min(c)).max_element() / SPACING + 1.0;
            if triangles().map(|corners| span(corners) * span(corners)).sum::<f64>() > MOST_WORK {
                return Err(ModelError::TooTangled);
            }
            points().for_each(|point| _ = voxels.mark(place(point)));
            triangles().for_each(|corners| mark_face(voxels, corners));
            let solid = self.closure().map(|closure| filled(voxels.size(), triangles(), closure));
            let solid = solid.filter(|solid| solid.count() as f64 > THINNEST * voxels.count() as f64);
            Ok(solid.map(|solid| *voxels = solid).is_some())
        })
    }
}

fn mark_face(voxels: &mut Voxels, [a, b, c]: [DVec3; 3]) {
    let shares = |length: f64| {
        let steps = (length / SPACING) as u32 + 1;
        (1..=steps).map(move |step| f64::from(step) / f64::from(steps))
    };
    for (from, to) in shares(a.distance(b).max(a.distance(c))).map(|share| (a.lerp(b, share), a.lerp(c, share))) {
        shares(from.distance(to)).for_each(|share| _ = voxels.mark(from.lerp(to, share)));
    }
}

/// The cells whose middles are inside, found by a ray along z through each column.
fn filled(size: IVec3, triangles: impl Iterator<Item = [DVec3; 3]>, closure: Closure) -> Voxels {
    let (mut crossings, layer) = (vec![0_i32; size.element_product() as usize], (size.x * size.y) as usize);
    for [a, b, c] in triangles {
        let (low, area) = (a.min(b).min(c).as_ivec3().with_z(0), (b - a).xy().perp_dot((c - a).xy()));
        for cell in
            Voxels::places((a.max(b).max(c).as_ivec3().min(size - 1) - low + 1).with_z(1)).map(|step| low + step)
        {
            let ray = cell.xy().as_dvec2() + glam::DVec2::from(OFF_CENTRE) - a.xy();
            let (u, v) = (ray.perp_dot((c - a).xy()) / area, (b - a).xy().perp_dot(ray) / area);
            let first = (a.z + u * (b.z - a.z) + v * (c.z - a.z) - 0.5).ceil() as usize;
            if u >= 0.0 && v >= 0.0 && u + v < 1.0 && first < size.z as usize {
                crossings[first * layer + (cell.y * size.x + cell.x) as usize] += area.signum() as i32;
            }
        }
    }
    (layer..crossings.len()).for_each(|at| crossings[at] += crossings[at - layer]);
    let mut windings = crossings.into_iter();
    Voxels::from_fn(size, |_| {
        windings.next().is_some_and(|turns| if closure == Closure::Winding { turns != 0 } else { turns % 2 != 0 })
    })
}
