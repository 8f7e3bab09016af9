//! Addresses. The address i₁ i₂ i₃ … names the piece w_i₁ ∘ w_i₂ ∘ w_i₃ ∘ … of the attractor.

use kurbo::Point;

use crate::ifs::{Map, OWN, Swarm, System};
use crate::order::sort_by_number;

/// The composition that an address names. `None` if it names a map that the system lacks.
pub fn piece(system: &System, address: &[usize]) -> Option<Map> {
    address.iter().try_fold(Map::IDENTITY, |all, &index| Some(all.after(*system.maps().get(index)?)))
}

/// The points that `start` visits as the maps with these indices are applied in turn. Indices that the system lacks are
/// skipped.
pub fn orbit(system: &System, start: Point, maps: &[usize]) -> Vec<Point> {
    let parts = maps.iter().filter_map(|&map| system.own_maps().get(map));
    parts.scan(start, |at, part| Some(part.transform.image(*at)).inspect(|next| *at = *next)).collect()
}

/// Addresses of `length` maps whose pieces come within `reach` of `point`, the nearest first and at
/// most one for each first map. Where pieces touch or overlap, there are several.
pub fn near(system: &System, point: Point, length: usize, reach: f64) -> Vec<Vec<usize>> {
    /// The width of the beam search: how many partial addresses are kept at each length.
    const BEAM: usize = 6;
    let mut swarm = Swarm::new(system, OWN, 300);
    (0..20).for_each(|_| swarm.step_all(system));
    let fixed = system.maps().iter().filter_map(|map| map.fixed_point());
    let samples: Vec<Point> = swarm.samples(OWN).iter().map(|sample| sample.point).chain(fixed).collect();
    let gap = |address: &[usize]| {
        let map = piece(system, address).unwrap_or(Map::IDENTITY);
        samples.iter().map(|&sample| (map.apply(sample) - point).hypot2()).fold(f64::MAX, f64::min).sqrt()
    };
    let best_from = |first: usize| {
        let mut beam = vec![(gap(&[first]), vec![first])];
        for _ in 1..length {
            let longer = beam
                .iter()
                .flat_map(|(_, address)| (0..system.maps().len()).map(move |next| [address, &[next][..]].concat()));
            beam = longer.map(|address| (gap(&address), address)).collect();
            sort_by_number(&mut beam, |entry| entry.0);
            beam.truncate(BEAM);
        }
        beam.remove(0)
    };
    let mut found: Vec<_> = (0..system.maps().len()).map(best_from).filter(|(gap, _)| *gap <= reach).collect();
    sort_by_number(&mut found, |entry| entry.0);
    found.into_iter().map(|(_, address)| address).collect()
}

/// The number of cycles of least period `period` in the code space of `maps` maps. `None` if it
/// would overflow, or for period 0.
///
/// There are Nᵖ addresses that repeat every p maps. Those with a shorter period divide p, and the
/// rest fall into cycles of p each.
pub fn cycles(maps: u32, period: u32) -> Option<u64> {
    let repeating = u64::from(maps).checked_pow(period).filter(|_| period <= 64)?;
    let shorter: Option<u64> =
        (1..period).filter(|&k| period.is_multiple_of(k)).map(|k| Some(u64::from(k) * cycles(maps, k)?)).sum();
    (repeating - shorter?).checked_div(period.into())
}
