//! TIFF files with a palette, which the decoder refuses. They are decoded as greys, and coloured afterwards.

use image::{DynamicImage, Rgb, RgbImage};

const PHOTOMETRIC_TAG: usize = 262;
const COLOUR_MAP_TAG: usize = 320;
/// Values of the photometric tag.
const GREYS: u8 = 1;
const PALETTE: usize = 3;

/// The colours of a picture's 256 indices.
pub struct Palette(Vec<Rgb<u8>>);

impl Palette {
    /// The palette of a TIFF's first page, if it has one. The file then says that its indices are greys.
    pub fn take(tiff: &mut [u8]) -> Option<Self> {
        let is_little = tiff.starts_with(b"II");
        let number = |at: usize, length: usize| {
            let (bytes, more) =
                (tiff.get(at..at + length)?.iter(), |sum: usize, byte: &u8| sum << 8 | usize::from(*byte));
            Some(if is_little { bytes.rev().fold(0, more) } else { bytes.fold(0, more) })
        };
        let page = number(4, 4)?;
        let field = |tag: usize| {
            (0..number(page, 2)?).map(|index| page + 2 + 12 * index).find(|&at| number(at, 2) == Some(tag))
        };
        let kind = Some(field(PHOTOMETRIC_TAG)? + 8).filter(|&at| number(at, 2) == Some(PALETTE))?;
        let table = number(field(COLOUR_MAP_TAG).filter(|&at| number(at + 4, 4) == Some(3 * 256))? + 8, 4)?;
        let level = |channel: usize, index: usize| Some((number(table + 2 * (256 * channel + index), 2)? >> 8) as u8);
        let colours = (0..256)
            .map(|index| Some(Rgb([level(0, index)?, level(1, index)?, level(2, index)?])))
            .collect::<Option<_>>()?;
        tiff[kind + usize::from(!is_little)] = GREYS;
        Some(Self(colours))
    }

    pub fn colour(&self, indices: DynamicImage) -> DynamicImage {
        let indices = indices.into_luma8();
        RgbImage::from_fn(indices.width(), indices.height(), |x, y| self.0[usize::from(indices[(x, y)][0])]).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn indices_become_their_colours() {
        let fields: [[u32; 3]; 9] = [
            [256, 1, 2],
            [257, 1, 1],
            [258, 1, 8],
            [262, 1, 3],
            [273, 1, 122],
            [277, 1, 1],
            [278, 1, 1],
            [279, 1, 2],
            [320, 768, 124],
        ];
        let mut tiff = b"II*\0\x08\0\0\0\x09\0".to_vec();
        tiff.extend(
            fields.iter().flat_map(|&[tag, count, value]| [tag | 3 << 16, count, value]).flat_map(u32::to_le_bytes),
        );
        tiff.extend([0, 0, 0, 0, 1, 0]);
        // Index 0 is red, and index 1 blue.
        tiff.extend((0..768).flat_map(|at| [if matches!(at, 0 | 513) { 255 } else { 0 }; 2]));
        let palette = Palette::take(&mut tiff).unwrap();
        assert_eq!(palette.colour(image::load_from_memory(&tiff).unwrap()).as_bytes(), [0, 0, 255, 255, 0, 0]);
    }
}
