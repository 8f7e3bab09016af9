//! Whole photos. A code crosses the boundary as the text that JSON holds.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::shapes::Strips;
use super::{Result, give, take};
use crate::blocks::{BlockCode, BlockEncoder, BlockFacts, Decoder, Growth, Image, Part};
use crate::encode::start_on_photo;
use crate::format::{read_blocks, write_blocks};
use crate::render::MAX_SIDE;
use crate::{FormatError, Settings};

/// What there is to say of a photo's code.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PhotoFacts {
    /// The photo's width and height, and those that it was encoded at.
    size: [usize; 2],
    grid: [usize; 2],
    bytes: usize,
    /// How many times the grid can be enlarged and still gain detail.
    deepest_zoom: usize,
    blocks: Vec<BlockFacts>,
}

/// A part of a photo to draw.
#[derive(Deserialize, Tsify)]
pub struct PhotoRequest {
    /// Its left, top, right and bottom, as shares of the picture's sides.
    #[tsify(type = "[number, number, number, number]")]
    part: Part,
    size: [usize; 2],
    /// Without this it is only enlarged.
    invents: bool,
}

fn code_of(text: &str) -> Result<BlockCode> {
    Ok(BlockCode::read(&read_blocks(text)?).map_err(FormatError::from)?)
}

fn image_of(rgba: &[u8], width: usize) -> Result<Image> {
    let pixels = rgba.as_chunks().0;
    Ok(Image::from_rgba([width, pixels.len() / width.max(1)], pixels).ok_or("the pixels do not make a picture")?)
}

fn checked(size: [usize; 2]) -> Result<[usize; 2]> {
    Ok(size
        .iter()
        .all(|side| (1..=MAX_SIDE).contains(side))
        .then_some(size)
        .ok_or("a picture cannot have that size")?)
}

/// The peak signal-to-noise ratio between two pictures in RGBA, in decibels.
#[wasm_bindgen(js_namespace = internal)]
pub fn psnr(one: &[u8], other: &[u8], width: usize) -> Result<f64> {
    Ok(image_of(one, width)?.psnr(&image_of(other, width)?))
}

/// A photo's pixels, which may have been reduced, and its own size.
#[wasm_bindgen(js_namespace = internal)]
pub struct Photo(Image, [u32; 2]);

#[wasm_bindgen(js_namespace = internal)]
impl Photo {
    #[wasm_bindgen(constructor)]
    pub fn new(strips: Strips) -> Result<Photo> {
        let picture = strips.0.finish()?;
        let (size, pixels) = picture.working();
        Ok(Self(image_of(pixels.as_flattened(), size[0])?, picture.size()))
    }
}

#[wasm_bindgen(js_namespace = internal)]
pub struct PhotoEncoder(BlockEncoder);

#[wasm_bindgen(js_namespace = internal)]
impl PhotoEncoder {
    #[wasm_bindgen(constructor)]
    pub fn new(photo: &Photo, settings: Ts<Settings>) -> Result<PhotoEncoder> {
        Ok(Self(start_on_photo(&photo.0, photo.1, &take(settings)?)?))
    }

    /// Gives the share of the work that is then done.
    pub fn step(&mut self) -> f64 {
        self.0.step();
        self.0.progress()
    }

    pub fn best(&self) -> String {
        write_blocks(self.0.best().bytes())
    }
}

#[wasm_bindgen(js_namespace = internal)]
pub struct PhotoDecoder(Decoder);

#[wasm_bindgen(js_namespace = internal)]
impl PhotoDecoder {
    #[wasm_bindgen(constructor)]
    pub fn new(code: &str) -> Result<PhotoDecoder> {
        Ok(Self(Decoder::new(code_of(code)?)))
    }

    pub fn facts(&self) -> Result<Ts<PhotoFacts>> {
        let (code, deepest_zoom) = (self.0.code(), self.0.deepest_zoom());
        give(PhotoFacts {
            size: code.size(),
            grid: code.grid(),
            bytes: code.bytes().len(),
            deepest_zoom,
            blocks: code.blocks().collect(),
        })
    }

    pub fn draw(&mut self, request: Ts<PhotoRequest>) -> Result<Vec<u8>> {
        let PhotoRequest { part, size, invents } = take(request)?;
        Ok(self.0.draw(part, checked(size)?, invents).into_flattened())
    }

    /// Every block painted once from a picture, at that picture's size.
    pub fn collage(&self, rgba: &[u8], width: usize) -> Result<Vec<u8>> {
        let picture = image_of(rgba, width)?;
        Ok(self.0.code().collage(&picture).resized(picture.size()).to_rgba().into_flattened())
    }
}

/// A photo growing out of another picture, as steps and as a film. Both have one size.
#[wasm_bindgen(js_namespace = internal)]
pub struct PhotoGrowth(Growth, [usize; 2]);

#[wasm_bindgen(js_namespace = internal)]
impl PhotoGrowth {
    /// Its pictures have the size of the `start`.
    #[wasm_bindgen(constructor)]
    pub fn new(code: &str, start: &[u8], width: usize) -> Result<PhotoGrowth> {
        let start = image_of(start, width)?;
        Ok(Self(Growth::new(&code_of(code)?, &start), start.size()))
    }

    /// The picture after so many steps, unless that is beyond the last.
    pub fn step(&self, count: usize) -> Option<Vec<u8>> {
        Some(self.0.steps().get(count)?.resized(self.1).to_rgba().into_flattened())
    }

    pub fn times(&self) -> Vec<u32> {
        self.0.times()
    }

    pub fn frame(&self, index: usize) -> Vec<u8> {
        self.0.frame(index, self.1).into_flattened()
    }
}
