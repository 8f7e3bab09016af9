//! From a shape and the user's settings to the solvers that run, and their shares of the work.

use std::ops::RangeInclusive;

use super::candidate::Candidate;
use super::conformal::ConformalSearch;
use super::curve::CurveSearch;
use super::density::DensitySearch;
use super::exact::hunt::Hunt;
use super::exact::polish::Polisher;
use super::kernel::{FEW, Family, MOST_EXACT};
use super::likeness::colour::{ColourSearch, copies_for};
use super::likeness::limbs::Limbs;
use super::likeness::silhouette::Silhouette;
use super::likeness::tracing::Tracing;
use super::plant::PlantSearch;
use super::readings::{OtherReadings, Start};
use super::schedule::{Budget, Entry, Goal};
use super::shared::Shared;
use super::solver::{Solver, Space};
use super::stage::StageSearch;
use super::three_d::{Hunt3, Likeness3, Shared3, Tilings};
use super::wish::{Copies, Wish};
use crate::shape::{Components, Sense, Target, Texture};

/// The share for exact codes while one is likely. The rest keeps a likeness in reserve.
const LIKELY: f32 = 0.9;
/// The share where an exact code and a likeness are about as likely to be the answer.
const EVEN: f32 = 0.5;
/// The share for an intricate shape that shows no sign of a code, where one lucky map can still change that.
const UNLIKELY: f32 = 0.2;
/// The share for a smooth shape, which very seldom has one.
const REMOTE: f32 = 0.04;
/// Every shape is taken to have an exact code for this much work, so that an easy one comes at once.
const SHORT_LOOK: u64 = 50_000_000;
/// A rough or grainy picture was most likely drawn from a code, and gets this much.
const LONG_LOOK: u64 = 600_000_000;
/// A model gets this much, since a hunt in 3D has twice the numbers to get right.
const LOOK_AT_MODEL: u64 = 5_000_000_000;
/// The density search's weight against the hunt's, in a crisp picture. There it is only needed for a thick pen.
const DENSITY_IF_CRISP: f32 = 0.45;
/// Its weight in a grainy picture. The hunt keeps a share, since it does not slow down with many maps.
const DENSITY_IF_GRAINY: f32 = 1.9;
/// Its weight in a blurred picture, whose outline says little.
const DENSITY_IF_BLURRED: f32 = 9.0;
/// The weight of the search for a plant's form, against the other likeness. It is short, and the better answer if it works.
const PLANT_WEIGHT: f32 = 6.0;
/// The number of true copies unless the user chooses. It is enough for limbs, and few enough to pick each one out.
const USUAL_COPIES: usize = 24;
/// The number of maps in 3D unless the user chooses, since that search cannot vary it.
const USUAL_MAPS: usize = 32;
/// The number for the closest match in colour, whose copies need not stay large enough to be seen.
const USUAL_COLOURED_MAPS: usize = 48;
/// A coloured picture whose outline is under this many times the root of its area gets no search for an exact code. A few
/// maps that make a rectangle would say nothing of what is in it.
const PLAIN_OUTLINE: f32 = 7.0;
/// A drawing has this share of its ink before its gaps are closed, and no more than so many pieces.
const UNBROKEN: f64 = 0.75;
const MOST_PIECES: usize = 60;

/// The solvers for a 2D shape, and how the work is shared between the two goals.
pub type Plan = (Vec<Entry<Shared>>, Budget);

fn entry<S: Space>(goal: Goal, weight: f32, solver: impl Solver<S> + 'static) -> Entry<S> {
    Entry { solver: Box::new(solver), goal, weight }
}

/// The solvers for a 2D shape. `filled` is the target with its gaps closed, from which `shared` was prepared.
/// `inquire` starts a search of one of its other readings.
pub fn flat(shared: &mut Shared, target: &Target, filled: &Target, wish: &Wish, inquire: Start) -> Plan {
    let Wish { counts, copies, .. } = wish.clone();
    let (shape, locked) = (&shared.workspace.shape, shared.workspace.locked().len());
    let (is_rough, is_intricate, is_similar) = (shape.is_rough(), shape.is_intricate(), copies != Copies::Any);
    let may_be_few = *counts.start() <= MOST_EXACT;
    let mut entries = Vec::new();

    // The likeness.
    let (may_trace, has_colours) = (is_similar && wish.may_start_afresh, wish.wants_colours && target.is_colourful());
    let drawing = (may_trace && !is_rough && is_unbroken(target, filled))
        .then(|| Tracing::of_drawing(filled, wish.maps, has_colours))
        .flatten();
    let is_coloured = has_colours && drawing.is_none() && locked == 0;
    if may_trace && drawing.is_none() {
        entries.push(entry(Goal::Likeness, 1.0, Tracing::new(filled, wish.maps)));
    }
    if copies == Copies::Auto && wish.maps.is_none() && drawing.is_none() {
        entries.extend(PlantSearch::new(target).map(|solver| entry(Goal::Likeness, PLANT_WEIGHT, solver)));
    }
    let mut seeks_exact = copies != Copies::Similar;
    if let Some(drawing) = drawing {
        entries.push(entry(Goal::Likeness, 1.0, drawing));
    } else if is_coloured {
        let maps = wish.maps.unwrap_or_else(|| if is_similar { copies_for(target) } else { USUAL_COLOURED_MAPS });
        let family = if is_similar { Family::similar(maps) } else { Family::Affine };
        entries.push(entry(Goal::Likeness, 1.0, ColourSearch::new(shared, target, &wish.start, maps, family)));
        seeks_exact &= may_be_few && filled.mask().winding() >= PLAIN_OUTLINE;
    } else if is_similar {
        let maps = wish.maps.unwrap_or(USUAL_COPIES.max(locked + 1));
        let limbs = wish.maps.is_none().then(|| Limbs::new(filled, wish.to_pixels)).flatten();
        let silhouette = Silhouette::new(shared, Family::similar(maps), maps - locked..=maps - locked, limbs, wish);
        entries.push(entry(Goal::Likeness, 1.0, silhouette));
    } else {
        entries.push(entry(Goal::Likeness, 1.0, Silhouette::new(shared, Family::Affine, counts.clone(), None, wish)));
    }

    if seeks_exact {
        entries.extend(exact(shared, target, wish, !is_coloured && (is_rough || !is_similar)));
    }
    if copies != Copies::Similar && wish.maps.is_none() && !target.readings().is_empty() {
        entries.push(entry(Goal::Exact, 1.0, OtherReadings::new(target, is_intricate, inquire)));
    }
    (entries, budget(texture(wish), is_rough, is_intricate, &counts))
}

/// Whether a shape is drawn in whole strokes, and not in dots that only look like them once they are `filled` in.
fn is_unbroken(target: &Target, filled: &Target) -> bool {
    target.mask().count() as f64 >= UNBROKEN * filled.mask().count() as f64
        && Components::new(target.mask()).pieces().count() <= MOST_PIECES
}

/// The solvers for another reading of a picture, which is only of interest if it has an exact code.
pub fn reading(shared: &mut Shared, target: &Target, _: &Target, wish: &Wish) -> Plan {
    let mut entries = vec![entry(Goal::Likeness, 0.0, Candidate::likeness(Vec::new(), f32::MAX, ""))];
    match target.sense() {
        Some(Sense::Detail) => entries.push(entry(Goal::Exact, 1.0, ConformalSearch::new(target))),
        _ => entries.extend(exact(shared, target, wish, false)),
    }
    (entries, Budget { first_look: 0, first: 1.0, later: 1.0, hopeful: 1.0 })
}

/// The density search cannot hold locked maps still, and without it the mask is all that there is.
fn fits_density(wish: &Wish) -> bool {
    wish.switches.density && wish.locked.is_empty()
}

fn texture(wish: &Wish) -> Texture {
    if fits_density(wish) { wish.texture } else { Texture::Crisp }
}

/// The solvers for exact codes. If the plan `shows_inexact` ones, a few maps that come close may be the answer.
fn exact(shared: &mut Shared, target: &Target, wish: &Wish, shows_inexact: bool) -> Vec<Entry<Shared>> {
    let (texture, mut entries) = (texture(wish), Vec::new());
    let (is_crisp, may_be_few) = (texture == Texture::Crisp, *wish.counts.start() <= MOST_EXACT);
    if is_crisp {
        entries.push(entry(Goal::Exact, 0.0, Polisher::new(&mut shared.workspace, wish, shows_inexact)));
    }
    if wish.switches.hunt {
        entries.push(entry(Goal::Exact, 1.0, Hunt::default()));
    }
    if fits_density(wish) && (!is_crisp || (shared.workspace.shape.is_intricate() && may_be_few)) {
        let weight = match texture {
            Texture::Crisp => DENSITY_IF_CRISP,
            Texture::Grainy { .. } => DENSITY_IF_GRAINY,
            Texture::Blurred => DENSITY_IF_BLURRED,
        };
        entries.push(entry(Goal::Exact, weight, DensitySearch::new(&shared.workspace.shape, target, wish)));
    }
    // A given number of maps means plain ones.
    if wish.maps.is_none() && texture != Texture::Blurred {
        entries.push(entry(Goal::Exact, 1.0, StageSearch::new(target, wish.to_pixels)));
        entries.push(entry(Goal::Exact, 1.0, ConformalSearch::new(target)));
        entries.extend(CurveSearch::new(target.mask()).map(|solver| entry(Goal::Exact, 1.0, solver)));
    }
    entries
}

/// How much of the work goes to exact codes, by how likely such a shape is to have one with such a number of maps.
fn budget(texture: Texture, is_rough: bool, is_intricate: bool, counts: &RangeInclusive<usize>) -> Budget {
    let (is_crisp, is_blurred) = (texture == Texture::Crisp, texture == Texture::Blurred);
    let may_be_few = *counts.start() <= MOST_EXACT;
    let steady = |share| Budget { first_look: 0, first: share, later: share, hopeful: share };
    match *counts.end() {
        ..=MOST_EXACT if is_blurred => steady(1.0),
        ..=FEW => steady(if is_intricate { LIKELY } else { EVEN }),
        _ => Budget {
            first_look: if may_be_few && (is_rough || !is_crisp) { LONG_LOOK } else { SHORT_LOOK },
            first: LIKELY,
            later: match () {
                () if !is_intricate => REMOTE,
                () if may_be_few && !is_crisp => EVEN,
                () => UNLIKELY,
            },
            hopeful: if is_intricate || (is_blurred && may_be_few) { LIKELY } else { REMOTE },
        },
    }
}

/// The solvers for a 3D model. `maps` is their number, if the user has chosen it.
pub fn three_d(shared: &mut Shared3, maps: Option<usize>, copies: Copies) -> (Vec<Entry<Shared3>>, Budget) {
    let is_similar = copies != Copies::Any;
    let likeness =
        Likeness3::new(shared, maps.unwrap_or(if is_similar { USUAL_COPIES } else { USUAL_MAPS }), is_similar);
    let mut entries = vec![entry(Goal::Likeness, 1.0, likeness)];
    if copies != Copies::Similar {
        entries.push(entry(Goal::Exact, 1.0, Tilings::default()));
    }
    // A few large copies come within a voxel or two of many smooth solids, so a hunt would call their likeness exact.
    if copies != Copies::Similar && !shared.is_smooth {
        entries.push(entry(Goal::Exact, 1.0, Hunt3::new(shared)));
    }
    (entries, Budget { first_look: LOOK_AT_MODEL, first: LIKELY, later: UNLIKELY, hopeful: UNLIKELY })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::Problem;
    use crate::encode::auto::kernel::testing::{gasket, target};
    use crate::settings::Settings;

    /// The numbers of solvers for an exact code and for a likeness, and the later share for exact codes.
    fn planned(target: &Target, values: &[(&str, &str)]) -> ([usize; 2], f32) {
        let settings = values.iter().fold(Settings::default(), |settings, (name, value)| settings.with(name, value));
        let (values, start, locked) = (settings.check().unwrap().1, Vec::new(), Vec::new());
        let mut wish = Wish::new(&Problem { target, values, seed: 1, start, locked, population: None }).unwrap();
        let (entries, budget) = flat(&mut Shared::new(target, &mut wish, 1), target, target, &wish, Box::new(|_| None));
        assert!(entries.iter().any(|entry| entry.solver.best().is_some()), "there is always something to show");
        ([Goal::Exact, Goal::Likeness].map(|goal| entries.iter().filter(|own| own.goal == goal).count()), budget.later)
    }

    #[test]
    fn only_solvers_that_could_give_what_is_asked_for_run() {
        let (smooth, (rough, _)) = (target(), gasket());
        // The polisher, the hunt, and the searches for stages and complex maps. A rough shape may also have been
        // plotted, or be a curve.
        assert_eq!(planned(&smooth, &[]), ([4, 1], REMOTE));
        assert_eq!(planned(&rough, &[]), ([6, 1], UNLIKELY));
        assert_eq!(planned(&rough, &[("hunt", "off")]).0, [5, 1]);
        assert_eq!(planned(&rough, &[("copies", "similar")]).0, [0, 1]);
        // A given number of maps means plain ones, and many of them are no plot.
        assert_eq!(planned(&rough, &[("maps", "3")]), ([3, 1], LIKELY));
        assert_eq!(planned(&rough, &[("maps", "32")]).0, [2, 1]);
    }

    #[test]
    fn a_plot_gets_a_longer_look_than_a_smooth_shape_and_a_blur_with_few_maps_gets_all_the_work() {
        let (any, dots) = (2..=64, Texture::Grainy { gap: 1 });
        let (smooth, plot) = (budget(Texture::Crisp, false, false, &any), budget(dots, true, true, &any));
        assert!(plot.first_look > smooth.first_look && plot.later > smooth.hopeful && plot.hopeful > plot.later);
        assert_eq!(budget(Texture::Blurred, false, false, &(4..=4)).later, 1.0);
    }
}
