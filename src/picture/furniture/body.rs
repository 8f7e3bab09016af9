//! The main mass of the ink, against which everything else is judged.

use super::hue::Palette;
use super::ink_image::{Blot, InkImage, ink_in};
use super::lettering::is_glyph;
use super::rules::Rule;
use crate::picture::cells::Cells;
use crate::shape::Region;

/// Ink within one part in this many of the picture's longer side is one cluster.
const CLUSTER_GAP: usize = 128;
/// Ink within this many pixels is one cluster, however small the picture is.
const LEAST_GAP: usize = 3;
/// Dust has no cluster as thick as one part in this many of the picture.
const DUST: usize = 5;
/// About this many pixels are sampled to find the convex outline.
const OUTLINE_SAMPLES: usize = 50_000;
/// A cluster is large if it is at least one part in this many as thick as the thickest.
const LARGE: usize = 4;
/// Plotting programs run an axis past the figure by at least one part in this many at each end.
const OVERSHOOT: usize = 40;
/// The least that an axis runs past the figure, in pixels, which matters in a small picture.
const LEAST_OVERSHOOT: usize = 4;
/// The outline is the tightest polygon whose sides face these ways, and their opposites.
const FACINGS: [[isize; 2]; 8] = [[1, 0], [2, 1], [1, 1], [1, 2], [0, 1], [-1, 2], [-1, 1], [-2, 1]];

pub(super) struct Body {
    pub bounds: Region,
    /// The number of its pixels.
    pub ink: usize,
    pub palette: Palette,
    /// The large clusters, or all of them if the figure is dust.
    pub large: Vec<Blot>,
    /// The other clusters.
    pub small: Vec<Blot>,
    /// The level of the strongest ink in the picture.
    peak: u8,
    /// The least and the greatest projection onto each of [`FACINGS`].
    outline: [[isize; 2]; 8],
}

impl Body {
    /// The body of some blots, if there are any.
    pub fn new<'a>(image: &InkImage, blots: impl Iterator<Item = &'a Blot> + Clone) -> Option<Self> {
        let clusters = clusters(image, blots.clone(), (image.side() / CLUSTER_GAP).max(LEAST_GAP));
        let thickest = clusters.iter().map(|cluster| cluster.bounds.short_side()).max()?;
        let (mut large, mut small): (Vec<_>, Vec<_>) =
            clusters.into_iter().partition(|cluster| cluster.bounds.short_side() * LARGE >= thickest);
        if ink_in(&large) < ink_in(&small) && thickest * DUST < image.layers().extent().short_side() {
            large.append(&mut small);
        }
        let mut outline = [[isize::MAX, isize::MIN]; 8];
        let stride = ink_in(&large) / OUTLINE_SAMPLES + 1;
        for at in large.iter().flat_map(Blot::indices).step_by(stride) {
            for (range, reach) in outline.iter_mut().zip(reaches(image.layers().position(at))) {
                *range = [range[0].min(reach), range[1].max(reach)];
            }
        }
        let bounds = large.iter().map(|cluster| cluster.bounds).reduce(Region::union)?;
        // Axis numbers that overlap the figure must not add their grey to its palette.
        let own = blots.filter(|blot| bounds.meets(blot.bounds));
        let (numbers, mut others): (Vec<&Blot>, Vec<&Blot>) =
            own.partition(|blot| is_glyph(image, blot) && image.is_printed(blot));
        if ink_in(others.iter().copied()) < ink_in(numbers.iter().copied()) / 2 {
            others.extend(numbers);
        }
        let palette = image.palette(&others);
        Some(Self { bounds, ink: ink_in(&large), palette, large, small, peak: image.layers().peak(), outline })
    }

    /// Whether the middle of `region` lies within the body's convex outline.
    pub fn surrounds(&self, region: Region) -> bool {
        reaches(region.centre()).iter().zip(self.outline).all(|(reach, [least, most])| (least..=most).contains(reach))
    }

    /// Whether a line has a hue that the body lacks, or is a far paler grey.
    pub fn is_unlike(&self, rule: &Rule) -> bool {
        self.palette.lacks(rule.hue) || (rule.hue.is_grey() && rule.level < self.peak / 2)
    }

    /// Whether a line runs on past the body at both ends.
    pub fn is_overshot_by(&self, rule: &Rule) -> bool {
        let (own, slack) = (rule.way.turn(self.bounds), overshoot(rule));
        rule.span.start + slack <= own.x0 && own.x1 + slack <= rule.span.end
    }

    /// Whether a line runs nearly the whole length of the body, or farther.
    pub fn is_spanned_by(&self, rule: &Rule) -> bool {
        let (own, slack) = (rule.way.turn(self.bounds), 2 * overshoot(rule));
        rule.span.start <= own.x0 + slack && own.x1 <= rule.span.end + slack
    }
}

fn overshoot(rule: &Rule) -> usize {
    (rule.span.len() / OVERSHOOT).max(LEAST_OVERSHOOT)
}

fn reaches((x, y): (usize, usize)) -> [isize; 8] {
    FACINGS.map(|[across, down]| across * x as isize + down * y as isize)
}

/// Joins the blots that lie within about `gap` pixels of each other.
pub(super) fn clusters<'a>(image: &InkImage, blots: impl Iterator<Item = &'a Blot> + Clone, gap: usize) -> Vec<Blot> {
    let layers = image.layers();
    let pixels = blots.clone().flat_map(Blot::indices).map(|at| layers.position(at));
    let groups = Cells::new(layers.extent(), gap, pixels).clusters();
    let mut joined: Vec<Option<Blot>> = vec![None; groups.count];
    for blot in blots {
        match &mut joined[groups.of(layers.position(blot.pixels[0] as usize))] {
            Some(cluster) => cluster.absorb(blot),
            empty => *empty = Some(blot.clone()),
        }
    }
    joined.into_iter().flatten().collect()
}
