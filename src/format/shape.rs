//! A target as JSON.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::{deflate, inflate};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use crate::shape::{MAX_PIXELS, MAX_TARGET_SIDE, Mask, Placement, Target};

#[derive(Serialize, Deserialize)]
struct Stored {
    width: usize,
    height: usize,
    picture: [u32; 2],
    corner: [f64; 2],
    scale: f64,
    pixels: String,
}

impl Serialize for Target {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mask, Placement { picture, corner, scale }) = (self.mask(), self.placement());
        let (width, height) = (mask.width(), mask.height());
        // Marking only what differs from the row above leaves mostly zeros, which deflate well.
        let mut bytes = vec![0_u8; width.div_ceil(8) * height];
        for (x, y) in Mask::from_fn(width, height, |x, y| mask.get(x, y) != mask.get(x, y.wrapping_sub(1))).pixels() {
            bytes[y * width.div_ceil(8) + x / 8] |= 0x80 >> (x % 8);
        }
        let pixels = URL_SAFE_NO_PAD.encode(deflate::compress_to_vec(&bytes, 9));
        Stored { width, height, picture, corner, scale, pixels }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Target {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored { width, height, picture, corner, scale, pixels } = Stored::deserialize(deserializer)?;
        if ![width, height].iter().all(|side| (1..=MAX_TARGET_SIDE).contains(side)) {
            return Err(Error::custom(format!("a shape's sides must be from 1 to {MAX_TARGET_SIDE} pixels")));
        }
        let placed = (1e-3..1e6).contains(&scale) && corner.iter().all(|x| x.abs() < 1e9);
        if !placed || !(1..=MAX_PIXELS).contains(&(u64::from(picture[0]) * u64::from(picture[1]))) {
            return Err(Error::custom("the shape's place in its picture is out of range"));
        }
        let stride = width.div_ceil(8);
        let packed = URL_SAFE_NO_PAD.decode(pixels).unwrap_or_default();
        let bytes = inflate::decompress_to_vec_with_limit(&packed, stride * height).unwrap_or_default();
        if bytes.len() != stride * height {
            return Err(Error::custom("the shape's pixels are damaged"));
        }
        let mut row = vec![false; width];
        let mask = Mask::from_fn(width, height, |x, y| {
            row[x] ^= bytes[y * stride + x / 8] & (0x80 >> (x % 8)) != 0;
            row[x]
        });
        Target::new(mask, Placement { picture, corner, scale }).map_err(|_| Error::custom("the shape has no pixels"))
    }
}
