//! Finding the rectangle that a figure is drawn on, when that is not the whole picture: the inside
//! of a margin or a hairline edge, a plot's panel, a window's canvas.

use super::Picture;
use super::ink::background::{FLAT, difference};
use crate::shape::{Components, Mask, Region};

/// Panels are first sought on a grid of about this many cells along the longer side.
const CELLS: usize = 72;
/// A cell of another colour costs this much, where one of the panel's colour earns 1. It is low, so
/// that a panel is not split by a fat figure.
const OTHER_COST: f32 = 0.25;
/// A panel covers at least this share of what surrounds it. A legend or a button covers less.
const LEAST_SHARE: f64 = 0.08;
/// A panel is at least this many pixels each way.
const LEAST_SIDE: usize = 24;
/// A panel is at most this many times as long as it is wide. A title bar is longer.
const MOST_ASPECT: usize = 6;
/// A panel may lie within a window, within a margin, within an edge.
const MOST_NESTED: usize = 4;
/// A side is judged this many pixels from it, clear of any outline and its ringing.
const SIDE_DEPTH: usize = 3;
/// Ink differs from its panel by more than this, of 255.
const INK: u8 = 24;
/// Just inside a panel's side, over this share of the pixels have its colour. The figure may touch the rest.
const FILLED: f64 = 0.7;
/// Just outside a panel's side, under this share of the pixels have its colour.
const EMPTY: f64 = 0.15;
/// Under this share of a photo has its margin's exact colour.
const PHOTO_PLAIN: f64 = 0.01;
/// A photo's subject covers over this share of it.
const PHOTO_SUBJECT: f64 = 0.02;
/// The figure on a panel is judged from about this many samples along the longer side.
const FIGURE_SAMPLES: usize = 400;
/// A figure covers at least one in this many of its panel's samples, or it is dirt.
const SPARSEST: usize = 1000;
/// A figure spans at least one part in this many of its panel, or it is a label.
const SMALLEST: usize = 5;
/// Holes that open onto this share of a side show that the rectangle is a shape.
const BREACH: f64 = 0.04;
/// A hole of fewer pixels is a rectangle by accident.
const LEAST_HOLE: usize = 16;
/// A corner is one part in this many of each side.
const CORNER: usize = 6;
/// A carpet's holes come within one part in this many of its sides. A figure on a panel leaves a wider margin.
const TIGHT: usize = 40;

type Pixel = [u8; 4];

/// A rectangle with a background of its own.
#[derive(Clone, Copy, Debug)]
pub(super) struct Panel {
    pub region: Region,
    /// Its flat colour. A photo has none.
    pub ground: Option<Pixel>,
}

impl Picture {
    /// The innermost panel that has a figure on it.
    pub(super) fn panel(&self) -> Option<Panel> {
        let inner = |panel: &Panel| panel.ground.and_then(|_| self.panel_within(panel.region));
        std::iter::successors(self.panel_within(self.extent()), inner).take(MOST_NESTED).last()
    }

    fn panel_within(&self, outer: Region) -> Option<Panel> {
        if outer.short_side() < LEAST_SIDE {
            return None;
        }
        let colours = self.commonest_colours(outer);
        let flat = colours.iter().filter(|(colour, share)| colour[3] == u8::MAX && *share >= LEAST_SHARE / 2.0);
        let panels = flat.filter_map(|&(colour, _)| {
            let within = |tolerance: u8| {
                let region = self.rectangle_of(outer, |pixel| difference(pixel, colour) <= tolerance, false)?;
                self.is_level(outer, region, true, |pixel| difference(pixel, colour) <= tolerance / 2).then_some(region)
            };
            // Compression roughens the sides of a panel that contrasts strongly with its surroundings.
            let region =
                [FLAT, 2 * FLAT, INK].into_iter().find_map(within).or_else(|| self.window_within(outer, colour))?;
            Some((Panel { region, ground: Some(colour) }, self.figure_size(outer, region, colour)?))
        });
        panels.max_by_key(|&(_, size)| size).map(|(panel, _)| panel).or_else(|| self.photo_within(outer))
    }

    /// Whether one colour reaches right up to a region's sides, from `within` or from outside. An area that only uneven
    /// light sets apart fails this, since its colour drifts.
    fn is_level(&self, outer: Region, region: Region, within: bool, own: impl Fn(Pixel) -> bool + Copy) -> bool {
        (0..4).filter(|&side| line(region, side, -1, outer).is_some()).all(|side| {
            let depths = (0..=2 * SIDE_DEPTH as isize).map(|far| if within { far } else { -1 - far });
            let mut lines = depths.filter_map(|depth| line(region, side, depth, outer));
            lines.any(|line| self.share(line.pixels(), own) > 0.5)
        })
    }

    /// A window of the same colour as the page that it lies on, set off by a shadow or by grey bars.
    fn window_within(&self, outer: Region, colour: Pixel) -> Option<Region> {
        let region = self.rectangle_of(outer, |pixel| difference(pixel, colour) <= FLAT, true)?;
        let is_shaded = |&side: &usize| {
            let shade = |pixel| (FLAT..=u8::MAX / 2).contains(&difference(pixel, colour));
            line(region, side, -2 * SIDE_DEPTH as isize, outer)
                .is_some_and(|line| self.share(line.pixels(), shade) > FILLED)
        };
        let is_level = || self.is_level(outer, region, true, |pixel| difference(pixel, colour) <= FLAT / 2);
        ((0..4).filter(is_shaded).count() >= 2 && is_level()).then_some(region)
    }

    /// A photo in a plain margin: a rectangle of other colours, much alike all round its border.
    fn photo_within(&self, outer: Region) -> Option<Panel> {
        let margin = self.pixel((outer.x0, outer.y0));
        let region = self.rectangle_of(outer, |pixel| difference(pixel, margin) > 2 * FLAT, false)?;
        let plain = |pixel| difference(pixel, margin) <= 2 * FLAT;
        let mut outside = samples(outer).filter(|&pixel| !region.grown(SIDE_DEPTH).contains(pixel));
        let photo = self.cropped(region);
        let ground = photo.border_colour(SIDE_DEPTH).map(|value| value as u8);
        let unlike = |pixel| difference(pixel, [ground[0], ground[1], ground[2], u8::MAX]) > 3 * INK;
        let border = photo.border(SIDE_DEPTH);
        (outside.all(|pixel| plain(self.pixel(pixel)))
            && self.is_level(outer, region, false, |pixel| difference(pixel, margin) <= FLAT)
            && border.iter().filter(|&&at| unlike(photo.pixels[at])).count() * 10 < border.len()
            && self.share(samples(region), plain) < PHOTO_PLAIN
            && self.share(samples(region), unlike) > PHOTO_SUBJECT
            && photo.commonest_colours(photo.extent())[0].1 < 0.5)
            .then_some(Panel { region, ground: None })
    }

    #[inline]
    fn pixel(&self, (x, y): (usize, usize)) -> Pixel {
        self.pixels[y * self.width + x]
    }

    fn share(&self, pixels: impl Iterator<Item = (usize, usize)>, test: impl Fn(Pixel) -> bool) -> f64 {
        let (passed, all) =
            pixels.fold((0, 0), |(passed, all), at| (passed + u32::from(test(self.pixel(at))), all + 1));
        f64::from(passed) / f64::from(all.max(1))
    }

    /// The rectangle that the pixels which `belong` fill, if it has clear sides and is not all of `outer`.
    /// If it is to be `enclosed`, then even a hairline bounds it.
    fn rectangle_of(&self, outer: Region, belong: impl Fn(Pixel) -> bool + Copy, enclosed: bool) -> Option<Region> {
        let cell = outer.long_side().div_ceil(CELLS).max(4);
        let (columns, rows) = (outer.width().div_ceil(cell), outer.height().div_ceil(cell));
        let pixels = |cells: Region| {
            let [x0, y0, x1, y1] = [cells.x0, cells.y0, cells.x1, cells.y1].map(|edge| edge * cell);
            Region { x0, y0, x1, y1 }.placed_in(outer).within(outer)
        };
        let is_open = |x: usize, y: usize| {
            let own = pixels(Region::of_pixel((x, y)));
            let cross = [Region { x1: own.x0 + 1, ..own }, Region { y1: own.y0 + 1, ..own }];
            cross.iter().flat_map(|line| line.pixels()).all(|pixel| belong(self.pixel(pixel)))
        };
        let outside = enclosed.then(|| {
            let open = Components::new(&Mask::from_fn(columns, rows, is_open));
            let within = Region::of_size(columns, rows).shrunk(1);
            open.retain(|piece| piece.iter().any(|&at| !within.contains(open.position(at))))
        });
        let gains = Region::of_size(columns, rows).pixels().map(|at| {
            if outside.as_ref().is_some_and(|outside| outside.get(at.0, at.1)) {
                return -(CELLS as f32);
            }
            let share = self.share(pixels(Region::of_pixel(at)).every(cell.div_ceil(4)), belong);
            if share >= 0.5 { 1.0 } else { -OTHER_COST }
        });
        let mut region = pixels(best_rectangle(&gains.collect::<Vec<_>>(), columns)?);
        for side in 0..4 {
            let filled = |depth: isize| line(region, side, depth, outer).map(|line| self.share(line.pixels(), belong));
            // From the inside out, a side lies at the first lasting drop. A grid line is a brief one.
            let reach = cell as isize + 2;
            let most = (0..=reach).filter_map(filled).fold(0.0, f64::max);
            let is_inside = |depth: isize| filled(depth).is_some_and(|share| share >= most / 2.0);
            let mut depth = (0..=reach).find(|&depth| is_inside(depth))?;
            while let Some(next) =
                (1..=if enclosed { 1 } else { SIDE_DEPTH as isize }).find(|step| is_inside(depth - step))
            {
                depth -= next;
            }
            let edge = [&mut region.x0, &mut region.y0, &mut region.x1, &mut region.y1];
            *edge[side] = edge[side].checked_add_signed(if side < 2 { depth } else { -depth })?;
        }
        let is_clear = |side: usize| {
            let filled = |depth: isize| line(region, side, depth, outer).map(|line| self.share(line.pixels(), belong));
            let beyond = (1..=SIDE_DEPTH as isize).filter_map(|depth| filled(-depth)).reduce(f64::min);
            let within = (0..=2 * SIDE_DEPTH as isize).filter_map(filled).fold(0.0, f64::max);
            beyond.is_none_or(|beyond| beyond < EMPTY && within > FILLED)
        };
        (region != outer
            && region.short_side() >= LEAST_SIDE.max(region.long_side() / MOST_ASPECT)
            && region.area() as f64 >= LEAST_SHARE * outer.area() as f64
            && (0..4).all(is_clear))
        .then_some(region)
    }

    /// The area of the figure on a rectangle of colour `ground`. `None` if there is no figure, or the rectangle is
    /// itself the shape.
    fn figure_size(&self, outer: Region, region: Region, ground: Pixel) -> Option<usize> {
        let step = region.long_side() / FIGURE_SAMPLES + 1;
        // Its outermost pixels are blended with what lies outside, however small it is.
        let inner = region.shrunk((region.short_side() / 50).clamp(1, SIDE_DEPTH));
        let (width, height) = (inner.width().div_ceil(step), inner.height().div_ceil(step));
        let colour = |(x, y): (usize, usize)| self.pixel((inner.x0 + x * step, inner.y0 + y * step));
        let ink = Mask::from_fn(width, height, |x, y| difference(colour((x, y)), ground) > INK);
        let bounds = ink.region()?;
        let count = ink.count();
        if count * SPARSEST < width * height || bounds.long_side() * SMALLEST < width.min(height) {
            return None;
        }
        // Ink of the colour outside may as well be holes, and the panel a shape that has them.
        let outside = |side: usize| {
            let line = (1..=SIDE_DEPTH as isize).rev().find_map(|depth| line(region, side, -depth, outer))?;
            Some(self.commonest_colours(line)[0].0)
        };
        let outsides: Vec<(usize, Pixel)> = (0..4).filter_map(|side| Some((side, outside(side)?))).collect();
        let like_outside = |pixel| outsides.iter().any(|&(_, colour)| difference(pixel, colour) <= INK);
        let is_hole = |pixel: Pixel| like_outside(pixel) || pixel[3] < u8::MAX / 2;
        let strongest = ink.pixels().map(|at| difference(colour(at), ground)).fold(0, u8::max);
        let strong = || ink.pixels().map(colour).filter(|&pixel| difference(pixel, ground) > strongest - strongest / 8);
        if strong().filter(|&pixel| is_hole(pixel)).count() * 2 > strong().count() {
            let hairline = outer.shrunk(SIDE_DEPTH).within(region) == outer.shrunk(SIDE_DEPTH);
            let breached = |&(side, _): &(usize, Pixel)| {
                let line = line(region, side, 1, outer).unwrap_or(region);
                self.share(line.pixels(), |pixel| difference(pixel, ground) > strongest / 2) > BREACH
            };
            if (!hairline && outsides.iter().any(breached))
                || are_holes(&Mask::from_fn(width, height, |x, y| difference(colour((x, y)), ground) > strongest / 2))
            {
                return None;
            }
        }
        Some(figure_rows(&ink) * step * bounds.width() * step)
    }
}

/// Whether `ink` is like a carpet's holes: rectangles, or spread right into the corners.
fn are_holes(ink: &Mask) -> bool {
    let Some(bounds) = ink.region() else { return false };
    let (width, height) = (ink.width(), ink.height());
    let holes = Components::new(ink);
    let is_rectangle = |hole: &&[u32]| {
        let area = Region::around(hole.iter().map(|&at| holes.position(at))).map_or(0, Region::area);
        hole.len() >= LEAST_HOLE && hole.len() * 10 >= area * 9
    };
    let in_rectangles: usize = holes.pieces().filter(is_rectangle).map(<[u32]>::len).sum();
    let corner = Region::of_size(width / CORNER, height / CORNER);
    let has_ink = |[right, low]: [bool; 2]| {
        corner
            .pixels()
            .any(|(x, y)| ink.get(if right { width - 1 - x } else { x }, if low { height - 1 - y } else { y }))
    };
    let margin = bounds.x0.min(bounds.y0).min(width - bounds.x1).min(height - bounds.y1);
    let in_corners = [[false, false], [false, true], [true, false], [true, true]].into_iter().all(has_ink);
    in_rectangles * 2 > ink.count() || (in_corners && margin * TIGHT < width.min(height))
}

/// The height of the tallest band of inked rows, which is small on a pane of text.
fn figure_rows(ink: &Mask) -> usize {
    let inked: Vec<bool> = ink.cells().chunks(ink.width()).map(|row| row.contains(&true)).collect();
    inked.split(|inked| !inked).map(<[bool]>::len).max().unwrap_or(0)
}

fn samples(region: Region) -> impl Iterator<Item = (usize, usize)> {
    region.every(region.long_side().div_ceil(CELLS))
}

/// The line of pixels `depth` in from the left, top, right or bottom `side`, if it lies in `outer`.
fn line(region: Region, side: usize, depth: isize, outer: Region) -> Option<Region> {
    let place = match side {
        0 | 1 => [region.x0, region.y0][side].checked_add_signed(depth)?,
        _ => [region.x1, region.y1][side - 2].checked_add_signed(-depth - 1)?,
    };
    let line = if side.is_multiple_of(2) {
        Region { x0: place, x1: place + 1, ..region }
    } else {
        Region { y0: place, y1: place + 1, ..region }
    };
    Some(line.within(outer)).filter(|line| line.area() > 0)
}

/// The rectangle of a grid with the greatest sum, if that is positive: Kadane's scan for each band of rows.
fn best_rectangle(gains: &[f32], columns: usize) -> Option<Region> {
    let (mut best, mut most) = (None, 0.0);
    for y0 in 0..gains.len() / columns {
        let mut sums = vec![0.0; columns];
        for (row, y1) in gains[y0 * columns..].chunks(columns).zip(y0 + 1..) {
            let (mut x0, mut sum) = (0, 0.0);
            for x in 0..columns {
                sums[x] += row[x];
                if sum <= 0.0 {
                    (x0, sum) = (x, 0.0);
                }
                sum += sums[x];
                if sum > most {
                    (best, most) = (Some(Region { x0, y0, x1: x + 1, y1 }), sum);
                }
            }
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_best_rectangle_spans_a_cheap_gap() {
        let gains = [[-1.0, -1.0, -1.0, -1.0], [-1.0, 2.0, -1.0, 2.0], [-1.0, 2.0, -1.0, 2.0]].concat();
        assert_eq!(best_rectangle(&gains, 4), Some(Region { x0: 1, y0: 1, x1: 4, y1: 3 }));
        assert_eq!(best_rectangle(&[-1.0; 6], 3), None);
    }
}
