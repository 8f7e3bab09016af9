//! Finding shapes in pictures, and setting codes against them.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{Region, Result, Six, give, take};
use crate::ifs::sides;
use crate::picture::{ExtractOptions, Ink, Parting, PictureReader, Surroundings};
use crate::render::{self, Viewport};
use crate::shape::Sense;
use crate::teaching::Place;
use crate::{Code, Measurement, Target};

/// From a shape's pixels to code space, and where they lie there.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ShapePlace {
    to_code: Six,
    region: Region,
}

/// A code's attractor as a shape, and that code in the shape's frame.
#[derive(Serialize, Tsify)]
pub struct Drawn(Target, Code);

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Extraction {
    shape: Target,
    parting: Parting,
    threshold: f64,
    /// Such as "axes" or "a frame".
    left_out: Vec<&'static str>,
    /// The width and height of the picture of what was left out.
    left_out_size: [usize; 2],
    surroundings: Surroundings,
}

/// `place` is that of the code that is to be shown with it.
#[wasm_bindgen(js_namespace = internal, js_name = placeShape)]
pub fn place_shape(shape: Ts<Target>, place: Ts<Place>) -> Result<Ts<ShapePlace>> {
    let shape = take(shape)?;
    let grid = Viewport::of_target_about(&shape, Some(take(place)?.to_picture(&shape)));
    give(ShapePlace { to_code: Six(grid.to_code().coefficients()), region: Region(sides(grid.region())) })
}

/// A noun phrase, to follow "The shape is".
#[wasm_bindgen(js_namespace = internal, js_name = senseInWords)]
pub fn sense_in_words(sense: Ts<Sense>) -> Result<String> {
    Ok(take(sense)?.phrase().into())
}

#[wasm_bindgen(js_namespace = internal)]
pub fn measure(code: Ts<Code>, shape: Ts<Target>) -> Result<Ts<Measurement>> {
    give(take(code)?.measure(&take(shape)?)?)
}

/// Without a `side`, a pixel is the code's own unit.
#[wasm_bindgen(js_namespace = internal, js_name = drawAsShape)]
pub fn draw_as_shape(code: Ts<Code>, side: Option<usize>) -> Result<Ts<Drawn>> {
    let (shape, code) = render::as_target(&take(code)?, side)?;
    give(Drawn(shape, code))
}

/// The same, where the code keeps its coordinates.
#[wasm_bindgen(js_namespace = internal, js_name = drawAsPicture)]
pub fn draw_as_picture(code: Ts<Code>, side: usize) -> Result<Ts<Drawn>> {
    let (shape, code) = render::as_picture(&take(code)?, Some(side))?;
    give(Drawn(shape, code))
}

#[wasm_bindgen(js_namespace = internal, js_name = checkPictureSize)]
pub fn check_picture_size(width: u32, height: u32) -> Result<()> {
    Ok(PictureReader::check_size(width, height).map(drop)?)
}

/// A picture that is arriving, a strip at a time.
#[wasm_bindgen(js_namespace = internal)]
pub struct Strips(pub(super) PictureReader);

#[wasm_bindgen(js_namespace = internal)]
impl Strips {
    #[wasm_bindgen(constructor)]
    pub fn new(width: u32, height: u32) -> Result<Strips> {
        Ok(Self(PictureReader::new(width, height)?))
    }

    pub fn push(&mut self, rows: &[u8]) -> Result<()> {
        Ok(self.0.push_rows(rows)?)
    }

    /// An animation is read at the frame with the most, or the last of several with as much.
    pub fn fullness(self) -> Result<f64> {
        Ok(self.0.finish()?.fullness())
    }

    pub fn finish(self) -> Result<Picture> {
        Ok(Picture(Ink::new(self.0.finish()?)?, Vec::new(), Vec::new()))
    }
}

/// A whole picture, and the opacities and colours of what was last left out of it.
#[wasm_bindgen(js_namespace = internal)]
pub struct Picture(Ink, Vec<u8>, Vec<u8>);

#[wasm_bindgen(js_namespace = internal)]
impl Picture {
    /// What is left out is reduced to at most `side` pixels each way.
    pub fn extract(&mut self, options: Ts<ExtractOptions>, side: usize) -> Result<Ts<Extraction>> {
        let options = take(options)?;
        let (crop, found) = (options.crop, self.0.extract(options)?);
        let side = if found.left_out.is_empty() { 1 } else { side };
        self.1 = if side == 1 { vec![0] } else { found.left_out_pixels(side) };
        self.2 = found.left_out_colours(side);
        let left_out = found.left_out.iter().map(|reason| reason.phrase()).collect();
        let (shape, left_out_size) = (found.target(), found.left_out_size(side));
        let surroundings = Surroundings::new(&shape, &self.1, left_out_size[0], crop);
        give(Extraction {
            shape,
            surroundings,
            parting: found.parting,
            threshold: found.threshold,
            left_out,
            left_out_size,
        })
    }

    /// Its opacity, a byte a pixel, by rows over the whole picture.
    #[wasm_bindgen(js_name = leftOutInk)]
    pub fn left_out_ink(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.1)
    }

    /// Its red, green and blue, if it is a photo's ground.
    #[wasm_bindgen(js_name = leftOutColours)]
    pub fn left_out_colours(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.2)
    }
}
