//! Adaptive binary range coding.
//!
//! The syntax of a code is written once, against [`Channel`]. It then serves to write, to read and to count bits.

use std::borrow::Borrow;
use std::num::NonZeroU16;

use constriction::backends::Cursor;
use constriction::stream::model::{DecoderModel, EncoderModel, EntropyModel};
use constriction::stream::queue::{RangeDecoder, RangeEncoder};
use constriction::stream::{Decode, Encode};

/// Probabilities are counts out of 2 to this power.
const PRECISION: usize = 12;
const WHOLE: u32 = 1 << PRECISION;
/// A number's magnitude has at most this many binary digits.
const MOST_DIGITS: usize = 12;
/// Longer magnitudes than this are rare, and share their contexts.
const COMMON_DIGITS: usize = 5;
/// The contexts that [`Channel::magnitude`] takes up: one for each length, and one for each length's second digit.
pub(super) const MAGNITUDE_CONTEXTS: usize = 2 * COMMON_DIGITS;

/// Something that bits pass through. Each method takes the value to write, and returns the value that was written or read.
pub(super) trait Channel {
    /// A bit whose odds are learnt from the earlier bits of its `context`. With none, they are even.
    fn bit(&mut self, context: Option<usize>, bit: bool) -> bool;

    /// A number from 1 up, as an Elias gamma code: its length in unary, and then its digits.
    fn magnitude(&mut self, contexts: usize, value: u32) -> u32 {
        let mut length = 0;
        while length + 1 < MOST_DIGITS && self.bit(Some(contexts + length.min(COMMON_DIGITS - 1)), value >> length > 1)
        {
            length += 1;
        }
        (0..length).rev().fold(1, |digits, place| {
            let context = (place + 1 == length && length <= COMMON_DIGITS).then(|| contexts + COMMON_DIGITS + place);
            2 * digits + u32::from(self.bit(context, value >> place & 1 == 1))
        })
    }

    /// A whole number: whether it is 0, and if not, its sign and its magnitude.
    fn integer(&mut self, zero: usize, magnitudes: usize, value: i32) -> i32 {
        if self.bit(Some(zero), value == 0) {
            return 0;
        }
        let sign = if self.bit(None, value < 0) { -1 } else { 1 };
        sign * self.magnitude(magnitudes, value.unsigned_abs()) as i32
    }
}

/// How often each context has had a 0 and a 1.
#[derive(Clone, Debug)]
pub(super) struct Counts(Vec<[u32; 2]>);

impl Counts {
    pub fn new(contexts: usize) -> Self {
        Self(vec![[0; 2]; contexts])
    }

    /// The Krichevsky–Trofimov estimate.
    fn odds(&self, context: Option<usize>) -> Odds {
        let [zeros, ones] = context.map_or([0; 2], |context| self.0[context]).map(u64::from);
        Odds((u64::from(WHOLE) * (2 * zeros + 1) / (2 * (zeros + ones + 1))).clamp(1, u64::from(WHOLE) - 1) as u16)
    }

    fn add(&mut self, context: Option<usize>, bit: bool) -> bool {
        context.into_iter().for_each(|context| self.0[context][usize::from(bit)] += 1);
        bit
    }

    /// What each bit would cost at these odds.
    pub fn prices(&self) -> Prices {
        let price = |odds: Odds, bit| PRECISION as f32 - libm::log2f(odds.span(bit).1.get().into());
        Prices((0..self.0.len()).map(|context| [false, true].map(|bit| price(self.odds(Some(context)), bit))).collect())
    }
}

/// The chance of a 0, out of [`WHOLE`].
#[derive(Clone, Copy)]
struct Odds(u16);

impl Odds {
    /// Where a bit's share of the whole starts, and its length.
    fn span(self, bit: bool) -> (u16, NonZeroU16) {
        let (start, length) = if bit { (self.0, WHOLE as u16 - self.0) } else { (0, self.0) };
        (start, NonZeroU16::new(length).unwrap_or(NonZeroU16::MIN))
    }
}

impl EntropyModel<PRECISION> for Odds {
    type Symbol = bool;
    type Probability = u16;
}

impl EncoderModel<PRECISION> for Odds {
    fn left_cumulative_and_probability(&self, bit: impl Borrow<bool>) -> Option<(u16, NonZeroU16)> {
        Some(self.span(*bit.borrow()))
    }
}

impl DecoderModel<PRECISION> for Odds {
    fn quantile_function(&self, quantile: u16) -> (bool, u16, NonZeroU16) {
        let (start, length) = self.span(quantile >= self.0);
        (quantile >= self.0, start, length)
    }
}

pub(super) struct Writer {
    counts: Counts,
    coder: RangeEncoder<u16, u64>,
}

impl Writer {
    pub fn new(counts: Counts) -> Self {
        Self { counts, coder: RangeEncoder::new() }
    }

    pub fn finish(self) -> (Vec<u8>, Counts) {
        let Ok(words) = self.coder.into_compressed();
        (words.into_iter().flat_map(u16::to_be_bytes).collect(), self.counts)
    }
}

impl Channel for Writer {
    fn bit(&mut self, context: Option<usize>, bit: bool) -> bool {
        self.coder.encode_symbol(bit, self.counts.odds(context)).expect("both bits are always possible");
        self.counts.add(context, bit)
    }
}

/// It reads zeros once the data has gone wrong, so the caller checks the result.
pub(super) struct Reader {
    counts: Counts,
    coder: RangeDecoder<u16, u64, Cursor<u16, Vec<u16>>>,
}

impl Reader {
    pub fn new(counts: Counts, bytes: &[u8]) -> Self {
        let words: Vec<u16> = bytes.as_chunks().0.iter().copied().map(u16::from_be_bytes).collect();
        let Ok(coder) = RangeDecoder::from_compressed(words);
        Self { counts, coder }
    }
}

impl Channel for Reader {
    fn bit(&mut self, context: Option<usize>, _: bool) -> bool {
        let bit = self.coder.decode_symbol(self.counts.odds(context)).unwrap_or(false);
        self.counts.add(context, bit)
    }
}

/// The cost in bits of a 0 and of a 1 in each context.
#[derive(Clone, Debug)]
pub(super) struct Prices(Vec<[f32; 2]>);

impl Prices {
    /// The bits that `send` would spend.
    pub fn of<T>(&self, send: impl FnOnce(&mut Meter) -> T) -> f32 {
        let mut meter = Meter { prices: self, bits: 0.0 };
        send(&mut meter);
        meter.bits
    }
}

pub(super) struct Meter<'a> {
    prices: &'a Prices,
    bits: f32,
}

impl Channel for Meter<'_> {
    fn bit(&mut self, context: Option<usize>, bit: bool) -> bool {
        self.bits += context.map_or(1.0, |context| self.prices.0[context][usize::from(bit)]);
        bit
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_come_back_and_cost_what_the_meter_says() {
        let numbers: Vec<i32> = (0..2000).map(|at| [0, 0, 1, -2, 0, 37, 0, -4095][at * at % 13 % 8]).collect();
        let mut writer = Writer::new(Counts::new(1 + MAGNITUDE_CONTEXTS));
        numbers.iter().for_each(|&number| assert_eq!(writer.integer(0, 1, number), number));
        let (bytes, counts) = writer.finish();
        let mut reader = Reader::new(Counts::new(1 + MAGNITUDE_CONTEXTS), &bytes);
        assert_eq!(numbers.iter().map(|_| reader.integer(0, 1, 0)).collect::<Vec<_>>(), numbers);
        let bits = counts.prices().of(|meter| numbers.iter().map(|&number| meter.integer(0, 1, number)).sum::<i32>());
        assert!((8.0 * bytes.len() as f32 / bits - 1.0).abs() < 0.03, "{bits} bits in {} bytes", bytes.len());
    }
}
