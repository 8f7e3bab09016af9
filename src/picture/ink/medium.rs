//! Telling a cut-out, a drawing and a photo apart, and measuring each against its background.

use super::background::{Colour, FLAT, contrast};
use super::{drawing, glow, photo};
use crate::picture::Picture;
use crate::picture::cells::Cells;
use crate::picture::histogram::Histogram;
use crate::picture::layers::Layers;
use crate::shape::ShapeError;

/// The background is judged in a band along the border, as wide as the picture divided by this.
const BORDER_BAND: usize = 16;
/// Texture and evenness are judged between pixels this far apart.
const STEP: usize = 3;
/// Compression disturbs the background no farther than this many pixels from ink.
const RINGING_REACH: usize = 16;
/// An opaque area counts as a card, such as a screenshot with rounded corners, if it covers over this share of the
/// picture.
const CARD: f64 = 0.9;
/// A mark on a card has more contrast than this.
const MARK: f32 = 0.2;
/// Marks or smudges count once they cover one part in this many.
const NOTICEABLE: usize = 200;
/// A background is unevenly lit if one part in this many of it is smoothly shaded.
const SHADED: usize = 8;
/// The levels through which gentle shading passes, too faint to be a tone of the figure.
const FAINT: std::ops::RangeInclusive<u8> = 3..=16;
/// About this many pixels are sampled to tell a photo from a drawing.
const SAMPLES: usize = 1 << 16;

/// How a picture was made.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::picture) enum Medium {
    /// By a program, on a flat or transparent background.
    Drawing,
    /// By a camera or a scanner. Pixels of at least this level are ink.
    Photo(u8),
}

/// A picture's ink, its medium and its background's colour. `ground` is that colour, if it is known.
pub(in crate::picture) fn measure(
    picture: &Picture,
    ground: Option<Colour>,
) -> Result<(Layers, Medium, Colour), ShapeError> {
    let cut_out = ground.is_none() && is_cut_out(picture);
    let ground = if cut_out { [255.0; 3] } else { ground.unwrap_or_else(|| picture.border_colour(0)) };
    let levels = if cut_out { picture.pixels.iter().map(|pixel| pixel[3]).collect() } else { levels(picture, ground) };
    let mut layers = Layers::new(picture.width, picture.height, levels, 1);
    if layers.peak() < FLAT - 1 {
        return Err(ShapeError::Blank);
    }
    if !cut_out && is_photo(&layers) {
        drop(layers);
        return photo::read(picture, ground).map(|(layers, level)| (layers, Medium::Photo(level), ground));
    }
    drawing::ink_all(&mut layers);
    Ok((layers, Medium::Drawing, ground))
}

/// Each pixel's largest difference from `ground` in any channel, so that every full hue is full ink.
pub(in crate::picture) fn levels(picture: &Picture, ground: Colour) -> Vec<u8> {
    let ground = ground.map(|value| (value + 0.5) as u8);
    let level = |pixel: &[u8; 4]| {
        let over_white = |value: u8| 255 - (u16::from(255 - value) * u16::from(pixel[3]) / 255) as u8;
        let channel = |i: usize| over_white(pixel[i]).abs_diff(ground[i]);
        channel(0).max(channel(1)).max(channel(2))
    };
    picture.pixels.iter().map(level).collect()
}

/// Whether transparency is what outlines the shape. It is not when the opaque part is a card with a
/// drawing on it, such as a screenshot with rounded corners.
fn is_cut_out(picture: &Picture) -> bool {
    let (all, most) = (picture.pixels.len(), picture.pixels.iter().map(|pixel| pixel[3]).fold(0, u8::max));
    let opaque = || (0..all).filter(|&at| picture.pixels[at][3] > most / 2);
    let count = opaque().count();
    let is_card = || {
        let ground = picture.colour(opaque().nth(count / 50).unwrap_or(0));
        count as f64 > CARD * all as f64
            && opaque().filter(|&at| contrast(picture.colour(at), ground) > MARK).count() * NOTICEABLE > count
    };
    count < all && !is_card()
}

fn is_photo(layers: &Layers) -> bool {
    let peak = layers.peak();
    let (width, height) = (layers.width, layers.height);
    let stride = (layers.levels.len() / SAMPLES) | 1;
    let samples = (0..layers.levels.len()).step_by(stride).map(|at| (at, layers.levels[at]));
    let around = |at: usize| {
        let (x, y) = layers.position(at);
        let sides = [(x.saturating_sub(STEP), y), (x + STEP, y), (x, y.saturating_sub(STEP)), (x, y + STEP)];
        sides.map(|(x, y)| layers.levels[layers.index((x.min(width - 1), y.min(height - 1)))])
    };
    let in_band = |at: usize| {
        let (x, y) = layers.position(at);
        x.min(width - 1 - x) <= width / BORDER_BAND || y.min(height - 1 - y) <= height / BORDER_BAND
    };
    // Near the border, whatever is not strong ink is taken for the background.
    let weak = (peak / 2).max(3 * FLAT).min(peak - 1);
    let (mut ground, mut exact, mut shaded) = (0, 0, 0);
    for (at, level) in samples.clone().filter(|&(at, level)| level <= weak && in_band(at)) {
        ground += 1;
        exact += usize::from(level <= FLAT / 2);
        shaded +=
            usize::from(level > FLAT && around(at).iter().all(|&next| next > FLAT && next.abs_diff(level) <= 2 * FLAT));
    }
    // A vignette leaves the border even, and drifts through every faint level within it.
    let is_faint = |&(at, level): &(usize, u8)| {
        FAINT.contains(&level)
            && around(at).iter().all(|&next| next >= *FAINT.start() && next.abs_diff(level) <= FLAT / 2)
    };
    let faint = Histogram::new(samples.clone().filter(is_faint).map(|(_, level)| level));
    let drifts =
        faint.total() * SHADED > layers.levels.len() / stride && faint.quantile(0.75) - faint.quantile(0.25) > FLAT / 2;
    if exact * 3 < ground || shaded * SHADED > ground || drifts {
        return exact * 4 < ground || glow::foot(layers).is_none();
    }
    // A scanner may make its paper exactly white. Then the marks of a scan are a solid shape with a
    // fine texture, and smudges well away from it.
    let strong = peak / 3;
    let ink = samples.clone().filter(|&(_, level)| level > strong);
    let inner = ink.clone().filter(|&(at, _)| around(at).iter().all(|&next| next > strong));
    let texture = Histogram::new(inner.map(|(at, level)| level.abs_diff(around(at)[0])));
    if texture.total() * 3 < ink.clone().count() * 2 || !(FLAT / 2..=peak / 8).contains(&texture.median()) {
        return false;
    }
    let near = Cells::new(layers.extent(), RINGING_REACH, ink.map(|(at, _)| layers.position(at))).grown();
    let far = Histogram::new(samples.filter(|&(at, _)| !near.holds(layers.position(at))).map(|(_, level)| level));
    far.count(1..=2 * FLAT) * NOTICEABLE > far.total()
}
