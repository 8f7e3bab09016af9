//! Solutions as bit strings (thesis, section 6.3) and the operators on them (section 6.4).

use std::f64::consts::SQRT_2;

use kurbo::Rect;
use rand::RngExt;
use rand_pcg::Pcg32;

use crate::encode::search::workings::Birth;
use crate::ifs::Map;

/// r₁, r₂, θ₁, θ₂, x₀ and y₀, a byte each.
pub const BYTES_PER_MAP: usize = 6;

/// Six bytes for each map.
pub type Genome = Vec<u8>;

/// What the bytes mean for one shape.
#[derive(Clone, Copy, Debug)]
pub struct Decoder {
    /// The shape's extent about its centroid, with y up.
    pub extent: Rect,
    /// Scales reach ±0.99, not ±0.707.
    pub wide: bool,
}

/// A byte as a scale, of up to ±0.707 or if `wide` ±0.99. Two scales of -128 could give a factor of exactly 1.
pub(super) fn scale(byte: u8, wide: bool) -> f64 {
    f64::from(byte as i8).max(-127.0) / if wide { 128.0 } else { 128.0 * SQRT_2 }
}

pub(super) fn degrees(byte: u8) -> f64 {
    f64::from(byte as i8) * (180.0 / 128.0)
}

/// A byte as a place along the shape's extent, from 0 to 1.
pub(super) fn share(byte: u8) -> f64 {
    (f64::from(byte as i8) + 128.0) / 255.0
}

impl Decoder {
    /// The maps about the centroid, and the thesis's contractivity factor: the largest |r|.
    pub fn decode(self, genome: &[u8]) -> (Vec<Map>, f64) {
        let mut largest = 0.0_f64;
        let map = |bytes: &[u8]| {
            let [r1, r2] = [0, 1].map(|index| scale(bytes[index], self.wide));
            let within = |index: usize, low: f64, high: f64| low + share(bytes[index]) * (high - low);
            largest = largest.max(r1.abs()).max(r2.abs());
            let Rect { x0, y0, x1, y1 } = self.extent;
            Map::from_scales_and_angles([
                r1,
                r2,
                degrees(bytes[2]),
                degrees(bytes[3]),
                within(4, x0, x1),
                within(5, y0, y1),
            ])
        };
        (genome.chunks_exact(BYTES_PER_MAP).map(map).collect(), largest)
    }
}

/// Two-point crossover on a ring of bytes, with a random mask at each end so that the section may
/// have any number of bits; then, with probability `mutation`, one bit flips.
pub fn breed(parent: &[u8], mate: &[u8], longest: usize, mutation: f64, random: &mut Pcg32) -> Birth {
    let size = parent.len();
    let (start, length) = (random.random_range(0..size), random.random_range(0..=longest));
    let mut crossed = vec![0; size];
    (start..start + length).for_each(|index| crossed[index % size] = 0xff);
    crossed[(start + size - 1) % size] = (1 << random.random_range(0..8)) - 1;
    crossed[(start + length) % size] = 0xff << random.random_range(0..8);
    let mut child: Genome =
        (0..size).map(|index| parent[index] & !crossed[index] | mate[index] & crossed[index]).collect();
    let mutated = random.random_bool(mutation).then(|| random.random_range(0..8 * size));
    if let Some(bit) = mutated {
        child[bit / 8] ^= 0x80 >> (bit % 8);
    }
    Birth { child, crossed, mutated }
}

const HEADER: &str = "ifs-playground population 1";

/// A population as text: a header, then a genome in hexadecimal on each line.
pub fn save<'a>(genomes: impl Iterator<Item = &'a Genome>) -> String {
    let line = |genome: &Genome| genome.iter().map(|byte| format!("{byte:02x}")).collect::<String>() + "\n";
    format!("{HEADER}\n{}", genomes.map(line).collect::<String>())
}

/// The genomes of a saved population, all of one length.
pub fn load(text: &str) -> Result<Vec<Genome>, String> {
    let mut lines = text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty());
    if !lines.next().is_some_and(|(line, _)| line.eq_ignore_ascii_case(HEADER)) {
        return Err(format!("a saved population starts with \"{HEADER}\""));
    }
    let mut genomes: Vec<Genome> = Vec::new();
    for (line, number) in lines {
        let digits: Option<Vec<u32>> = line.chars().map(|digit| digit.to_digit(16)).collect();
        let fits = |digits: &Vec<u32>| {
            digits.len().is_multiple_of(2 * BYTES_PER_MAP)
                && genomes.first().is_none_or(|first| 2 * first.len() == digits.len())
        };
        let digits = digits.filter(fits).ok_or(format!(
            "line {number} of the population is not a genome of 12 hexadecimal digits a map, as long as the others"
        ))?;
        genomes.push(digits.chunks(2).map(|pair| (pair[0] * 16 + pair[1]) as u8).collect());
    }
    Ok(genomes)
}
