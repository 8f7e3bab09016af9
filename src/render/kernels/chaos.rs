//! The random iteration algorithm (RIA), or chaos game.

use kurbo::Point;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use serde::Serialize;

use super::closure::Closure;
use super::histogram::{address_tag, tags};
use super::orbits::{BATCH, Orbits};
use super::visible_copies::{VisibleCopy, carry, in_view};
use crate::ifs::{Code, Figure, FixedSet, Map, Sample, Swarm, System, SystemError};
use crate::render::{Colouring, Histogram, Viewport};

/// The applications of a map allowed for completing a picture by closure, per pixel.
const COMPLETING_WORK: f64 = 250.0;
/// The most copies of fixed sets that are drawn directly in a zoomed view.
const MOST_FIGURES: usize = 300;

/// One step of an orbit, in code space.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Jump {
    /// Where the point was.
    pub from: (f64, f64),
    /// Where it landed.
    pub to: (f64, f64),
    /// The map that moved it.
    pub map: usize,
}

/// A chaos game in progress.
#[derive(Clone, Debug)]
pub struct ChaosGame {
    /// The points so far.
    pub histogram: Histogram,
    system: System,
    tags: Vec<u16>,
    players: Vec<Player>,
    /// Every player's visible copies, each with its player and a running total of their weights.
    copies: Vec<(VisibleCopy, usize, f64)>,
    /// The one orbit whose jumps are shown.
    jumper: Sample,
    colouring: Colouring,
    random: Pcg32,
    points: u64,
}

/// The orbits of one of the picture's attractors.
#[derive(Clone, Debug)]
struct Player {
    set: usize,
    /// The viewport, composed with each of the attractor's placements.
    views: Vec<Viewport>,
    formula_size: usize,
    fast: Option<Orbits>,
    swarm: Swarm,
}

impl ChaosGame {
    /// A game with no points yet. The orbits start on the attractor, so none is thrown away.
    /// The map `lit`, if any, goes on top.
    pub fn new(code: &Code, view: Viewport, colouring: Colouring, lit: Option<usize>) -> Result<Self, SystemError> {
        let (system, mut histogram) = (code.system.clone(), Histogram::new(view));
        let (tags, mut players, mut copies, mut total) = (tags(&system, lit), Vec::new(), Vec::new(), 0.0);
        for (set, places) in system.placed_sets() {
            let (boxes, formula_size) = (system.boxes(set)?, system.formula_size(set));
            let views: Vec<Viewport> = places.into_iter().map(|place| view.after(place)).collect();
            for &view in &views {
                let found = in_view(&system, set, &boxes, view);
                if formula_size == 0 {
                    draw_figures(&mut histogram, &system, &found.split, &tags);
                }
                let seen = view.to_pixels.apply_to_box(boxes[set]).intersect(view.extent()).inflate(8.0, 8.0).area();
                let sum: f64 = found.whole.iter().map(|copy| copy.weight).sum();
                for copy in found.whole {
                    total += seen * copy.weight / sum;
                    copies.push((copy, players.len(), total));
                }
            }
            let fast = Orbits::new(&system, set, boxes[set], &tags).filter(|_| colouring != Colouring::Address);
            players.push(Player { set, views, formula_size, fast, swarm: Swarm::new(&system, set, BATCH) });
        }
        let jumper = players.first().map(|first| first.swarm.samples(first.set)[0]).ok_or(SystemError::DeadEnd)?;
        let random = Pcg32::seed_from_u64(1);
        Ok(Self { histogram, system, tags, players, copies, jumper, colouring, random, points: 0 })
    }

    /// Plots exactly `count` more points.
    pub fn play(&mut self, count: u64) {
        self.points += count;
        let Some(&(_, _, total)) = self.copies.last() else { return };
        let mut left = count;
        while left > 0 {
            let draw = self.random.random::<f64>() * total;
            let batch = left.min(BATCH as u64);
            self.plot(self.copies.partition_point(|copy| copy.2 < draw).min(self.copies.len() - 1), batch as usize);
            left -= batch;
        }
    }

    /// Plots a batch of points through one of the visible copies.
    fn plot(&mut self, copy: usize, count: usize) {
        let Self { histogram, system, tags, players, copies, colouring, .. } = self;
        let (copy, player) = (&copies[copy].0, &mut players[copies[copy].1]);
        let outer_tag = copy.address.first().map(|&part| tags[usize::from(part)]);
        if let Some(orbits) = &mut player.fast {
            return orbits.plot(histogram, copy.place, outer_tag, count);
        }
        player.swarm.step(system, copy.set);
        let samples = &player.swarm.samples(copy.set)[..count];
        let mut points: Vec<Point> = samples.iter().map(|sample| sample.point).collect();
        if player.formula_size > 0 {
            carry(system, &copy.address, &mut points);
        }
        // Further digits than these would not change the colour.
        let digits = copy.address.iter().take(12);
        let [start, end] = [0.0, 1.0]
            .map(|inner| digits.clone().rfold(inner, |inner, &part| system.graph().address(part.into(), inner)));
        for (point, sample) in points.into_iter().zip(samples) {
            let tag = match colouring {
                Colouring::Address => address_tag(start + (end - start) * sample.address),
                _ => outer_tag.unwrap_or(tags[sample.part]),
            };
            histogram.plot(copy.place.apply(point), tag);
        }
    }

    /// Plots one more point of one orbit, wherever it falls, so that its jump can be shown.
    pub fn jump(&mut self) -> Jump {
        let (from, step) = (self.jumper, self.follow_on());
        let Player { set, views, swarm, .. } = &mut self.players[0];
        // Where no map may follow, or none gives a point, the orbit starts again.
        self.jumper = step.unwrap_or_else(|| {
            swarm.step(&self.system, *set);
            swarm.samples(*set)[0]
        });
        let Sample { point, part, address } = self.jumper;
        let tag = if self.colouring == Colouring::Address { address_tag(address) } else { self.tags[part] };
        self.histogram.plot(views[0].to_pixels.apply(point), tag);
        self.points += 1;
        let to_scene = self.histogram.view.to_code().after(views[0].to_pixels);
        let map = self.system.graph().number(part);
        Jump { from: to_scene.apply(from.point).into(), to: to_scene.apply(point).into(), map }
    }

    /// The jumper's image under a part, chosen at random, that may follow its last.
    fn follow_on(&mut self) -> Option<Sample> {
        let (system, set, last) = (&self.system, self.players[0].set, self.jumper);
        // A part that starts afresh keeps its chance, so that fixed sets are drawn too.
        let is_open = |&(&part, _): &(&usize, f64)| {
            !system.graph().is_recursive(part) || system.parts()[part].may_follow(&system.parts()[last.part])
        };
        let open: Vec<_> = system.graph().members()[set].iter().zip(system.chances(set)).filter(is_open).collect();
        let mut draw = self.random.random::<f64>() * open.iter().map(|entry| entry.1).sum::<f64>();
        let &(&index, _) = open.iter().find(|(_, chance)| {
            draw -= chance;
            draw < 0.0
        })?;
        let part = &system.parts()[index];
        let from = match part.fixed_set() {
            Some(fixed) => fixed.figure.sample(&mut self.random),
            None => Some(last.point).filter(|_| part.may_follow(&system.parts()[last.part]))?,
        };
        let point = Some(part.transform.image(from)).filter(|point| point.is_finite())?;
        Some(Sample { point, part: index, address: system.graph().address(index, last.address) })
    }

    /// Adds the pixels that the game would take very long to reach, such as the tips of weakly contracting maps, by
    /// closure. Does nothing where closure would take too long.
    pub fn complete(&mut self) {
        let layers = self.players.iter().flat_map(|player| player.views.iter().map(|&view| (player.set, view)));
        let work = COMPLETING_WORK * self.histogram.view.extent().area().min(4e6) / layers.clone().count() as f64;
        for (set, view) in layers.filter(|_| matches!(self.colouring, Colouring::Map | Colouring::Own)) {
            if let Ok(Some(closure)) = Closure::plan(&self.system, set, view, 2.0, work) {
                closure.run(|point, part| self.histogram.plot(point, self.tags[part]));
            }
        }
    }

    /// The number of points plotted so far.
    pub fn points(&self) -> u64 {
        self.points
    }

    /// Roughly how many times more a point costs here than in the fastest case.
    pub fn cost_per_point(&self) -> u64 {
        let cost = |(copy, player, _): &(VisibleCopy, usize, f64)| match &self.players[*player] {
            Player { fast: Some(_), .. } => 1,
            Player { formula_size: 0, .. } => 6,
            Player { formula_size, .. } => (copy.address.len() as u64 + 1) * (10 + *formula_size as u64),
        };
        self.copies.iter().map(cost).max().unwrap_or(1)
    }

    /// A number of points after which more would hardly change the picture, or take too long.
    pub fn points_for_full_picture(&self) -> u64 {
        let plenty = (self.histogram.view.extent().area() as u64 * 24).clamp(1 << 18, 1 << 30);
        plenty.min(plenty * 24 / self.cost_per_point())
    }
}

/// Draws the fixed sets of the smallest of some copies.
fn draw_figures(histogram: &mut Histogram, system: &System, copies: &[VisibleCopy], tags: &[u16]) {
    let figures = copies.iter().rev().flat_map(|copy| {
        let members = system.graph().members()[copy.set].iter();
        members.filter_map(move |&part| Some((copy, part, system.parts()[part].fixed_set()?)))
    });
    for (copy, part, figure) in figures.take(MOST_FIGURES) {
        draw_figure(histogram, figure, copy.place, tags[copy.address.first().map_or(part, |&outer| outer.into())]);
    }
}

/// Draws a copy of a fixed set that is too large on the screen for random points to fill.
fn draw_figure(histogram: &mut Histogram, set: FixedSet, to_pixels: Map, tag: u16) {
    let (set, extent) = (FixedSet { place: to_pixels.after(set.place), ..set }, histogram.view.extent());
    if set.figure == Figure::Line {
        let (from, to) = (set.place.apply(Point::new(0.5, 0.0)), set.place.apply(Point::new(0.5, 1.0)));
        let length = (to - from).hypot2().sqrt().max(1e-9);
        let (nearest, reach) =
            ((extent.center() - from).dot(to - from) / length, (extent.width() + extent.height()) as i32);
        let distances = (-reach..reach)
            .map(|step| nearest + f64::from(step) / 2.0)
            .filter(|distance| (0.0..length).contains(distance));
        distances.for_each(|distance| histogram.plot(from.lerp(to, distance / length), tag));
    } else {
        set.pixels(extent).for_each(|(x, y)| histogram.plot(Point::new(x as f64 + 0.5, y as f64 + 0.5), tag));
    }
}
