//! Thresholding a photo or a scan, whose background has noise and uneven light.

use super::background::{Background, Colour, contrast};
use crate::picture::Picture;
use crate::picture::histogram::Histogram;
use crate::picture::layers::Layers;
use crate::shape::{Components, Mask, ShapeError};

/// A photo's noise has less contrast than this.
const GRAIN: f32 = 0.03;
/// A faint pixel joins the shape if it has this share of the threshold and lies on a ridge.
const FAINT_SHARE: f32 = 0.4;
/// A ridge has weak pixels on two opposite sides, at one of these distances in pixels.
const RIDGE_RADII: [isize; 2] = [3, 9];
/// Noise hardly ever reaches this many times its median.
const GRAIN_SPREAD: f32 = 5.0;

/// The layers of a photo whose border is mostly `ground`, and the level at which they are thresholded.
pub(super) fn read(picture: &Picture, ground: Colour) -> Result<(Layers, u8), ShapeError> {
    let background = Background::new(picture, ground);
    let mut contrasts = Vec::with_capacity(picture.pixels.len());
    for y in 0..picture.height {
        contrasts.extend(
            background
                .row(y)
                .zip(y * picture.width..(y + 1) * picture.width)
                .map(|(own, at)| contrast(picture.colour(at), own)),
        );
    }
    let strongest = contrasts.iter().copied().fold(0.0, f32::max);
    let levels: Vec<u8> = contrasts.iter().map(|contrast| (contrast / strongest * 255.0 + 0.5) as u8).collect();
    drop(contrasts);
    let level = Histogram::new(levels.iter().copied()).otsu();
    // With no shape, or a very small one, Otsu's two classes are only the halves of the noise.
    let in_the_grain = f32::from(level) / 255.0 * strongest < GRAIN;
    if in_the_grain && strongest < 5.0 * GRAIN {
        return Err(ShapeError::Blank);
    }
    let level = if in_the_grain { 128 } else { level };
    let grain = Histogram::new(levels.iter().copied().filter(|&own| own < level)).median();
    let mut layers = Layers::new(picture.width, picture.height, levels, level);
    layers.noise = (GRAIN_SPREAD * (f32::from(grain) + 0.5)) as u8;
    ink_from(&mut layers, level);
    Ok((layers, level))
}

/// Inks the pixels of at least `level`, and the fainter lines that lead off them: a pale stalk, a
/// light pencil stroke. A faint pixel must lie on a ridge, which leaves out the blur around a strong
/// edge and the gap between two.
pub(in crate::picture) fn ink_from(layers: &mut Layers, level: u8) {
    let Layers { width, height, ref levels, noise, .. } = *layers;
    let faintest = ((f32::from(level) * FAINT_SHARE).ceil() as u8).max(noise.saturating_add(1));
    let is_weak = |x: usize, y: usize| x >= width || y >= height || levels[y * width + x] < faintest;
    let on_ridge = |x: usize, y: usize| {
        let mut offsets = RIDGE_RADII.into_iter().flat_map(|r| [(r, 0), (0, r), (r, r), (r, -r)]);
        offsets.any(|(dx, dy)| {
            [1, -1].into_iter().all(|side| is_weak(x.wrapping_add_signed(side * dx), y.wrapping_add_signed(side * dy)))
        })
    };
    let faint =
        Mask::from_fn(width, height, |x, y| (faintest..level).contains(&levels[y * width + x]) && on_ridge(x, y));
    let mut inked: Vec<bool> = levels.iter().map(|&own| own >= level).collect();
    for line in Components::new(&faint).pieces() {
        if line.iter().any(|&at| layers.near(at as usize, 1).any(|next| levels[next] >= level)) {
            line.iter().for_each(|&at| inked[at as usize] = true);
        }
    }
    layers.inked = inked;
}
