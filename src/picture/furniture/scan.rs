//! Searching every row and column of a picture for rules.

use std::ops::Range;

use super::ink_image::InkImage;
use super::rules::{self, HAIRLINE, PALEST, Rule, Way, runs};
use crate::order::sort_by_number;
use crate::picture::histogram::Histogram;
use crate::picture::ink::background::difference;

/// A rule is at least this many pixels long.
const LEAST_LENGTH: usize = 32;
/// A rule is at least as long as the picture's shorter side divided by this.
const SHORTEST: usize = 6;
/// A line counts as visible where it stands out for this many pixels running. A dot stands out for fewer.
const STRETCH: usize = 5;
/// Compression may break a solid line for this many pixels.
const BREAK: usize = 2;
/// The figure may hide all of a rule but this share.
const LEAST_SHOWN: f64 = 0.1;
/// A dashed line shows where it runs for this many pixels with nothing beside it.
const DASHED_STRETCH: usize = 14;
/// Within such a stretch, a dashed line's dashes span at least this many pixels.
const DASHED_REACH: usize = 10;
/// Dashes fill at least one part in this many of the length that they span.
const SPARSEST: usize = 4;
/// A dashed line's level is this quantile of its pixels' levels, because the ends of dashes are paler.
const DASH_LEVEL: f64 = 0.75;
/// A line under this level is lost in the ringing of strong ink beside it.
const OUTSHONE: u8 = 63;
/// The fainter lines within this many pixels of a strong one may be its ringing.
const RINGING_REACH: usize = 8;
/// The most rules that are accepted. Even graph paper has fewer, so a picture with more is a figure made of lines.
const MOST_RULES: usize = 300;
/// Columns are transposed into rows this many at a time, which keeps both in the cache.
const TILE: usize = 32;

/// Every rule in the picture.
pub(super) fn rules(image: &InkImage) -> Vec<Rule> {
    let mut found = Vec::new();
    let across = Rows::across(image);
    for rows in [&across, &across.turned()] {
        (0..rows.count()).for_each(|place| rows.search(place, &mut found));
    }
    // Each row of a thick line is found as a rule, and only the strongest is kept.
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

/// The levels that are not left out, in rows that run one way.
struct Rows<'a> {
    image: &'a InkImage<'a>,
    way: Way,
    length: usize,
    /// The last row is blank, and stands for all that lie beyond the picture.
    levels: Vec<u8>,
    palest: u8,
}

impl<'a> Rows<'a> {
    fn across(image: &'a InkImage) -> Self {
        let layers = image.layers();
        let mut levels = Vec::with_capacity(layers.levels.len() + layers.width);
        levels.extend(layers.kept_levels());
        levels.resize(layers.levels.len() + layers.width, 0);
        Self { image, way: Way::Across, length: layers.width, levels, palest: PALEST.max(layers.noise) }
    }

    fn turned(&self) -> Self {
        let length = self.count();
        let mut levels = vec![0; (self.length + 1) * length];
        for (tile, columns) in levels[..self.length * length].chunks_mut(TILE * length).enumerate() {
            for y in 0..length {
                let to = columns[y..].iter_mut().step_by(length);
                to.zip(&self.row(y)[tile * TILE..]).for_each(|(to, &level)| *to = level);
            }
        }
        Self { way: Way::Down, length, levels, ..*self }
    }

    fn count(&self) -> usize {
        self.image.layers().levels.len() / self.length
    }

    fn row(&self, place: usize) -> &[u8] {
        &self.levels[place.min(self.count()) * self.length..][..self.length]
    }

    /// The rows `far` before a place and after it.
    fn beside(&self, place: usize, far: usize) -> [&[u8]; 2] {
        [self.row(place.wrapping_sub(far)), self.row(place + far)]
    }

    /// The higher level of those two at each pixel.
    fn highest_beside(&self, place: usize, far: usize) -> impl Iterator<Item = u8> {
        let [before, after] = self.beside(place, far);
        before.iter().zip(after).map(|(&before, &after)| before.max(after))
    }

    fn search(&self, place: usize, found: &mut Vec<Rule>) {
        let least = LEAST_LENGTH.max(self.image.layers().extent().short_side() / SHORTEST);
        if self.row(place).iter().map(|&level| u32::from(level >= self.palest)).sum::<u32>() < least as u32 / 2 {
            return;
        }
        let solid = self.solid_rules(place, least);
        if solid.iter().all(|rule| rule.span.len() * 2 < self.length) {
            // A solid line must not be read as a longer dashed one just because a number lies past its end.
            let is_longer = |own: &Rule| solid.iter().all(|solid| solid.span.len() * 4 <= own.span.len() * 3);
            found.extend(self.dashed_rules(place, 2 * least).into_iter().filter(is_longer));
        }
        found.extend(solid);
    }

    /// The pixels of a row that are unlike those on both sides of it, in stretches too long to be dots.
    fn standing_out(&self, place: usize) -> Vec<usize> {
        let (levels, reach) = (self.row(place), rules::reach(self.image));
        let sides = [[place.wrapping_sub(HAIRLINE), place.wrapping_sub(reach)], [place + HAIRLINE, place + reach]];
        let sides = sides.map(|side| side.map(|place| (place, self.row(place))));
        let colour = |along, place| self.image.picture.pixels[self.image.layers().index(self.way.pixel(along, place))];
        let stands_out = |&along: &usize| {
            let level = levels[along];
            let is_unlike = |&(other, row): &(usize, &[u8])| {
                row[along] <= level / 2
                    || (row[along] <= level && difference(colour(along, other), colour(along, place)) > level / 2)
            };
            level >= self.palest && sides.iter().all(|side| side.iter().any(is_unlike))
        };
        let (mut pixels, mut from) = (Vec::new(), 0);
        while let Some(along) = (from..self.length).step_by(STRETCH).find(stands_out) {
            let start = (from..along).rev().take_while(stands_out).last().unwrap_or(along);
            from = (along + 1..self.length).find(|along| !stands_out(along)).unwrap_or(self.length);
            if from - start >= STRETCH {
                pixels.extend(start..from);
            }
        }
        pixels
    }

    /// The solid rules of at least some length.
    fn solid_rules(&self, place: usize, least: usize) -> Vec<Rule> {
        let (levels, standing) = (self.row(place), self.standing_out(place));
        if standing.len() < LEAST_LENGTH / 2 {
            return Vec::new();
        }
        let level = Histogram::new(standing.iter().map(|&along| levels[along])).median();
        let rule = |span: Range<usize>| {
            let shown: Vec<usize> = standing.iter().copied().filter(|along| span.contains(along)).collect();
            let even = shown.iter().filter(|&&along| levels[along].abs_diff(level) <= PALEST.max(level / 4)).count();
            let whole = levels[span.clone()].iter().filter(|&&own| own > level / 3).count() * 5 >= span.len() * 4;
            (whole && even * 3 >= shown.len() * 2 && even as f64 >= LEAST_SHOWN * span.len() as f64).then_some(())?;
            Rule::through(self.image, self.way, place, span, &shown, level)
        };
        self.spans(place, level, BREAK).into_iter().filter(|span| span.len() >= least).filter_map(rule).collect()
    }

    /// The dashed or dotted rules of at least some length.
    fn dashed_rules(&self, place: usize, least: usize) -> Vec<Rule> {
        let (levels, beside): (_, Vec<u8>) = (self.row(place), self.highest_beside(place, HAIRLINE).collect());
        let marks = || levels.iter().zip(&beside).map(|(&own, &next)| (own >= self.palest) & (next <= own / 2));
        if marks().map(u32::from).sum::<u32>() < DASHED_STRETCH as u32 {
            return Vec::new();
        }
        let level = Histogram::new(marks().zip(levels).filter(|mark| mark.0).map(|mark| *mark.1)).quantile(DASH_LEVEL);
        let gap = rules::reach(self.image).max(DASHED_REACH - 1);
        let is_dash: Vec<bool> = levels.iter().map(|&own| (own > level / 3) & (own / 2 < level)).collect();
        let bare: Vec<bool> = beside.iter().map(|&next| next <= level / 2).collect();
        let count = |flags: &[bool], span: &Range<usize>| flags[span.clone()].iter().filter(|&&flag| flag).count();
        let mut showing = vec![false; self.length];
        for stretch in runs(&bare, 0).into_iter().filter(|stretch| stretch.len() >= DASHED_STRETCH) {
            for dashes in runs(&is_dash[stretch.clone()], gap) {
                let dashes = stretch.start + dashes.start..stretch.start + dashes.end;
                if dashes.len() >= DASHED_REACH && count(&is_dash, &dashes) * SPARSEST >= dashes.len() {
                    showing[dashes].fill(true);
                }
            }
        }
        if !showing.contains(&true) {
            return Vec::new();
        }
        let rule = |span: Range<usize>| {
            let [shown, open] = [&showing, &bare].map(|flags| count(flags, &span) as f64 / span.len() as f64);
            (shown >= LEAST_SHOWN.max(open / 3.0)).then_some(())?;
            let dashes: Vec<usize> = span.clone().filter(|&along| showing[along] && is_dash[along]).collect();
            Some(Rule { dashed: true, shown, ..Rule::through(self.image, self.way, place, span, &dashes, level)? })
        };
        self.spans(place, level, gap).into_iter().filter(|span| span.len() >= least).filter_map(rule).collect()
    }

    /// The spans of a row in which a line of this `level` could run. Next to far stronger ink it need not be visible.
    fn spans(&self, place: usize, level: u8, gap: usize) -> Vec<Range<usize>> {
        let mut could: Vec<bool> = self.row(place).iter().map(|&own| own > level / 3).collect();
        for far in (1..HAIRLINE).filter(|_| level < OUTSHONE) {
            could.iter_mut().zip(self.highest_beside(place, far)).for_each(|(could, next)| *could |= next / 2 > level);
        }
        runs(&could, gap)
    }
}
