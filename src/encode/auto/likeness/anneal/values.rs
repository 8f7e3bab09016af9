//! The value of having the attractor cover each cell.

use super::bits::Bits;
use crate::encode::auto::kernel::{Gene, Level, Points, between, length};

/// Moving the cells near the outline by each map.
const BAND_IMAGES_PER_WORK: usize = 2;
/// The slope and the new value of one such cell.
const BAND_CELL_WORK: usize = 12;
/// Finding those cells, eight to a byte.
const BAND_GRID_CELLS_PER_WORK: usize = 8;
/// A spilt cell next to the shape costs this share of the penalty for spilling. Intersection over union itself
/// charges less for a spill than for a miss.
const NEAR_SPILL: f32 = 0.75;
/// A part of the shape is thin if none of it is more than this many cells from the outside. A fringe of error can
/// erase such a part.
const THIN: usize = 2;
/// The value of a thin part stops growing at this distance from a thick one, where it has doubled.
const THIN_REACH: usize = 4;
/// Indirect values are found for the cells this near to the attractor's outline, since a round seldom moves it
/// further.
const BAND: usize = 2;
/// An indirect value is at most this many cells' worth. Each feeds on the last, and could grow without end.
const MOST_INDIRECT: f32 = 2.0;

/// The value of one of the shape's cells. Whole numbers add up quickly, and alike on every platform.
pub const UNIT: f32 = 64.0;

pub struct CellValues {
    /// Positive in the shape, and negative outside it.
    direct: Vec<i16>,
    /// The sum over the shape.
    whole: i64,
    /// With the *indirect* value too: a cell that joins the attractor also joins every copy of it.
    pub cells: Vec<i16>,
    /// What moving the attractor's outline outwards gains, at each cell on it.
    slopes: Vec<f32>,
    /// The centres of the cells near the outline, and those cells with their indirect values.
    centres: Points,
    indirect: Vec<(usize, f32)>,
    sets: [Bits; 4],
}

impl CellValues {
    pub fn new(level: &Level, spill: f32) -> Self {
        let value = |(cell, &nearest): (usize, &u32)| {
            let distance = length(between(level.centre_of(cell), Level::centre(nearest)));
            (UNIT * if distance == 0.0 { 1.0 } else { -NEAR_SPILL * spill * distance.sqrt().sqrt() }) as i16
        };
        let mut direct: Vec<i16> = level.nearest.iter().enumerate().map(value).collect();
        favour_thin_parts(&mut direct, level);
        Self {
            whole: direct.iter().map(|&value| i64::from(value.max(0))).sum(),
            cells: direct.clone(),
            slopes: vec![0.0; direct.len()],
            direct,
            centres: Points::default(),
            indirect: Vec::new(),
            sets: std::array::from_fn(|_| Bits::new(level)),
        }
    }

    /// The cost of the missed and spilt cells, per cell of the shape. `attractor` has one point in each of its cells.
    pub fn loss(&self, attractor: &Points, level: &Level) -> f32 {
        let mut sum = 0;
        attractor.land(Gene::IDENTITY, level, |_, cell| sum += i64::from(self.direct[cell]));
        (self.whole - sum) as f32 / UNIT / level.cells.len() as f32
    }

    /// Brings the indirect values halfway up to date. Each feeds on the last, which counts the copies of copies
    /// too. Gives the work done.
    pub fn update_indirect(&mut self, attractor: &Points, maps: &[Gene], level: &Level) -> usize {
        let [inside, band, outside, spare] = &mut self.sets;
        inside.clear();
        attractor.land(Gene::IDENTITY, level, |_, cell| inside.insert(cell));
        band.combine(inside, |_, inside| !inside);
        outside.surround(band, BAND, spare);
        band.surround(inside, BAND, spare);
        band.combine(outside, |near_inside, near_outside| near_inside & near_outside);

        self.centres.clear();
        self.indirect.clear();
        let (from_grid, inner) = (level.to_grid.inverse(), level.width..self.cells.len() - level.width);
        band.for_each(|cell| {
            if inner.contains(&cell) {
                let (mut sum, mut count) = (0, 0);
                for other in [cell - 1, cell + 1, cell - level.width, cell + level.width] {
                    let across = i32::from(inside.contains(other) != inside.contains(cell));
                    sum += across * (i32::from(self.cells[cell]) + i32::from(self.cells[other]));
                    count += 2 * across;
                }
                self.slopes[cell] = sum as f32 / count.max(1) as f32;
                self.centres.push(from_grid.apply(level.centre_of(cell)));
                self.indirect.push((cell, 0.0));
            }
        });
        for &map in maps {
            let area = map.determinant().abs();
            self.centres.land(map, level, |index, cell| self.indirect[index].1 += area * self.slopes[cell]);
        }
        for &(cell, indirect) in &self.indirect {
            let value = f32::from(self.direct[cell]) + indirect.clamp(-MOST_INDIRECT * UNIT, MOST_INDIRECT * UNIT);
            self.cells[cell] = ((f32::from(self.cells[cell]) + value) / 2.0) as i16;
            self.slopes[cell] = 0.0;
        }
        attractor.len()
            + self.indirect.len() * (maps.len() / BAND_IMAGES_PER_WORK + BAND_CELL_WORK)
            + self.cells.len() / BAND_GRID_CELLS_PER_WORK
    }
}

/// Raises the value of the shape's cells that are far from any thick part. A stalk has few cells, but
/// the eye misses it.
fn favour_thin_parts(values: &mut [i16], level: &Level) {
    let [mut near, mut last, mut spare] = std::array::from_fn(|_| Bits::new(level));
    (0..values.len()).filter(|&cell| values[cell] <= 0).for_each(|cell| last.insert(cell));
    near.surround(&last, THIN, &mut spare);
    last.combine(&near, |_, near_outside| !near_outside);
    near.surround(&last, THIN + 1, &mut spare);
    for steps in 2..=THIN_REACH {
        for cell in level.cells.iter().map(|&[x, y]| usize::from(y) * level.width + usize::from(x)) {
            if !near.contains(cell) {
                values[cell] = (UNIT * (steps as f32).sqrt()) as i16;
            }
        }
        std::mem::swap(&mut near, &mut last);
        near.surround(&last, 1, &mut spare);
    }
}
