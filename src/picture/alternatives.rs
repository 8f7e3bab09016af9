//! Other readings of a doubtful picture. The search tries them too, and a short exact code chooses among them.

use super::Picture;
use super::characters::as_blocks;
use super::colours::over_white;
use crate::order::{ranked, sort_by_number};
use crate::shape::{Components, MOST_READINGS, Mask, Region, Sense, iou};

/// About so many pixels are looked at to find a picture's flat colours, and how sharp its detail is.
const SAMPLES: usize = 20_000;
/// Colours are counted in bins of this many levels.
const BIN: usize = 16;
/// A flat colour has at least this share of the pixels, and differs from the others by this many levels in some channel.
const LEAST_SHARE: f64 = 0.015;
const DISTINCT: f32 = 24.0;
/// A picture is drawn in flat colours if they make up this share of it.
const FLAT: f64 = 0.7;
/// One colour may be the figure if it spans this share of the whole figure's width and height.
const SPAN: f64 = 0.9;
/// And if its outline is this many times the root of its area. A square's is 4 times.
const INTRICATE: f64 = 16.0;
/// Marks may be holes if there are at least this many, and they have this many pixels for each one of their outline.
const FEWEST_HOLES: usize = 4;
const SOLID: f64 = 2.5;
/// The largest must have this many times the area of a middling one.
const HOLE_VARIETY: f64 = 3.0;
/// A picture has a plain ground if this share of it is the figure, or has the colour of its corner.
const PLAIN_GROUND: f64 = 0.9;
/// A pixel has detail if its colour's Laplacian is above this many levels, and this share of that of the sharpest
/// hundredth of the pixels.
const LEAST_DETAIL: [f64; 2] = [6.0, 0.12];
/// It is in the figure if more than half of the pixels this near have detail. The border between two bands is too thin.
const DETAIL_REACH: usize = 2;
/// That figure is worth trying if this share of it is the same after a half or a third of a turn, as a Julia set is.
const SYMMETRIC: f64 = 0.75;
/// A reading that has this much in common with the usual one is no other.
const SAME: f64 = 0.9;

type Colour = [f32; 3];

/// Masks on the grid of `figure`, which is the usual reading. `window` is where it could have been seen.
pub(super) fn alternatives(picture: &Picture, figure: &Mask, window: Region) -> Vec<(Sense, Mask)> {
    let colour = |(x, y): (usize, usize)| over_white(picture.pixels[y * picture.width + x]);
    let stride = (window.area() / SAMPLES).isqrt() | 1;
    let (palette, flatness) = flat_colours(window.every(stride).map(colour));
    let within = |test: &dyn Fn(usize, usize) -> bool| {
        Mask::from_fn(figure.width(), figure.height(), |x, y| window.contains((x, y)) && test(x, y))
    };
    if let Some(blocks) = (flatness >= FLAT).then(|| as_blocks(figure)).flatten() {
        return vec![(Sense::Characters, blocks)];
    }
    let mut readings = Vec::new();
    // Escape times colour the ground too, so a picture that is mostly of one colour has none.
    let ground = colour((window.x0, window.y0));
    let plain = window.every(stride).filter(|&(x, y)| figure.get(x, y) || gap(colour((x, y)), ground) <= 2.0).count();
    if (plain as f64) < PLAIN_GROUND * window.every(stride).count() as f64 || palette.len() > 3 {
        let detail = detail(picture, window, stride).filter(is_symmetric);
        readings.extend(detail.filter(|own| iou(own, figure) < SAME).map(|own| (Sense::Detail, own)));
    }
    // Going by colour keeps any rows of small holes that were left out as a dotted grid.
    let is_ground =
        |x, y| palette.iter().all(|&own| gap(own, colour((x, y))) >= gap(ground, colour((x, y))) - DISTINCT);
    if flatness >= FLAT && figure.count() as f64 > SOLID * figure.outline().count() as f64 {
        let marks = within(&|x, y| figure.get(x, y) || !is_ground(x, y));
        let inverse = within(&|x, y| !marks.get(x, y));
        readings.extend((spans(&marks, &inverse) && may_be_holes(&marks)).then_some((Sense::Inverse, inverse)));
    }
    if palette.len() > 2 && flatness >= FLAT {
        let nearest =
            |own: Colour| (0..palette.len()).min_by(|&a, &b| gap(palette[a], own).total_cmp(&gap(palette[b], own)));
        let owners: Vec<u8> = window.pixels().map(|pixel| nearest(colour(pixel)).unwrap_or(0) as u8).collect();
        let layer = |index: usize| {
            within(&|x, y| usize::from(owners[(y - window.y0) * window.width() + x - window.x0]) == index)
        };
        let mut layers: Vec<(usize, Mask)> = (1..palette.len())
            .filter(|&index| !is_mixture(&palette, index))
            .map(layer)
            .filter(|own| spans(own, figure))
            .map(|own| (own.outline().count(), own))
            .collect();
        layers.retain(|(outline, own)| {
            *outline as f64 > INTRICATE * (own.count() as f64).sqrt() && iou(own, figure) < SAME
        });
        sort_by_number(&mut layers, |(outline, _)| -(*outline as f64));
        readings.extend(layers.into_iter().take(MOST_READINGS - 1).map(|(_, own)| (Sense::OneColour, own)));
    }
    readings.truncate(MOST_READINGS);
    readings
}

/// A fractal's holes come in several sizes.
fn may_be_holes(marks: &Mask) -> bool {
    let sizes: Vec<f64> = Components::new(marks).pieces().map(|piece| piece.len() as f64).collect();
    let size = |rank: usize| ranked(sizes.iter().copied(), rank);
    sizes.len() >= FEWEST_HOLES && size(sizes.len() - 1) > HOLE_VARIETY * size(sizes.len() / 2)
}

pub(super) fn gap(a: Colour, b: Colour) -> f32 {
    (0..3).map(|channel| (a[channel] - b[channel]).abs()).fold(0.0, f32::max)
}

/// Whether a colour lies between two others, as the smoothed edges between them do.
fn is_mixture(palette: &[Colour], index: usize) -> bool {
    let others = || palette.iter().enumerate().filter(move |(at, _)| *at != index).map(|(_, colour)| *colour);
    let mixtures = |(a, b): (Colour, Colour)| {
        (1..8).map(move |eighths| [0, 1, 2].map(|at| a[at] + (b[at] - a[at]) * eighths as f32 / 8.0))
    };
    let mut all = others().flat_map(|a| others().map(move |b| (a, b))).flat_map(mixtures);
    all.any(|mixture| gap(mixture, palette[index]) < DISTINCT * 0.7)
}

/// The flat colours, the commonest first, and the share of the pixels that have one of them.
pub(super) fn flat_colours(colours: impl Iterator<Item = Colour>) -> (Vec<Colour>, f64) {
    let (levels, mut total) = (256 / BIN, 0.0);
    let mut bins = vec![(0.0, [0.0; 3]); levels * levels * levels];
    for colour in colours {
        let bin = &mut bins[colour.iter().fold(0, |index, &value| index * levels + value as usize / BIN)];
        (*bin, total) = ((bin.0 + 1.0, colour), total + 1.0);
    }
    bins.retain(|bin| bin.0 > 0.0);
    sort_by_number(&mut bins, |bin| -bin.0);
    let (mut palette, mut flat) = (Vec::new(), 0.0);
    for (count, colour) in bins {
        let is_known = palette.iter().any(|&own| gap(own, colour) < DISTINCT);
        palette.extend((!is_known && count > LEAST_SHARE * total).then_some(colour));
        flat += if is_known || count > LEAST_SHARE * total { count } else { 0.0 };
    }
    (palette, flat / total)
}

/// Whether a mask is about as wide and as high as another.
fn spans(mask: &Mask, other: &Mask) -> bool {
    let is_close = |own: usize, other: usize| own.min(other) as f64 >= SPAN * own.max(other) as f64;
    mask.region()
        .zip(other.region())
        .is_some_and(|(a, b)| is_close(a.width(), b.width()) && is_close(a.height(), b.height()))
}

/// The parts of a picture that are full of detail, with all that they enclose.
fn detail(picture: &Picture, window: Region, stride: usize) -> Option<Mask> {
    let (width, inner) = (picture.width, Some(window.shrunk(1)).filter(|inner| inner.area() > 0)?);
    let laplacian = |(x, y): (usize, usize)| {
        let at = y * width + x;
        let channel = |index: usize| {
            let around: i32 =
                [at - 1, at + 1, at - width, at + width].iter().map(|&at| i32::from(picture.pixels[at][index])).sum();
            (around - 4 * i32::from(picture.pixels[at][index])).abs()
        };
        f64::from(channel(0).max(channel(1)).max(channel(2)))
    };
    let sharpest = ranked(inner.every(stride).map(laplacian), inner.every(stride).count() * 99 / 100);
    let least = LEAST_DETAIL[0].max(LEAST_DETAIL[1] * sharpest);
    let busy = Mask::from_fn(width, picture.height, |x, y| inner.contains((x, y)) && laplacian((x, y)) > least);
    let dense = Mask::from_fn(width, picture.height, |x, y| {
        let around = Region::of_pixel((x, y)).grown(DETAIL_REACH);
        busy.get(x, y) && 2 * around.pixels().filter(|&(x, y)| busy.get(x, y)).count() > around.area() + DETAIL_REACH
    });
    let outside = Components::new(&dense.dilated(1).padded(1).inverted()).retain(|gap| gap[0] == 0);
    Some(Mask::from_fn(width, picture.height, |x, y| !outside.get(x + 1, y + 1)))
}

/// Whether a mask is much the same after a half or a third of a turn about its middle.
fn is_symmetric(mask: &Mask) -> bool {
    let points: Vec<_> = mask.centres().step_by(mask.count() / SAMPLES + 1).map(|centre| centre.to_vec2()).collect();
    let middle = points.iter().copied().sum::<kurbo::Vec2>() / points.len() as f64;
    [(-1.0, 0.0), (-0.5, 0.75_f64.sqrt())].into_iter().any(|(cosine, sine)| {
        let turned = points.iter().map(|&point| middle + (point - middle) * cosine + (point - middle).turn_90() * sine);
        turned.filter(|image| mask.contains(image.to_point())).count() as f64 > SYMMETRIC * points.len() as f64
    })
}
