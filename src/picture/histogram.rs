//! How many pixels have each level.

use std::ops::RangeInclusive;

pub(super) struct Histogram([usize; 256]);

impl Histogram {
    pub fn new(levels: impl Iterator<Item = u8>) -> Self {
        let mut counts = [0; 256];
        levels.for_each(|level| counts[usize::from(level)] += 1);
        Self(counts)
    }

    pub fn count(&self, levels: RangeInclusive<u8>) -> usize {
        levels.map(|level| self.0[usize::from(level)]).sum()
    }

    pub fn total(&self) -> usize {
        self.0.iter().sum()
    }

    /// The least level that `share` of the pixels do not exceed; 0 if there are none.
    pub fn quantile(&self, share: f64) -> u8 {
        let mut left = share * self.total() as f64;
        let below = self.0.iter().take_while(|&&count| {
            left -= count as f64;
            left > 0.0
        });
        below.count().min(255) as u8
    }

    pub fn median(&self) -> u8 {
        self.quantile(0.5)
    }

    /// Otsu's threshold: the level that parts the pixels into the two most distinct classes. It is
    /// given as the midpoint of the classes' means.
    pub fn otsu(&self) -> u8 {
        let counts = self.0.map(|count| count as f64);
        let total = self.total() as f64;
        let sum: f64 = counts.iter().zip(0..).map(|(count, level)| count * f64::from(level)).sum();
        let (mut below, mut below_sum, mut best) = (0.0, 0.0, (0.0, 128.0));
        for (count, level) in counts.iter().zip(0..) {
            below += count;
            below_sum += count * f64::from(level);
            if below > 0.0 && below < total {
                let (low, high) = (below_sum / below, (sum - below_sum) / (total - below));
                let separation = below * (total - below) * (high - low) * (high - low);
                if separation > best.0 {
                    best = (separation, (low + high) / 2.0);
                }
            }
        }
        (best.1.ceil() as u8).max(1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_and_otsu_part_two_classes() {
        let histogram = Histogram::new([10, 10, 12, 12, 12, 16, 200, 220].into_iter());
        assert_eq!([0.25, 0.5, 1.0].map(|share| histogram.quantile(share)), [10, 12, 220]);
        assert_eq!((histogram.count(11..=200), histogram.otsu()), (5, 111));
        assert_eq!(Histogram::new([].into_iter()).median(), 0);
    }
}
