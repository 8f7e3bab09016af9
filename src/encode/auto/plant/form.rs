//! A plant as a few numbers: a stem, a leader that is the rest of the plant, and a branch to each side.
//!
//! That is Barnsley's fern if the leader is nearly the whole and the branches are small, and a tree if all three are alike.

use std::ops::RangeInclusive;

use rand::RngExt;
use rand_pcg::Pcg32;

use crate::encode::auto::kernel::{Gene, Vector, between, length};

/// The range of each number. Lengths are shares of the axis, which runs from the base to the tip, and angles are radians.
const RANGES: [RangeInclusive<f32>; NUMBERS] = [
    // How far the base and the tip are from where they were first put, along the axis and across it.
    -0.25..=0.25,
    -0.25..=0.25,
    -0.15..=0.25,
    -0.2..=0.2,
    // The leader's scale along the axis, how much of the rest it keeps across it, and its turn for each share lost.
    0.45..=0.92,
    -0.1..=0.4,
    -1.3..=1.3,
    // For each branch: how far up the stem it starts, its angle, its length, its width for its length, and whether it
    // is mirrored.
    0.0..=0.55,
    0.25..=1.75,
    0.12..=0.75,
    0.2..=1.1,
    -1.0..=1.0,
    0.0..=0.55,
    0.25..=1.75,
    0.12..=0.75,
    0.2..=1.1,
    -1.0..=1.0,
    // The stem's width, as a share of the plant's.
    0.0..=0.12,
];
const NUMBERS: usize = 18;
/// First forms lie between these two, give or take this share of each range.
const FROND: [f32; NUMBERS] =
    [0.0, 0.0, 0.0, 0.0, 0.92, 0.1, 0.0, 0.05, 1.2, 0.28, 0.35, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
const TREE: [f32; NUMBERS] =
    [0.0, 0.0, 0.0, 0.0, 0.56, 0.0, 0.0, 0.42, 0.55, 0.58, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.06];
const SCATTER: f32 = 0.2;
/// Where the leader's numbers begin, and each branch's.
const LEADER: usize = 4;
const BRANCHES: [usize; 2] = [7, 12];
/// Where in a branch's numbers its mirroring is.
const MIRROR: usize = 4;
const STEM: usize = 17;
/// A stem that is narrower than this is a line.
const HAIRLINE: f32 = 0.025;
/// The copies' areas may add up to this. With more they would overlap into a blob.
const MOST_AREA: f32 = 0.95;
/// A mutation's size, as a share of each range, is the cube of a number in this range.
const STEP_ROOT: RangeInclusive<f32> = 0.15..=0.75;

/// A line from a plant's base to its tip, in search coordinates.
pub type Axis = [Vector; 2];

#[derive(Clone, Copy)]
pub struct Form {
    axis: Axis,
    numbers: [f32; NUMBERS],
}

impl Form {
    /// A symmetric plant along an axis, anywhere between a frond and a tree.
    pub fn random(axis: Axis, random: &mut Pcg32) -> Self {
        let blend = random.random::<f32>();
        let mut numbers = std::array::from_fn(|index| {
            let (low, high) = RANGES[index].clone().into_inner();
            let usual = FROND[index] + blend * (TREE[index] - FROND[index]);
            (usual + if index < LEADER { 0.0 } else { SCATTER * (high - low) * random.random_range(-1.0..1.0) })
                .clamp(low, high)
        });
        numbers.copy_within(BRANCHES[0]..BRANCHES[1], BRANCHES[1]);
        Self { axis, numbers }
    }

    /// With a few numbers changed. Half of the changes to a branch are made to both.
    pub fn mutated(mut self, random: &mut Pcg32) -> Self {
        let root = random.random_range(STEP_ROOT);
        for _ in 0..random.random_range(1..4) {
            let (index, step) = (random.random_range(0..NUMBERS), root * root * root * random.random_range(-1.0..1.0));
            let twin = (BRANCHES[0]..STEM).contains(&index) && random.random();
            let other = BRANCHES[0] + (index + BRANCHES[1]).wrapping_sub(2 * BRANCHES[0]) % (STEM - BRANCHES[0]);
            for index in [Some(index), twin.then_some(other)].into_iter().flatten() {
                let (low, high) = RANGES[index].clone().into_inner();
                self.numbers[index] = (self.numbers[index] + step * (high - low)).clamp(low, high);
            }
        }
        self
    }

    /// How much its two branches differ, and how much its leader distorts, as a sum of squares.
    pub fn oddness(&self) -> f32 {
        let share = |index: usize| self.numbers[index] / (RANGES[index].end() - RANGES[index].start());
        let differences = (0..MIRROR).map(|index| share(BRANCHES[0] + index) - share(BRANCHES[1] + index));
        differences.chain([share(LEADER + 1) / 2.0]).map(|own| own * own).sum()
    }

    /// The leader, the two branches and the stem. A thick stem is two copies, one upside down, which evens it out.
    pub fn genes(&self) -> Vec<Gene> {
        // In the plant's own frame the base is the origin, and the tip is at 1 along x.
        let frame = |[base, tip]: Axis| Gene::similarity(between(base, tip)).taking([0.0; 2], base);
        let ([base_x, base_y, tip_x, tip_y, along, across, bend, ..], first) = (self.numbers, frame(self.axis));
        let to_search = frame([first.apply([base_x, base_y]), first.apply([1.0 + tip_x, tip_y])]);
        let shrink = Gene::scaling(along, along + across * (1.0 - along));
        let leader = Gene::turn(bend * (1.0 - along), false).after(shrink).taking([1.0, 0.0], [1.0, 0.0]);
        let node = leader.centre();
        let upright = Gene::similarity(node.map(|part| part / length(node)));
        let branches = [(BRANCHES[0], 1.0), (BRANCHES[1], -1.0)].map(|(first, side)| {
            let [start, angle, long, width, mirror] = std::array::from_fn(|index| self.numbers[first + index]);
            let shrink = Gene::scaling(long, long * width.copysign(side * mirror));
            upright.after(Gene::turn(side * angle, false)).after(shrink).taking([0.0; 2], upright.apply([start, 0.0]))
        });
        let width = if self.numbers[STEM] < HAIRLINE { 0.0 } else { self.numbers[STEM] };
        let left = MOST_AREA - leader.determinant() - 2.0 * width * length(node);
        let room = left / branches.iter().map(|own| own.determinant().abs()).sum::<f32>();
        let stem = |way: f32| upright.after(Gene::scaling(way * length(node), width));
        let genes = [leader].into_iter().chain(branches.map(|own| own.after(Gene::scaling(1.0, room.min(1.0)))));
        let stems = [Some(stem(1.0)), (width > 0.0).then(|| stem(-1.0).taking([0.0; 2], node))];
        genes.chain(stems.into_iter().flatten()).map(|gene| to_search.after(gene).after(to_search.inverse())).collect()
    }
}
