//! Choosing one block's numbers for the least cost: its squared error, plus a price for each bit.

use super::Area;
use super::block::{CONTRAST_STEP, Copying, Domain, MOST_CONTRAST};
use super::entropy::Prices;
use super::image::{Colour, total};
use super::neighbours::Context;
use super::syntax::{self, colour_step};

/// A uniform quantiser of step q trades error for bits at λ = q² ln 2 / 6, which makes this about 3.
const STEP_PER_ROOT_LAMBDA: f32 = 3.0;

/// The terms on which error is traded for bits.
#[derive(Clone)]
pub(super) struct Tariff {
    /// The squared error that one bit is worth: the Lagrange multiplier λ.
    pub lambda: f32,
    pub quantiser: u16,
    pub prices: Prices,
}

/// What a choice leaves as squared error, and what it spends.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Outlay {
    pub error: f32,
    pub bits: f32,
}

impl Outlay {
    pub fn cost(self, lambda: f32) -> f32 {
        self.error + lambda * self.bits
    }
}

impl std::ops::Add for Outlay {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { error: self.error + other.error, bits: self.bits + other.bits }
    }
}

/// Sums over a block's pixels, by channel, of its target and a domain, each less its mean.
#[derive(Clone, Copy)]
pub(super) struct Moments {
    /// Target times domain.
    pub product: Colour,
    /// Domain times domain.
    pub square: Colour,
}

impl Tariff {
    pub fn new(lambda: f32, prices: Prices) -> Self {
        Self { lambda, quantiser: (STEP_PER_ROOT_LAMBDA * lambda.sqrt()) as u16 + 1, prices }
    }

    /// The best way to copy a domain. Its error is the change from leaving the block flat.
    pub fn copying(&self, domain: Domain, Moments { product, square }: Moments) -> (Copying, Outlay) {
        let grey = (false, product.to_array()[0], square.to_array()[0]);
        let [grey, coloured] = [grey, (true, total(product), total(square))].map(|(has_hue, product, square)| {
            let steps = (product.abs() / (square * CONTRAST_STEP + f32::EPSILON) + 0.5) as i32;
            let contrast = steps.clamp(1, MOST_CONTRAST) * if product < 0.0 { -1 } else { 1 };
            let (copy, gain) = (Copying { domain, contrast, has_hue }, contrast as f32 * CONTRAST_STEP);
            let bits = self.prices.of(|meter| syntax::copying(meter, copy));
            (copy, Outlay { error: gain * (gain * square - 2.0 * product), bits })
        });
        if coloured.1.cost(self.lambda) < grey.1.cost(self.lambda) { coloured } else { grey }
    }

    /// The best residual for a colour that is `wanted` away from its prediction. Its error counts `weight` times.
    pub fn residual(&self, area: Area, context: Context, wanted: Colour, weight: f32) -> ([i32; 3], Outlay) {
        let (step, mut chosen, mut outlay) = (colour_step(self.quantiser, area), [0; 3], Outlay::default());
        for (index, wanted) in wanted.to_array().into_iter().take(3).enumerate() {
            let nearest = (wanted / step + 0.5_f32.copysign(wanted)) as i32;
            let [near, cheap] = [nearest, nearest - nearest.signum()].map(|steps| {
                chosen[index] = steps;
                let (miss, bits) = (
                    wanted - steps as f32 * step,
                    self.prices.of(|meter| syntax::residual(meter, context, index, chosen)),
                );
                (steps, Outlay { error: weight * miss * miss, bits })
            });
            let best = if cheap.1.cost(self.lambda) < near.1.cost(self.lambda) { cheap } else { near };
            (chosen[index], outlay) = (best.0, outlay + best.1);
        }
        (chosen, outlay)
    }
}
