//! The thesis's fitness functions (section 6.5), which judge the collage.

use kurbo::Point;

use crate::ifs::Map;
use crate::shape::{DistanceField, Mask, Target};

/// Which of the three functions, with or without the factor 1 − s.
#[derive(Clone, Copy, Debug)]
pub struct Function {
    /// B and C multiply by the share of the shape that the collage covers.
    pub coverage: bool,
    /// A and C divide by 1 + h.
    pub hausdorff: bool,
    /// Multiply by 1 − s.
    pub contractivity: bool,
}

impl Function {
    /// The fitness, given the largest |r|, the share that is covered, and a way to find the Hausdorff distance.
    pub(super) fn of(self, s: f64, covered: f64, hausdorff: impl FnOnce() -> f64) -> f64 {
        let fitness = if self.contractivity { 1.0 - s } else { 1.0 } * if self.coverage { covered } else { 1.0 };
        if self.hausdorff { fitness / (1.0 + hausdorff()) } else { fitness }
    }
}

/// Further than any two pixels are apart.
const FAR: u16 = 20_000;

/// The shape, prepared for judging collages of it.
pub struct Judge {
    /// With a margin that holds every collage.
    shape: Mask,
    /// Every SUBth pixel of the shape.
    sample: Vec<(usize, usize)>,
    to_sample: DistanceField,
    pixels: usize,
    /// From coordinates about the centroid, with y up, to the grid.
    to_grid: Map,
    /// The collage's distinct pixels.
    collage: Vec<(usize, usize)>,
    taken: Vec<bool>,
    /// For each pixel of a window, the distance to the collage along its column.
    rises: Vec<u16>,
}

impl Judge {
    /// Judges with every `subsampling`th pixel.
    pub fn new(target: &Target, subsampling: usize) -> Self {
        let centroid = target.centroid();
        // A contraction that puts the centroid within the shape's box reaches no further than this.
        let margin =
            target.mask().centres().map(|centre| (centre - centroid).hypot2()).fold(0.0, f64::max).sqrt() as usize + 2;
        let shape = target.mask().padded(margin);
        let sample: Vec<_> = shape.pixels().step_by(subsampling).collect();
        let mut sampled = Mask::new(shape.width(), shape.height());
        sample.iter().for_each(|&(x, y)| sampled.set(x, y));
        Self {
            to_sample: DistanceField::new(&sampled).expect("a target is never empty"),
            pixels: shape.count(),
            to_grid: Map::new([1.0, 0.0, 0.0, -1.0, centroid.x + margin as f64, centroid.y + margin as f64]),
            taken: vec![false; shape.cells().len()],
            shape,
            sample,
            collage: Vec::new(),
            rises: Vec::new(),
        }
    }

    /// The fitness of contractions about the centroid whose largest |r| is `s`. It lies in 0 to 1.
    pub fn fitness(&mut self, maps: &[Map], s: f64, function: Function) -> f64 {
        let covered = self.make_collage(maps);
        function.of(s, covered as f64 / self.pixels as f64, || self.hausdorff())
    }

    /// Maps the sample, and gives the number of the shape's pixels that it lands on.
    pub fn make_collage(&mut self, maps: &[Map]) -> usize {
        let (width, height) = (self.shape.width(), self.shape.height());
        self.collage.drain(..).for_each(|(x, y)| self.taken[y * width + x] = false);
        for map in maps.iter().map(|map| map.in_coordinates(self.to_grid)) {
            for &(x, y) in &self.sample {
                let image = map.apply(Point::new(f64::from(x as u32) + 0.5, f64::from(y as u32) + 0.5));
                let (x, y) = ((image.x as u32 as usize).min(width - 1), (image.y as u32 as usize).min(height - 1));
                if !std::mem::replace(&mut self.taken[y * width + x], true) {
                    self.collage.push((x, y));
                }
            }
        }
        self.collage.iter().filter(|&&(x, y)| self.shape.get(x, y)).count()
    }

    /// The exact Hausdorff distance between the sample and the last collage.
    ///
    /// One way, it is read off the sample's distance transform. The other way, the collage's transform
    /// is done in full down the columns, and along a row only at pixels that could raise the maximum.
    pub fn hausdorff(&mut self) -> f64 {
        let square = |a: usize, b: usize| a.abs_diff(b).pow(2);
        let outward = self.collage.iter().map(|&(x, y)| {
            let (to_x, to_y) = self.to_sample.nearest(x, y);
            square(x, to_x) + square(y, to_y)
        });
        let mut worst = outward.max().unwrap_or(0);
        let both = self.collage.iter().chain(&self.sample);
        let [left, top, right, bottom] =
            both.fold([usize::MAX, usize::MAX, 0, 0], |[l, t, r, b], &(x, y)| [l.min(x), t.min(y), r.max(x), b.max(y)]);
        let width = right - left + 1;
        self.rises.clear();
        self.rises.resize(width * (bottom - top + 1), FAR);
        self.collage.iter().for_each(|&(x, y)| self.rises[(y - top) * width + x - left] = 0);
        let mut running = vec![FAR; width];
        let mut sweep = |row: &mut [u16]| {
            for (rise, last) in row.iter_mut().zip(&mut running) {
                *rise = (*rise).min(*last + 1);
                *last = *rise;
            }
        };
        self.rises.chunks_mut(width).for_each(&mut sweep);
        self.rises.chunks_mut(width).rev().for_each(&mut sweep);
        // Neighbours mostly share a nearest column, so the last one usually rules a pixel out at once.
        let mut likely = 0;
        for &(x, y) in &self.sample {
            let row = &self.rises[(y - top) * width..][..width];
            let distance = |column: usize| square(x - left, column) + usize::from(row[column]).pow(2);
            if distance(likely).min(distance(x - left)) > worst {
                likely = (0..width).min_by_key(|&column| distance(column)).unwrap_or(0);
                worst = worst.max(distance(likely));
            }
        }
        (worst as f64).sqrt()
    }

    /// The same distance by its definition, from every pair of pixels, as the thesis computed it.
    pub fn hausdorff_by_all_pairs(&self) -> f64 {
        let one_way = |from: &[(usize, usize)], to: &[(usize, usize)]| {
            let nearest =
                |&(x, y): &(usize, usize)| to.iter().map(|&(u, v)| x.abs_diff(u).pow(2) + y.abs_diff(v).pow(2)).min();
            from.iter().filter_map(nearest).max().unwrap_or(0)
        };
        (one_way(&self.sample, &self.collage).max(one_way(&self.collage, &self.sample)) as f64).sqrt()
    }
}
