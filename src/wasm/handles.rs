//! Things that the page keeps between calls: an island, a painting, a picture.

use kurbo::Rect;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use super::{Result, json, parse};
use crate::encode::{Island, Report};
use crate::ifs::{Code, Rgb};
use crate::render::{Colouring, MAX_SIDE, Painting, Request, Style, Viewport};
use crate::shape::{ExtractOptions, Extraction, Ink, Picture, PictureReader};
use crate::{Settings, Target};

#[wasm_bindgen(js_name = InternalIsland)]
pub struct IslandHandle(Island);

#[wasm_bindgen(js_class = InternalIsland)]
impl IslandHandle {
    #[wasm_bindgen(constructor)]
    pub fn new(shape: &str, settings: &str, index: usize) -> Result<IslandHandle> {
        Ok(Self(Island::new(&parse(shape)?, &parse::<Settings>(settings)?, index)?))
    }

    pub fn advance(&mut self, generations: u32, previous: &str) -> Result<String> {
        json(&self.0.advance(generations.into(), &parse::<Vec<Report>>(previous)?))
    }

    pub fn detail(&self) -> Option<String> {
        self.0.detail()
    }

    pub fn population(&self) -> Option<String> {
        self.0.population()
    }
}

#[derive(Deserialize)]
struct PaintRequest {
    size: [usize; 2],
    /// Left, bottom, right and top, in code space.
    region: [f64; 4],
    style: Style,
    code: Option<Code>,
    shape: Option<Target>,
    colouring: Option<Colouring>,
    lit: Option<usize>,
    ink: Rgb,
}

#[wasm_bindgen(js_name = InternalPainting)]
pub struct PaintingHandle(Painting);

#[wasm_bindgen(js_class = InternalPainting)]
impl PaintingHandle {
    #[wasm_bindgen(constructor)]
    pub fn new(request: &str) -> Result<PaintingHandle> {
        let PaintRequest { size, region: [x0, y0, x1, y1], style, code, shape, colouring, lit, ink } = parse(request)?;
        let [width, height] = size.map(|side| side.clamp(1, MAX_SIDE));
        let view = Viewport::fitting(Rect::new(x0, y0, x1, y1), width, height, 0.0);
        Ok(Self(Painting::new(Request {
            view,
            style,
            code,
            shape,
            colouring: colouring.unwrap_or_default(),
            lit,
            ink,
        })?))
    }

    /// Gives the points so far, the share done, and the jump if `points` is 1.
    pub fn advance(&mut self, points: f64, work: f64) -> Result<String> {
        let jump = if points == 1.0 { self.0.jump() } else { None };
        if jump.is_none() {
            self.0.advance(points as u64, work as u64);
        }
        let (points, share) = self.0.progress();
        json(&(points, share, jump))
    }

    pub fn rgba(&self) -> Vec<u8> {
        self.0.raster().into_rgba()
    }
}

#[wasm_bindgen(js_name = InternalPicture)]
pub struct PictureHandle {
    reader: Option<PictureReader>,
    picture: Option<Picture>,
    ink: Option<Ink>,
    last: Option<Extraction>,
}

#[wasm_bindgen(js_class = InternalPicture)]
impl PictureHandle {
    #[wasm_bindgen(constructor)]
    pub fn new(width: u32, height: u32) -> Result<PictureHandle> {
        Ok(Self { reader: Some(PictureReader::new(width, height)?), picture: None, ink: None, last: None })
    }

    pub fn push(&mut self, rows: &[u8]) -> Result<()> {
        Ok(self.reader.as_mut().ok_or("the picture is already complete")?.push_rows(rows)?)
    }

    /// An animation is read at the frame with the most, or the last of several with as much.
    pub fn fullness(&mut self) -> Result<f64> {
        self.finish()?;
        Ok(self.picture.as_ref().or(self.ink.as_ref().map(Ink::picture)).ok_or(NO_PICTURE)?.fullness())
    }

    pub fn extract(&mut self, options: &str) -> Result<String> {
        #[derive(Serialize)]
        #[serde(rename_all = "camelCase")]
        struct Found {
            shape: Target,
            threshold: f64,
            despeckled: bool,
            left_out: Vec<&'static str>,
        }
        self.finish()?;
        if let Some(picture) = self.picture.take() {
            self.ink = Some(Ink::new(picture)?);
        }
        let found = self.ink.as_ref().ok_or(NO_PICTURE)?.extract(parse::<ExtractOptions>(options)?)?;
        let found = self.last.insert(found);
        let left_out = found.left_out.iter().map(|reason| reason.phrase()).collect();
        json(&Found { shape: found.target(), threshold: found.threshold, despeckled: found.despeckled, left_out })
    }

    /// The opacity of the ink that the last extraction left out, a byte a pixel.
    #[wasm_bindgen(js_name = leftOutPixels)]
    pub fn left_out_pixels(&self, max_side: usize) -> Result<Vec<u8>> {
        Ok(self.last()?.left_out_pixels(max_side))
    }

    /// The width and height of those pixels.
    #[wasm_bindgen(js_name = leftOutSize)]
    pub fn left_out_size(&self, max_side: usize) -> Result<Vec<u32>> {
        Ok(self.last()?.left_out_size(max_side).map(|side| side as u32).into())
    }
}

const NO_PICTURE: &str = "there is no picture";

impl PictureHandle {
    fn finish(&mut self) -> Result<()> {
        if let Some(reader) = self.reader.take() {
            self.picture = Some(reader.finish()?);
        }
        Ok(())
    }

    fn last(&self) -> Result<&Extraction> {
        Ok(self.last.as_ref().ok_or("no shape has been found yet")?)
    }
}
