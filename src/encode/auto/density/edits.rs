//! The changes that may mend a plot which is nearly right: a spare map dropped, or a missing one added.

use super::canvas::{Canvas, JUDGING, MEDIUM};
use super::descent::{Descent, JUDGING_DESCENT, MEDIUM_DESCENT};
use super::level::{ToneLevel, spread_as};
use super::plot::{Pen, Plot, area, tamed};
use super::seeds::{Leftover, SEED_POINTS, UNEXPLAINED};
use super::stalk;
use super::ways::{is_same_copy, ways_round};
use crate::encode::auto::kernel::{Freedom, Gene, Workspace, between, length, mergers, moments};
use crate::order::sort_by_number;

/// Another way round is judged if it has this share of the correlation that the copy has now.
const WORTH_TWISTING: f32 = 0.93;
/// One map in the place of several is judged if it has this correlation.
const WORTH_JOINING: f32 = 0.55;
/// No edit adds a map beyond this many, a few more than breeding allows.
const MOST_MENDED_MAPS: usize = 14;
/// The ways to merge maps that are tried. In a solid shape many copies lie inside others by chance.
const MERGES: usize = 3;
/// A shortened code is only judged if its loss on the medium level has grown by less than this factor.
const SHORTER_WORTH_JUDGING: f32 = 2.5;
/// Below this loss a fit is so close that a spare map, which mimics the pen, can make it several times closer.
const CLOSE_FIT: f32 = 0.01;
/// A code with one more copy is only judged if that loss has fallen to this share.
const LONGER_WORTH_JUDGING: f32 = 0.97;
/// This many of the least likely maps, which may be patches, are each joined to their neighbours.
const JOINS: usize = 3;
/// Each is joined to up to this many, which takes in the patches that a round copy needs.
const MOST_JOINED: usize = 3;
/// The other ways round that are tried for each copy. Noise can put a wrong one first.
const TWISTS: usize = 2;
/// The stems, and then the copies, that are tried in the ink that the best code leaves.
const ADDITIONS: usize = 3;
/// Only one copy is tried if less than this share of the ink is outlying.
const SOME_OUTLYING: f32 = 0.0002;
/// That ink is cut into this many parts for a copy, since most of it is noise.
const ADDED_COPY_PARTS: usize = 3;
/// What a dominant map leaves is where the ink is this many times its copy's. Elsewhere the difference is noise.
const PLAINLY_UNEXPLAINED: f32 = 3.0;
/// A map with more area than this repeats the others so often that they can hardly be moved one at a time.
const DOMINANT: f32 = 0.6;
/// A map with less probability than this may only be standing in for a stalk.
const FAINT_MAP: f32 = 0.06;

/// Where an edit has a `rank`, it is the one that is so far down the order of merit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edit {
    /// Only descend further, so that no other edit gets the credit for that.
    Repeat,
    /// Put one map in the place of several copies of its copy.
    Merge { rank: usize },
    /// Take a map out.
    Drop { index: usize },
    /// Add a stroke that the likeliest map carries on, perhaps in the place of another map.
    AddStalk { replacing: Option<usize> },
    /// Put one map in the place of this one and its nearest neighbours.
    Join { index: usize, neighbours: usize },
    /// Turn or mirror a copy in place.
    Twist { index: usize, rank: usize },
    /// Keep only the dominant map, and lay so many new copies on what it leaves.
    Rebuild { copies: usize },
    /// Lay one more copy on the ink that is left.
    AddCopy,
}

/// The edits that are still to be tried on the best plot.
pub struct Mending {
    /// The first is last.
    pub edits: Vec<Edit>,
    /// The plot's pen and loss on the medium level, by which edits are screened.
    pub pen: Pen,
    pub loss: f32,
}

impl Mending {
    /// The descent that will judge `best` with the next edit, if that can be made and is worth judging.
    pub fn next(&mut self, best: &Plot, canvas: &mut Canvas, workspace: &mut Workspace) -> Option<Descent> {
        let edit = self.edits.pop()?;
        let mut plot = edit.apply(best.clone(), canvas, workspace)?;
        let allowance = match edit {
            Edit::Merge { .. } | Edit::Drop { .. } => Some(SHORTER_WORTH_JUDGING * self.loss.max(CLOSE_FIT)),
            Edit::AddCopy => Some(LONGER_WORTH_JUDGING * self.loss),
            // The medium level is too coarse to tell.
            _ => None,
        };
        if let Some(allowance) = allowance {
            let descent = Descent::new(Plot { pen: self.pen, ..plot }, &[], MEDIUM_DESCENT);
            let (screened, loss) = descent.finish(&mut canvas.plotter, &canvas.levels[MEDIUM], &mut workspace.work);
            plot = (loss <= allowance).then_some(Plot { pen: best.pen, ..screened })?;
        }
        let mut freedoms = vec![Freedom::Whole; plot.genes.len() - 1];
        // A stalk holds too little ink to steer by, so it stays where the ridge put it.
        freedoms.extend(matches!(edit, Edit::AddStalk { .. }).then_some(Freedom::Nothing));
        Some(Descent::new(plot, &freedoms, JUDGING_DESCENT))
    }
}

impl Edit {
    /// The edits for a plot that may have up to `most` maps and has this share of ink `outlying`, the first last.
    pub fn all(plot: &Plot, outlying: f32, most: usize) -> Vec<Self> {
        let count = plot.genes.len();
        let (may_shrink, may_grow) = (count > 2, count < most.min(MOST_MENDED_MAPS));
        let mut faintest_first: Vec<usize> = (0..count).collect();
        sort_by_number(&mut faintest_first, |&index| plot.probabilities[index].into());
        let mut edits = vec![Self::Repeat];
        if may_shrink {
            edits.extend((0..MERGES).map(|rank| Self::Merge { rank }));
            edits.extend(faintest_first.iter().map(|&index| Self::Drop { index }));
        }
        edits.extend(may_grow.then_some(Self::AddStalk { replacing: None }));
        if may_shrink && plot.probabilities[faintest_first[0]] < FAINT_MAP {
            edits.push(Self::AddStalk { replacing: Some(faintest_first[0]) });
        }
        for &index in &faintest_first[..JOINS.min(count - 1)] {
            edits.extend((1..count - 1).take(MOST_JOINED).rev().map(|neighbours| Self::Join { index, neighbours }));
        }
        if area(plot.genes[plot.likeliest()]) > DOMINANT {
            edits.extend((1..=count.min(most - 1).min(MOST_JOINED)).map(|copies| Self::Rebuild { copies }));
            let may_lack_stem = may_grow && !plot.genes.iter().any(|gene| gene.is_stroke());
            edits.extend(std::iter::repeat_n(
                Self::AddStalk { replacing: None },
                ADDITIONS * usize::from(may_lack_stem),
            ));
        }
        for rank in 0..TWISTS {
            let copies = faintest_first.iter().filter(|&&index| !plot.genes[index].is_stroke());
            edits.extend(copies.map(|&index| Self::Twist { index, rank }));
        }
        let additions = if outlying > SOME_OUTLYING { ADDITIONS } else { 1 };
        edits.extend(std::iter::repeat_n(Self::AddCopy, additions * usize::from(may_grow)));
        edits.reverse();
        edits
    }

    /// Whether it could improve a plot that already has the picture's attractor: by a closer fit, by fewer maps, or by
    /// a stalk, which holds too little ink to count.
    pub fn matters_when_certain(self, plot: &Plot) -> bool {
        match self {
            Self::Repeat | Self::Merge { .. } | Self::Drop { .. } => true,
            Self::Join { .. } => plot.spare_maps() > 0,
            Self::AddStalk { .. } => area(plot.genes[plot.likeliest()]) > DOMINANT,
            Self::Twist { .. } | Self::Rebuild { .. } | Self::AddCopy => false,
        }
    }

    /// The plot with this edit. A new map comes last.
    fn apply(self, mut plot: Plot, canvas: &mut Canvas, workspace: &mut Workspace) -> Option<Plot> {
        let Workspace { shape, symmetries, random, work, switches, .. } = workspace;
        match self {
            Self::Repeat => {}
            Self::Merge { .. } if !switches.algebra => return None,
            Self::Merge { rank } => {
                let found = mergers(&plot.genes, symmetries, |gene| tamed(gene) == gene, shape, work);
                let merger = found.get(rank)?;
                let freed = merger.parts.iter().rev().map(|&index| plot.remove(index).1).sum();
                plot.add(merger.whole, freed);
            }
            Self::Drop { index } => _ = plot.remove(index),
            Self::AddStalk { replacing } => {
                replacing.into_iter().for_each(|index| _ = plot.remove(index));
                plot.normalise();
                let level = &canvas.levels[JUDGING];
                canvas.plotter.start(level);
                canvas.plotter.settle(&plot, level, work);
                let ends = stalk::find(plot.genes[plot.likeliest()], canvas.plotter.tone(), level, random, work);
                let gene = tamed(shape.pressed_onto(ends));
                plot.add(gene, area(gene));
            }
            Self::Join { index, neighbours } => {
                let (mut whole, probability) = remove_group(&mut plot, index, neighbours, &canvas.levels[MEDIUM]);
                if !whole.is_stroke() {
                    let (_, ways) = ways_round(whole, &plot, symmetries, canvas, work);
                    whole = ways.first().filter(|way| way.1 > WORTH_JOINING)?.0;
                }
                plot.add(whole, probability);
            }
            Self::Twist { index, rank } => {
                let (own, probability) = plot.remove(index);
                let (now, ways) = ways_round(own, &plot, symmetries, canvas, work);
                let mut others = ways.iter().filter(|way| !is_same_copy(own, way.0, symmetries, shape.spread));
                plot.add(others.nth(rank).filter(|way| way.1 > WORTH_TWISTING * now)?.0, probability);
            }
            Self::Rebuild { copies } => {
                let (gene, probability) = plot.remove(plot.likeliest());
                (plot.genes, plot.probabilities) = (vec![gene], vec![probability]);
                let (level, plotter) = (&canvas.levels[JUDGING], &mut canvas.plotter);
                let leftover = Leftover::new(&plot, PLAINLY_UNEXPLAINED, level, plotter, random, work);
                leftover.add_copies(&mut plot, copies, copies, random, work);
                for _ in 0..copies {
                    let (own, probability) = plot.remove(1);
                    let (_, ways) = ways_round(own, &plot, symmetries, canvas, work);
                    plot.add(ways.first().map_or(own, |way| way.0), probability);
                }
            }
            Self::AddCopy => {
                let (level, plotter) = (&canvas.levels[MEDIUM], &mut canvas.plotter);
                let leftover = Leftover::new(&plot, UNEXPLAINED, level, plotter, random, work);
                leftover.add_copies(&mut plot, 1, ADDED_COPY_PARTS, random, work);
            }
        }
        plot.normalise();
        Some(plot)
    }
}

/// Takes out a map and its nearest neighbours, which are never the likeliest map. Gives one whose copy has the
/// moments of all of theirs, and their probability.
fn remove_group(plot: &mut Plot, index: usize, neighbours: usize, level: &ToneLevel) -> (Gene, f32) {
    let mut group = vec![plot.remove(index)];
    for _ in 0..neighbours {
        let gap = |other: &usize| length(between(plot.genes[*other].centre(), group[0].0.centre()));
        let lesser = (0..plot.genes.len()).filter(|&other| other != plot.likeliest());
        let nearest = lesser.min_by(|a, b| gap(a).total_cmp(&gap(b)));
        group.extend(nearest.map(|nearest| plot.remove(nearest)));
    }
    let total: f32 = group.iter().map(|&(gene, _)| area(gene)).sum();
    let images = group.iter().flat_map(|&(gene, _)| {
        let (count, map) = (SEED_POINTS as f32 * area(gene) / total, gene.after(level.to_grid.inverse()));
        spread_as(&level.masses, count as usize + 1, 0.5).map(move |point| map.apply(point))
    });
    (tamed(moments(images).after(level.moments.inverse())), group.iter().map(|&(_, share)| share).sum())
}
