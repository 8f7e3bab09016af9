//! Genomes as flat codes.

use kurbo::Rect;

use super::fitness::{Function, Judge};
use super::genome::{BYTES_PER_MAP, Decoder};
use super::run::{NO_CONTRACTION, Phenotype};
use crate::encode::{Problem, Values};
use crate::ifs::Map;
use crate::shape::Target;

pub struct Flat {
    judge: Judge,
    decoder: Decoder,
    to_pixels: Map,
}

impl Flat {
    /// One for each stage, the last first. Each sees the shape in squares twice as long as the next does.
    pub fn stages(Problem { target, values, .. }: &Problem) -> Vec<Box<dyn Phenotype>> {
        let stage = |stage: u32| Box::new(Self::new(&target.coarsened(1 << stage), values)) as Box<dyn Phenotype>;
        (0..values.number("stages")).map(stage).collect()
    }

    fn new(target: &Target, values: &Values) -> Self {
        let (centroid, mask) = (target.centroid(), target.mask());
        let extent = Rect::new(
            0.5 - centroid.x,
            centroid.y + 0.5 - mask.height() as f64,
            mask.width() as f64 - 0.5 - centroid.x,
            centroid.y - 0.5,
        );
        Self {
            judge: Judge::new(target, values.number("sub")),
            decoder: Decoder { extent, wide: values.is_on("wide") },
            to_pixels: Map::new([1.0, 0.0, 0.0, -1.0, centroid.x, centroid.y]),
        }
    }
}

impl Phenotype for Flat {
    fn bytes_per_map(&self) -> usize {
        BYTES_PER_MAP
    }

    fn fitness(&mut self, genome: &[u8], function: Function) -> Option<f64> {
        let (maps, s) = self.decoder.decode(genome);
        let contracts = !self.decoder.wide || maps.iter().all(|map| map.contractivity() < NO_CONTRACTION);
        contracts.then(|| self.judge.fitness(&maps, s, function))
    }

    fn maps(&self, genome: &[u8]) -> Vec<Map> {
        self.decoder.decode(genome).0.iter().map(|map| map.in_coordinates(self.to_pixels)).collect()
    }
}
