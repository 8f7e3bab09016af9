//! An attractor as a file for other programs: a cloud of points, or a solid to print.

use std::io;

use glam::{DVec3, IVec3};

use super::measure::voxels_from;
use crate::ifs::space::Code3;
use crate::ifs::{SystemError, map_colour};
use crate::shape::space::Voxels;

/// The usual points in a cloud, which make a file of 3 MB.
pub const CLOUD_POINTS: usize = 200_000;
/// The usual voxels along a solid's longest side. It suits a sponge, whose holes come in thirds.
pub const SOLID_SIDE: usize = 81;
/// The length of a solid's longest side in millimetres, since slicers take no other unit.
const MILLIMETRES: f64 = 81.0;
/// Closure keeps one point in each cell, so it uses this many along a voxel.
const SUBCELLS: i32 = 2;

/// So many of the chaos game's points as a binary PLY file, in the code's own units and its maps' colours.
pub fn to_ply(code: &Code3, points: usize) -> Result<Vec<u8>, SystemError> {
    code.bounds()?;
    let properties = ["float x", "float y", "float z", "uchar red", "uchar green", "uchar blue"]
        .map(|own| format!("property {own}\n"));
    let mut bytes =
        format!("ply\nformat binary_little_endian 1.0\nelement vertex {points}\n{}end_header\n", properties.concat())
            .into_bytes();
    for (point, map) in code.orbit().take(points) {
        bytes.extend(point.as_vec3().to_array().into_iter().flat_map(f32::to_le_bytes).chain(map_colour(map)));
    }
    Ok(bytes)
}

/// Fills cells until no two meet only along an edge or at a corner, and no two gaps do. Their faces then make a surface
/// in which each edge joins just two (Latecki, "3D Well-Composed Pictures").
fn mend(voxels: &mut Voxels) {
    let corner = |bits: usize| IVec3::new(bits as i32 & 1, bits as i32 >> 1 & 1, bits as i32 >> 2);
    // For each way to fill a cube of eight cells, a cell to add if some meet only along an edge or at a corner.
    let cure = |filled: usize| {
        let is_set = |bits: usize| filled >> bits & 1 == 1;
        let across = (0..8).flat_map(|from| [(1, 2), (1, 4), (2, 4)].map(|(one, other)| (from, one, other)));
        let mut edges = across.filter(|&(from, one, other)| {
            is_set(from) && is_set(from ^ one ^ other) && !is_set(from ^ one) && !is_set(from ^ other)
        });
        let corners = || (0..8).find(|&from: &usize| [filled, !filled & 255].contains(&(1 << from | 1 << (7 - from))));
        edges
            .next()
            .map(|(from, one, _)| from ^ one)
            .or_else(|| corners().map(|from| if is_set(from) { from ^ 1 } else { from }))
    };
    let cures: Vec<Option<usize>> = (0..256).map(cure).collect();
    let (mut all, mut waiting) = (Voxels::places(voxels.size() - 1), Vec::new());
    while let Some(low) = waiting.pop().or_else(|| all.next()) {
        if let Some(bits) =
            cures[(0..8).fold(0, |filled, bits| filled | usize::from(voxels.get(low + corner(bits))) << bits)]
        {
            voxels.set(low + corner(bits));
            waiting.extend((0..8).map(|other| low + corner(bits) - corner(other)));
        }
    }
}

/// The cubes that an attractor touches, standing on the plane z = 0 with z up, as slicers expect.
pub struct Solid {
    voxels: Voxels,
    /// A cube's side, in millimetres.
    unit: f32,
}

impl Solid {
    /// With `side` cubes along its length.
    pub fn new(code: &Code3, side: usize) -> Result<Self, SystemError> {
        let code = code.with_up(true);
        let [low, high] = code.bounds()?;
        let scale = side as f64 / (high - low).max_element().max(1e-30);
        let size = ((high - low) * scale - 1e-6).ceil().as_ivec3().max(IVec3::ONE);
        // A shade smaller, so that its far faces are still within the box.
        let (fine, shrink) = (f64::from(SUBCELLS), 1.0 - 1e-7);
        let drawn = voxels_from(
            &code.moved(scale * fine * shrink, DVec3::splat(1e-9) - low * scale * fine * shrink),
            size * SUBCELLS,
            std::iter::empty(),
        );
        let mut voxels = drawn.reduced(fine, 0, 0.0);
        mend(&mut voxels);
        Ok(Self { voxels, unit: (MILLIMETRES / side as f64) as f32 })
    }

    /// Each outer face, by its cube and its side.
    fn faces(&self) -> impl Iterator<Item = (IVec3, usize)> {
        let all = self.voxels.cells().flat_map(|cell| (0..6).map(move |way| (cell, way)));
        all.filter(|&(cell, way)| !self.voxels.get(cell + Voxels::SIDES[way]))
    }

    /// Writes it as a closed binary STL file, a triangle at a time, since a fine sponge's has over a gigabyte.
    pub fn write_stl(&self, mut file: impl io::Write) -> io::Result<()> {
        let mut triangles = self.faces().flat_map(|(cell, way)| {
            let (out, [u, v]) =
                (Voxels::SIDES[way], [1, 2].map(|next| IVec3::AXES[(way + if way < 3 { next } else { 3 - next }) % 3]));
            let [a, b, c, d] = [IVec3::ZERO, u, u + v, v]
                .map(|step| stl_io::Vertex::new(((cell + out.max(IVec3::ZERO) + step).as_vec3() * self.unit).into()));
            [[a, b, c], [a, c, d]]
                .map(|vertices| stl_io::Triangle { normal: stl_io::Normal::new(out.as_vec3().into()), vertices })
        });
        // The writer must know their number beforehand.
        let counted = (0..2 * self.faces().count()).map(|_| triangles.next().expect("two for each face"));
        stl_io::write_stl(&mut file, counted)
    }
}

/// The same file in memory.
pub fn to_stl(code: &Code3, side: usize) -> Result<Vec<u8>, SystemError> {
    let mut bytes = Vec::new();
    Solid::new(code, side)?.write_stl(&mut bytes).expect("memory can be written to");
    Ok(bytes)
}
