//! *Rules*: long, thin, even lines, horizontal or vertical, of which axes, grids and frames are made.

use std::ops::Range;

use super::hue::Hue;
use super::ink_image::InkImage;
use crate::picture::histogram::Histogram;
use crate::picture::layers::LeftOut;
use crate::shape::{Region, first_set};

/// The palest grid line has this level.
pub(super) const PALEST: u8 = 6;
/// Axes are drawn at this level or above, and grids mostly under it.
pub(super) const DARK: u8 = 128;
/// A line that is unobscured over this share of its length stands clear of the figure.
pub(super) const CLEAR: f64 = 0.93;
/// The distance in pixels from a hairline's middle at which there is background again.
pub(super) const HAIRLINE: usize = 3;
/// A rule's half-width is at most the picture's longer side divided by this.
const THICKEST: usize = 70;
/// A rule is at least this many times as long as it is thick.
const LEAST_ASPECT: usize = 16;
/// A row beside a rule is part of it if no more than this share is blank.
const MOST_BLANK: f64 = 0.3;
/// A pixel counts as blank if its level is under the rule's divided by this.
const BLANK: u8 = 10;
/// Under this level, compression makes a pixel's hue unreliable.
const HUE_TELLS: u8 = 48;
/// A line's own level is read over this many pixels at each end, which hold more of its dashes than of a tick.
const END: usize = 24;

/// A line's direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Way {
    Across,
    Down,
}

impl Way {
    /// The (x, y) that lies `along` the line in row or column `place`. It is its own inverse.
    #[inline]
    pub fn pixel(self, along: usize, place: usize) -> (usize, usize) {
        if self == Self::Across { (along, place) } else { (place, along) }
    }

    /// The region, transposed if need be so that x runs in this direction. Doing it twice undoes it.
    pub fn turn(self, region: Region) -> Region {
        let ((x0, y0), (x1, y1)) = (self.pixel(region.x0, region.y0), self.pixel(region.x1, region.y1));
        Region { x0, y0, x1, y1 }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Rule {
    pub way: Way,
    /// Its extent along its direction.
    pub span: Range<usize>,
    /// The rows, or columns, that it covers.
    pub band: Range<usize>,
    /// The level of its strongest row.
    pub level: u8,
    pub hue: Hue,
    /// The share of its length over which nothing touches it.
    pub shown: f64,
    pub dashed: bool,
    /// Whether it is faint and beside a strong line, and so may be that line's JPEG ringing.
    pub may_be_ringing: bool,
}

impl Rule {
    /// The solid rule of this `level` through row or column `place`, unless it is too thick. `shown` lists the
    /// positions along it at which it stands out.
    pub fn through(
        image: &InkImage,
        way: Way,
        place: usize,
        span: Range<usize>,
        shown: &[usize],
        level: u8,
    ) -> Option<Self> {
        let pixels = |place: usize| shown.iter().map(move |&along| way.pixel(along, place));
        let indices = |place: usize| pixels(place).map(|pixel| image.layers().index(pixel));
        let is_covered = |place: usize| {
            Histogram::new(pixels(place).map(|pixel| image.level(pixel))).quantile(MOST_BLANK) > (level / BLANK).max(2)
        };
        let is_like =
            |row: usize| row.abs_diff(place) == 1 || image.hue(indices(row)).is_like(image.hue(indices(place)));
        let rows = |step: isize| {
            let places = (1..=2 * reach(image) as isize).map(|far| place.wrapping_add_signed(far * step));
            places.take_while(|&row| is_covered(row) && is_like(row)).count()
        };
        let band = place - rows(-1)..place + rows(1) + 1;
        (band.len() <= 2 * reach(image) && band.len() * LEAST_ASPECT <= span.len()).then_some(())?;
        let (hue, shown) = (image.median_hue(indices(place)), shown.len() as f64 / span.len() as f64);
        Some(Self { way, span, band, level, hue, shown, dashed: false, may_be_ringing: false })
    }

    pub fn region(&self) -> Region {
        self.way.turn(Region { x0: self.span.start, y0: self.band.start, x1: self.span.end, y1: self.band.end })
    }

    /// The pixel that has `far` others between it and the line, before it or `after` it. It may be beyond the picture.
    pub fn beside(&self, along: usize, after: bool, far: usize) -> (usize, usize) {
        self.way.pixel(along, if after { self.band.end + far } else { self.band.start.wrapping_sub(far + 1) })
    }

    /// The line's own pixels stay under this level, even where two cross.
    pub fn ceiling(&self) -> u8 {
        self.level.saturating_add(self.level / 3).saturating_add(2 * PALEST)
    }

    /// Whether it and a rule at right angles to it end at the same corner, give or take `slack` pixels.
    pub fn shares_corner(&self, other: &Self, slack: usize) -> bool {
        let ends_at = |a: &Self, b: &Self| {
            a.span.start.abs_diff(b.band.start) <= slack || a.span.end.abs_diff(b.band.end) <= slack
        };
        self.way != other.way && ends_at(self, other) && ends_at(other, self)
    }

    /// The rule with the level of its ends, if that is far lower. A stem that lies along a grid line makes the line
    /// seem stronger than it is.
    pub fn with_level_of_ends(self, image: &InkImage) -> Self {
        let level =
            |along: usize| self.band.clone().map(|place| image.level(self.way.pixel(along, place))).fold(0, u8::max);
        let ends = self.span.clone().take(END).chain(self.span.clone().rev().take(END));
        // Dashes and dots reach their level only at their middles.
        let is_crest = |&along: &usize| level(along) >= PALEST.max(level(along + 1)).max(level(along.wrapping_sub(1)));
        let level = Histogram::new(ends.filter(is_crest).map(level)).median();
        if (PALEST..self.level / 3 * 2).contains(&level) { Self { level, ..self } } else { self }
    }

    /// Leaves out the line, but not the figure where that crosses it or lies on top.
    pub fn leave_out(&self, image: &mut InkImage, reason: LeftOut) {
        let ceiling = self.ceiling();
        for along in self.span.clone() {
            let beside = [false, true].map(|after| self.beside(along, after, 0));
            let layers = image.layers();
            let crossed = beside.iter().all(|&pixel| image.level(pixel) > 0 && layers.inked[layers.index(pixel)]);
            let hidden = image.level(beside[0]).max(image.level(beside[1]));
            for place in self.band.clone() {
                let (pixel, layers) = (self.way.pixel(along, place), image.layers());
                let (at, level) = (layers.index(pixel), image.level(pixel));
                if level > ceiling || (level > (self.level / 2).max(HUE_TELLS) && !image.hue_at(at).is_like(self.hue)) {
                    continue;
                }
                if crossed { image.uncover(at, hidden) } else { image.leave_out_pixel(at, reason) }
            }
        }
    }
}

/// The largest half-width of a rule, in pixels.
pub(super) fn reach(image: &InkImage) -> usize {
    (image.side() / THICKEST).max(2 * HAIRLINE)
}

/// The runs of set flags, reaching over breaks of at most `gap`.
pub(super) fn runs(flags: &[bool], gap: usize) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    let mut end = 0;
    while let Some(start) = first_set(&flags[end..]).map(|far| end + far) {
        end = flags[start..].iter().position(|flag| !flag).map_or(flags.len(), |length| start + length);
        match runs.last_mut() {
            Some(run) if start - run.end <= gap => run.end = end,
            _ => runs.push(start..end),
        }
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_reach_over_small_gaps() {
        let flags = [1, 1, 0, 1, 0, 0, 1].map(|flag| flag == 1);
        assert_eq!((runs(&flags, 0), runs(&flags, 1)), (vec![0..2, 3..4, 6..7], vec![0..4, 6..7]));
    }
}
