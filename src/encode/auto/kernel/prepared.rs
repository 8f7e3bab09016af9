//! The shape, in the forms that the search reads.

use rand_pcg::Pcg32;
use wide::f32x4;

use super::{Cloud, Cover, Family, Fit, Gene, Level, Probes, Vector, between, dot, length, moments, spread_out};
use crate::shape::{Mask, Target};

/// Moving a point and looking up its distance from the shape.
pub const DISTANCE_WORK: usize = 5;
/// A fitted map contracts by at least this, or it would drift to the identity, which covers everything.
const LARGEST_FITTED_SCALE: f32 = 0.92;
/// The cost of spilling, per pixel of outline and of distance, against 1 for a pixel covered. An exact map never
/// spills, so it is high.
const EXACT_STRICTNESS: f32 = 2.5;
/// That cost for a likeness, whose maps may spill a little to cover more.
const LIKENESS_STRICTNESS: f32 = 2.0;
/// The levels' sizes in cells, across a square of the same area as the shape's box. Each has four times the cells
/// of the last, so most candidates are rejected cheaply. The last level is the pixels themselves.
const LEVEL_SIDES: [f32; 3] = [28.0, 56.0, 112.0];
/// The box's long side is at most this many times that square's, so that a long, thin shape's levels stay small.
const LONGEST_SIDE: f32 = 2.0;
/// A sparse shape is treated as if it filled this share of its box, so that it gets finer levels.
const LEAST_FILL: f32 = 0.4;
/// The outline is thinned to this many points before they are spread out, since each pick scans them all.
const OUTLINE_CANDIDATES: usize = 3000;
/// The spread-out points that are kept. A fit watches the first few for spills, and none may ask for more.
pub const OUTLINE_POINTS: usize = 384;
/// The first of those count as tips. Points that are picked to be far apart begin with the shape's extremes.
const TIPS: usize = 48;
/// Inner pixels among the probes for an exact code, per pixel of outline. The outline says most, so it keeps the
/// majority.
const INNER_PROBES: f32 = 0.7;
/// The most probes for an exact code, a multiple of 64. Every cover and every choice of genes takes time in
/// proportion.
const EXACT_PROBES: usize = 1536;
/// The most probes for a likeness, which needs more because its copies are small.
const LIKENESS_PROBES: usize = 4096;
/// A copy covers the probes within this many pixels. An exact map's lies within about a pixel's diagonal of what it
/// explains.
const EXACT_REACH: f32 = 1.3;
/// A likeness's copy covers those within this many. It is under a pixel, so that a probe just outside a copy is still a gap.
const LIKENESS_REACH: f32 = 0.9;
/// A shape is intricate if its outline is this many times longer in pixels than at the medium level. A smooth
/// outline is about as long at both.
const INTRICATE_GROWTH: f32 = 1.2;
/// It is also intricate if over this fraction of its pixels lie on its outline, as in dust and curves.
const INTRICATE_OUTLINE: [usize; 2] = [2, 5];
/// A likeness starts with this many maps per unit of outline over the root of the area, which does not depend on
/// size.
const MAPS_PER_OUTLINE: f32 = 2.2;
/// It starts with at least this many, since even a plain blob needs several.
const FEWEST_LIKELY_MAPS: usize = 8;
/// It starts with at most this many. Further maps must pay their price one by one.
const MOST_LIKELY_MAPS: usize = 36;

/// A shape or a copy is a line if its standard deviation across is under this many pixels, which a pen would hide.
pub const LINE_WIDTH: f32 = 1.5;

pub const COARSE: usize = 0;
pub const MEDIUM: usize = 1;
pub const FINE: usize = 2;
pub const FINEST: usize = 3;

/// What a part of the search is after.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Aim {
    /// The few maps that make the shape exactly. The outline says most about those.
    Exact,
    /// The closest likeness, by area.
    #[default]
    Likeness,
}

/// The shape, prepared. This never changes.
pub struct PreparedShape {
    /// The maps that are fitted to it.
    pub family: Family,
    pub levels: [Level; 4],
    /// Takes a round cloud of unit variance to the shape's covariance.
    pub spread: Gene,
    /// The mean of its pixels.
    pub centre: Vector,
    /// Its size in pixels, from which levels are reckoned.
    pub side: f32,
    /// Outline points that are spread out, the tips first.
    pub tips: Vec<Vector>,
    outline: Cloud,
    exact: Probes,
    likeness: Probes,
}

impl PreparedShape {
    pub fn new(target: &Target, random: &mut Pcg32) -> Self {
        let (mask, centroid) = (target.mask(), target.centroid());
        let centred = |mask: &Mask| -> Vec<Vector> {
            mask.centres().map(|p| [(p.x - centroid.x) as f32, (p.y - centroid.y) as f32]).collect()
        };
        let (pixels, mut outline) = (centred(mask), centred(&mask.outline()));
        let side = (mask.cells().len() as f32).sqrt().max(mask.width().max(mask.height()) as f32 / LONGEST_SIDE);
        let side = side.min((pixels.len() as f32 / LEAST_FILL).sqrt());
        let cell = |level: usize| LEVEL_SIDES.get(level).map_or(1.0, |cells| (side / cells).max(1.0));
        let thinned: Vec<Vector> = outline.iter().copied().step_by(outline.len() / OUTLINE_CANDIDATES + 1).collect();
        let spread_outline = spread_out(&thinned, OUTLINE_POINTS);
        let mut cloud = Cloud::default();
        cloud.fill(&spread_outline, spread_outline.len());
        // Some inner pixels too, so that a map hidden in the middle is still wanted.
        outline.extend(pixels.iter().step_by((pixels.len() as f32 / INNER_PROBES / outline.len() as f32) as usize + 1));
        let moments = moments(pixels.iter().copied());
        Self {
            family: Family::Affine,
            levels: [COARSE, MEDIUM, FINE, FINEST].map(|level| Level::new(target, cell(level))),
            spread: moments.taking([0.0; 2], [0.0; 2]),
            centre: moments.centre(),
            side,
            tips: spread_outline[..TIPS].to_vec(),
            outline: cloud,
            exact: Probes::new(outline, EXACT_PROBES, random),
            likeness: Probes::new(pixels, LIKENESS_PROBES, random),
        }
    }

    pub fn probes(&self, aim: Aim) -> &Probes {
        match aim {
            Aim::Exact => &self.exact,
            Aim::Likeness => &self.likeness,
        }
    }

    pub fn cover(&self, genes: &[Gene], aim: Aim) -> Cover {
        let reach = if aim == Aim::Exact { EXACT_REACH } else { LIKENESS_REACH };
        let mut cover = self.probes(aim).nothing_covered();
        for &gene in genes {
            self.probes(aim).cover(gene, &self.levels[FINEST], reach, &mut cover);
        }
        cover
    }

    /// The centre of the shape's nearest pixel to a point, or the point itself if it lies in one.
    pub fn nearest(&self, point: Vector) -> Vector {
        let level = &self.levels[FINEST];
        let [x, y] = level.to_grid.apply(point);
        let cell = (y as usize).min(level.height - 1) * level.width + (x as usize).min(level.width - 1);
        let way = between([x, y], Level::centre(level.nearest[cell]));
        if way[0].abs().max(way[1].abs()) <= 0.5 { point } else { [point[0] + way[0], point[1] + way[1]] }
    }

    /// How far a point is from the shape, in pixels.
    pub fn distance(&self, point: Vector) -> f32 {
        length(between(point, self.nearest(point)))
    }

    /// The map that presses the shape straight onto the stroke between two points.
    pub fn pressed_onto(&self, [start, end]: [Vector; 2]) -> Gene {
        let stroke = length(between(start, end));
        let [x, y] = between(start, end).map(|part| part / stroke.max(f32::MIN_POSITIVE));
        let [low, high] = self.extremes([x, y]);
        let scale = stroke / dot(between(low, high), [x, y]).max(1.0);
        Gene([scale * x * x, scale * x * y, scale * x * y, scale * y * y, 0.0, 0.0]).taking(low, start)
    }

    /// The ends of the shape's copy under a map that has next to no area.
    pub fn ends_of_stroke(&self, gene: Gene) -> [Vector; 2] {
        let flat = gene.flattened();
        let [a, b, c, d, ..] = flat.0;
        self.extremes(if length([a, b]) > length([c, d]) { [a, b] } else { [c, d] }).map(|tip| flat.apply(tip))
    }

    /// The tips that lie least and furthest in a direction.
    pub fn extremes(&self, direction: Vector) -> [Vector; 2] {
        let order = |a: &&Vector, b: &&Vector| dot(**a, direction).total_cmp(&dot(**b, direction));
        [self.tips.iter().min_by(order), self.tips.iter().max_by(order)].map(|tip| *tip.expect("a shape has tips"))
    }

    /// The two ends of a shape that is a straight line.
    pub fn line_ends(&self) -> Option<[Vector; 2]> {
        let [xx, _, yx, yy, ..] = self.spread.0;
        let along = if xx > length([yx, yy]) { [1.0, 0.0] } else { [0.0, 1.0] };
        let (long, across) = self.spread.scales();
        (across < LINE_WIDTH && long > LINE_WIDTH).then(|| self.extremes(along))
    }

    /// Whether the outline keeps gaining detail down to the pixel.
    pub fn is_rough(&self) -> bool {
        let (coarse, finest) = (&self.levels[MEDIUM], &self.levels[FINEST]);
        finest.outline as f32 / (coarse.outline as f32 * coarse.cell) > INTRICATE_GROWTH
    }

    /// Whether the shape is rough, or all outline. Apart from a few polygons, only such shapes have exact codes.
    pub fn is_intricate(&self) -> bool {
        let finest = &self.levels[FINEST];
        self.is_rough() || finest.outline * INTRICATE_OUTLINE[1] > finest.cells.len() * INTRICATE_OUTLINE[0]
    }

    /// How many maps a likeness probably needs: more for a shape with much outline for its area.
    pub fn likely_maps(&self) -> usize {
        let level = &self.levels[FINE];
        ((MAPS_PER_OUTLINE * level.outline as f32 / (level.cells.len() as f32).sqrt()) as usize)
            .clamp(FEWEST_LIKELY_MAPS, MOST_LIKELY_MAPS)
    }

    /// A fit to `goal` that watches `outline` points for spills.
    pub fn fit<'a>(&'a self, aim: Aim, outline: usize, goal: &'a [[f32x4; 2]], goal_mass: f32) -> Fit<'a> {
        Fit {
            finest: &self.levels[FINEST],
            spread: self.spread,
            outline: &self.outline.0[..outline / 4],
            strictness: if aim == Aim::Exact { EXACT_STRICTNESS } else { LIKENESS_STRICTNESS },
            goal,
            goal_mass,
            family: self.family,
            largest_scale: LARGEST_FITTED_SCALE,
        }
    }
}
