//! A library of codes, and the three ways to look a shape up in it.

use super::code_space::{self, MOST_MAPS};
use super::outline::Outline;
use super::rings::Rings;
use super::sketch::Sketch;
use super::spread::{Spread, undone};
use crate::ifs::{Code, Map, SystemError};
use crate::order::sort_by_number;
use crate::shape::Target;

/// Everything is compared at this length in pixels.
const SIDE: usize = 96;
/// So many entries get the careful match, or as many as are asked for.
const SHORTLIST: usize = 200;
/// The rings' share in a distance. They alone see inside an outline.
const INSIDE: f32 = 0.15;

/// What is compared of a shape or of an attractor.
struct Description {
    /// As it is, and with its stretch taken out.
    rings: [Rings; 2],
    outlines: [Outline; 2],
    to_pixels: Map,
}

impl Description {
    fn new(sketch: &Sketch) -> Self {
        let views = [&sketch.mask, &sketch.rounded(SIDE)];
        let rings = views.map(|mask| Rings::new(&mask.closed(1), Spread::of_pixels(mask).plain_frame()));
        Self { rings, outlines: views.map(Outline::new), to_pixels: sketch.to_pixels }
    }

    /// From another's own coordinates to our pixels, by a turn or a mirror, a change of size and a shift.
    fn placement(&self, other: &Self) -> Map {
        let ([own, _], [theirs, _]) = (&self.rings, &other.rings);
        own.placement(theirs, own.pose(theirs)).after(other.to_pixels)
    }
}

/// A code that is ready to be matched. It is made from the maps alone.
pub struct Entry {
    description: Description,
    /// Its maps as they are and normalised, if they are the whole story.
    maps: Vec<Map>,
    normalised: Vec<Map>,
}

impl Entry {
    /// Draws the code's attractor and describes it.
    pub fn new(code: &Code) -> Result<Self, SystemError> {
        let (sketch, maps) = (Sketch::of_code(code, SIDE)?, code.system.maps());
        let maps = if code.system.is_plain() && maps.len() <= MOST_MAPS { maps } else { &[] };
        Ok(Self {
            description: Description::new(&sketch),
            maps: maps.into(),
            normalised: code_space::normalised(maps, &sketch),
        })
    }

    /// Its description as bytes, since drawing an attractor takes a hundred times as long as reading one of these. They
    /// mean something only to the same build.
    pub fn to_bytes(&self) -> Vec<u8> {
        let Description { rings, outlines, to_pixels } = &self.description;
        let frames = [rings[0].frame(), rings[1].frame(), *to_pixels].into_iter().flat_map(Map::coefficients);
        let numbers = rings.iter().flat_map(Rings::numbers).chain(outlines.iter().flat_map(Outline::numbers));
        frames.flat_map(f64::to_le_bytes).chain(numbers.flat_map(f32::to_le_bytes)).collect()
    }

    /// An entry that can be matched by its attractor alone, unless the bytes have the wrong length.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let (frames, numbers) = bytes.split_at_checked(size_of::<[Map; 3]>())?;
        let frames = frames.as_chunks().0;
        let frame = |index: usize| Map::new(std::array::from_fn(|at| f64::from_le_bytes(frames[6 * index + at])));
        let (numbers, mut taken) = (numbers.as_chunks().0, 0);
        let mut next = || {
            taken += 1;
            numbers.get(taken - 1).map_or(0.0, |&own| f32::from_le_bytes(own))
        };
        let rings = [0, 1].map(|view| Rings::from_numbers(&mut next, frame(view)));
        let outlines = [(); 2].map(|()| Outline::from_numbers(&mut next));
        let description = Description { rings, outlines, to_pixels: frame(2) };
        (taken == numbers.len()).then_some(Self { description, maps: Vec::new(), normalised: Vec::new() })
    }
}

/// A shape that is ready to be looked up.
pub struct Query {
    description: Description,
    sketch: Sketch,
}

impl Query {
    /// Describes the shape.
    pub fn new(target: &Target) -> Self {
        let sketch = Sketch::of_target(target, SIDE);
        Self { description: Description::new(&sketch), sketch }
    }
}

/// An entry that a shape resembles.
#[derive(Clone, Copy, Debug)]
pub struct Match {
    /// Its place in the library.
    pub entry: usize,
    /// 0 for the same. Each way has its own scale.
    pub distance: f64,
}

/// Codes to look shapes up in.
#[derive(Default)]
pub struct Library(pub Vec<Entry>);

/// The `count` nearest, in order.
fn nearest(distances: impl Iterator<Item = (usize, f64)>, count: usize) -> Vec<Match> {
    let mut matches: Vec<Match> = distances.map(|(entry, distance)| Match { entry, distance }).collect();
    sort_by_number(&mut matches, |own| own.distance);
    matches.truncate(count);
    matches
}

impl Library {
    fn by_description(&self, own: &Description, count: usize) -> Vec<Match> {
        let rings = |entry: &Entry| [0, 1].map(|view| own.rings[view].pose(&entry.description.rings[view]).distance);
        let rough: Vec<[f32; 2]> = self.0.iter().map(rings).collect();
        let shortlist =
            nearest(rough.iter().map(|[plain, round]| f64::from(plain + round)).enumerate(), count.max(SHORTLIST));
        let careful = |entry: usize| {
            let outlines = own.outlines.iter().zip(&self.0[entry].description.outlines);
            outlines.map(|(own, other)| own.distance(other)).sum::<f32>() + INSIDE * rough[entry][0]
        };
        nearest(shortlist.iter().map(|own| (own.entry, careful(own.entry).into())), count)
    }

    fn plain_entries(&self) -> impl Iterator<Item = (usize, &Entry)> {
        self.0.iter().enumerate().filter(|(_, entry)| !entry.maps.is_empty())
    }

    /// The entries whose attractors are most like a shape, whatever its place, size, turn or mirror.
    pub fn by_attractor(&self, query: &Query, count: usize) -> Vec<Match> {
        self.by_description(&query.description, count)
    }

    /// The same for another code's attractor.
    pub fn by_attractor_of(&self, query: &Entry, count: usize) -> Vec<Match> {
        self.by_description(&query.description, count)
    }

    /// The entries whose maps make the best collage of a shape, once they are laid over it.
    pub fn by_collage(&self, query: &Query, count: usize) -> Vec<Match> {
        let error = |entry: &Entry| {
            let place = query.description.placement(&entry.description);
            code_space::collage_error(&query.sketch.mask, entry.maps.iter().map(|map| map.in_coordinates(place)))
        };
        nearest(self.plain_entries().map(|(at, entry)| (at, error(entry))), count)
    }

    /// The entries whose normalised maps are nearest to another code's.
    pub fn by_maps(&self, query: &Entry, count: usize) -> Vec<Match> {
        nearest(
            self.plain_entries().map(|(at, entry)| (at, code_space::distance(&query.normalised, &entry.normalised))),
            count,
        )
    }

    /// The map that lays an entry's attractor over the pixels of the query's target.
    pub fn placement(&self, query: &Query, entry: usize) -> Map {
        undone(query.sketch.to_pixels).after(query.description.placement(&self.0[entry].description))
    }
}
