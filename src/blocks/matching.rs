//! Finding each block's most promising domains.

use wide::f32x4;

use super::block::{CONTRAST_STEP, Domain, MOST_CONTRAST, REACH, stride};
use super::fitting::Tariff;
use super::image::Image;
use super::thumbnails::{LANES, Pool, Sums, mirrors};
use super::{Area, syntax};

/// How many domains are kept for each block, to be tried in full.
const SHORTLIST: usize = 8;
/// A copy costs about this many bits, and saves less than all of a block's error.
const FEWEST_BITS: f32 = 16.0;
const SPAN: usize = 2 * REACH as usize + 1;

/// How domains are searched.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Matching {
    /// By thumbnails, and only for blocks with enough detail to pay for a copy.
    #[default]
    Fast,
    /// Every domain of every block, in every turn, pixel by pixel. It is the yardstick for the fast search.
    Exhaustive,
}

/// The best few domains so far, each with the cost that it would save.
#[derive(Clone, Copy)]
pub(super) struct Shortlist([(f32, Domain); SHORTLIST]);

impl Shortlist {
    pub const EMPTY: Self = Self([(f32::MIN, Domain { offset: [0; 2], isometry: 0 }); SHORTLIST]);

    fn bar(&self) -> f32 {
        self.0[SHORTLIST - 1].0
    }

    fn offer(&mut self, saving: f32, domain: Domain) {
        if saving > self.bar() {
            let place = self.0.partition_point(|own| own.0 >= saving);
            self.0.copy_within(place..SHORTLIST - 1, place + 1);
            self.0[place] = (saving, domain);
        }
    }

    pub fn domains(&self) -> impl Iterator<Item = Domain> {
        self.0.iter().take_while(|own| own.0 > f32::MIN).map(|own| own.1)
    }
}

/// The squared error that copying a domain saves, at the best contrast that is allowed.
#[inline(always)]
fn saving(product: f32x4, energy: f32x4, inverse: f32x4) -> f32x4 {
    let contrast = (product * inverse).fast_min(f32x4::splat(MOST_CONTRAST as f32 * CONTRAST_STEP));
    contrast * (product + product - contrast * energy)
}

/// The search for the blocks of one size.
pub(super) struct Matcher {
    /// The brightness of the half-size picture, in rows, and its sums.
    brightness: Vec<f32>,
    half: Sums,
    /// The domains as they are, and with x and y swapped.
    pools: [Pool; 2],
    /// The cost of each offset's bits. A row has a few impossible ones at each end, for the lanes that lie out of reach.
    tolls: Vec<[f32; SPAN + 2 * LANES]>,
    /// A block with less detail than this cannot pay for any copy.
    least_energy: f32,
}

impl Matcher {
    pub fn new(half: &Image, grid: [i32; 2], size: [i32; 2], tariff: &Tariff) -> Self {
        let whole = Area::of_size(grid.map(|side| side / 2));
        let brightness = whole.rows().flat_map(|y| half.row(whole, y)).map(|pixel| pixel.to_array()[0]).collect();
        let half = Sums::new(half, whole.size);
        let toll = |x: i32, y: i32| match x.abs() <= REACH {
            true => tariff.lambda * tariff.prices.of(|meter| syntax::offset(meter, [x as i8, y as i8])),
            false => f32::INFINITY,
        };
        let tolls =
            (-REACH..=REACH).map(|y| std::array::from_fn(|at| toll(at as i32 - LANES as i32 - REACH, y))).collect();
        Self {
            pools: [0, Domain::SWAP].map(|isometry| Pool::new(&half, size, isometry)),
            brightness,
            half,
            tolls,
            least_energy: FEWEST_BITS * tariff.lambda,
        }
    }

    pub fn exhaustive(&self, photo: &Image, block: Area) -> Shortlist {
        let (mut best, mean, whole) =
            (Shortlist::EMPTY, photo.mean(block).to_array()[0], Area::of_size(self.half.size));
        for isometry in 0..8 {
            // The block is turned once, so that every domain can be read along its rows.
            let (centred, mut turned) = (Domain { offset: [0; 2], isometry }, vec![0.0; block.pixels()]);
            let Area { corner, size } = centred.halved(block);
            for (x, y) in block.rows().flat_map(|y| block.columns().map(move |x| (x, y))) {
                let [column, row] = centred.source_of(block, 1, [x, y]);
                turned[((row - corner[1]) * size[0] + column - corner[0]) as usize] =
                    photo.pixels[photo.index([x, y]) as usize].to_array()[0] - mean;
            }
            let pitch = stride(block.size) / 2;
            for (y, tolls) in (-REACH..=REACH).zip(&self.tolls) {
                for (x, toll) in (-REACH..=REACH).zip(&tolls[LANES..]) {
                    let area = Area { corner: [corner[0] + x * pitch, corner[1] + y * pitch], size };
                    if !whole.holds(area) {
                        continue;
                    }
                    let mut products = f32x4::ZERO;
                    for (own, y) in turned.chunks_exact(size[0] as usize).zip(area.rows()) {
                        let other = &self.brightness[(y * whole.size[0] + area.corner[0]) as usize..];
                        let pairs = own.as_chunks::<LANES>().0.iter().zip(other.as_chunks::<LANES>().0);
                        products =
                            pairs.fold(products, |sum, (&own, &other)| sum + f32x4::new(own) * f32x4::new(other));
                    }
                    let (product, energy) = (products.to_array().iter().sum::<f32>().abs(), self.half.energy(area));
                    let saving =
                        saving(f32x4::splat(product), f32x4::splat(energy), f32x4::splat(1.0 / (energy + 1.0)));
                    best.offer(saving.to_array()[0] - toll, Domain { offset: [x as i8, y as i8], isometry });
                }
            }
        }
        best
    }

    pub fn fast(&self, photo: &Sums, block: Area) -> Shortlist {
        let mut best = Shortlist::EMPTY;
        if photo.energy(block) < self.least_energy {
            return best;
        }
        let own = photo.thumbnail(block, false).map(|part| part.map(f32x4::splat));
        for (pool, isometry) in self.pools.iter().zip([0, Domain::SWAP]) {
            let middle = Domain { offset: [0; 2], isometry }.halved(block).corner;
            let middle = [0, 1].map(|axis| (middle[axis] - pool.phase[axis]) / pool.pitch);
            let reached = Area { corner: middle, size: [1; 2] }.grown([REACH; 2]).within(Area::of_size(pool.counts));
            for row in reached.rows().filter(|_| reached.size[0] > 0) {
                let quads = &pool.quads[row as usize * (pool.counts[0] as usize).div_ceil(LANES)..];
                let tolls = &self.tolls[(row - middle[1] + REACH) as usize];
                let first = reached.corner[0] / LANES as i32;
                for (quad, start) in
                    quads[first as usize..].iter().zip((first * LANES as i32..reached.end()[0]).step_by(LANES))
                {
                    let part = |at: usize| {
                        let (a, b) = (&own[at], &quad.thumbnail[at]);
                        a[0] * b[0] + a[1] * b[1] + (a[2] * b[2] + a[3] * b[3])
                    };
                    let products = mirrors([part(0), part(1), part(2), part(3)]);
                    let products = [products[0].abs(), products[1].abs(), products[2].abs(), products[3].abs()];
                    let greatest = products[0].fast_max(products[1]).fast_max(products[2].fast_max(products[3]));
                    let at = (start - middle[0] + REACH + LANES as i32) as usize;
                    let toll = f32x4::new([tolls[at], tolls[at + 1], tolls[at + 2], tolls[at + 3]]);
                    let savings = saving(greatest, quad.energy, quad.inverse) - toll;
                    if !savings.simd_gt(f32x4::splat(best.bar())).any() {
                        continue;
                    }
                    for (lane, column) in (start..pool.counts[0]).take(LANES).enumerate() {
                        let is_best = |product: &f32x4| product.as_array()[lane] == greatest.as_array()[lane];
                        let isometry = isometry + products.iter().position(is_best).unwrap_or(0) as u8;
                        let offset = [column - middle[0], row - middle[1]].map(|own| own as i8);
                        best.offer(savings.as_array()[lane], Domain { offset, isometry });
                    }
                }
            }
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use super::super::collage::source;
    use super::super::entropy::Counts;
    use super::*;

    fn noise() -> Image {
        let level = |at: u32| (at.wrapping_mul(at).wrapping_mul(2_654_435_761) >> 24) as u8;
        Image::from_rgba([96, 80], &(0..96 * 80).map(|at| [level(at), level(at), level(at), 255]).collect::<Vec<_>>())
            .unwrap()
    }

    fn searches(photo: &Image, half: &Image, block: Area) -> [Shortlist; 2] {
        let matcher =
            Matcher::new(half, photo.area.size, block.size, &Tariff::new(1.0, Counts::new(syntax::CONTEXTS).prices()));
        [matcher.fast(&Sums::new(photo, photo.area.size), block), matcher.exhaustive(photo, block)]
    }

    #[test]
    fn both_searches_find_a_planted_copy_in_every_turn() {
        let half = source(&noise(), 1);
        for (size, isometry) in
            [[4, 4], [8, 4], [4, 16]].into_iter().flat_map(|size| (0..8).map(move |own| (size, own)))
        {
            let (mut photo, block, domain) =
                (noise(), Area { corner: [32, 16], size }, Domain { offset: [5, 3], isometry });
            let reader = domain.reader(block, 1, block, &half);
            for (row, y) in block.rows().enumerate() {
                photo
                    .row_mut(block, y)
                    .iter_mut()
                    .enumerate()
                    .for_each(|(column, own)| *own = reader.at(column, row) * -0.9);
            }
            for list in searches(&photo, &half, block) {
                assert!(list.domains().any(|own| own == domain), "{size:?} {isometry}");
                assert!(list.domains().all(|own| own.fits(block, photo.area.size)));
            }
        }
    }

    #[test]
    fn they_agree_where_a_thumbnail_is_the_whole_block() {
        let photo = noise();
        for corner in [[0, 0], [92, 76], [44, 8]] {
            let [fast, plain] = searches(&photo, &source(&photo, 1), Area { corner, size: [4, 4] }).map(|own| own.0[0]);
            assert_eq!(fast.1, plain.1);
            assert!((fast.0 / plain.0 - 1.0).abs() < 1e-3);
        }
    }
}
