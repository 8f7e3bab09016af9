//! Sets of a level's cells, a bit each.

use crate::encode::auto::kernel::Level;

/// Cell `8 * i + j` is bit `j` of byte `i`. A level's rows are whole bytes long.
#[derive(Clone)]
pub struct Bits {
    pub bytes: Vec<u8>,
    row: usize,
}

impl Bits {
    pub fn new(level: &Level) -> Self {
        Self { bytes: vec![0; level.width * level.height / 8], row: level.width / 8 }
    }

    pub fn clear(&mut self) {
        self.bytes.fill(0);
    }

    #[inline]
    pub fn insert(&mut self, cell: usize) {
        self.bytes[cell / 8] |= 1 << (cell % 8);
    }

    #[inline]
    pub fn contains(&self, cell: usize) -> bool {
        self.bytes[cell / 8] >> (cell % 8) & 1 == 1
    }

    /// Replaces each eight cells by `rule` of them and `other`'s.
    #[inline]
    pub fn combine(&mut self, other: &Self, rule: impl Fn(u8, u8) -> u8) {
        self.bytes.iter_mut().zip(&other.bytes).for_each(|(own, &other)| *own = rule(*own, other));
    }

    /// Becomes the cells that are at most `steps` steps from one of `seed`'s. The first and last rows
    /// do not grow, and each row's end touches the next one's start: a level's margin makes both harmless.
    #[inline(never)]
    pub fn surround(&mut self, seed: &Self, steps: usize, spare: &mut Self) {
        self.bytes.copy_from_slice(&seed.bytes);
        let (row, inner) = (self.row, self.bytes.len() - 2 * self.row);
        for _ in 0..steps {
            spare.bytes.copy_from_slice(&self.bytes);
            let [above, left, right, below] =
                [0, row - 1, row + 1, 2 * row].map(|start| &spare.bytes[start..][..inner]);
            for (i, own) in self.bytes[row..][..inner].iter_mut().enumerate() {
                *own |= *own << 1 | *own >> 1 | left[i] >> 7 | right[i] << 7 | above[i] | below[i];
            }
        }
    }

    #[inline]
    pub fn for_each(&self, mut each: impl FnMut(usize)) {
        for (index, &(mut byte)) in self.bytes.iter().enumerate() {
            while byte != 0 {
                each(8 * index + byte.trailing_zeros() as usize);
                byte &= byte - 1;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::encode::auto::kernel::testing::{seeded, target};

    #[test]
    fn surrounding_adds_the_cells_within_so_many_steps() {
        let (level, mut random) = (Level::new(&target(), 1.0), seeded());
        let [mut seed, mut grown, mut spare] = std::array::from_fn(|_| Bits::new(&level));
        let seeds: Vec<[usize; 2]> =
            (0..40).map(|_| [level.width, level.height].map(|side| random.random_range(4..side - 4))).collect();
        seeds.iter().for_each(|[x, y]| seed.insert(y * level.width + x));
        for steps in [3, 0, 1, 2] {
            grown.surround(&seed, steps, &mut spare);
            let is_near = |cell: &usize| {
                seeds.iter().any(|[x, y]| x.abs_diff(cell % level.width) + y.abs_diff(cell / level.width) <= steps)
            };
            let (cells, mut found) = (0..level.width * level.height, Vec::new());
            grown.for_each(|cell| found.push(cell));
            assert_eq!(found, cells.clone().filter(is_near).collect::<Vec<_>>());
            assert!(cells.into_iter().all(|cell| grown.contains(cell) == is_near(&cell)));
        }
    }
}
