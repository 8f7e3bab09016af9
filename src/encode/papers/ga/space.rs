//! Genomes as 3D codes, which the thesis proposes in section 7.1.3 and does not spell out. A map is three scales,
//! three turns and a place, a byte each, with the ranges that they have in the plane.

use glam::{DMat3, DVec3, EulerRot};

use super::fitness::Function;
use super::genome::{degrees, scale, share};
use super::run::Phenotype;
use crate::encode::Problem3;
use crate::ifs::space::{Code3, Map3};
use crate::shape::space::{Nearest, Voxels};

const BYTES_PER_MAP: usize = 9;
/// Collages are judged in cells of this many voxels, with this many to spare all round. A model then has about as many
/// cells as the thesis's shapes have pixels.
const CELL: f64 = 6.0;
const MARGIN: i32 = 4;

pub struct Solid {
    shape: Voxels,
    cells: usize,
    /// Every SUBth cell's middle, about the centroid.
    sample: Vec<DVec3>,
    to_shape: Nearest,
    centroid: DVec3,
    wide: bool,
    /// The model's units in a cell, and the centroid in those.
    unit: f64,
    origin: DVec3,
}

impl Solid {
    pub fn new(Problem3 { model, values, .. }: &Problem3) -> Self {
        let shape = model.voxels().reduced(CELL, MARGIN, 0.0);
        let (cells, middles) = (shape.count(), || shape.cells().map(|cell| cell.as_dvec3() + 0.5));
        let (centroid, unit) = (middles().sum::<DVec3>() / cells as f64, CELL * model.unit);
        Self {
            sample: middles().step_by(values.number("sub")).map(|middle| middle - centroid).collect(),
            to_shape: Nearest::new(&shape, 1, 0),
            origin: model.corner + (centroid - f64::from(MARGIN)) * unit,
            wide: values.is_on("wide"),
            shape,
            cells,
            centroid,
            unit,
        }
    }

    /// The maps about the centroid, and the largest |r|.
    fn decode(&self, genome: &[u8]) -> (Vec<Map3>, f64) {
        let (mut largest, extent) = (0.0_f64, (self.shape.size() - 2 * MARGIN).as_dvec3());
        let map = |bytes: &[u8]| {
            let three = |first: usize, read: &dyn Fn(u8) -> f64| {
                DVec3::from_array(std::array::from_fn(|at| read(bytes[first + at])))
            };
            let (scales, DVec3 { x, y, z }) =
                (three(0, &|byte| scale(byte, self.wide)), three(3, &|byte| degrees(byte).to_radians()));
            largest = largest.max(scales.abs().max_element());
            let place = f64::from(MARGIN) + three(6, &share) * extent - self.centroid;
            Map3::from_mat3_translation(DMat3::from_euler(EulerRot::ZYX, z, y, x) * DMat3::from_diagonal(scales), place)
        };
        (genome.chunks_exact(BYTES_PER_MAP).map(map).collect(), largest)
    }
}

impl Phenotype for Solid {
    fn bytes_per_map(&self) -> usize {
        BYTES_PER_MAP
    }

    fn fitness(&mut self, genome: &[u8], function: Function) -> Option<f64> {
        let ((maps, s), mut collage, mut outward) = (self.decode(genome), Voxels::new(self.shape.size()), 0.0_f32);
        for point in
            maps.iter().flat_map(|map| self.sample.iter().map(|&point| map.transform_point3(point) + self.centroid))
        {
            let middle = point.floor().as_vec3a() + 0.5;
            outward = outward.max(self.to_shape.to(middle).distance(middle));
            collage.mark(point.clamp(DVec3::ZERO, (self.shape.size() - 1).as_dvec3()));
        }
        let hausdorff = || {
            let to_collage = Nearest::new(&collage, 1, 0);
            self.sample
                .iter()
                .map(|&point| to_collage.distance((point + self.centroid).as_ivec3()))
                .fold(outward, f32::max)
                .into()
        };
        Some(function.of(
            s,
            collage.cells().filter(|&cell| self.shape.get(cell)).count() as f64 / self.cells as f64,
            hausdorff,
        ))
    }

    fn code3(&self, genome: &[u8]) -> Option<Code3> {
        Some(Code3::new(self.decode(genome).0).ok()?.moved(self.unit, self.origin))
    }
}
