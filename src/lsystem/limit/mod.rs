//! From a grammar to the code that its drawings close in on. `docs/l-systems.md` gives the method.

mod growth;
mod network;
mod settling;

use self::growth::Growth;
use self::network::Network;
use self::settling::{bearing, longest_way, settle};
use super::parametric::blueprint_of;
use super::{Drawing, Grammar, MOST_ORDERS, NoLimit};
use crate::ifs::{MAX_ATTRACTORS, Map, System, SystemError};

/// Every symbol is walked at each of some hundreds of orders.
const MOST_SYMBOLS: usize = 8000;
/// A way that is a smaller share of the reach than this says little of the size.
const LEAST_WAY: f64 = 0.05;

/// The attractor that a grammar's drawings close in on, once each is brought to the same size.
#[derive(Clone, Debug)]
pub struct Limit {
    /// Its system.
    pub system: System,
    /// Only orders that are a multiple of this apart have the same limit.
    pub period: usize,
    /// From the turtle's drawing of the order that was asked for to the system's coordinates.
    pub place: Map,
}

impl Grammar {
    /// The limit of an order and of those like it.
    pub fn limit(&self, order: usize) -> Result<Limit, NoLimit> {
        if let Some(productions) = &self.productions {
            let reason = if productions.has_chances() { NoLimit::Chances } else { NoLimit::Parameters };
            let system = System::build(blueprint_of(productions).ok_or(reason)?)?;
            return Ok(Limit { system, period: 1, place: Map::IDENTITY });
        }
        if self.rules.iter().map(Vec::len).sum::<usize>() + self.axiom.len() > MOST_SYMBOLS {
            return Err(NoLimit::TooLong(MOST_SYMBOLS));
        }
        let (cycle, growth) = (settle(self)?, Growth::new(self)?);
        let network = Network::new(self, &cycle, order);
        if network.len() > MAX_ATTRACTORS {
            return Err(SystemError::TooMany { what: "attractors", count: network.len(), limit: MAX_ATTRACTORS }.into());
        }
        if network.is_straight() && Drawing::new(self, None).is_bent() {
            return Err(NoLimit::Flattening);
        }
        let stage = (0..order.min(MOST_ORDERS)).fold(growth.first(), |stage, _| growth.next(&stage));
        // A reach is only a bound, and is slower to settle than the ways that the turtle goes.
        let ways = [&cycle.stages[order % cycle.stages.len()], &stage].map(longest_way);
        let scale = stage.step * if ways.iter().all(|&way| way > LEAST_WAY) { ways[0] / ways[1] } else { 1.0 };
        let back = bearing(&stage).inverse().filter(|_| cycle.is_turned).unwrap_or(Map::IDENTITY);
        Ok(Limit { system: network.into_system()?, period: cycle.stages.len(), place: back.after(Map::scaling(scale)) })
    }
}
