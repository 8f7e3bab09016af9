//! An attractor as voxels, and how well it matches a model.

use glam::{DVec3, IVec3};

use crate::ifs::SystemError;
use crate::ifs::space::Code3;
use crate::render::Measurement;
use crate::shape::space::{Model, ModelError, Nearest, Voxels};

/// The most applications of a map in closure, after which the chaos game is used instead.
const MOST_WORK: usize = 150_000_000;
/// The points that the chaos game then plots.
const FALLBACK_POINTS: usize = 4_000_000;
/// The margin around the grid on which an attractor is measured, in voxels twice as long as a model's own.
const MARGIN: i32 = 10;
/// A point cloud only samples its set, so anything within this many of the measuring grid's voxels matches.
const TOLERANCE: f32 = 1.5;
/// Twelve coefficients of 16 bits.
const BYTES_PER_MAP: usize = 24;

/// The cells of a box that an attractor touches, where `code` is in the cells' own units.
fn attractor_voxels(code: &Code3, size: IVec3) -> Voxels {
    voxels_from(code, size, code.seeds())
}

/// The cells that closure reaches from these `tips` and from points of the chaos game. With no tips, it leaves out
/// cells that are only touched at a face.
pub(super) fn voxels_from(code: &Code3, size: IVec3, tips: impl Iterator<Item = DVec3>) -> Voxels {
    let (mut voxels, mut work) = (Voxels::new(size), 0);
    // The game's points start the closure again wherever a copy comes from outside the box.
    let mut fresh: Vec<DVec3> =
        tips.chain(code.orbit().take(20_000).map(|(point, _)| point)).filter(|&point| voxels.mark(point)).collect();
    while !fresh.is_empty() {
        work += fresh.len() * code.maps().len();
        if work > MOST_WORK || !code.contracts() {
            code.orbit().take(FALLBACK_POINTS).for_each(|(point, _)| _ = voxels.mark(point));
            break;
        }
        let mut images = Vec::new();
        for map in code.maps() {
            images.extend(fresh.iter().map(|&point| map.transform_point3(point)).filter(|&image| voxels.mark(image)));
        }
        fresh = images;
    }
    voxels
}

/// A code's attractor as a model: the set of its points.
pub fn as_model(code: &Code3) -> Result<Result<Model, ModelError>, SystemError> {
    Ok(Model::within(code.bounds()?, |voxels, place| {
        *voxels = attractor_voxels(
            &code.moved(place(DVec3::ONE).x - place(DVec3::ZERO).x, place(DVec3::ZERO)),
            voxels.size(),
        );
        Ok(false)
    })
    .map(|mut model| {
        model.is_z_up = code.is_z_up;
        model
    }))
}

/// How well a code's attractor matches a model. Distances are in 64ths of the model's length.
pub fn measure(code: &Code3, model: &Model) -> Result<Measurement, SystemError> {
    code.bounds()?;
    let margin = DVec3::splat(2.0 * f64::from(MARGIN));
    let fine = attractor_voxels(
        &code.moved(1.0 / model.unit, margin - model.corner / model.unit),
        model.voxels().size() + 4 * MARGIN,
    );
    // A solid's voxel is one whose middle is in it, so the attractor must touch most of it.
    let [most, own] = if model.is_solid { [0.55, 0.45] } else { [0.0; 2] };
    let (shape, touched) = (model.voxels().reduced(2.0, MARGIN, own), fine.reduced(2.0, 0, 0.0));
    let attractor = fine.reduced(2.0, 0, most);
    let shared = attractor.cells().filter(|&cell| shape.get(cell)).count();
    let iou = shared as f64 / (shape.count() + attractor.count() - shared).max(1) as f64;
    let [(precision, spill), (recall, miss)] = [(&touched, &shape), (&shape, &touched)].map(|(from, to)| {
        let nearest = Nearest::new(to, 1, 0);
        let gaps = || from.cells().map(|cell| nearest.distance(cell));
        (gaps().filter(|&gap| gap <= TOLERANCE).count() as f64 / from.count().max(1) as f64, gaps().fold(0.0, f32::max))
    });
    Ok(Measurement {
        iou,
        agreement: if model.is_solid { iou } else { 2.0 * precision * recall / (precision + recall).max(1e-12) },
        tolerance: usize::from(!model.is_solid),
        explained: recall,
        hausdorff: Some(f64::from(spill.max(miss))).filter(|_| spill < MARGIN as f32 && touched.count() > 0),
        collage_distance: None,
        bound: None,
        bytes: BYTES_PER_MAP * code.maps().len(),
        bitmap_bytes: (model.voxels().size().element_product() as usize).div_ceil(8),
    })
}
