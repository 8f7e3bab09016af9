//! How far each pixel of a picture stands out from the background.

use super::background::{Background, contrast};
use super::layers::Layers;
use super::{Components, Mask, Picture, ShapeError};

/// A photo's grain has less contrast than this.
const GRAIN: f32 = 0.03;
/// A faint pixel joins the shape if it has this share of the threshold and lies on a ridge.
const FAINT_SHARE: f32 = 0.4;
/// A ridge has weak pixels on two opposite sides, at one of these distances in pixels.
const RIDGE_RADII: [isize; 2] = [3, 9];

#[derive(Clone, Debug)]
pub(super) struct Reading {
    width: usize,
    height: usize,
    levels: Vec<u8>,
    pub clean: bool,
    pub automatic: u8,
}

impl Reading {
    /// Finds the background and measures every pixel against it.
    pub fn new(picture: &Picture) -> Result<Self, ShapeError> {
        let (contrasts, clean) = match opacities(picture) {
            Some(opacities) => (opacities, true),
            None => contrasts(picture),
        };
        let strongest = contrasts.iter().copied().fold(0.0, f32::max);
        let levels = contrasts.iter().map(|contrast| (contrast / strongest * 255.0 + 0.5) as u8).collect();
        let Picture { width, height, .. } = *picture;
        let mut ink = Self { width, height, levels, clean, automatic: 128 };
        let level = ink.otsu();
        // With no shape, or a very small one, the two classes are only the halves of a photo's grain.
        let in_the_grain = !clean && f32::from(level) / 255.0 * strongest < GRAIN;
        if strongest < if in_the_grain { 5.0 * GRAIN } else { 0.01 } {
            return Err(ShapeError::Blank);
        }
        if !in_the_grain {
            ink.automatic = level;
        }
        Ok(ink)
    }

    pub fn layers(&self, level: u8) -> Layers {
        let mask = if self.clean { self.at_least(level) } else { self.with_faint_lines(level) };
        Layers { inked: mask.cells().to_vec(), ..Layers::new(self.width, self.height, self.levels.clone(), level) }
    }

    fn at_least(&self, level: u8) -> Mask {
        Mask::from_fn(self.width, self.height, |x, y| self.levels[y * self.width + x] >= level)
    }

    /// The pixels of at least `level`, and the fainter lines that lead off them: a pale stalk, a
    /// light pencil stroke. A faint pixel must lie on a ridge, which leaves out the blur around a strong
    /// edge and the gap between two.
    fn with_faint_lines(&self, level: u8) -> Mask {
        let faintest = (f32::from(level) * FAINT_SHARE).max(self.noise_ceiling());
        let is_weak = |x: usize, y: usize| {
            x >= self.width || y >= self.height || f32::from(self.levels[y * self.width + x]) < faintest
        };
        let on_ridge = |x: usize, y: usize| {
            let mut offsets = RIDGE_RADII.into_iter().flat_map(|r| [(r, 0), (0, r), (r, r), (r, -r)]);
            offsets.any(|(dx, dy)| {
                [1, -1]
                    .into_iter()
                    .all(|side| is_weak(x.wrapping_add_signed(side * dx), y.wrapping_add_signed(side * dy)))
            })
        };
        let candidates = Mask::from_fn(self.width, self.height, |x, y| {
            let own = self.levels[y * self.width + x];
            own >= level || (f32::from(own) >= faintest && on_ridge(x, y))
        });
        Components::new(&candidates).retain(|piece| piece.iter().any(|&at| self.levels[at as usize] >= level))
    }

    fn histogram(&self) -> [f64; 256] {
        let mut counts = [0.0; 256];
        for &level in &self.levels {
            counts[usize::from(level)] += 1.0;
        }
        counts
    }

    /// A level that the background's grain hardly ever reaches: five times its median.
    fn noise_ceiling(&self) -> f32 {
        let counts = &self.histogram()[..usize::from(self.automatic)];
        let mut left = counts.iter().sum::<f64>() / 2.0;
        let median = counts.iter().take_while(|&count| {
            left -= count;
            left > 0.0
        });
        5.0 * (median.count() as f32 + 0.5)
    }

    /// Otsu's threshold: the level that parts the pixels into the two most distinct classes. It is
    /// given as the midpoint of the classes' means.
    fn otsu(&self) -> u8 {
        let counts = self.histogram();
        let total = self.levels.len() as f64;
        let sum: f64 = counts.iter().zip(0..).map(|(count, level)| count * f64::from(level)).sum();
        let (mut below, mut below_sum, mut best) = (0.0, 0.0, (0.0, 128.0));
        for (count, level) in counts.iter().zip(0..) {
            below += count;
            below_sum += count * f64::from(level);
            if below > 0.0 && below < total {
                let (low, high) = (below_sum / below, (sum - below_sum) / (total - below));
                let separation = below * (total - below) * (high - low) * (high - low);
                if separation > best.0 {
                    best = (separation, (low + high) / 2.0);
                }
            }
        }
        (best.1.ceil() as u8).max(1)
    }
}

/// Each pixel's opacity, if transparency is what outlines the shape. It is not when the opaque part
/// is a card with a drawing on it, such as a screenshot with rounded corners.
fn opacities(picture: &Picture) -> Option<Vec<f32>> {
    let most = picture.pixels.iter().map(|pixel| pixel[3]).max()?;
    let opaque: Vec<usize> = (0..picture.pixels.len()).filter(|&at| picture.pixels[at][3] > most / 2).collect();
    let is_card = opaque.len() * 10 > picture.pixels.len() * 9 && {
        let ground = picture.colour(opaque[opaque.len() / 50]);
        opaque.iter().filter(|&&at| contrast(picture.colour(at), ground) > 0.2).count() * 200 > opaque.len()
    };
    let outlined = opaque.len() < picture.pixels.len() && !is_card;
    outlined.then(|| picture.pixels.iter().map(|pixel| f32::from(pixel[3]) / 255.0).collect())
}

/// Each pixel's contrast with the background, and whether the picture is clean.
fn contrasts(picture: &Picture) -> (Vec<f32>, bool) {
    let pixels = 0..picture.pixels.len();
    let ground = picture.border_colour(0);
    let flat: Vec<f32> = pixels.clone().map(|at| contrast(picture.colour(at), ground)).collect();
    // In a drawing made by a program, nearly every pixel is exactly the background or far from it.
    let strongest = flat.iter().copied().fold(0.0, f32::max);
    let grain = flat.iter().filter(|&&contrast| contrast > 0.0 && contrast < strongest * 0.06).count();
    let ink = flat.iter().filter(|&&contrast| contrast > strongest * 0.5).count();
    let exact = flat.iter().filter(|&&contrast| contrast == 0.0).count();
    let shades = flat.len() - exact - ink;
    if grain * 8 <= ink.min(exact) && shades <= exact && (grain * 200 <= flat.len()) {
        return (flat, true);
    }
    let background = Background::new(picture, ground);
    let contrast_at = |at| contrast(picture.colour(at), background.at(at % picture.width, at / picture.width));
    (pixels.map(contrast_at).collect(), false)
}
