//! The solver that finds an exact code's maps one at a time, and keeps them in the gene pool.

use crate::encode::auto::kernel::Gene;
use crate::encode::auto::{Demand, Hint, Lead, Shared, Solver};

/// Once the pool explains this share of the outline, an exact code is likely.
const HOPEFUL: f32 = 0.7;

#[derive(Default)]
pub struct Hunt {
    /// The pool's choice, as the other solvers last heard of it.
    reported: Vec<Gene>,
    /// The choice has improved since then.
    has_news: bool,
    is_hopeful: bool,
}

impl Solver<Shared> for Hunt {
    fn step(&mut self, Shared { workspace, pool, .. }: &mut Shared) -> Option<Lead<Gene>> {
        if !(pool.step(workspace) | std::mem::take(&mut self.has_news)) {
            return None;
        }
        (self.reported, self.is_hopeful) = (pool.maps.chosen(), pool.maps.explained() > HOPEFUL);
        let hint = Hint::SelfMaps { are_complete: pool.is_complete() };
        (!self.reported.is_empty()).then(|| Lead { hint, genes: self.reported.clone() })
    }

    fn offer(&mut self, Shared { workspace, pool, .. }: &mut Shared, hint: Hint, genes: &[Gene]) {
        match hint {
            Hint::Seed => genes.iter().for_each(|&gene| self.has_news |= pool.offer(workspace, gene)),
            Hint::Promising | Hint::Polished => self.has_news |= pool.learn_from(workspace, genes),
            Hint::Exact => {
                pool.learn_from(workspace, genes);
                pool.maps.choose(pool.maps.most().min(genes.len() - 1), &mut workspace.work);
                self.has_news = true;
            }
            Hint::SelfMaps { .. } | Hint::Plausible => {}
        }
    }

    fn demand(&self) -> Demand {
        if self.is_hopeful { Demand::Hopeful } else { Demand::Usual }
    }

    fn emigrant(&self) -> Vec<Gene> {
        self.reported.clone()
    }
}
