//! What kind of ground a picture has: a plain one that a threshold can take away, a cluttered one, or none.

use super::alternatives::{flat_colours, gap};
use super::histogram::Histogram;
use super::ink::medium::Medium;
use super::layers::Layers;
use super::reading::Reading;
use super::{Picture, subject};
use crate::shape::{Components, Mask};

/// About so many pixels are looked at.
const SAMPLES: usize = 20_000;
/// In a plain ground, nine pixels in ten are under this share of the threshold.
const EVEN: f64 = 0.25;
/// And no more than this share of the border is inked.
const CLEAR_BORDER: f64 = 0.3;
/// A figure is shaded, as a photographed thing is, if flat colours make up less than this share of it.
const SHADED: f64 = 0.8;
/// It is compact if, but for small gaps, its outline is under this many times the root of its area. A disc's is 3.2.
const COMPACT: usize = 10;
/// It is lines or dots if it has fewer than this many pixels for each one of its outline.
const LINE_WIDTH: usize = 5;
/// A gap in it is a highlight or a pale part if its mean level is this share of the threshold.
const UNLIKE_GROUND: f64 = 0.3;
/// Those are left alone unless they add up to this share of the figure.
const WORTH_FILLING: f64 = 0.02;
/// The cut and the threshold may disagree by this many pixels along an edge.
const FRINGE: usize = 2;
/// A flag is this much flat colour.
const FLAG_FLATNESS: f64 = 0.9;
/// But for small gaps, its outline is under this many times the root of its area. That allows for stars and stripes.
const FLAG_OUTLINE: usize = 14;
/// Its fields each have this share of the border, and of the area. A window's title bar has less.
const FIELD: f64 = 0.1;
/// An emblem spans this share of a flag's width or height.
const EMBLEM: f64 = 0.6;
/// A field's colour is no paper's if its channels differ by this many levels.
const VIVID: f32 = 90.0;

fn stride(picture: &Picture) -> usize {
    (picture.pixels.len() / SAMPLES) | 1
}

/// Whether, but for small gaps, a figure's outline is under so many `times` the root of its area.
fn has_outline_under(times: usize, figure: &Mask) -> bool {
    figure.dilated(FRINGE).outline().count() < times * figure.count().isqrt()
}

/// Whether the threshold of a photo's reading parts its figure from an even ground, as in a scan.
pub(super) fn is_plain(picture: &Picture, Reading { layers, medium, .. }: &Reading) -> bool {
    let Medium::Photo(level) = *medium else { return true };
    let bare = (0..layers.levels.len()).step_by(stride(picture)).filter(|&at| !layers.inked[at]);
    let unevenness = f64::from(Histogram::new(bare.map(|at| layers.levels[at])).quantile(0.9)) / f64::from(level);
    let border: Vec<usize> = layers
        .extent()
        .shrunk(layers.extent().short_side() / 30)
        .pixels_on_border()
        .map(|pixel| layers.index(pixel))
        .collect();
    let inked = border.iter().filter(|&&at| layers.inked[at]).count() as f64 / border.len().max(1) as f64;
    unevenness < EVEN && inked < CLEAR_BORDER
}

/// Whether a figure is lines or dots, with no solid part to speak of.
pub(super) fn is_line_work(figure: &Mask) -> bool {
    figure.count() < LINE_WIDTH * figure.outline().count()
}

/// Whether a figure is a photo of one solid thing, unlike a frond, a fractal or a logo.
pub(super) fn is_thing(picture: &Picture, figure: &Mask, medium: Medium) -> bool {
    let is_shaded = || {
        let inside = (0..picture.pixels.len()).step_by(stride(picture)).filter(|&at| figure.cells()[at]);
        let is_opaque = picture.pixels.iter().step_by(stride(picture)).all(|pixel| pixel[3] == u8::MAX);
        is_opaque && flat_colours(inside.map(|at| picture.colour(at))).1 < SHADED
    };
    (medium != Medium::Drawing || is_shaded()) && !is_line_work(figure) && has_outline_under(COMPACT, figure)
}

/// Inks the highlights and pale parts of a thing on a plain ground. `threshold` is the level that was used.
pub(super) fn fill_highlights(picture: &Picture, layers: &mut Layers, threshold: u8) {
    let (subject, figure) = (subject::find(picture, picture.extent(), &[]).mask, layers.figure());
    let (inner, width) = (subject.inverted().dilated(FRINGE), layers.width);
    let is_gap = |x: usize, y: usize| {
        !inner.get(x, y)
            && !figure.get(x, y)
            && layers.reasons[y * width + x].is_none_or(|own| own == super::LeftOut::Specks)
    };
    let is_pale = |piece: &[u32]| {
        let sum: f64 = piece.iter().map(|&at| f64::from(layers.levels[at as usize])).sum();
        sum > UNLIKE_GROUND * f64::from(threshold) * piece.len() as f64
    };
    let pale = Components::new(&Mask::from_fn(width, layers.height, is_gap)).retain(is_pale);
    if pale.count() as f64 > WORTH_FILLING * figure.count() as f64 {
        for at in pale.dilated(FRINGE).pixels().map(|(x, y)| y * width + x).filter(|&at| subject.cells()[at]) {
            (layers.inked[at], layers.levels[at], layers.reasons[at]) = (true, u8::MAX, None);
        }
    }
}

/// Whether a drawing has no ground, as a flag has none: vivid fields run to its border, or one lies behind a large emblem
/// of several colours.
pub(super) fn fills_frame(picture: &Picture, reading: &Reading) -> bool {
    if reading.medium != Medium::Drawing {
        return false;
    }
    let samples = || (0..picture.pixels.len()).step_by(stride(picture));
    let border = picture.border(0);
    let (palette, flatness) = flat_colours(samples().map(|at| picture.colour(at)));
    let share = |places: &mut dyn Iterator<Item = usize>, colour| {
        let (like, all) = places.fold((0.0, 0.0), |(like, all), at| {
            (like + f64::from(gap(picture.colour(at), colour) < VIVID / 3.0), all + 1.0)
        });
        like / all
    };
    let is_field = |&&colour: &&[f32; 3]| {
        share(&mut border.iter().copied(), colour) > FIELD && share(&mut samples(), colour) > FIELD
    };
    let fields: Vec<[f32; 3]> = palette.iter().filter(is_field).copied().collect();
    let is_vivid = |&[red, green, blue]: &[f32; 3]| gap([red, green, blue], [green, blue, red]) > VIVID;
    if flatness <= FLAG_FLATNESS || !fields.iter().any(is_vivid) {
        return false;
    }
    let figure = reading.figure(picture);
    let has_emblem = palette.len() > 2
        && figure.region().is_some_and(|own| {
            own.width() as f64 > EMBLEM * picture.width as f64 || own.height() as f64 > EMBLEM * picture.height as f64
        });
    (fields.len() > 1 || has_emblem)
        && border.iter().all(|&at| picture.pixels[at][3] == u8::MAX)
        && has_outline_under(FLAG_OUTLINE, &figure)
}
