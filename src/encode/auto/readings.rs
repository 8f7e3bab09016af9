//! The solver for a doubtful picture's other readings. Each gets a short search of its own, for exact codes only.

use super::kernel::{Gene, Work};
use super::{Candidate, Demand, Lead, Shared, Solver};
use crate::ifs::Map;
use crate::shape::{Placement, Sense, Target};

/// A reading is given up after this much work, unless it has an exact code by then.
const LOOK: u64 = 450_000_000;
/// The work for which the usual reading may still find a shorter code.
const PATIENCE: u64 = 10_000_000;

/// A search for the exact code of one reading.
pub trait Inquiry: Send {
    /// Runs a generation, and gives the work done so far.
    fn run(&mut self) -> Work;
    /// Whether its best code is exact, and whether it has finished.
    fn standing(&self) -> (bool, bool);
    /// That code as a whole system, in the reading's pixels.
    fn answer(&self) -> Option<Candidate<Gene>>;
}

/// Starts an inquiry. `None` if the reading is too plain for an exact code to say anything.
pub type Start = Box<dyn Fn(&Target) -> Option<Box<dyn Inquiry>> + Send>;

pub struct OtherReadings {
    target: Target,
    start: Start,
    /// The reading that is being searched, or is next.
    index: usize,
    /// Its search, and the work of that which has been counted.
    inquiry: Option<(Box<dyn Inquiry>, u64)>,
    /// Whether any code for the usual reading must wait for these, since that is plain or these are likely.
    is_pressing: bool,
    best: Option<Candidate<Gene>>,
}

/// From a target's pixels to its picture's.
fn to_picture(Placement { corner: [x, y], scale, .. }: Placement) -> Map {
    Map::new([scale, 0.0, 0.0, scale, x, y])
}

impl OtherReadings {
    pub fn new(target: &Target, is_intricate: bool, start: Start) -> Self {
        let is_pressing = !is_intricate
            || target.readings().iter().any(|own| matches!(own.sense(), Some(Sense::Detail | Sense::Characters)));
        Self { target: target.clone(), start, index: 0, inquiry: None, is_pressing, best: None }
    }

    /// The answer for the present reading, in the usual reading's pixels.
    fn translated(&self, answer: Candidate<Gene>) -> Option<Candidate<Gene>> {
        let [own, usual] =
            [&self.target.readings()[self.index], &self.target].map(|target| to_picture(target.placement()));
        let structure = answer.structure.as_ref()?.in_coordinates(usual.inverse()?.after(own));
        Some(Candidate { structure: Some(structure), reading: Some(self.index), patience: Some(PATIENCE), ..answer })
    }
}

impl Solver<Shared> for OtherReadings {
    fn step(&mut self, Shared { workspace, .. }: &mut Shared) -> Option<Lead<Gene>> {
        let reading = self.target.readings().get(self.index)?;
        if self.inquiry.is_none() {
            self.inquiry = (self.start)(reading).map(|inquiry| (inquiry, 0));
        }
        let mut is_over = true;
        if let Some((inquiry, counted)) = &mut self.inquiry {
            let (total, (is_exact, is_done)) = (inquiry.run().total(), inquiry.standing());
            workspace.work.add((total - std::mem::replace(counted, total)) as usize);
            is_over = is_done || (!is_exact && total > LOOK);
            if is_done && is_exact {
                self.best = inquiry.answer().and_then(|answer| self.translated(answer));
            }
        }
        if is_over {
            (self.inquiry, self.index) = (None, if self.best.is_some() { usize::MAX } else { self.index + 1 });
        }
        None
    }

    fn best(&self) -> Option<&Candidate<Gene>> {
        self.best.as_ref()
    }

    fn demand(&self) -> Demand {
        let has_code = self.inquiry.as_ref().is_some_and(|(inquiry, _)| inquiry.standing().0);
        match self.target.readings().get(self.index) {
            None => Demand::Idle,
            Some(_) if self.is_pressing || has_code => Demand::Unfinished,
            Some(_) => Demand::Spare,
        }
    }
}
