//! A target as JSON.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use kurbo::Rect;
use miniz_oxide::{deflate, inflate};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use crate::ifs::{from_hex, hex};
use crate::shape::{
    Colours, FULL_TONE, LARGEST_BLOCK, MAX_PIXELS, MAX_TARGET_SIDE, MOST_COLOURS, MOST_READINGS, Mask, Placement,
    Sense, Target, Tone,
};

#[derive(Serialize, Deserialize)]
#[serde(expecting = "an object with a \"width\", a \"height\" and \"pixels\"")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct StoredShape {
    width: usize,
    height: usize,
    picture: [u32; 2],
    corner: [f64; 2],
    scale: f64,
    pixels: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    tone: Option<StoredTone>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    colours: Option<StoredColours>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    sense: Option<Sense>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    readings: Vec<StoredShape>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct StoredColours {
    palette: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    blocks: Option<(usize, String)>,
}

impl StoredColours {
    fn new(Colours { block, palette, indices }: &Colours, width: usize) -> Self {
        let columns = width.div_ceil(*block);
        let is_repeat = |at: usize| at >= columns && indices[at] == indices[at - columns];
        let bytes: Vec<u8> = (0..indices.len()).map(|at| if is_repeat(at) { 0 } else { indices[at] + 1 }).collect();
        let palette = palette.iter().copied().map(hex).collect::<Vec<_>>().join(" ");
        Self { palette, blocks: (!bytes.is_empty()).then(|| (*block, pack(&bytes))) }
    }

    fn read(self, width: usize, height: usize) -> Option<Colours> {
        let palette: Vec<_> = self.palette.splitn(MOST_COLOURS, ' ').map(from_hex).collect::<Option<_>>()?;
        let Some((block, text)) = self.blocks else {
            return (palette.len() == 1).then_some(Colours { block: 1, palette, indices: Vec::new() });
        };
        let columns = width.div_ceil(Some(block).filter(|block| (1..=LARGEST_BLOCK).contains(block))?);
        let mut indices = unpack(&text, columns * height.div_ceil(block))?;
        for at in 0..indices.len() {
            let index = indices[at].checked_sub(1).or_else(|| Some(indices[at.checked_sub(columns)?]));
            indices[at] = index.filter(|&index| usize::from(index) < palette.len())?;
        }
        Some(Colours { block, palette, indices })
    }
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct StoredTone {
    block: usize,
    levels: String,
    window: [f64; 4],
}

pub(super) fn pack(bytes: &[u8]) -> String {
    URL_SAFE_NO_PAD.encode(deflate::compress_to_vec(bytes, 9))
}

/// `None` unless `text` holds exactly `length` bytes.
pub(super) fn unpack(text: &str, length: usize) -> Option<Vec<u8>> {
    let packed = URL_SAFE_NO_PAD.decode(text).ok()?;
    inflate::decompress_to_vec_with_limit(&packed, length).ok().filter(|bytes| bytes.len() == length)
}

impl StoredTone {
    fn new(Tone { block, levels, window }: &Tone) -> Self {
        Self { block: *block, levels: pack(levels), window: [window.x0, window.y0, window.x1, window.y1] }
    }

    fn read(self, width: usize, height: usize) -> Option<Tone> {
        let block = Some(self.block).filter(|block| (1..=2).contains(block))?;
        let (levels, [x0, y0, x1, y1]) =
            (unpack(&self.levels, width.div_ceil(block) * height.div_ceil(block))?, self.window);
        let strongest = levels.iter().copied().max()?;
        (1..=FULL_TONE).contains(&strongest).then(|| Tone { block, levels, window: Rect::new(x0, y0, x1, y1) })
    }
}

impl StoredShape {
    fn new(target: &Target) -> Self {
        let (mask, Placement { picture, corner, scale }) = (target.mask(), target.placement());
        let (width, height) = (mask.width(), mask.height());
        // Marking only what differs from the row above leaves mostly zeros, which deflate well.
        let mut bytes = vec![0_u8; width.div_ceil(8) * height];
        for (x, y) in Mask::from_fn(width, height, |x, y| mask.get(x, y) != mask.get(x, y.wrapping_sub(1))).pixels() {
            bytes[y * width.div_ceil(8) + x / 8] |= 0x80 >> (x % 8);
        }
        let (pixels, tone) = (pack(&bytes), target.tone().map(StoredTone::new));
        let colours = target.colours().map(|colours| StoredColours::new(colours, width));
        let (sense, readings) = (target.sense(), target.readings().iter().map(Self::new).collect());
        Self { width, height, picture, corner, scale, pixels, tone, colours, sense, readings }
    }

    fn read<E: Error>(self) -> Result<Target, E> {
        let Self { width, height, picture, corner, scale, pixels, tone, colours, sense, readings } = self;
        if readings.len() > MOST_READINGS || readings.iter().any(|own| own.sense.is_none() || !own.readings.is_empty())
        {
            return Err(E::custom(format!(
                "a shape has at most {MOST_READINGS} readings, each with a sense and no readings"
            )));
        }
        if ![width, height].iter().all(|side| (1..=MAX_TARGET_SIDE).contains(side)) {
            return Err(E::custom(format!("a shape's sides must be from 1 to {MAX_TARGET_SIDE} pixels")));
        }
        let placed = (1e-3..1e6).contains(&scale) && corner.iter().all(|x| x.abs() < 1e9);
        if !placed || !(1..=MAX_PIXELS).contains(&(u64::from(picture[0]) * u64::from(picture[1]))) {
            return Err(E::custom("the shape's place in its picture is out of range"));
        }
        let stride = width.div_ceil(8);
        let bytes = unpack(&pixels, stride * height).ok_or_else(|| E::custom("the shape's pixels are damaged"))?;
        let damaged = || E::custom("the shape's grey levels are damaged");
        let tone = tone.map(|tone| tone.read(width, height).ok_or_else(damaged)).transpose()?;
        let damaged = || E::custom("the shape's colours are damaged");
        let colours = colours.map(|colours| colours.read(width, height).ok_or_else(damaged)).transpose()?;
        let mut row = vec![false; width];
        let mask = Mask::from_fn(width, height, |x, y| {
            row[x] ^= bytes[y * stride + x / 8] & (0x80 >> (x % 8)) != 0;
            row[x]
        });
        let target = Target::new(mask, Placement { picture, corner, scale });
        let target = target.map_err(|_| E::custom("the shape has no pixels"))?.with_tone(tone).with_colours(colours);
        Ok(target.with_readings(sense, readings.into_iter().map(Self::read).collect::<Result<_, E>>()?))
    }
}

impl Serialize for Target {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredShape::new(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Target {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredShape::deserialize(deserializer)?.read()
    }
}
