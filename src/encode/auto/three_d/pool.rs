//! The gene pool: maps that carry the model into itself, and the few of them that cover it best.

use glam::Vec3A;
use rand::RngExt;
use rand_pcg::Pcg32;

use super::gene::{Gene, clamped};
use super::hunt::{Hunter, PROBES};
use crate::ifs::space::Stretches;
use crate::order::sort_by_number;

const CAPACITY: usize = 96;
/// A map must cover this many probes that no other does.
const PRICE: f32 = 0.012 * PROBES as f32;
/// A copy that spills this share is worth nothing, however much it covers.
const WORTHLESS_SPILL: f32 = 0.45;
/// A guess is refined only if less than this share of it is over so many tolerances away, by a look at so many points.
const SCREEN: (f32, f32, usize) = (0.3, 2.0, 48);
/// No map is slower than this, or it would seem to cover everything.
const SLOWEST: f64 = 0.93;
/// Two genes are one if they differ by less than this share of the model's spread.
const SAME: f32 = 0.04;
/// The chance that a hunt ignores each chosen gene, in turn, so that a larger one can take their place.
const OMISSIONS: [f32; 4] = [0.0, 0.0, 0.3, 1.0];
/// The maps that are made from known ones after each hunt.
const DERIVED: usize = 6;

type Cover = [u64; PROBES / 64];

struct Entry {
    gene: Gene,
    cover: Cover,
    /// What its spill costs, in probes.
    cost: f32,
}

pub struct Pool {
    /// The chosen ones first.
    entries: Vec<Entry>,
    chosen: usize,
    most: usize,
    /// What the chosen ones cover, less their costs and their price.
    value: f32,
    /// The share of the probes that they cover.
    pub explained: f32,
}

fn count(words: impl Iterator<Item = u64>) -> f32 {
    words.map(u64::count_ones).sum::<u32>() as f32
}

fn union<'a>(entries: impl Iterator<Item = &'a Entry>) -> Cover {
    entries.fold([0; PROBES / 64], |all, entry| std::array::from_fn(|word| all[word] | entry.cover[word]))
}

impl Entry {
    fn score(&self) -> f32 {
        count(self.cover.into_iter()) - self.cost
    }
}

impl Pool {
    /// It chooses at most `most` genes.
    pub fn new(most: usize) -> Self {
        Self { entries: Vec::new(), chosen: 0, most, value: 0.0, explained: 0.0 }
    }

    pub fn chosen(&self) -> Vec<Gene> {
        self.entries[..self.chosen].iter().map(|entry| entry.gene).collect()
    }

    /// Hunts once, and tries some maps that follow from known ones. True if the choice improved.
    pub fn step(&mut self, hunter: &mut Hunter, random: &mut Pcg32) -> bool {
        let omission = OMISSIONS[random.random_range(0..OMISSIONS.len())];
        let covered = union(self.entries[..self.chosen].iter().filter(|_| random.random::<f32>() >= omission));
        let is_open = |at: &usize| covered[at / 64] >> (at % 64) & 1 == 0;
        let open: Vec<Vec3A> = (0..PROBES).filter(is_open).map(|at| hunter.probes[at]).collect();
        let mut guesses =
            vec![hunter.hunt(&if open.len() < PRICE as usize { hunter.probes.clone() } else { open }, random)];
        // A hunt often finds a copy of a copy, w ∘ v. Dividing out the factor that is known leaves the one that is not.
        for _ in 0..DERIVED.min(self.entries.len()) {
            let [u, v, w] = [(); 3].map(|()| {
                let among = if self.chosen > 0 && random.random() { self.chosen } else { self.entries.len() };
                self.entries[random.random_range(0..among)].gene
            });
            guesses.push(
                [u * v.inverse(), v.inverse() * u, u * v.inverse() * w, w * v.inverse() * u][random.random_range(0..4)],
            );
        }
        guesses.into_iter().fold(false, |improved, guess| self.offer(hunter, guess) | improved)
    }

    /// Refines a guess and keeps it, unless it spills or a better twin is there. True if the choice improved.
    pub fn offer(&mut self, hunter: &mut Hunter, guess: Gene) -> bool {
        let is_brisk = |gene: Gene| gene.is_finite() && Stretches::of(gene.matrix3.as_dmat3()).factors.x < SLOWEST;
        if hunter.spill(guess, SCREEN.1, SCREEN.2) > SCREEN.0 || !is_brisk(guess) {
            return false;
        }
        // A flat copy has no inverse to look its cover up by.
        let gene = clamped(hunter.refined(guess), [0.004, SLOWEST], false, hunter.whole.translation);
        let mut cover = [0; PROBES / 64];
        hunter
            .cover(gene)
            .enumerate()
            .for_each(|(at, is_covered)| cover[at / 64] |= u64::from(is_covered) << (at % 64));
        let entry = Entry {
            gene,
            cover,
            cost: count(cover.into_iter()) * hunter.spill(gene, 1.0, PROBES / 2) / WORTHLESS_SPILL,
        };
        let is_twin = |other: &Entry| {
            let (own, theirs) = (gene * hunter.whole, other.gene * hunter.whole);
            own.abs_diff_eq(theirs, SAME * hunter.whole.matrix3.to_cols_array().into_iter().fold(0.0, f32::max))
        };
        let weakest = (self.chosen..self.entries.len())
            .min_by(|&a, &b| self.entries[a].score().total_cmp(&self.entries[b].score()));
        match self.entries.iter().position(is_twin).or(weakest.filter(|_| self.entries.len() >= CAPACITY)) {
            _ if entry.score() <= PRICE || !is_brisk(gene) => return false,
            Some(rival) if self.entries[rival].score() >= entry.score() => return false,
            Some(rival) => self.entries[rival] = entry,
            None => self.entries.push(entry),
        }
        hunter.work += (self.entries.len() * (self.chosen + 2) * 8) as u64;
        self.choose()
    }

    /// Improves the choice: drops each chosen gene in turn, or all of them, and fills up greedily.
    fn choose(&mut self) -> bool {
        let (all, before) = (0..self.chosen, self.value);
        let value = |choice: &Vec<usize>| {
            count(union(choice.iter().map(|&at| &self.entries[at])).into_iter())
                - choice.iter().map(|&at| self.entries[at].cost + PRICE).sum::<f32>()
        };
        let starts =
            (0..=self.chosen).rev().map(|gone| all.clone().filter(|&at| at != gone).collect()).chain([Vec::new()]);
        let choices = starts.map(|start| self.filled(start)).map(|choice| (value(&choice), choice));
        let (value, mut best) =
            choices.reduce(|best, next| if next.0 > best.0 { next } else { best }).unwrap_or_default();
        sort_by_number(&mut best, |&at| at as f64);
        best.iter().enumerate().for_each(|(place, &at)| self.entries.swap(place, at));
        (self.value, self.chosen) = (value, best.len());
        self.explained = count(union(self.entries[..self.chosen].iter()).into_iter()) / PROBES as f32;
        value > before + 1.0
    }

    /// Adds the gene that gains most, for as long as one pays.
    fn filled(&self, mut choice: Vec<usize>) -> Vec<usize> {
        while choice.len() < self.most {
            let covered = union(choice.iter().map(|&at| &self.entries[at]));
            let gain = |entry: &Entry| count(entry.cover.iter().zip(covered).map(|(own, all)| own & !all)) - entry.cost;
            let gains = self.entries.iter().map(gain).enumerate().filter(|(_, gain)| *gain > PRICE);
            let Some((best, _)) = gains.max_by(|a, b| a.1.total_cmp(&b.1)) else { break };
            choice.push(best);
        }
        choice
    }
}
