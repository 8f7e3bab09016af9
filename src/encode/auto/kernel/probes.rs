//! Samples of the shape, and which of them a map's copy of the shape covers.

use rand::seq::SliceRandom;
use rand_pcg::Pcg32;
use wide::f32x4;

use super::{Cover, Gene, Level, Vector, between, dot, moments};

/// Finding what a map covers needs its inverse, so its smaller singular value is raised to at least this.
const FLATTEST_COVER: f32 = 0.01;

/// Points in groups of four, for SIMD.
#[derive(Clone, Default)]
pub struct Cloud(pub Vec<[f32x4; 2]>);

impl Cloud {
    /// Takes the first `count` of `points`, which must not be empty, going round again if they run out.
    pub fn fill(&mut self, points: &[Vector], count: usize) {
        let axis = |group: usize, axis: usize| {
            f32x4::from([0, 1, 2, 3].map(|lane| points[(4 * group + lane) % points.len()][axis]))
        };
        self.0.clear();
        self.0.extend((0..count.div_ceil(4)).map(|group| [axis(group, 0), axis(group, 1)]));
    }
}

/// Pixels of the shape in random order, so that the first few of any subset are a fair sample of it.
pub struct Probes {
    pub points: Vec<Vector>,
    cloud: Cloud,
    /// The pixels that each probe stands for.
    pub mass: f32,
    pub moments: Gene,
}

impl Probes {
    /// At most `most` of `pixels`.
    pub fn new(mut pixels: Vec<Vector>, most: usize, random: &mut Pcg32) -> Self {
        pixels.shuffle(random);
        let count = pixels.len().next_multiple_of(64).min(most);
        let points: Vec<Vector> = pixels.iter().copied().cycle().take(count).collect();
        let mut cloud = Cloud::default();
        cloud.fill(&points, count);
        Self { mass: pixels.len() as f32 / count as f32, moments: moments(points.iter().copied()), points, cloud }
    }

    pub fn nothing_covered(&self) -> Cover {
        vec![0; self.points.len() / 64]
    }

    /// Adds the probes within `reach` pixels of the gene's copy of the shape to `cover`.
    pub fn cover(&self, gene: Gene, finest: &Level, reach: f32, cover: &mut [u64]) {
        let from_grid = gene.after(finest.to_grid.inverse()).clamped(FLATTEST_COVER, 1.0);
        let (back, forth) = (from_grid.inverse().splat(), from_grid.splat());
        for (word, groups) in cover.iter_mut().zip(self.cloud.0.chunks(16)) {
            for (group, &[x, y]) in groups.iter().enumerate() {
                let [near_x, near_y] = forth.apply(finest.nearest_to(back.apply([x, y])));
                let (dx, dy) = (near_x - x, near_y - y);
                *word |=
                    u64::from((dx * dx + dy * dy).simd_le(f32x4::splat(reach * reach)).to_bitmask()) << (4 * group);
            }
        }
    }

    /// The probes that `cover` leaves out.
    pub fn uncovered(&self, cover: &[u64], into: &mut Vec<Vector>) {
        into.clear();
        for (points, word) in self.points.chunks(64).zip(cover) {
            let mut left = !word;
            while left != 0 {
                into.push(points[left.trailing_zeros() as usize]);
                left &= left - 1;
            }
        }
    }
}

/// `count` of `points`, each as far as can be from those before it. The first few are the tips.
pub fn spread_out(points: &[Vector], count: usize) -> Vec<Vector> {
    let mut gaps: Vec<f32> = points.iter().map(|&point| dot(point, point)).collect();
    let pick = |_| {
        let farthest = points[(0..points.len()).max_by(|&i, &j| gaps[i].total_cmp(&gaps[j])).unwrap_or(0)];
        for (gap, &point) in gaps.iter_mut().zip(points) {
            *gap = gap.min(dot(between(point, farthest), between(point, farthest)));
        }
        farthest
    };
    (0..count).map(pick).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::kernel::gene::length;
    use crate::encode::auto::kernel::testing::{plain_nearest, random_gene, random_point, seeded, target};

    #[test]
    fn a_cover_leaves_the_probes_that_no_copy_reaches() {
        let (level, mut random) = (Level::new(&target(), 1.0), seeded());
        let probes = Probes::new((0..300).map(|_| random_point(25.0, &mut random)).collect(), 1024, &mut random);
        let (mut cover, mut expected, mut found) = (probes.nothing_covered(), probes.points.clone(), Vec::new());
        for reach in [0.5, 0.9, 1.3] {
            let (gene, before) = (random_gene(&mut random), expected.len());
            let from_grid = gene.after(level.to_grid.inverse());
            expected.retain(|&point| {
                length(between(point, from_grid.apply(plain_nearest(from_grid.inverse().apply(point), &level)))) > reach
            });
            probes.cover(gene, &level, reach, &mut cover);
            probes.uncovered(&cover, &mut found);
            assert!((1..before).contains(&expected.len()));
            assert_eq!(found, expected);
        }
    }
}
