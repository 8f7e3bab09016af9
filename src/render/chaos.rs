//! The random iteration algorithm (RIA), or chaos game.

use kurbo::Point;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use serde::Serialize;

use super::closure::Closure;
use super::histogram::{address_tag, tags};
use super::orbits::{BATCH, Orbits};
use super::pieces::{Piece, carry, in_view};
use super::{Colouring, Histogram, Viewport};
use crate::ifs::{Code, Figure, FixedSet, Map, Swarm, System, SystemError};

/// The work allowed for completing a picture, per pixel.
const COMPLETING_WORK: f64 = 250.0;
/// The most copies of fixed sets that are drawn directly in a zoomed view.
const MOST_FIGURES: usize = 300;

/// One step of an orbit, in code space.
#[derive(Clone, Copy, Debug, Serialize)]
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
    players: Vec<Player>,
    /// Every player's pieces, each with its player and a running total of their weights.
    pieces: Vec<(Piece, usize, f64)>,
    colouring: Colouring,
    random: Pcg32,
    points: u64,
}

/// The orbits of one attractor in a scene.
#[derive(Clone, Debug)]
struct Player {
    system: System,
    view: Viewport,
    tags: Vec<u16>,
    fast: Option<Orbits>,
    swarm: Swarm,
    /// Each of the swarm's addresses, as a fraction.
    addresses: Vec<f64>,
}

impl ChaosGame {
    /// A game with no points yet. The orbits start on the attractor, so none is thrown away.
    /// The map `lit`, if any, goes on top.
    pub fn new(code: &Code, view: Viewport, colouring: Colouring, lit: Option<usize>) -> Result<Self, SystemError> {
        let (histogram, random) = (Histogram::new(view), Pcg32::seed_from_u64(1));
        let mut game = Self { histogram, players: Vec::new(), pieces: Vec::new(), colouring, random, points: 0 };
        let (own_tags, mut total) = (tags(&code.system, lit), 0.0);
        for (system, place) in code.layers() {
            let (bounds, view) = (system.bounds()?, view.after(place));
            // Another system in a scene borrows the code's own colours.
            let mut tags: Vec<u16> =
                own_tags[..own_tags.len() - 1].iter().copied().cycle().take(system.maps().len()).collect();
            tags.push(0);
            let pieces = in_view(system, bounds, view);
            for piece in pieces
                .split
                .iter()
                .rev()
                .filter(|_| system.is_affine())
                .take(MOST_FIGURES / system.fixed_sets().len().max(1))
            {
                let tag = tags[piece.address.first().map_or(tags.len() - 1, |&map| map.into())];
                system.fixed_sets().iter().for_each(|set| draw_figure(&mut game.histogram, *set, piece.place, tag));
            }
            let seen = view.to_pixels.apply_to_box(bounds).intersect(view.extent()).inflate(8.0, 8.0).area();
            let sum: f64 = pieces.whole.iter().map(|piece| piece.weight).sum();
            for piece in pieces.whole {
                total += seen * piece.weight / sum;
                game.pieces.push((piece, game.players.len(), total));
            }
            let fast = (system.is_plain() && colouring != Colouring::Address)
                .then(|| Orbits::new(system, bounds, &tags))
                .transpose()?;
            let (swarm, addresses) = (Swarm::new(system, BATCH)?, vec![0.0; BATCH]);
            game.players.push(Player { system: system.clone(), view, tags, fast, swarm, addresses });
        }
        Ok(game)
    }

    /// Plots exactly `count` more points.
    pub fn play(&mut self, count: u64) {
        self.points += count;
        let Some(&(_, _, total)) = self.pieces.last() else { return };
        let mut left = count;
        while left > 0 {
            let draw = self.random.random::<f64>() * total;
            let (piece, player, _) =
                &self.pieces[self.pieces.partition_point(|piece| piece.2 < draw).min(self.pieces.len() - 1)];
            let batch = left.min(BATCH as u64);
            self.players[*player].plot(&mut self.histogram, piece, self.colouring, batch as usize);
            left -= batch;
        }
    }

    /// Plots one more point of one orbit, wherever it falls, so that its jump can be shown.
    pub fn jump(&mut self) -> Jump {
        let player = &mut self.players[0];
        let from = player.swarm.points[0];
        player.step();
        let (to, map) = (player.swarm.points[0], player.swarm.last[0]);
        let tag =
            if self.colouring == Colouring::Address { address_tag(player.addresses[0]) } else { player.tags[map] };
        self.histogram.plot(player.view.to_pixels.apply(to), tag);
        self.points += 1;
        let to_scene = self.histogram.view.to_code().after(player.view.to_pixels);
        Jump { from: to_scene.apply(from).into(), to: to_scene.apply(to).into(), map }
    }

    /// Adds the pixels that the game would take very long to reach, such as the tips of slow maps,
    /// by closure. Does nothing where closure would be slow.
    pub fn complete(&mut self) {
        let work = COMPLETING_WORK * self.histogram.view.extent().area().min(4e6) / self.players.len() as f64;
        for player in self.players.iter().filter(|_| self.colouring == Colouring::Map) {
            if let Ok(Some(closure)) = Closure::plan(&player.system, player.view, 2.0, work) {
                closure.run(|point, map| self.histogram.plot(point, player.tags[map]));
            }
        }
    }

    /// The number of points plotted so far.
    pub fn points(&self) -> u64 {
        self.points
    }

    /// Roughly how many times dearer a point is here than in the fastest case.
    pub fn cost_per_point(&self) -> u64 {
        let cost = |(piece, player, _): &(Piece, usize, f64)| match &self.players[*player] {
            Player { fast: Some(_), .. } => 1,
            Player { system, .. } if system.is_affine() => 6,
            Player { system, .. } => (piece.address.len() as u64 + 1) * (10 + system.formula_size() as u64),
        };
        self.pieces.iter().map(cost).max().unwrap_or(1)
    }

    /// A number of points after which more would hardly change the picture, or take too long.
    pub fn points_for_full_picture(&self) -> u64 {
        let plenty = (self.histogram.view.extent().area() as u64 * 24).clamp(1 << 18, 1 << 30);
        plenty.min(plenty * 24 / self.cost_per_point())
    }
}

impl Player {
    fn step(&mut self) {
        self.swarm.step();
        let count = self.system.maps().len() as f64;
        for (address, &last) in self.addresses.iter_mut().zip(&self.swarm.last) {
            *address = (last as f64 + *address) / count;
        }
    }

    fn plot(&mut self, histogram: &mut Histogram, piece: &Piece, colouring: Colouring, count: usize) {
        let outer_tag = piece.address.first().map(|&map| self.tags[usize::from(map)]);
        if let Some(orbits) = &mut self.fast {
            return orbits.plot(histogram, piece.place, outer_tag, count);
        }
        self.step();
        let mut points = self.swarm.points[..count].to_vec();
        if !self.system.is_affine() {
            carry(&self.system, &piece.address, &mut points);
        }
        // Further digits than these would not change the colour.
        let maps = self.system.maps().len() as f64;
        let (start, span) = piece
            .address
            .iter()
            .take(12)
            .fold((0.0, 1.0), |(start, span), &map| (start + span * f64::from(map) / maps, span / maps));
        for ((point, &last), address) in points.into_iter().zip(&self.swarm.last).zip(&self.addresses) {
            if piece.address.last().is_none_or(|&next| self.system.may_follow(last, next.into())) {
                let tag = if colouring == Colouring::Address {
                    address_tag(start + span * address)
                } else {
                    outer_tag.unwrap_or(self.tags[last])
                };
                histogram.plot(piece.place.apply(point), tag);
            }
        }
    }
}

/// Draws a copy of a fixed set that is too large on the screen for random points to fill.
fn draw_figure(histogram: &mut Histogram, set: FixedSet, to_pixels: Map, tag: u16) {
    let (set, extent) = (FixedSet { place: to_pixels.after(set.place), ..set }, histogram.view.extent());
    let area = set.bounds().intersect(extent);
    if set.figure == Figure::Line {
        let (from, to) = (set.place.apply(Point::new(0.5, 0.0)), set.place.apply(Point::new(0.5, 1.0)));
        let length = (to - from).hypot2().sqrt().max(1e-9);
        let (nearest, reach) =
            ((extent.center() - from).dot(to - from) / length, (extent.width() + extent.height()) as i32);
        let distances = (-reach..reach)
            .map(|step| nearest + f64::from(step) / 2.0)
            .filter(|distance| (0.0..length).contains(distance));
        distances.for_each(|distance| histogram.plot(from.lerp(to, distance / length), tag));
    } else if let Some(back) = set.place.inverse() {
        for y in area.y0 as usize..area.y1.ceil() as usize {
            let row = (area.x0 as usize..area.x1.ceil() as usize).map(|x| Point::new(x as f64 + 0.5, y as f64 + 0.5));
            row.filter(|&point| set.figure.contains(back.apply(point))).for_each(|point| histogram.plot(point, tag));
        }
    }
}
