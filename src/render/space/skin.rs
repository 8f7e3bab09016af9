//! Drawing a model, and its copies under some maps.

use glam::{DVec3, Vec3};

use super::depth::Depths;
use crate::ifs::space::{Box3, Map3, Stretches};
use crate::shape::space::Model;

/// The half-width of the square that is drawn for a solid's voxel, in voxel sides. It leaves no gap at any angle.
const SOLID_RADIUS: f64 = 0.75;
/// The half-width of the square that is drawn for a point cloud's voxel, in voxel sides.
const CLOUD_RADIUS: f64 = 0.45;
/// The levels of detail. Each has half the resolution of the last, for copies that are small on the screen.
const LEVELS: u32 = 3;
/// The coarsest level is used whose voxels are no longer than this many pixels.
const COARSEST: f64 = 2.2;
/// No stamp is larger than this many pixels each way, or a deep zoom would take for ever.
const LARGEST_STAMP: f64 = 40.0;

/// The voxels on a model's outside.
pub struct Skin {
    /// For each level of detail, the centres of the surface voxels, in units of the finest voxel.
    levels: Vec<Vec<Vec3>>,
    to_space: Map3,
    radius: f64,
    pub(super) bounds: Box3,
}

impl Skin {
    /// Finds a model's surface voxels. The result is worth keeping while the model turns.
    pub fn new(model: &Model) -> Self {
        let level = |level: u32| {
            let (factor, share) = (f64::from(1 << level), if model.is_solid { 0.3 } else { 0.0 });
            model
                .voxels()
                .reduced(factor, 0, share)
                .surface()
                .map(|cell| (cell.as_vec3() + 0.5) * factor as f32)
                .collect()
        };
        Self {
            levels: (0..LEVELS).map(level).collect(),
            to_space: Map3::from_translation(model.corner) * Map3::from_scale(DVec3::splat(model.unit)),
            radius: if model.is_solid { SOLID_RADIUS } else { CLOUD_RADIUS },
            bounds: model.bounds(),
        }
    }

    /// Stamps its copy under each map, with the map's number. Gives the pixels over which slopes should be measured.
    pub(super) fn stamp(&self, depths: &mut Depths, to_pixels: Map3, maps: &[Map3]) -> usize {
        let mut grain = 1.0_f64;
        for (tag, &map) in maps.iter().enumerate() {
            let side = Stretches::of((to_pixels * map * self.to_space).matrix3).factors.x;
            let level = (0..LEVELS).rfind(|level| side * f64::from(1 << level) <= COARSEST).unwrap_or(0);
            let (place, radius) = (
                depths.place * map * self.to_space,
                (self.radius * side * f64::from(1 << level)).clamp(0.5, LARGEST_STAMP),
            );
            self.levels[level as usize]
                .iter()
                .for_each(|middle| depths.stamp(place.transform_point3(middle.as_dvec3()), radius, tag));
            grain = grain.max(radius);
        }
        if self.radius == SOLID_RADIUS { (1.3 * grain).round().max(2.0) as usize } else { 1 }
    }
}
