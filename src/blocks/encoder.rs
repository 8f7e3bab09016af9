//! The search for a photo's code of a given size.
//!
//! It minimises squared error plus λ times bits, and steers λ until the code has the size that was asked for. Blocks of
//! each size are matched in turn, the largest first, with a code of a share of the bytes after each. So there is soon
//! something to show, and λ is about right by the time that the many small blocks are matched.

use super::BlockCode;
use super::bytes::{BYTES, Header, LONGEST_SIDE, MOST_PIXELS};
use super::collage::source;
use super::entropy::Counts;
use super::fitting::Tariff;
use super::image::Image;
use super::matching::{Matcher, Matching};
use super::neighbours::Neighbours;
use super::partition::{CELL, TILE};
use super::pruning::Nodes;
use super::refining::refine;
use super::syntax::{CONTEXTS, Tree};
use super::thumbnails::Sums;

/// A photo is reduced to this many pixels for each byte of its code. Finer detail could not be paid for.
const PIXELS_PER_BYTE: usize = 48;
/// But never to fewer pixels than a square of this side has. A picture that fits within that square is enlarged to it,
/// or even the smallest blocks would be coarse.
const LEAST_SIDE: usize = 128;
/// The range of λ. At its least, the error is that of rounding to 8 bits.
const LAMBDAS: [f32; 2] = [2.0, 1e7];
/// Where λ starts, which suits a typical photo's first, smallest code.
const FIRST_LAMBDA: f32 = 30_000.0;
/// The most blocks that are matched in one step, which bounds its time.
const BLOCKS_PER_STEP: usize = 2048;
/// λ goes as the code's length to the power of about −1. The power grows by this for each byte a pixel, since the blocks
/// of a long code cannot get any smaller.
const STIFFENING: f32 = 12.0;
/// With its partition fixed, a code's length is this many times as hard to change.
const STIFFER_WHEN_FIXED: f32 = 2.5;
/// The last codes aim at this share of the bytes, so that most of them fit.
const AIM: f32 = 0.997;
/// Overlapping blocks do better than pruning expects, so it is charged this much more for a bit.
const PRUNING_SURCHARGE: f32 = 1.3;
/// The decoder copies from the attractor and not from the photo, but the attractor changes with the code. So domains are
/// taken from a mixture. This is the attractor's share while the partition still changes, and then once it is fixed.
const ATTRACTOR_SHARES: [f32; 2] = [0.5, 0.7];
/// The partitions that are tried at full length after the last search for domains. They let λ settle.
const PARTITIONS: usize = 4;
/// The sweeps that then fit the blocks again. More gain under 0.01 dB each.
const SWEEPS: usize = 8;

#[derive(Clone, Debug)]
enum Task {
    /// Makes the attractor so far a part of the picture that domains are taken from.
    CloseLoop,
    /// Finds domains for these nodes, which are of one size.
    Match { size: [i32; 2], nodes: std::ops::Range<usize> },
    /// Chooses a new partition, for a code of this share of the bytes.
    Partition { share: f32 },
    /// Fits the blocks again, and keeps the partition.
    Refine,
}

/// A search for the code of a whole photo. It can be stopped and resumed between any two steps.
///
/// The same photo, size and number of steps give the same code on every platform.
pub struct BlockEncoder {
    bytes: usize,
    matching: Matching,
    photo: Image,
    sums: Sums,
    /// The picture that domains are taken from, at half size.
    half: Image,
    matcher: Option<Matcher>,
    nodes: Nodes,
    tariff: Tariff,
    /// The last code that was tried, its length and its attractor.
    tree: Tree,
    length: usize,
    attractor: Image,
    /// The closest code that fits, with its squared error.
    best: (BlockCode, f64),
    plan: Vec<Task>,
    steps: usize,
}

/// The size that a photo is encoded at.
fn grid_for(size: [usize; 2], bytes: usize) -> [usize; 2] {
    let wanted = (bytes * PIXELS_PER_BYTE).clamp(LEAST_SIDE * LEAST_SIDE, MOST_PIXELS) as f64;
    let [width, height] = size.map(|side| side as f64);
    let longer = size[0].max(size[1]).clamp(LEAST_SIDE, LONGEST_SIDE as usize) as f64;
    let scale = (wanted / (width * height)).sqrt().min(longer / width.max(height));
    let cell = CELL as usize;
    // Rounding down keeps within the limit. A photo that keeps its size is rounded up, so that it loses nothing.
    let grid = size.map(|side| ((side as f64 * scale) as usize / cell).max(1) * cell);
    Some(size.map(|side| side.next_multiple_of(cell)))
        .filter(|own| scale == 1.0 && own[0] * own[1] <= MOST_PIXELS)
        .unwrap_or(grid)
}

fn plan(nodes: &Nodes) -> Vec<Task> {
    let matches = |wanted: &dyn Fn([i32; 2]) -> bool| -> Vec<Task> {
        let sizes = nodes.sizes.iter().filter(|own| wanted(own.0)).cloned();
        let tasks = sizes.flat_map(|(size, all)| {
            all.clone()
                .step_by(BLOCKS_PER_STEP)
                .map(move |start| Task::Match { size, nodes: start..all.end.min(start + BLOCKS_PER_STEP) })
        });
        tasks.collect()
    };
    let mut plan = Vec::new();
    for side in (0..=(TILE / CELL).ilog2()).map(|halvings| TILE >> halvings) {
        plan.extend(matches(&|size| size[0].min(size[1]) == side));
        plan.push(Task::Partition { share: CELL as f32 / side as f32 });
    }
    let whole = Task::Partition { share: 1.0 };
    plan.extend([whole.clone(), Task::CloseLoop]);
    plan.extend(matches(&|_| true));
    plan.extend(vec![whole; PARTITIONS]);
    plan.extend(vec![Task::Refine; SWEEPS]);
    plan
}

impl BlockEncoder {
    /// A search for a code of at most `bytes`, which is brought within [`BYTES`]. `size` is the photo's, of which `photo`
    /// may be a reduction.
    pub fn new(photo: &Image, size: [u32; 2], bytes: usize, matching: Matching) -> Self {
        let bytes = bytes.clamp(*BYTES.start(), *BYTES.end());
        let excess = size[0].max(size[1]).div_ceil(u16::MAX.into()).max(1);
        let size = size.map(|side| (side / excess).max(1) as u16);
        let photo = photo.resized(grid_for(photo.size(), bytes));
        // An empty tree is written as grey tiles, which fit in any size.
        let (grey, attractor) = (
            BlockCode::written(Header { size, grid: photo.area.size, quantiser: 1 }, &Tree::default()).0,
            Image::grey(photo.area),
        );
        let nodes = Nodes::new(&photo);
        Self {
            bytes,
            matching,
            sums: Sums::new(&photo, photo.area.size),
            half: source(&photo, 1),
            matcher: None,
            plan: plan(&nodes),
            nodes,
            tariff: Tariff::new(FIRST_LAMBDA, Counts::new(CONTEXTS).prices()),
            tree: Tree::default(),
            length: 0,
            best: (grey, attractor.squared_error(&photo)),
            attractor,
            photo,
            steps: 0,
        }
    }

    /// Does the next piece of work, unless it is done.
    pub fn step(&mut self) {
        let Some(task) = self.plan.get(self.steps).cloned() else { return };
        self.steps += 1;
        match task {
            Task::CloseLoop => self.half = source(&self.photo.mixed(&self.attractor, ATTRACTOR_SHARES[0]), 1),
            Task::Match { size, nodes } => self.find_domains(size, nodes),
            Task::Partition { share } => {
                self.tariff = Tariff::new(self.lambda_for(share, 1.0), self.tariff.prices.clone());
                let mut last = Neighbours::new(self.photo.area.size);
                self.tree.blocks.iter().for_each(|block| last.add(block));
                self.nodes.price(&self.tariff, &last);
                self.tree = self.nodes.prune(self.tariff.lambda * PRUNING_SURCHARGE);
                refine(&mut self.tree.blocks, &self.photo, &self.half, &self.nodes, &self.tariff);
                self.try_tree();
            }
            Task::Refine => {
                self.tariff.lambda = self.lambda_for(AIM, STIFFER_WHEN_FIXED);
                self.half = source(&self.photo.mixed(&self.attractor, ATTRACTOR_SHARES[1]), 1);
                refine(&mut self.tree.blocks, &self.photo, &self.half, &self.nodes, &self.tariff);
                self.try_tree();
            }
        }
    }

    /// The λ that should give a code of a `share` of the bytes. `stiffness` is 1 if the partition may change.
    fn lambda_for(&self, share: f32, stiffness: f32) -> f32 {
        let power = stiffness * (1.0 + STIFFENING * self.length as f32 / self.photo.pixels.len() as f32);
        let excess = if self.length == 0 { 1.0 } else { self.length as f32 / (share * self.bytes as f32) };
        (self.tariff.lambda * libm::powf(excess, power)).clamp(LAMBDAS[0], LAMBDAS[1])
    }

    fn find_domains(&mut self, size: [i32; 2], nodes: std::ops::Range<usize>) {
        let tariff = Tariff::new(self.lambda_for(1.0, 1.0), self.tariff.prices.clone());
        let is_last = self.nodes.all.get(nodes.end).is_none_or(|next| next.area.size != size);
        let matcher =
            self.matcher.take().unwrap_or_else(|| Matcher::new(&self.half, self.photo.area.size, size, &tariff));
        for node in &mut self.nodes.all[nodes] {
            node.shortlist = match self.matching {
                Matching::Fast => matcher.fast(&self.sums, node.area),
                Matching::Exhaustive => matcher.exhaustive(&self.photo, node.area),
            };
            node.try_domains(&self.photo, &self.half, &tariff);
        }
        self.matcher = (!is_last).then_some(matcher);
    }

    fn try_tree(&mut self) {
        let (code, counts) =
            BlockCode::written(Header { quantiser: self.tariff.quantiser, ..self.best.0.header() }, &self.tree);
        (self.tariff.prices, self.length, self.attractor) = (counts.prices(), code.bytes().len(), code.attractor());
        let error = self.attractor.squared_error(&self.photo);
        if self.length <= self.bytes && error < self.best.1 {
            self.best = (code, error);
        }
    }

    /// The share of its steps that are done. At 1, more would change nothing.
    pub fn progress(&self) -> f64 {
        self.steps as f64 / self.plan.len() as f64
    }

    /// The closest code so far that fits the size.
    pub fn best(&self) -> &BlockCode {
        &self.best.0
    }

    /// The photo, at the size that it is encoded at.
    pub fn photo(&self) -> &Image {
        &self.photo
    }
}
