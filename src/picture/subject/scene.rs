//! A photo on one grid, with what the user has said of it, and the evidence that each cell is the subject's.

use super::grid::{FEATURES, Feature, Grid};
use super::mixture::{Mixture, Sample};
use super::saliency::walls;
use crate::shape::{Components, DistanceField, Mask};

/// The weight of a cell's place beside its features. With it, a colour can be subject here and ground over there.
const PLACE_WEIGHT: f32 = 0.25;
/// The Gaussians for the ground, which is usually the more varied, and for the subject.
const COMPONENTS: [usize; 2] = [10, 6];
/// Each model is fitted to about so many cells.
const SAMPLES: usize = 1200;
/// No cell's looks count for more than this, so that a highlight makes no hole.
const MOST_EVIDENCE: f32 = 5.0;
/// The gain of a cell that the user has marked.
const CERTAIN: f32 = 1e3;
/// A piece with less than this share of the main one's saliency is something else in the room.
const LEAST_PIECE: f32 = 0.4;
/// A stroke stands for all that is joined to it with less of a barrier than about this.
const STROKE_REACH: f32 = 0.45;
/// That barrier grows by this over the width of the photo, so that a stroke says less of what is far away.
const STROKE_FADING: f32 = 1.2;

/// What the user has said of a cell.
#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Unknown,
    Kept,
    Dropped,
    /// Of the box.
    Outside,
}

pub struct Scene {
    pub photo: Grid<Feature>,
    pub marks: Vec<Mark>,
    samples: Vec<Sample>,
}

impl Scene {
    pub fn new(photo: Grid<Feature>, mark: &dyn Fn([f32; 2]) -> Mark) -> Self {
        let places = || (0..photo.cells.len()).map(|at| photo.place(at));
        let sample = |(cell, place): (&Feature, [f32; 2])| {
            std::array::from_fn(|part| if part < FEATURES { cell[part] } else { PLACE_WEIGHT * place[part - FEATURES] })
        };
        Self {
            samples: photo.cells.iter().zip(places()).map(sample).collect(),
            marks: places().map(mark).collect(),
            photo,
        }
    }

    /// A saliency that is lowered around what the user has dropped, and raised around what the user has kept.
    pub fn as_stroked(&self, mut salient: Grid<f32>) -> Grid<f32> {
        for (mark, wanted) in
            [(Mark::Dropped, 0.0), (Mark::Kept, 1.0)].into_iter().filter(|own| self.marks.contains(&own.0))
        {
            let under: Vec<bool> = self.marks.iter().map(|&own| own == mark).collect();
            let (width, height) = (salient.width, salient.height);
            let (walls, field) =
                (walls(&self.photo, &under), DistanceField::new(&Mask::from_cells(width, height, under)));
            for (at, own) in salient.cells.iter_mut().enumerate() {
                let distance = field.as_ref().map_or(0.0, |field| field.distance(at % width, at / width)) as f32;
                let ratio = (walls.cells[at] + STROKE_FADING * distance / width.max(height) as f32) / STROKE_REACH;
                *own += (wanted - *own) / (1.0 + ratio * ratio * ratio * ratio);
            }
        }
        salient
    }

    /// Each cell's gain for being the subject's, by models of the two sides of a cut. Only open cells are looked at.
    pub fn gains(&self, shares: &Grid<f32>, prior: &Grid<f32>, is_open: impl Fn(usize) -> bool) -> Vec<f32> {
        let [ground, subject] = [false, true].map(|side| {
            let own = || self.samples.iter().zip(&shares.cells).filter(|(_, share)| (**share > 0.5) == side);
            let few: Vec<Sample> = own().step_by((own().count() / SAMPLES) | 1).map(|(sample, _)| *sample).collect();
            Mixture::new(&few, COMPONENTS[usize::from(side)])
        });
        let gain = |(at, sample): (usize, &Sample)| match self.marks[at] {
            Mark::Kept => CERTAIN,
            Mark::Dropped | Mark::Outside => -CERTAIN,
            Mark::Unknown if !is_open(at) => prior.cells[at],
            Mark::Unknown => {
                (ground.cost(sample) - subject.cost(sample)).clamp(-MOST_EVIDENCE, MOST_EVIDENCE) + prior.cells[at]
            }
        };
        self.samples.iter().enumerate().map(gain).collect()
    }

    /// Drops the subject's minor pieces, unless the user has marked them.
    pub fn keep_main_pieces(&self, shares: &mut Grid<f32>, salient: &Grid<f32>) {
        let pieces = Components::new(&Mask::from_cells(shares.width, shares.height, shares.map(|own| own > 0.5).cells));
        let weight = |piece: &[u32]| piece.iter().map(|&at| salient.cells[at as usize]).sum::<f32>();
        let least = LEAST_PIECE * pieces.pieces().map(weight).fold(0.0, f32::max);
        let is_minor =
            |piece: &&[u32]| weight(piece) < least && piece.iter().all(|&at| self.marks[at as usize] != Mark::Kept);
        pieces.pieces().filter(is_minor).flatten().for_each(|&at| shares.cells[at as usize] = 0.0);
    }
}
