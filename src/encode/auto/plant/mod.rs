//! The solver for a real frond or a bare tree, which is nearly made of copies of itself, but has no exact code.
//!
//! It evolves a few numbers that describe a plant (`form`), and judges them by look and not by overlap (`texture`).

mod form;
mod texture;

use std::f32::consts::TAU;

use self::form::{Axis, Form};
use self::texture::Texture;
use super::kernel::{Gene, Vector, dot};
use super::likeness::limbs::is_thin;
use super::{Candidate, Demand, Lead, Shared, Solver};
use crate::encode::Resemblance;
use crate::order::sort_by_number;
use crate::shape::{Components, Target};

/// A plant's outline is at least this many times the root of its area. A maple leaf's is about half that.
const FEATHERY: f32 = 12.0;
/// Its largest piece has at least this share of its ink, unlike a plot's dots or a word's letters.
const CONNECTED: f64 = 0.6;
/// The directions in which a tip is tried, and the random forms along each of those axes.
const DIRECTIONS: usize = 16;
const FORMS: usize = 24;
/// The rounds of selection: how many forms go on, and how many children each then has.
const ROUNDS: [(usize, usize); 4] = [(16, 60), (8, 150), (3, 400), (1, 1200)];
/// A form with less loss than this looks like the shape.
const ALIKE: f32 = 0.36;
/// The loss that a lopsided form pays. It shapes the side that a frame has cut off, of which the picture says nothing.
const ODDNESS_PRICE: f32 = 0.15;
/// A form is taken as the answer after this much more search for an exact code.
const PATIENCE: u64 = 2_500_000_000;

struct Member {
    form: Form,
    genes: Vec<Gene>,
    loss: f32,
}

pub struct PlantSearch {
    target: Target,
    /// Made at the first step, since most searches end before this solver's turn.
    texture: Option<Texture>,
    /// The axes that have yet to be tried.
    axes: Vec<Axis>,
    members: Vec<Member>,
    round: usize,
    children: usize,
    best: Option<Candidate<Gene>>,
}

/// For each direction, the line from the shape's farthest point that way, through its middle, to its far side.
fn axes(target: &Target) -> Vec<Axis> {
    let centroid = target.centroid();
    let points: Vec<Vector> = target
        .mask()
        .outline()
        .centres()
        .map(|own| [(own.x - centroid.x) as f32, (own.y - centroid.y) as f32])
        .collect();
    let farthest = |way: Vector| points.iter().copied().max_by(|&a, &b| dot(a, way).total_cmp(&dot(b, way)));
    let axis = |index: usize| {
        let tip = farthest(Gene::turn(TAU * index as f32 / DIRECTIONS as f32, false).apply([1.0, 0.0]))?;
        let reach = dot(farthest(tip.map(|part| -part))?, tip) / dot(tip, tip);
        Some([tip.map(|part| part * reach), tip]).filter(|_| reach < 0.0)
    };
    (0..DIRECTIONS).filter_map(axis).collect()
}

impl PlantSearch {
    /// `None` unless the shape is one feathery thing.
    pub fn new(target: &Target) -> Option<Self> {
        let mask = target.mask();
        let largest = || Components::new(mask).pieces().map(<[u32]>::len).max().unwrap_or(0);
        let is_likely =
            mask.winding() >= FEATHERY && is_thin(mask) && largest() as f64 >= CONNECTED * mask.count() as f64;
        is_likely.then(|| Self {
            target: target.clone(),
            texture: None,
            axes: Vec::new(),
            members: Vec::new(),
            round: 0,
            children: 0,
            best: None,
        })
    }
}

impl Solver<Shared> for PlantSearch {
    fn step(&mut self, Shared { workspace, .. }: &mut Shared) -> Option<Lead<Gene>> {
        let texture = self.texture.get_or_insert_with(|| {
            self.axes = axes(&self.target);
            Texture::new(&self.target)
        });
        let (random, work) = (&mut workspace.random, &mut workspace.work);
        let mut judged = |form: Form| {
            let genes = form.genes();
            Member { form, loss: texture.loss(&genes, work) + ODDNESS_PRICE * form.oddness(), genes }
        };
        if let Some(axis) = self.axes.pop() {
            let forms = (0..FORMS).map(|_| judged(Form::random(axis, random)));
            self.members.extend(forms.min_by(|a, b| a.loss.total_cmp(&b.loss)));
            return None;
        }
        let (survivors, children) = ROUNDS[self.round];
        self.members.truncate(survivors);
        for member in &mut self.members {
            let child = judged(member.form.mutated(random));
            if child.loss < member.loss {
                *member = child;
            }
        }
        sort_by_number(&mut self.members, |member| member.loss.into());
        self.children += 1;
        if self.children == children {
            (self.round, self.children) = (self.round + 1, 0);
        }
        self.best = self.members.first().filter(|member| member.loss < ALIKE).map(|member| Candidate {
            resemblance: Resemblance::Plant,
            patience: (self.round == ROUNDS.len()).then_some(PATIENCE),
            ..Candidate::likeness(member.genes.clone(), member.loss, "gave it the form of a plant")
        });
        None
    }

    fn best(&self) -> Option<&Candidate<Gene>> {
        self.best.as_ref()
    }

    fn demand(&self) -> Demand {
        match self.texture {
            _ if self.round == ROUNDS.len() => Demand::Idle,
            None => Demand::Spare,
            Some(_) => Demand::Usual,
        }
    }

    fn members(&self) -> Vec<(&[Gene], f32)> {
        self.members.iter().filter(|_| self.best.is_some()).map(|member| (&member.genes[..], member.loss)).collect()
    }

    /// Its forms are of no use to another island, which cannot read them back from their maps.
    fn emigrant(&self) -> Vec<Gene> {
        Vec::new()
    }
}
