//! Long, thin, even lines that run straight across or down: the stuff of axes, grids and frames.

use std::ops::Range;

use super::hue::Hue;
use super::sheet::Sheet;
use crate::order::sort_by_number;
use crate::shape::background::difference;
use crate::shape::histogram::Histogram;
use crate::shape::layers::LeftOut;
use crate::shape::region::Region;

/// The palest grid line has this level.
pub(super) const PALEST: u8 = 6;
/// Axes are drawn at this level or above, and grids mostly under it.
pub(super) const DARK: u8 = 128;
/// A line that shows over this share of its length stands clear of the figure.
pub(super) const CLEAR: f64 = 0.93;
/// A rule is at least this many pixels long, and one part in `SHORTEST` of the picture's shorter side.
const LEAST_LENGTH: usize = 32;
const SHORTEST: usize = 6;
/// A hairline has ended this many pixels from its middle.
const HAIRLINE: usize = 3;
/// The thickest rule has ended one part in this many of the picture's longer side from its middle.
const THICKEST: usize = 70;
/// A line shows where it stands out for this many pixels running. A dot does for fewer.
const STRETCH: usize = 5;
/// The figure may hide all of a rule but this share.
const LEAST_SHOWN: f64 = 0.1;
/// A dashed line shows where it runs for this many pixels with nothing beside it.
const DASHED_STRETCH: usize = 14;
/// The fainter lines within this many pixels of a strong one may be its ringing.
const RINGING_REACH: usize = 8;
/// A line's own level is read over this many pixels at each end, which is enough to hold a dash.
const END: usize = 12;
/// Graph paper has no more lines than this. A picture that has is made of them.
const MOST_RULES: usize = 300;

/// A line's direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Way {
    Across,
    Down,
}

impl Way {
    /// The (x, y) that lies `along` the line at `place`. It also turns an (x, y) into those two.
    #[inline]
    pub fn pixel(self, along: usize, place: usize) -> (usize, usize) {
        if self == Self::Across { (along, place) } else { (place, along) }
    }

    /// The region with x running this way. Doing it twice undoes it.
    pub fn turn(self, region: Region) -> Region {
        let ((x0, y0), (x1, y1)) = (self.pixel(region.x0, region.y0), self.pixel(region.x1, region.y1));
        Region { x0, y0, x1, y1 }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Rule {
    pub way: Way,
    /// Its extent along its way.
    pub span: Range<usize>,
    /// The rows, or columns, that it covers.
    pub band: Range<usize>,
    /// The level of its strongest row.
    pub level: u8,
    pub hue: Hue,
    /// The share of its length over which nothing touches it.
    pub shown: f64,
    pub dashed: bool,
    /// It is faint, and beside a strong line.
    pub may_be_ringing: bool,
}

impl Rule {
    pub fn region(&self) -> Region {
        self.way.turn(Region { x0: self.span.start, y0: self.band.start, x1: self.span.end, y1: self.band.end })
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

    /// With the level that it has at its ends, if that is far lower. A stem that lies along a grid line lends it its own.
    pub fn as_at_its_ends(self, sheet: &Sheet) -> Self {
        let ends = self.span.clone().take(END).chain(self.span.clone().rev().take(END));
        let levels = ends.map(|along| self.band.clone().map(|place| sheet.level(self.way.pixel(along, place))).max());
        let level = Histogram::new(levels.flatten()).quantile(0.8);
        if (PALEST..self.level / 3 * 2).contains(&level) { Self { level, ..self } } else { self }
    }

    /// Leaves out the line, but not the figure where that crosses it or lies on top.
    pub fn leave_out(&self, sheet: &mut Sheet, reason: LeftOut) {
        let ceiling = self.ceiling();
        for along in self.span.clone() {
            let beside = [self.band.start.wrapping_sub(1), self.band.end].map(|place| self.way.pixel(along, place));
            let layers = sheet.layers();
            let crossed = beside.iter().all(|&pixel| sheet.level(pixel) > 0 && layers.inked[layers.index(pixel)]);
            let hidden = sheet.level(beside[0]).max(sheet.level(beside[1]));
            for place in self.band.clone() {
                let (pixel, layers) = (self.way.pixel(along, place), sheet.layers());
                let (at, level) = (layers.index(pixel), sheet.level(pixel));
                if level > ceiling || (level > (self.level / 2).max(8 * PALEST) && !sheet.hue_at(at).is_like(self.hue))
                {
                    continue;
                }
                if crossed { sheet.uncover(at, hidden) } else { sheet.leave_out_pixel(at, reason) }
            }
        }
    }
}

/// Every rule in the picture.
pub(super) fn find(sheet: &Sheet) -> Vec<Rule> {
    let mut found = Vec::new();
    for way in [Way::Across, Way::Down] {
        for place in 0..way.turn(sheet.layers().extent()).y1 {
            Row { sheet, way, place }.find_rules(&mut found);
        }
    }
    // Each row of a thick line finds it, and the strongest speaks for them all.
    sort_by_number(&mut found, |rule| -f64::from(rule.level) * rule.span.len() as f64);
    let mut rules: Vec<Rule> = Vec::new();
    for rule in found {
        let lies_on =
            |other: &Rule, reach: usize| other.way == rule.way && other.region().grown(reach).meets(rule.region());
        if !rules.iter().any(|other| lies_on(other, 0)) {
            let may_be_ringing =
                rules.iter().any(|other| rule.level < other.level / 4 && lies_on(other, RINGING_REACH));
            rules.push(Rule { may_be_ringing, ..rule });
        }
        if rules.len() > MOST_RULES {
            return Vec::new();
        }
    }
    rules
}

/// The rule of some `level` at a `place`, which stands out where it is `shown`, unless it is too thick.
pub(super) fn through(
    sheet: &Sheet,
    way: Way,
    place: usize,
    span: Range<usize>,
    shown: &[usize],
    level: u8,
) -> Option<Rule> {
    Row { sheet, way, place }.rule(span, shown, level)
}

/// Whether there is next to no ink on either side of a line of some `level`.
pub(super) fn is_bare(sheet: &Sheet, way: Way, along: usize, place: usize, level: u8) -> bool {
    let beside = [place.wrapping_sub(HAIRLINE), place.wrapping_add(HAIRLINE)];
    beside.iter().all(|&place| sheet.level(way.pixel(along, place)) <= level / 2)
}

/// One row, or one column, of a picture.
struct Row<'a> {
    sheet: &'a Sheet<'a>,
    way: Way,
    place: usize,
}

impl Row<'_> {
    fn level(&self, along: usize) -> u8 {
        self.sheet.level(self.way.pixel(along, self.place))
    }

    fn reach(&self) -> usize {
        (self.sheet.side() / THICKEST).max(2 * HAIRLINE)
    }

    /// Whether a pixel of some `level` is unlike those on both sides of the row.
    fn stands_out(&self, along: usize, level: u8) -> bool {
        let colour = |pixel| self.sheet.picture.pixels[self.sheet.layers().index(pixel)];
        let unlike = |place: usize| {
            let pixel = self.way.pixel(along, place);
            let other = self.sheet.level(pixel);
            let own = || colour(self.way.pixel(along, self.place));
            other <= level / 2 || (other <= level && difference(colour(pixel), own()) > level / 2)
        };
        let reaches = [HAIRLINE, self.reach()];
        reaches.iter().any(|far| unlike(self.place + far))
            && reaches.iter().any(|&far| unlike(self.place.wrapping_sub(far)))
    }

    fn find_rules(&self, found: &mut Vec<Rule>) {
        let extent = self.way.turn(self.sheet.layers().extent());
        let least = LEAST_LENGTH.max(extent.short_side() / SHORTEST);
        let palest = PALEST.max(self.sheet.layers().noise);
        let levels: Vec<u8> = (0..extent.x1).map(|along| self.level(along)).collect();
        if levels.iter().filter(|&&level| level >= palest).count() < least / 2 {
            return;
        }
        let standing: Vec<bool> =
            levels.iter().enumerate().map(|(along, &level)| level >= palest && self.stands_out(along, level)).collect();
        let stretches = runs(&standing, 0).into_iter().filter(|mark| mark.len() >= STRETCH);
        let stretches: Vec<usize> = stretches.flatten().collect();
        let before = found.len();
        if stretches.len() >= LEAST_LENGTH / 2 {
            let level = Histogram::new(stretches.iter().map(|&along| levels[along])).median();
            for span in self.spans(&levels, level, 2).into_iter().filter(|span| span.len() >= least) {
                let shown: Vec<usize> = stretches.iter().copied().filter(|along| span.contains(along)).collect();
                let even =
                    shown.iter().filter(|&&along| levels[along].abs_diff(level) <= PALEST.max(level / 4)).count();
                let whole = span.clone().filter(|&along| levels[along] > level / 3).count() * 5 >= span.len() * 4;
                if whole && even * 3 >= shown.len() * 2 && even as f64 >= LEAST_SHOWN * span.len() as f64 {
                    found.extend(self.rule(span, &shown, level));
                }
            }
        }
        if found[before..].iter().all(|rule| rule.span.len() * 2 < extent.x1) {
            // A solid line is not a dashed one for having a number just past its end.
            let mut dashed = self.dashed_rules(&levels, &standing, 2 * least);
            dashed.retain(|own| !found[before..].iter().any(|solid| solid.span.len() * 4 > own.span.len() * 3));
            found.extend(dashed);
        }
    }

    /// The dashed or dotted rules of at least some length.
    fn dashed_rules(&self, levels: &[u8], standing: &[bool], least: usize) -> Vec<Rule> {
        let marks = (0..levels.len()).filter(|&along| standing[along]);
        let level =
            Histogram::new(marks.filter(|&along| self.is_bare(along, levels[along])).map(|along| levels[along]));
        if level.total() < DASHED_STRETCH {
            return Vec::new();
        }
        let (level, gap) = (level.quantile(0.75), self.reach().max(DASHED_STRETCH * 2 / 3));
        let is_dash = |along: usize| levels[along] > level / 3 && levels[along] / 2 < level;
        let bare: Vec<bool> = (0..levels.len()).map(|along| self.is_bare(along, level)).collect();
        let mut showing = vec![false; levels.len()];
        for stretch in runs(&bare, 0).into_iter().filter(|stretch| stretch.len() >= DASHED_STRETCH) {
            for dashes in runs(&stretch.clone().map(is_dash).collect::<Vec<_>>(), gap) {
                let dashes = stretch.start + dashes.start..stretch.start + dashes.end;
                if dashes.len() >= DASHED_STRETCH - 4
                    && dashes.clone().filter(|&at| is_dash(at)).count() * 4 >= dashes.len()
                {
                    showing[dashes].fill(true);
                }
            }
        }
        let rule = |span: Range<usize>| {
            let share =
                |flags: &[bool]| flags[span.clone()].iter().filter(|&&flag| flag).count() as f64 / span.len() as f64;
            let (shown, open) = (share(&showing), share(&bare));
            let dashes: Vec<usize> = span.clone().filter(|&along| showing[along] && is_dash(along)).collect();
            (span.len() >= least && shown >= LEAST_SHOWN.max(open / 3.0)).then_some(())?;
            Some(Rule { dashed: true, shown, ..self.rule(span, &dashes, level)? })
        };
        self.spans(levels, level, gap).into_iter().filter_map(rule).collect()
    }

    fn is_bare(&self, along: usize, level: u8) -> bool {
        is_bare(self.sheet, self.way, along, self.place, level)
    }

    /// Where a line of some `level` could run. Next to far stronger ink it need not be seen.
    fn spans(&self, levels: &[u8], level: u8, gap: usize) -> Vec<Range<usize>> {
        let is_outshone = |along: usize| {
            let places = self.place.saturating_sub(2)..self.place + 3;
            level < u8::MAX / 4
                && places.into_iter().any(|place| self.sheet.level(self.way.pixel(along, place)) / 2 > level)
        };
        runs(&(0..levels.len()).map(|along| levels[along] > level / 3 || is_outshone(along)).collect::<Vec<_>>(), gap)
    }

    /// The rule through this row that stands out at the places `shown`, unless it is too thick.
    fn rule(&self, span: Range<usize>, shown: &[usize], level: u8) -> Option<Rule> {
        let is_covered = |place: usize| {
            let levels = shown.iter().map(|&along| self.sheet.level(self.way.pixel(along, place)));
            Histogram::new(levels).quantile(0.3) > (level / 10).max(2)
        };
        let is_like = |place: usize| {
            let pixels =
                |place| shown.iter().map(move |&along| self.sheet.layers().index(self.way.pixel(along, place)));
            self.sheet.hue(pixels(place)).is_like(self.sheet.hue(pixels(self.place)))
        };
        let rows = |step: isize| {
            let places = (1..=2 * self.reach() as isize).map(|far| self.place.wrapping_add_signed(far * step));
            places.take_while(|&place| is_covered(place) && (place.abs_diff(self.place) == 1 || is_like(place))).count()
        };
        let band = self.place - rows(-1)..self.place + rows(1) + 1;
        let hue =
            self.sheet.hue(shown.iter().map(|&along| self.sheet.layers().index(self.way.pixel(along, self.place))));
        let shown = shown.len() as f64 / span.len() as f64;
        (band.len() <= 2 * self.reach() && band.len() * 16 <= span.len()).then_some(Rule {
            way: self.way,
            span,
            band,
            level,
            hue,
            shown,
            dashed: false,
            may_be_ringing: false,
        })
    }
}

/// The runs of set flags, reaching over breaks of at most `gap`.
pub(super) fn runs(flags: &[bool], gap: usize) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for at in (0..flags.len()).filter(|&at| flags[at]) {
        match runs.last_mut() {
            Some(run) if at - run.end <= gap => run.end = at + 1,
            _ => runs.push(at..at + 1),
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
