//! From a picture to the shape in it.

use std::iter::repeat_n;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::alternatives::alternatives;
use super::ink::medium::Medium;
use super::layers::{Layers, LeftOut};
use super::reading::Reading;
use super::{Picture, Stroke, despeckle, ground, strokes, subject, taps};
use crate::shape::{Colours, Mask, Region, ShapeError, Target, nearest_pixel};

/// Faint ink within this many pixels of the figure belongs to it.
const FRINGE: usize = 3;

/// The user's corrections to the automatic reading of a picture.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ExtractOptions {
    /// The share of the picture's strongest contrast, from 0 to 1, at which a pixel is part of the
    /// shape. `None` chooses it.
    pub threshold: Option<f64>,
    /// Take the background as the shape.
    pub invert: bool,
    /// Drop all specks and fill pinholes, or keep everything, even axes and text. `None` drops
    /// specks unless they are the shape.
    pub despeckle: Option<bool>,
    /// Look only here: x, y, width and height, in the picture's pixels.
    pub crop: Option<[f64; 4]>,
    /// Each is x, y and a radius in the picture's pixels. In turn, each drops the nearest piece
    /// within its radius, or keeps it if it was left out.
    pub taps: Vec<[f64; 3]>,
    /// Strokes over what to keep and what to drop. In a photo they stand for all that looks like what they cover.
    pub strokes: Vec<Stroke>,
}

impl ExtractOptions {
    /// Whether the user has said how to tell ink from ground, which leaves nothing to be guessed.
    fn is_by_hand(&self) -> bool {
        self.threshold.is_some() || self.invert || self.despeckle == Some(false)
    }
}

/// A picture and its automatic reading.
///
/// This is the slow half of finding a shape. Keep it to try several [`ExtractOptions`].
#[derive(Clone, Debug)]
pub struct Ink {
    picture: Arc<Picture>,
    whole: Reading,
}

/// How a shape was told from its ground.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Parting {
    /// It is the ink on a plain ground.
    Threshold,
    /// It is a photo's subject.
    Subject,
    /// It is all of a photo that has no clear subject.
    WholePhoto,
    /// It is all of a drawing that fills its frame.
    WholeDrawing,
}

/// A shape found in a picture.
#[derive(Clone, Debug)]
pub struct Extraction {
    picture: Arc<Picture>,
    mask: Mask,
    /// How much of the figure's ink each pixel of `mask`'s grid has, 255 being the most. Faint ink
    /// near the figure is here even where the mask lacks it.
    levels: Vec<u8>,
    /// Where in that grid the figure could have been seen: x0, y0, x1, y1.
    window: [usize; 4],
    /// A photo or a scan, and not a program's drawing.
    photo: bool,
    /// The user has chosen no more than where to look.
    is_automatic: bool,
    /// The ink that is not in `mask`.
    rest: Mask,
    /// What a threshold gives, if `mask` is something else.
    ink: Option<Mask>,
    /// How it was found.
    pub parting: Parting,
    /// The threshold that was used.
    pub threshold: f64,
    /// Whether specks were dropped.
    pub despeckled: bool,
    /// What was not taken for the figure.
    pub left_out: Vec<LeftOut>,
}

impl Target {
    /// Finds the shape in a picture, given as red, green, blue and alpha bytes, row by row from the top.
    pub fn from_rgba(width: u32, height: u32, rgba: &[u8]) -> Result<Self, ShapeError> {
        Ok(Ink::new(Picture::from_rgba(width, height, rgba)?)?.extract(ExtractOptions::default())?.target())
    }
}

impl Ink {
    /// Finds the background and measures every pixel against it.
    pub fn new(picture: Picture) -> Result<Self, ShapeError> {
        Ok(Self { whole: Reading::new(&picture)?, picture: Arc::new(picture) })
    }

    /// The picture that was read.
    pub fn picture(&self) -> &Picture {
        &self.picture
    }

    /// Decides which pixels are the shape.
    pub fn extract(&self, options: ExtractOptions) -> Result<Extraction, ShapeError> {
        let (picture, whole) = (&*self.picture, &self.whole);
        let crop = options.crop.map_or(Ok(picture.extent()), |crop| picture.region(crop))?;
        let strokes: Vec<Stroke> = options.strokes.iter().map(|own| own.reduced(picture.factor as f64)).collect();
        let is_corrected = crop != picture.extent() || !strokes.is_empty();
        let (mask, parting) = if options.is_by_hand() {
            return self.by_threshold(&options, crop, &strokes);
        } else if self.needs_cutting_out(crop, &strokes) {
            let found = subject::find(picture, crop, &strokes);
            match found.mask.region() {
                Some(_) if found.is_clear || is_corrected => (found.mask, Parting::Subject),
                None if !strokes.is_empty() => return Err(ShapeError::NothingLeft),
                _ => (Mask::from_fn(picture.width, picture.height, |x, y| crop.contains((x, y))), Parting::WholePhoto),
            }
        } else if !is_corrected && options.taps.is_empty() && ground::fills_frame(picture, whole) {
            (Mask::new(picture.width, picture.height).inverted(), Parting::WholeDrawing)
        } else {
            return self.by_threshold(&options, crop, &strokes);
        };
        let rest = mask.inverted();
        Ok(Extraction {
            picture: self.picture.clone(),
            levels: mask.cells().iter().map(|&is_in| u8::MAX * u8::from(is_in)).collect(),
            window: [0, 0, picture.width, picture.height],
            photo: true,
            is_automatic: !is_corrected && parting != Parting::WholeDrawing,
            left_out: rest.region().map(|_| LeftOut::Ground).into_iter().collect(),
            threshold: whole.threshold(),
            despeckled: false,
            ink: Some(whole.figure(picture)),
            rest,
            mask,
            parting,
        })
    }

    /// Whether no threshold would give the shape: the ground is cluttered, or strokes correct a photographed thing.
    fn needs_cutting_out(&self, crop: Region, strokes: &[Stroke]) -> bool {
        let (picture, whole) = (&*self.picture, &self.whole);
        if ground::is_plain(picture, whole) {
            return !strokes.is_empty() && ground::is_thing(picture, &whole.figure(picture), whole.medium);
        }
        // A box may hold a drawing on a sheet of paper, and nothing of the room.
        let is_on_paper = |view: &Picture| {
            Reading::new(view)
                .is_ok_and(|own| ground::is_plain(view, &own) && ground::is_line_work(&own.layers.figure()))
        };
        crop == picture.extent() || !strokes.is_empty() || !is_on_paper(&picture.cropped(crop))
    }

    /// The ink that stands out from a plain ground, within `crop`.
    fn by_threshold(
        &self,
        options: &ExtractOptions,
        crop: Region,
        strokes: &[Stroke],
    ) -> Result<Extraction, ShapeError> {
        let factor = self.picture.factor;
        let (view, is_cropped) = (self.picture.cropped(crop), crop != self.picture.extent());
        let fresh = match options.despeckle {
            Some(false) => Some(Reading::of_everything(&view)),
            _ => is_cropped.then(|| Reading::new(&view)),
        };
        let fresh = fresh.transpose().map_err(|error| if is_cropped { ShapeError::BlankCrop } else { error })?;
        let reading = fresh.as_ref().unwrap_or(&self.whole);
        let photo = reading.medium != Medium::Drawing;

        let (mut layers, threshold) = reading.at_threshold(options.threshold);
        if options.invert {
            invert(&mut layers, reading.window.counted_from(reading.region));
        }
        let despeckled = remove_specks(&mut layers, options.despeckle, !photo);
        let panel = view.cropped(reading.region);
        if !options.is_by_hand() && !layers.glows && ground::is_thing(&panel, &layers.figure(), reading.medium) {
            let level = (threshold * f64::from(if photo { u8::MAX } else { layers.peak() })) as u8;
            ground::fill_highlights(&panel, &mut layers, level);
        }
        layers = reading.surround(&view, layers);
        if is_cropped {
            let whole = self.whole.surround(&self.picture, self.whole.layers.clone());
            layers = whole.around(LeftOut::Cropped, crop, &layers);
        }
        taps::apply(&mut layers, options.taps.iter().map(|tap| tap.map(|length| length / factor as f64)));
        strokes::apply(&mut layers, strokes);

        let mask = layers.figure();
        let bounds = mask.region().ok_or(ShapeError::NothingLeft)?;
        let Region { x0, y0, x1, y1 } = reading.window.placed_in(crop).union(bounds);
        let rest = layers.inked.iter().zip(mask.cells()).map(|(inked, kept)| inked & !kept).collect();
        let mut left_out = layers.reasons_given();
        left_out.retain(|&reason| reason != LeftOut::Margin);
        if reading.region != view.extent() && !left_out.contains(&LeftOut::Surroundings) {
            left_out.insert(0, LeftOut::Margin);
        }
        Ok(Extraction {
            picture: self.picture.clone(),
            levels: figure_levels(&layers, &mask),
            window: [x0, y0, x1, y1],
            photo,
            ink: None,
            parting: Parting::Threshold,
            is_automatic: *options == ExtractOptions { crop: options.crop, ..ExtractOptions::default() },
            rest: Mask::from_cells(layers.width, layers.height, rest),
            mask,
            threshold,
            despeckled,
            left_out,
        })
    }
}

/// Swaps figure and background within `window`.
fn invert(layers: &mut Layers, window: Region) {
    let (levels, figure) = (figure_levels(layers, &layers.figure()), layers.figure());
    for (x, y) in window.pixels() {
        let at = layers.index((x, y));
        (layers.levels[at], layers.inked[at], layers.reasons[at]) = (!levels[at], !figure.get(x, y), None);
    }
    layers.noise = 0;
}

/// The levels in and near the figure's `mask`, scaled so that the strongest is 255.
fn figure_levels(layers: &Layers, mask: &Mask) -> Vec<u8> {
    let near = mask.dilated(FRINGE);
    let kept = layers.levels.iter().zip(&layers.reasons).zip(mask.cells().iter().zip(near.cells()));
    let kept = kept.map(|((&level, reason), (&inked, &near))| {
        let is_fringe = reason.is_none() & (near | layers.glows) & (level > layers.noise);
        if inked | is_fringe { level } else { 0 }
    });
    let mut levels: Vec<u8> = kept.collect();
    let peak = usize::from(levels.iter().copied().fold(1, u8::max));
    let scaled: [u8; 256] = std::array::from_fn(|level| ((level * 255 + peak / 2) / peak).min(255) as u8);
    levels.iter_mut().for_each(|level| *level = scaled[usize::from(*level)]);
    levels
}

/// Leaves out specks as `wanted`, and tells whether that changed anything.
fn remove_specks(layers: &mut Layers, wanted: Option<bool>, clean: bool) -> bool {
    let (before, peak) = (layers.figure(), layers.peak());
    let after = match wanted {
        Some(true) => despeckle::thoroughly(&before),
        Some(false) => return false,
        None if layers.glows => return false,
        None if layers.has_two_tones() && despeckle::has_few_specks(&before) => return false,
        None => despeckle::carefully(&before, clean),
    };
    for (at, (&was, &is)) in before.cells().iter().zip(after.cells()).enumerate() {
        if was && !is {
            for next in layers.near(at, 1).filter(|&next| !after.cells()[next]) {
                layers.reasons[next].get_or_insert(LeftOut::Specks);
            }
        } else if is && !was {
            (layers.inked[at], layers.levels[at], layers.reasons[at]) = (true, peak, None);
        }
    }
    before != after
}

impl Extraction {
    /// The shape at the picture's own size.
    pub fn full_mask(&self) -> Mask {
        let [width, height] = self.picture.original.map(|side| side as usize);
        let mut cells = Vec::with_capacity(width * height);
        for (y, row) in self.mask.cells().chunks(self.mask.width()).enumerate() {
            let wide: Vec<bool> =
                row.iter().flat_map(|&cell| repeat_n(cell, self.picture.factor)).take(width).collect();
            (0..self.picture.factor.min(height - y * self.picture.factor)).for_each(|_| cells.extend(&wide));
        }
        Mask::from_cells(width, height, cells)
    }

    /// The shape as encoders take it. Unless the user has corrected it, it comes with any other readings of the picture.
    pub fn target(&self) -> Target {
        let ([x0, y0, x1, y1], unit) = (self.window, self.picture.factor as f64);
        let others = self
            .is_automatic
            .then(|| alternatives(&self.picture, self.ink.as_ref().unwrap_or(&self.mask), Region { x0, y0, x1, y1 }));
        let readings = others.into_iter().flatten().filter_map(|(sense, mask)| {
            Some(Target::reduce(&mask, self.picture.original, unit, false).ok()?.with_readings(Some(sense), Vec::new()))
        });
        self.usual_target().with_readings(None, readings.collect())
    }

    fn usual_target(&self) -> Target {
        let ([x0, y0, x1, y1], unit) = (self.window.map(|side| side as f64), self.picture.factor as f64);
        let target =
            Target::reduce(&self.mask, self.picture.original, unit, self.photo).expect("an extraction is never empty");
        let target = target.shaded(&self.mask, unit, &self.levels, kurbo::Rect::new(x0, y0, x1, y1));
        let (factor, is_blurred) = (target.placement().scale / unit, target.blurred_greys().is_some());
        let colours = Colours::of(&self.picture, &self.mask, factor, target.mask(), is_blurred);
        target.with_colours(colours)
    }

    /// The width and height of [`Self::left_out_pixels`].
    pub fn left_out_size(&self, max_side: usize) -> [usize; 2] {
        let sides = [self.rest.width(), self.rest.height()];
        let long = sides[0].max(sides[1]) as u64;
        sides.map(|side| (side as u64 * (max_side as u64).clamp(1, long)).div_ceil(long) as usize)
    }

    /// A photo's red, green and blue on the grid of [`Self::left_out_pixels`]. Empty unless its subject was cut out.
    pub fn left_out_colours(&self, max_side: usize) -> Vec<u8> {
        let ([width, height], picture) = (self.left_out_size(max_side), &self.picture);
        let colour = |(x, y)| {
            picture.colour(
                nearest_pixel(y, picture.height, height) * picture.width + nearest_pixel(x, picture.width, width),
            )
        };
        let pixels = Region::of_size(width, height).pixels().filter(|_| self.parting == Parting::Subject);
        pixels.flat_map(|pixel| colour(pixel).map(|value| value as u8)).collect()
    }

    /// The opacity of the ink that was left out, row by row over the whole picture, reduced to fit `max_side`.
    pub fn left_out_pixels(&self, max_side: usize) -> Vec<u8> {
        let [width, height] = self.left_out_size(max_side);
        let place = |at: usize, from: usize, to: usize| (at as u64 * to as u64 / from as u64) as usize;
        let mut counts = vec![[0_u32; 2]; width * height];
        for (x, y) in Region::of_size(self.rest.width(), self.rest.height()).pixels() {
            let at = place(y, self.rest.height(), height) * width + place(x, self.rest.width(), width);
            counts[at] = [counts[at][0] + u32::from(self.rest.get(x, y)), counts[at][1] + 1];
        }
        // The square root keeps hairlines and specks in sight.
        counts.iter().map(|&[inked, all]| (255.0 * (inked as f32 / all as f32).sqrt()) as u8).collect()
    }
}
