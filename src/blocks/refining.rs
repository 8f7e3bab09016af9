//! Fitting the blocks of a fixed partition to the photo one at a time, each against all that the others paint.
//!
//! Pruning takes the blocks to be separate. Here they overlap, as they will when they are decoded.

use super::block::{Block, Domain};
use super::collage::{Footprint, domain_mean};
use super::fitting::{Moments, Tariff};
use super::image::{Colour, Image};
use super::neighbours::Neighbours;
use super::pruning::Nodes;
use super::syntax::{self, colour_of, colour_step};

/// Other blocks have been fitted to copy what a block now shows. So it keeps its domain unless another saves this many
/// bits' worth.
const LOYALTY: f32 = 1.5;

/// What is left for one block to paint, as a weighted least-squares problem.
///
/// If the block has the share u of a pixel and the others leave r there, its value v makes the error (r − u v)². That is
/// u² (r / u − v)², so the pixel has the weight u² and the target r / u.
struct Remainder<'a> {
    footprint: &'a Footprint,
    /// Each pixel's weight, and its weight times its target.
    samples: Vec<(f32, Colour)>,
    weight: f32,
    /// The weighted mean of the targets.
    mean: Colour,
}

impl<'a> Remainder<'a> {
    /// `others` are the weighted sums of all the other blocks.
    fn new(footprint: &'a Footprint, photo: &Image, others: &Image) -> Self {
        let Footprint { area, weights: [across, down], .. } = footprint;
        let (mut samples, mut weight, mut sum) = (Vec::with_capacity(area.pixels()), 0.0, Colour::ZERO);
        for (y, &down) in area.rows().zip(down) {
            for ((&pixel, &others), &across) in photo.row(*area, y).iter().zip(others.row(*area, y)).zip(across) {
                let inverse = 1.0 / (others.to_array()[3] + across * down);
                let share = across * down * inverse;
                let sample = (share * share, (pixel - others * inverse) * share);
                (weight, sum) = (weight + sample.0, sum + sample.1);
                samples.push(sample);
            }
        }
        Self { footprint, samples, weight, mean: sum * (1.0 / weight) }
    }

    /// Its moments with a domain, and that domain's weighted mean.
    fn against(&self, block: &Block, domain: Domain, half: &Image) -> (Moments, Colour) {
        let reader = domain.reader(block.area, 1, self.footprint.area, half);
        let [mut sum, mut product, mut square] = [Colour::ZERO; 3];
        for (row, samples) in self.samples.chunks(self.footprint.area.size[0] as usize).enumerate() {
            for (column, &(weight, target)) in samples.iter().enumerate() {
                let own = reader.at(column, row);
                (sum, product, square) = (sum + own * weight, product + own * target, square + own * own * weight);
            }
        }
        let mean = sum * (1.0 / self.weight);
        (Moments { product: product - sum * self.mean, square: square - sum * mean }, mean)
    }
}

/// One sweep of coordinate descent, in the order of coding. `half` is the picture that is copied from.
pub(super) fn refine(blocks: &mut [Block], photo: &Image, half: &Image, nodes: &Nodes, tariff: &Tariff) {
    let footprints: Vec<_> = blocks.iter().map(|block| Footprint::new(block.area, 1, photo.area)).collect();
    let (mut sums, mut neighbours) = (Image::grey(photo.area), Neighbours::new(photo.area.size));
    for (block, footprint) in blocks.iter().zip(&footprints) {
        footprint.paint(&mut sums, 1.0, block, half, domain_mean(block, 1, half));
    }
    for (block, footprint) in blocks.iter_mut().zip(&footprints) {
        footprint.paint(&mut sums, -1.0, block, half, domain_mean(block, 1, half));
        let (area, remainder) = (block.area, Remainder::new(footprint, photo, &sums));
        let context = neighbours.context(area);
        let flag = |is_copy| tariff.lambda * tariff.prices.of(|meter| syntax::is_copy(meter, area, context, is_copy));
        let kept = block.copy.map(|copy| (copy.domain, LOYALTY * tariff.lambda));
        let (mut least, mut weighted_mean) = (flag(false), Colour::ZERO);
        block.copy = None;
        for (domain, bonus) in
            kept.into_iter().chain(nodes.all[nodes.index(area)].shortlist.domains().map(|own| (own, 0.0)))
        {
            let (moments, mean) = remainder.against(block, domain, half);
            let (copy, outlay) = tariff.copying(domain, moments);
            let cost = flag(true) + outlay.cost(tariff.lambda) - bonus;
            if cost < least {
                (least, block.copy, weighted_mean) = (cost, Some(copy), mean);
            }
        }
        let (mean, prediction) = (domain_mean(block, 1, half), neighbours.prediction(area));
        let wanted = remainder.mean - block.copy.map_or(Colour::ZERO, |copy| copy.gain() * (weighted_mean - mean));
        block.residual = tariff.residual(area, context, wanted - prediction, remainder.weight).0;
        block.colour = colour_of(prediction, block.residual, colour_step(tariff.quantiser, area));
        neighbours.add(block);
        footprint.paint(&mut sums, 1.0, block, half, mean);
    }
}
