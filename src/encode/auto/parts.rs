//! Encoding by parts, as the thesis proposes in sections 3.1 and 4.1: each part of the shape gets a search, an
//! attractor and a frame of its own, and the result is the scene of them all.

use kurbo::Point;

use super::select::rank_of_parts;
use crate::encode::{Claim, Encoder, Migrant, Problem, SettingsError, Snapshot};
use crate::ifs::{Blueprint, Map, System};
use crate::shape::{Target, split};

/// The most parts that a shape is found to have, and the maps that each must then be able to have.
const MOST_FOUND: usize = 8;
const USEFUL_MAPS: usize = 4;
/// One map's attractor is a point.
const FEWEST_MAPS: usize = 2;

type Start = fn(&Problem) -> Result<Box<dyn Encoder>, SettingsError>;

struct PartSearch {
    encoder: Box<dyn Encoder>,
    /// Where it stood after its last step.
    snapshot: Snapshot,
    /// From its own pixels to its frame, which is about its centroid as the whole's is about the whole's.
    to_frame: Map,
    /// From its frame to the whole's pixels.
    place: Map,
    /// Its share of the shape's pixels.
    share: f64,
    /// Its generations, each over the root of its outline's length. The part with the least goes next.
    clock: f64,
    tick: f64,
}

struct Parts {
    searches: Vec<PartSearch>,
}

/// The search by parts that the parameter `parts` asks for, or the usual one if there is only one.
pub fn by_parts(problem: &Problem, start: Start) -> Result<Box<dyn Encoder>, SettingsError> {
    let Problem { target, values, .. } = problem;
    let (count, maps) = (values.optional::<usize>("parts"), values.optional::<usize>("maps"));
    let improves = !problem.start.is_empty() || !problem.locked.is_empty();
    if count == Some(1) || (count.is_none() && improves) {
        return start(problem);
    } else if improves {
        return Err(SettingsError::Unsuitable("a code can be improved only as one part".into()));
    } else if let Some((count, maps)) = count.zip(maps).filter(|(count, maps)| FEWEST_MAPS * count > *maps) {
        return Err(SettingsError::Unsuitable(format!(
            "{count} parts need at least {} maps, and there are {maps}",
            FEWEST_MAPS * count
        )));
    }
    let most = maps.map_or(MOST_FOUND, |maps| (maps / USEFUL_MAPS).clamp(1, MOST_FOUND));
    let masks = split(target.mask(), count, most);
    let parts: Vec<Target> = masks.iter().filter_map(|mask| target.part(mask).ok()).collect();
    if parts.len() < 2 {
        return start(problem);
    }
    let outlines: Vec<usize> = parts.iter().map(|part| part.mask().outline().count()).collect();
    let counts = maps.map(|maps| shared(maps, &outlines));
    let area: usize = parts.iter().map(|part| part.mask().count()).sum();
    let search = |(index, part): (usize, &Target)| {
        let values = counts.as_ref().map_or_else(|| values.clone(), |counts| values.with("maps", counts[index]));
        let encoder = start(&Problem { target: part, values, start: Vec::new(), locked: Vec::new(), ..*problem })?;
        let [left, top] = part.placement().corner;
        Ok(PartSearch {
            snapshot: encoder.snapshot(),
            encoder,
            to_frame: Map::IDENTITY.taking(part.centroid(), target.centroid()),
            place: Map::IDENTITY.taking(target.centroid(), Point::new(left, top) + part.centroid().to_vec2()),
            share: part.mask().count() as f64 / area as f64,
            clock: 0.0,
            tick: 1.0 / (outlines[index] as f64).sqrt(),
        })
    };
    Ok(Box::new(Parts { searches: parts.iter().enumerate().map(search).collect::<Result<_, _>>()? }))
}

/// Each part's number of maps. A likeness's errors lie along the outline, so they go by its length.
fn shared(maps: usize, outlines: &[usize]) -> Vec<usize> {
    let mut counts = vec![FEWEST_MAPS; outlines.len()];
    for _ in FEWEST_MAPS * outlines.len()..maps {
        let need = |part: usize| outlines[part] as f64 / (counts[part] * counts[part]) as f64;
        let neediest = (0..counts.len()).max_by(|&a, &b| need(a).total_cmp(&need(b))).unwrap_or(0);
        counts[neediest] += 1;
    }
    counts
}

impl Parts {
    fn scene(&self) -> Option<System> {
        let (mut blueprint, mut sets) = (Blueprint::default(), Vec::new());
        for (number, search) in (1..).zip(&self.searches) {
            let system = search.snapshot.system.as_ref()?.in_coordinates(search.to_frame);
            sets.push(blueprint.include(system.into_blueprint(), &format!("Part {number}")));
        }
        sets.into_iter().zip(&self.searches).for_each(|(set, search)| blueprint.place(set, search.place));
        System::build(blueprint).ok()
    }
}

impl Encoder for Parts {
    fn step(&mut self) {
        let open = self.searches.iter_mut().filter(|search| !search.encoder.done());
        let Some(search) = open.min_by(|a, b| a.clock.total_cmp(&b.clock)) else { return };
        search.clock += search.tick;
        search.encoder.step();
        search.snapshot = search.encoder.snapshot();
    }

    fn snapshot(&self) -> Snapshot {
        let mean =
            |of: fn(&Snapshot) -> f64| self.searches.iter().map(|search| search.share * of(&search.snapshot)).sum();
        let claims = || self.searches.iter().map(|search| search.snapshot.claim);
        // The whole can claim no more than any of its parts.
        let claim = claims().find(|claim| !claim.is_exact()).or(claims().find(|&claim| claim != Claim::Pixels));
        Snapshot {
            system: self.scene(),
            rank: rank_of_parts(self.searches.iter().map(|search| (search.snapshot.rank, search.share as f32))),
            best: mean(|own| own.best),
            mean: mean(|own| own.mean),
            evaluations: self.searches.iter().map(|search| search.snapshot.evaluations).sum(),
            claim: claim.unwrap_or(Claim::Pixels),
            resemblance: self.searches.iter().map(|search| search.snapshot.resemblance).max().unwrap_or_default(),
            reading: None,
            is_provisional: self.searches.iter().any(|search| search.snapshot.is_provisional),
            activity: if self.done() { "gave each part an attractor" } else { "fitting an attractor to each part" },
        }
    }

    fn done(&self) -> bool {
        self.searches.iter().all(|search| search.encoder.done())
    }

    fn emigrants(&self) -> Vec<Migrant> {
        self.searches.iter().flat_map(|search| search.encoder.emigrants()).collect()
    }

    /// Each part's search sends as many migrants as it does on any other island.
    fn immigrate(&mut self, mut migrants: &[Migrant]) {
        for search in &mut self.searches {
            let Some((own, rest)) = migrants.split_at_checked(search.encoder.emigrants().len()) else { return };
            search.encoder.immigrate(own);
            migrants = rest;
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_map_is_given_out_and_a_longer_outline_gets_more() {
        assert_eq!(super::shared(32, &[900, 400, 100, 1]), [15, 10, 5, 2]);
    }
}
