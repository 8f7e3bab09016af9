//! A mixture of Gaussians over colour, texture and place: what the subject looks like, or the ground.

use super::grid::{FEATURES, squared_distance};

const SIZE: usize = FEATURES + 2;
/// A cell's features, and then its place.
pub type Sample = [f32; SIZE];

/// Added to each variance, so that a flat colour has some room.
const LEAST_VARIANCE: f32 = 2e-4;
/// The same for a place, so that a component reaches beyond the cells that it was fitted to.
const LEAST_PLACE_VARIANCE: f32 = 2e-3;
/// The rounds of k-means.
const ROUNDS: usize = 3;

struct Gaussian {
    mean: Sample,
    /// The inverse of the covariance's Cholesky factor.
    whitening: [Sample; SIZE],
    /// The cost at its mean.
    base: f32,
}

pub struct Mixture(Vec<Gaussian>);

fn mean_of(samples: &[Sample]) -> Sample {
    std::array::from_fn(|part| samples.iter().map(|sample| sample[part]).sum::<f32>() / samples.len() as f32)
}

/// Up to `most` clusters, by k-means from the means of repeated halvings.
fn clusters(samples: &[Sample], most: usize) -> Vec<Vec<Sample>> {
    let mut groups = vec![samples.to_vec()];
    let widest = |group: &[Sample]| {
        let mean = mean_of(group);
        let spreads = (0..SIZE)
            .map(|part| (group.iter().map(|own| (own[part] - mean[part]).powi(2)).sum::<f32>(), part, mean[part]));
        spreads.fold((0.0, 0, 0.0), |best, next| if next.0 > best.0 { next } else { best })
    };
    let mut spreads = vec![widest(samples)];
    while groups.len() < most {
        let index = (0..groups.len()).max_by(|&a, &b| spreads[a].0.total_cmp(&spreads[b].0)).unwrap_or(0);
        let (_, part, middle) = spreads.swap_remove(index);
        let (low, high): (Vec<_>, Vec<_>) = groups.swap_remove(index).into_iter().partition(|own| own[part] < middle);
        spreads.extend([widest(&low), widest(&high)]);
        groups.extend([low, high]);
    }
    for _ in 0..ROUNDS {
        groups.retain(|group| !group.is_empty());
        let means: Vec<Sample> = groups.iter().map(|group| mean_of(group)).collect();
        groups.iter_mut().for_each(Vec::clear);
        for &sample in samples {
            let distances = means.iter().map(|&mean| squared_distance(mean, sample)).zip(0..);
            groups[distances.fold((f32::MAX, 0), |best, next| if next.0 < best.0 { next } else { best }).1]
                .push(sample);
        }
    }
    groups.retain(|group| !group.is_empty());
    groups
}

impl Gaussian {
    fn new(samples: &[Sample], share: f32) -> Self {
        let (mean, mut factor) = (mean_of(samples), [[0.0; SIZE]; SIZE]);
        for row in 0..SIZE {
            for column in 0..=row {
                let products = samples.iter().map(|own| (own[row] - mean[row]) * (own[column] - mean[column]));
                let known: f32 = (0..column).map(|at| factor[row][at] * factor[column][at]).sum();
                let rest = products.sum::<f32>() / samples.len() as f32 - known;
                let least = if row < FEATURES { LEAST_VARIANCE } else { LEAST_PLACE_VARIANCE };
                factor[row][column] =
                    if row == column { (rest.max(0.0) + least).sqrt() } else { rest / factor[column][column] };
            }
        }
        let mut whitening = [[0.0; SIZE]; SIZE];
        for row in 0..SIZE {
            whitening[row] = std::array::from_fn(|column| {
                let known: f32 = (column..row).map(|at| factor[row][at] * whitening[at][column]).sum();
                (f32::from(row == column) - known) / factor[row][row]
            });
        }
        Self { mean, whitening, base: libm::logf((0..SIZE).map(|at| factor[at][at]).product::<f32>() / share) }
    }

    #[inline]
    fn cost(&self, sample: &Sample) -> f32 {
        let offset: Sample = std::array::from_fn(|part| sample[part] - self.mean[part]);
        let whitened = |row: usize| (0..=row).map(|at| self.whitening[row][at] * offset[at]).sum::<f32>();
        self.base + (0..SIZE).map(|row| whitened(row).powi(2)).sum::<f32>() / 2.0
    }
}

impl Mixture {
    /// With no samples, it gives everything the highest cost.
    pub fn new(samples: &[Sample], components: usize) -> Self {
        let gaussian = |group: &Vec<Sample>| Gaussian::new(group, group.len() as f32 / samples.len() as f32);
        Self(clusters(samples, components).iter().map(gaussian).collect())
    }

    /// Minus the logarithm of a sample's density under the likeliest component, but for a constant.
    #[inline]
    pub fn cost(&self, sample: &Sample) -> f32 {
        self.0.iter().map(|own| own.cost(sample)).fold(1e4, |least, cost| if cost < least { cost } else { least })
    }
}
