//! Parting a photo into subject and ground, after Rother, Kolmogorov and Blake's "GrabCut".
//!
//! Each is modelled by a mixture of Gaussians, and models and cut are fitted in turn. That is done from a few first
//! guesses on a coarse grid, and those cuts vote, by how well each follows edges. The result is refined on finer grids.

use super::cut::Cut;
use super::grid::{Feature, Frame, Grid};
use super::saliency::saliency;
use super::scene::{Mark, Scene};

/// What a cell's length of outline costs in a plain area, in the units of the models' costs.
const OUTLINE_PRICE: f32 = 8.0;
/// The first guesses: whatever has more saliency than each of these.
const GUESSES: [f32; 4] = [0.25, 0.37, 0.49, 0.61];
/// What a cell gains for each unit of saliency above the guess.
const SALIENCY_GAIN: f32 = 2.0;
/// Each guess is tried with that gain and the outline's price multiplied by these, since no one balance suits every photo.
const BALANCES: [(f32, f32); 3] = [(1.0, 1.0), (2.0, 0.7), (1.5, 1.8)];
/// A cut's vote counts e times less for this much less quality.
const VOTE_SCALE: f32 = 0.04;
/// What it gains for lying in the user's box, which is mostly subject.
const BOX_GAIN: f32 = 0.5;
/// Running off the photo costs this share of an outline's price. Otherwise it would be free.
const BORDER_PRICE: f32 = 0.3;
/// The rounds of fitting models and cut from each guess, and the cut's steps in each.
const ROUNDS: usize = 4;
const STEPS: usize = 80;
/// In a cut's quality, a cell on the photo's border counts as an outline of this share of the full price.
const BORDER_FLAW: f32 = 0.6;
/// The weight there of how well the models tell subject from ground.
const EVIDENCE_WEIGHT: f32 = 0.03;
/// The weight of the logarithm of its area. A part of the subject often has as clear an outline as the whole.
const AREA_WEIGHT: f32 = 0.03;
/// The weight of how much of the user's box it spans, each way.
const SPAN_WEIGHT: f32 = 0.5;
/// A box is drawn loosely, so spanning more of it than this is no better.
const FULL_SPAN: f32 = 0.85;
/// A cut of less quality than this, with no box, is only some part of a photo that has no one subject.
const CLEAR: f32 = -0.03;
/// On each finer grid, the cut may move within so many passes of a blur.
const LEEWAY: [usize; 2] = [6, 2];
/// The cut's steps on a finer grid, where it starts near its answer.
const REFINING_STEPS: usize = 60;
/// Saliency is coarse, so on finer grids it keeps only this share of its weight.
const FINE_SALIENCY: f32 = 0.5;
/// A gain that holds a cell on its side of the cut.
const SETTLED: f32 = 10.0;

pub struct Segmentation {
    /// How far each cell is the subject's, from 0 to 1.
    pub shares: Grid<f32>,
    /// Whether its outline follows edges.
    pub is_clear: bool,
}

/// A cut on the coarsest grid.
struct Trial {
    cut: Cut,
    /// Each cell's gain before its looks are considered.
    prior: Grid<f32>,
    /// Higher is better.
    quality: f32,
}

impl Trial {
    fn new(
        scene: &Scene,
        salient: &Grid<f32>,
        guess: f32,
        (trust, stiffness): (f32, f32),
        frame: Option<Frame>,
    ) -> Self {
        let full_price = stiffness * OUTLINE_PRICE;
        let prior = salient.by_index(|at| {
            trust * SALIENCY_GAIN * (salient.cells[at] - guess) + BOX_GAIN * f32::from(frame.is_some())
                - BORDER_PRICE * full_price * f32::from(salient.is_on_border(at))
        });
        let mut cut = Cut::new(&scene.photo, full_price, &salient.map(|own| f32::from(own > guess)));
        let mut gains = Vec::new();
        for _ in 0..ROUNDS {
            gains = scene.gains(&cut.shares, &prior, |_| true);
            cut.relax(&gains, full_price, STEPS);
            scene.keep_main_pieces(&mut cut.shares, salient);
        }
        let (inside, outside): (Vec<usize>, Vec<usize>) = (0..gains.len()).partition(|&at| cut.shares.cells[at] > 0.5);
        let (length, price) = cut.outline();
        let touching = inside.iter().filter(|&&at| prior.is_on_border(at)).count() as f32;
        let flaw = (price / full_price + BORDER_FLAW * touching) / (length + touching).max(1.0);
        let mean_evidence = |cells: &[usize]| {
            let unknown = cells.iter().filter(|&&at| scene.marks[at] == Mark::Unknown);
            unknown.map(|&at| gains[at] - prior.cells[at]).sum::<f32>() / cells.len().max(1) as f32
        };
        let span = |frame: Frame, axis: usize| {
            let places = || inside.iter().map(|&at| prior.place(at)[axis]);
            ((places().fold(0.0, f32::max) - places().fold(1.0, f32::min)) / (frame[axis + 2] - frame[axis]))
                .min(FULL_SPAN)
        };
        let quality = EVIDENCE_WEIGHT * (mean_evidence(&inside) - mean_evidence(&outside)) - flaw
            + AREA_WEIGHT * libm::logf(inside.len() as f32 / gains.len() as f32)
            + frame.map_or(0.0, |frame| SPAN_WEIGHT * (span(frame, 0) + span(frame, 1)));
        Self { cut, prior, quality }
    }
}

/// Moves a coarser grid's cut a little, to fit a finer one.
fn refined(shares: &Grid<f32>, prior: &Grid<f32>, scene: &Scene, leeway: usize) -> Grid<f32> {
    let (width, height) = (scene.photo.width, scene.photo.height);
    let near = shares.map(|own| f32::from(own > 0.5)).blurred(leeway).resized(width, height);
    let is_open = |at: usize| (0.002..0.998).contains(&near.cells[at]);
    let prior = prior.resized(width, height);
    let prior = prior.by_index(|at| {
        if is_open(at) { FINE_SALIENCY * prior.cells[at] } else { SETTLED.copysign(near.cells[at] - 0.5) }
    });
    let mut cut = Cut::new(&scene.photo, OUTLINE_PRICE, shares);
    cut.relax(&scene.gains(&cut.shares, &prior, is_open), OUTLINE_PRICE, REFINING_STEPS);
    cut.shares
}

/// `frame` is the user's box, if any. `mark` tells what the user has said of a place in the unit square.
pub fn segment(fine: Grid<Feature>, frame: Option<Frame>, mark: &dyn Fn([f32; 2]) -> Mark) -> Segmentation {
    let middle = fine.halved();
    let [coarse, middle, fine] = [middle.halved(), middle, fine].map(|photo| Scene::new(photo, mark));
    let ground = coarse
        .photo
        .by_index(|at| coarse.photo.is_on_border(at) || matches!(coarse.marks[at], Mark::Dropped | Mark::Outside));
    let salient = coarse.as_stroked(saliency(&coarse.photo, frame.unwrap_or([0.0, 0.0, 1.0, 1.0]), &ground.cells));
    let ways = GUESSES.into_iter().flat_map(|guess| BALANCES.map(|balance| (guess, balance)));
    let trials: Vec<Trial> =
        ways.map(|(guess, balance)| Trial::new(&coarse, &salient, guess, balance, frame)).collect();
    let quality = trials.iter().map(|trial| trial.quality).fold(f32::MIN, f32::max);
    let votes: Vec<f32> = trials.iter().map(|trial| libm::expf((trial.quality - quality) / VOTE_SCALE)).collect();
    let voted = |own: fn(&Trial) -> &Grid<f32>| {
        let sum = |at: usize| trials.iter().zip(&votes).map(|(trial, vote)| vote * own(trial).cells[at]).sum::<f32>();
        salient.by_index(|at| sum(at) / votes.iter().sum::<f32>().max(1.0))
    };
    let (shares, prior) = (voted(|trial| &trial.cut.shares), voted(|trial| &trial.prior));
    let finer = [&middle, &fine].into_iter().zip(LEEWAY);
    let mut shares = finer.fold(shares, |shares, (scene, leeway)| refined(&shares, &prior, scene, leeway));
    fine.keep_main_pieces(&mut shares, &salient.resized(fine.photo.width, fine.photo.height));
    Segmentation { shares, is_clear: quality > CLEAR }
}
