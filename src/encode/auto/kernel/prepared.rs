//! The shape, in the forms that the search reads.

use rand_pcg::Pcg32;
use wide::f32x4;

use super::family::Family;
use super::fit::Fit;
use super::gene::{Gene, Vector, between, dot, length, moments};
use super::level::Level;
use super::probes::{Cloud, Cover, Probes, spread_out};
use crate::encode::auto::tuning::hunt::{EXACT_STRICTNESS, LARGEST_FITTED_SCALE, LIKENESS_STRICTNESS};
use crate::encode::auto::tuning::shape as tuning;

use crate::shape::{Mask, Target};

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
        let side =
            (mask.cells().len() as f32).sqrt().max(mask.width().max(mask.height()) as f32 / tuning::LONGEST_SIDE);
        let side = side.min((pixels.len() as f32 / tuning::LEAST_FILL).sqrt());
        let cell = |level: usize| tuning::LEVEL_SIDES.get(level).map_or(1.0, |cells| (side / cells).max(1.0));
        let thinned: Vec<Vector> =
            outline.iter().copied().step_by(outline.len() / tuning::OUTLINE_CANDIDATES + 1).collect();
        let spread_outline = spread_out(&thinned, tuning::OUTLINE_POINTS);
        let mut cloud = Cloud::default();
        cloud.fill(&spread_outline, spread_outline.len());
        // Some inner pixels too, so that a map hidden in the middle is still wanted.
        outline.extend(
            pixels.iter().step_by((pixels.len() as f32 / tuning::INNER_PROBES / outline.len() as f32) as usize + 1),
        );
        let moments = moments(pixels.iter().copied());
        Self {
            family: Family::Affine,
            levels: [COARSE, MEDIUM, FINE, FINEST].map(|level| Level::new(target, cell(level))),
            spread: moments.taking([0.0; 2], [0.0; 2]),
            centre: moments.centre(),
            side,
            tips: spread_outline[..tuning::TIPS].to_vec(),
            outline: cloud,
            exact: Probes::new(outline, tuning::EXACT_PROBES, random),
            likeness: Probes::new(pixels, tuning::LIKENESS_PROBES, random),
        }
    }

    pub fn probes(&self, aim: Aim) -> &Probes {
        match aim {
            Aim::Exact => &self.exact,
            Aim::Likeness => &self.likeness,
        }
    }

    pub fn cover(&self, genes: &[Gene], aim: Aim) -> Cover {
        let reach = if aim == Aim::Exact { tuning::EXACT_REACH } else { tuning::LIKENESS_REACH };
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

    /// The tips that lie least and furthest in a direction.
    pub fn extremes(&self, direction: Vector) -> [Vector; 2] {
        let order = |a: &&Vector, b: &&Vector| dot(**a, direction).total_cmp(&dot(**b, direction));
        [self.tips.iter().min_by(order), self.tips.iter().max_by(order)].map(|tip| *tip.expect("a shape has tips"))
    }

    /// Whether the outline keeps gaining detail down to the pixel.
    pub fn is_rough(&self) -> bool {
        let (coarse, finest) = (&self.levels[MEDIUM], &self.levels[FINEST]);
        finest.outline as f32 / (coarse.outline as f32 * coarse.cell) > tuning::INTRICATE_GROWTH
    }

    /// Whether the shape is rough, or all outline. Apart from a few polygons, only such shapes have exact codes.
    pub fn is_intricate(&self) -> bool {
        let finest = &self.levels[FINEST];
        self.is_rough()
            || finest.outline * tuning::INTRICATE_OUTLINE[1] > finest.cells.len() * tuning::INTRICATE_OUTLINE[0]
    }

    /// How many maps a likeness probably needs: more for a shape with much outline for its area.
    pub fn likely_maps(&self) -> usize {
        let level = &self.levels[FINE];
        ((tuning::MAPS_PER_OUTLINE * level.outline as f32 / (level.cells.len() as f32).sqrt()) as usize)
            .clamp(tuning::FEWEST_LIKELY_MAPS, tuning::MOST_LIKELY_MAPS)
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
