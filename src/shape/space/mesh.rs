//! From points and triangles to voxels.

use glam::DVec3;

use super::error::{MOST_LAYERS, at_most};
use super::filling::{Filling, fill};
use super::{MODEL_SIDE, Model, ModelError, Voxels};

/// A mesh has only small holes if rays disagree about no more than this share of its inside. A box with no lid has 1.
const MOST_DOUBT: f64 = 0.4;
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
    /// Its format has z up, and not y.
    pub is_z_up: bool,
    /// What was guessed or left out in reading it, for the user to see.
    pub notes: Vec<String>,
}

impl Mesh {
    /// Adds a polygon, as a fan of triangles.
    pub(super) fn add_face(&mut self, corners: &[u32]) -> Result<(), ModelError> {
        at_most(self.triangles.len() + corners.len().saturating_sub(2), "triangles")?;
        self.triangles.extend(corners.windows(2).skip(1).map(|pair| [corners[0], pair[0], pair[1]]));
        Ok(())
    }

    /// A mesh that is closed, or has only small holes, as a solid, and any other as the set of its points.
    pub fn model(&self) -> Result<Model, ModelError> {
        Ok(self.model_as(None)?.0)
    }

    /// The same, unless the user has chosen whether it `is_solid`. Also gives a note if that was in doubt.
    pub fn model_as(&self, is_solid: Option<bool>) -> Result<(Model, Option<&'static str>), ModelError> {
        if self.triangles.iter().flatten().any(|&point| point as usize >= self.points.len()) {
            return Err(ModelError::MissingPoint);
        }
        let corners = || self.triangles.iter().map(|triangle| triangle.map(|point| self.points[point as usize]));
        let points = || corners().flatten().chain(self.points.iter().copied().filter(|_| self.triangles.is_empty()));
        if !points().all(|point| point.abs().cmple(DVec3::splat(1e12)).all()) {
            return Err(ModelError::OutOfRange);
        }
        let bounds = points().map(|point| [point; 2]).reduce(|all, next| [all[0].min(next[0]), all[1].max(next[1])]);
        let mut note = None;
        let mut model = Model::within(bounds.ok_or(ModelError::Empty)?, |voxels, place| {
            let triangles = || corners().map(|corners| corners.map(place));
            let area = |[a, b, c]: [DVec3; 3]| (a.distance(b).max(a.distance(c)) + 1.0) * (b.distance(c) + 1.0);
            if triangles().map(pointed).map(area).sum::<f64>()
                > f64::from(MOST_LAYERS) * f64::from(MODEL_SIDE * MODEL_SIDE)
            {
                return Err(ModelError::TooTangled);
            }
            points().for_each(|point| _ = voxels.mark(place(point)));
            triangles().for_each(|corners| mark_face(voxels, pointed(corners)));
            if self.triangles.is_empty() || is_solid == Some(false) {
                return Ok(false);
            }
            let Filling { voxels: inside, doubt, has_holes } = fill(voxels.size(), triangles);
            let is_thick = inside.count() as f64 > THINNEST * voxels.count() as f64;
            let is_filled = is_thick && (doubt <= MOST_DOUBT || is_solid.is_some());
            note = match (is_filled, is_solid) {
                (true, None) => has_holes.then_some("The mesh has small holes, and was taken as a solid."),
                (true, _) => None,
                (false, _) if is_thick => Some("The mesh has large openings, so it was taken as a surface."),
                (false, _) => Some("The mesh is flat, open or very thin, so it was taken as a surface."),
            };
            if is_filled {
                *voxels = inside;
            }
            Ok(is_filled)
        })?;
        model.is_z_up = self.is_z_up;
        Ok((model, note))
    }
}

/// The same triangle, starting from the corner that faces its shortest side.
fn pointed([a, b, c]: [DVec3; 3]) -> [DVec3; 3] {
    let base = |[_, from, to]: &[DVec3; 3]| from.distance_squared(*to);
    [[b, c, a], [c, a, b]].into_iter().fold([a, b, c], |best, next| if base(&next) < base(&best) { next } else { best })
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
