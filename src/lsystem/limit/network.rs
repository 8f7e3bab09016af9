//! A limit as sets that are made of each other, and ways to say it with fewer.

use kurbo::Point;

use super::settling::{Cycle, NEARLY_WHOLE};
use crate::ifs::{Attractor, Blueprint, Figure, MAX_FIXED_SETS, Map, Part, Source, System, Transform};
use crate::lsystem::turtle::is_in_line;
use crate::lsystem::{Grammar, NoLimit};

/// Maps that differ by less than this are the same, and anything smaller is a point.
const SAME: f64 = 1e-7;
/// Coefficients are rounded to this many parts, which is as far as the orders were followed.
const STEPS: f64 = 1e10;
/// So many of the largest copies show whether a limit is flat.
const SAMPLED_COPIES: usize = 2000;
/// The most claims that one likeness of two vertices may rest on.
const MOST_CLAIMS: usize = 32;
/// From the figure of a line to one step along the x axis.
const ALONG_X: Map = Map::new([0.0, 1.0, -1.0, 0.0, 0.0, 0.5]);

/// A copy of a vertex, or else one step along the x axis.
type Edge = (Option<usize>, Map);

/// That the first vertex is the second's image under a map.
type Claim = (usize, usize, Map);

/// A letter at one phase of the cycle.
struct Vertex {
    name: String,
    edges: Vec<Edge>,
    /// Where the turtle ends.
    way: Point,
}

/// Vertex 0 is the axiom. Those that have been done away with have no edges.
pub struct Network(Vec<Vertex>);

fn is_same(one: &Edge, other: &Edge) -> bool {
    one.0 == other.0 && one.1.gap(other.1) < SAME
}

impl Network {
    /// The limit of the orders that are like `order`.
    pub fn new(grammar: &Grammar, cycle: &Cycle, order: usize) -> Self {
        let (period, letters) = (cycle.stages.len(), grammar.rules.len());
        // Each vertex's word and phase, in the order in which they are met.
        let (mut met, mut vertices) = (vec![(letters, order % period)], Vec::new());
        while let Some(&(word, phase)) = met.get(vertices.len()) {
            let (stage, inner) =
                (&cycle.stages[phase], if word == letters { phase } else { (phase + period - 1) % period });
            let mut edges = Vec::new();
            for item in &stage.items[word] {
                let size = item.letter.map_or(Some(1.0), |letter| cycle.stages[inner].effects[letter].reach);
                if size.is_some_and(|size| size * item.place.contractivity() > SAME) {
                    let number = |letter: usize| {
                        met.iter().position(|&own| own == (letter, inner)).unwrap_or_else(|| {
                            met.push((letter, inner));
                            met.len() - 1
                        })
                    };
                    edges.push((item.letter.map(number), item.place));
                }
            }
            let (letter, earlier) =
                (grammar.letters.get(word), met[..vertices.len()].iter().filter(|own| own.0 == word).count());
            let name = letter.map_or("Axiom".into(), |letter| {
                format!("{letter}{}", if earlier > 0 { (earlier + 1).to_string() } else { String::new() })
            });
            vertices.push(Vertex {
                name,
                edges,
                way: stage.effects.get(word).map_or(Point::ORIGIN, |effect| effect.end.place.to_point()),
            });
        }
        Self(vertices)
    }

    /// The number of sets.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether every copy starts on one straight line, in the frame of the axiom.
    pub fn is_straight(&self) -> bool {
        let (mut copies, mut next) = (vec![(Some(0), Map::IDENTITY)], 0);
        while let Some(&(vertex, place)) = copies.get(next).filter(|_| copies.len() < SAMPLED_COPIES) {
            let edges = vertex.map_or(&[][..], |vertex| &self.0[vertex].edges);
            copies.extend(edges.iter().map(|&(source, map)| (source, place.after(map))));
            next += 1;
        }
        let ends = copies
            .iter()
            .flat_map(|&(vertex, place)| [0.0, f64::from(vertex.is_none())].map(|x| place.apply(Point::new(x, 0.0))));
        is_in_line(ends.skip(2))
    }

    /// Replaces each copy of a vertex by copies of what that is said to be made of.
    fn substitute(&mut self, vertex: usize, pieces: &[Edge]) {
        self.0[vertex].edges.clear();
        for own in &mut self.0 {
            for edge in std::mem::take(&mut own.edges) {
                let inner: Vec<Edge> = pieces.iter().map(|&(source, map)| (source, edge.1.after(map))).collect();
                for edge in if edge.0 == Some(vertex) { inner } else { vec![edge] } {
                    own.edges.extend((!own.edges.iter().any(|other| is_same(other, &edge))).then_some(edge));
                }
            }
        }
    }

    /// The map that lays one step over a vertex, if that is a straight line made of copies of itself.
    fn as_line(&self, vertex: usize) -> Option<Map> {
        let (Vertex { edges, way, .. }, mut covered) = (&self.0[vertex], 0.0);
        let (along, back) =
            (Map::spanning(Point::ORIGIN, *way, false), Map::spanning(Point::ORIGIN, *way, false).inverse()?);
        for &(source, map) in edges {
            let [from, to] = [0.0, 1.0].map(|x| back.apply(map.apply(along.apply(Point::new(x, 0.0)))));
            let is_on = |end: Point| end.y.abs() < SAME && (-SAME..1.0 + SAME).contains(&end.x);
            if source != Some(vertex) || !is_on(from) || !is_on(to) || from.x.min(to.x) > covered + SAME {
                return None;
            }
            covered = covered.max(from.x).max(to.x);
        }
        (covered > 1.0 - SAME).then_some(along)
    }

    /// A map that makes `vertex` of `other`, if one is the other as it is, mirrored or backwards. It does if `other`'s
    /// edges, so moved, are `vertex`'s, once each copy of `vertex` is taken for such a copy of `other`.
    fn likeness(&self, vertex: usize, other: usize) -> Option<Map> {
        let (own, theirs) = (&self.0[vertex], &self.0[other]);
        let back = Map::spanning(Point::ORIGIN, theirs.way, false).inverse();
        let ends = [false, true].into_iter().flat_map(|side| {
            [Map::spanning(Point::ORIGIN, own.way, side), Map::spanning(own.way, Point::ORIGIN, side)]
        });
        let guesses = [Map::IDENTITY, Map::new([1.0, 0.0, 0.0, -1.0, 0.0, 0.0])].into_iter();
        guesses.chain(ends.filter_map(|map| Some(map.after(back?)))).find(|&guess| {
            let taken = |&(source, map): &Edge| {
                if source == Some(vertex) { (Some(other), map.after(guess)) } else { (source, map) }
            };
            let moved = |edge: &Edge| (taken(edge).0, guess.after(taken(edge).1));
            let is_alike = own.edges.len() == theirs.edges.len()
                && own.edges.iter().all(|edge| theirs.edges.iter().any(|other| is_same(&taken(edge), &moved(other))))
                && theirs.edges.iter().all(|other| own.edges.iter().any(|edge| is_same(&taken(edge), &moved(other))));
            is_alike || self.is_made_of((vertex, other, guess), &mut Vec::new())
        })
    }

    /// Whether `map` makes `vertex` of `other`, edge for edge in the same order or the opposite one. That may rest on other
    /// such claims, and they on it, so those that are `assumed` on the way are taken as true.
    fn is_made_of(&self, (vertex, other, map): Claim, assumed: &mut Vec<Claim>) -> bool {
        let (own, theirs) = (&self.0[vertex], &self.0[other]);
        let is_known = |claim: &Claim| (claim.0, claim.1) == (vertex, other) && claim.2.gap(map) < SAME;
        if is_known(&(vertex, vertex, Map::IDENTITY)) || assumed.iter().any(is_known) {
            return true;
        }
        let joins = |from: Point, to: Point| {
            map.apply(Point::ORIGIN).distance(from) + map.apply(theirs.way).distance(to) < SAME
        };
        let is_backwards = !joins(Point::ORIGIN, own.way);
        if (is_backwards && !joins(own.way, Point::ORIGIN))
            || own.edges.len() != theirs.edges.len()
            || assumed.len() >= MOST_CLAIMS
        {
            return false;
        }
        assumed.push((vertex, other, map));
        own.edges.iter().enumerate().all(|(at, edge)| {
            let (source, place) = theirs.edges[if is_backwards { own.edges.len() - 1 - at } else { at }];
            match (edge.0.zip(source), edge.1.inverse()) {
                (Some((inner, source)), Some(back)) => {
                    self.is_made_of((inner, source, back.after(map).after(place)), assumed)
                }
                _ => is_same(edge, &(source, map.after(place))),
            }
        })
    }

    /// Does away with one vertex, if any is only another again or only lines.
    fn shorten(&mut self) -> Option<()> {
        let alive = || (1..self.0.len()).filter(|&vertex| !self.0[vertex].edges.is_empty());
        let copies =
            |vertex: Option<usize>| self.0.iter().flat_map(|own| &own.edges).filter(|edge| edge.0 == vertex).count();
        let fits = |vertex: usize, lines: usize| copies(None) + lines * copies(Some(vertex)) <= MAX_FIXED_SETS;
        let (vertex, pieces) = alive().rev().find_map(|vertex| {
            let edges = &self.0[vertex].edges;
            let is_alias = matches!(edges[..], [(source, _)] if source != Some(vertex));
            let is_lines = edges.iter().all(|edge| edge.0.is_none());
            let has_others =
                alive().any(|other| other != vertex && self.0[other].edges.iter().any(|edge| edge.0 == Some(other)));
            let line = || self.as_line(vertex).filter(|_| has_others && fits(vertex, 1)).map(|map| (None, map));
            let twin = || {
                alive()
                    .take_while(|&other| other < vertex)
                    .find_map(|other| Some((Some(other), self.likeness(vertex, other)?)))
            };
            Some((vertex, if is_alias || is_lines { edges.clone() } else { vec![line().or_else(twin)?] }))
        })?;
        self.substitute(vertex, &pieces);
        Some(())
    }

    /// Sees a vertex in other coordinates, where `change` takes the old ones to the new.
    fn reframe(&mut self, vertex: usize, change: Map) {
        let back = change.inverse().unwrap_or(Map::IDENTITY);
        self.0[vertex].edges.iter_mut().for_each(|edge| edge.1 = change.after(edge.1));
        let edges = self.0.iter_mut().flat_map(|own| &mut own.edges);
        edges.filter(|edge| edge.0 == Some(vertex)).for_each(|edge| edge.1 = edge.1.after(back));
    }

    /// Sizes the vertices so that every copy is smaller than what it copies. That can be done if every cycle shrinks.
    fn balance(&mut self) -> Result<(), NoLimit> {
        for most in [NEARLY_WHOLE * NEARLY_WHOLE * NEARLY_WHOLE, NEARLY_WHOLE] {
            let mut sizes = vec![1.0_f64; self.0.len()];
            let mut grow = || {
                let edges =
                    (1..self.0.len()).flat_map(|vertex| self.0[vertex].edges.iter().map(move |edge| (vertex, edge)));
                edges.fold(None, |grown, (vertex, &(source, map))| {
                    let needed = source.map_or(0.0, |source| sizes[source] * map.contractivity() / most);
                    if needed > sizes[vertex] * (1.0 + SAME) { (sizes[vertex] = needed, Some(vertex)).1 } else { grown }
                })
            };
            match (0..=self.0.len()).map(|_| grow()).try_fold(0, |_, grown| grown) {
                Some(vertex) if most == NEARLY_WHOLE => return Err(NoLimit::NoShrinking(self.0[vertex].name.clone())),
                Some(_) => {}
                None => {
                    sizes
                        .into_iter()
                        .enumerate()
                        .for_each(|(vertex, size)| self.reframe(vertex, Map::scaling(1.0 / size)));
                    break;
                }
            }
        }
        Ok(())
    }

    /// The limit as a system, with the fewest attractors that can be found.
    pub fn into_system(mut self) -> Result<System, NoLimit> {
        while let Some(empty) = self
            .0
            .iter()
            .flat_map(|own| &own.edges)
            .find_map(|edge| edge.0.filter(|&vertex| self.0[vertex].edges.is_empty()))
        {
            self.substitute(empty, &[]);
        }
        // The axiom is no vertex's source, so this only drops edges that are there twice.
        let axiom = std::mem::take(&mut self.0[0].edges);
        self.substitute(0, &[]);
        self.0[0].edges = axiom;
        while self.shorten().is_some() {}
        let first = self.0[0].edges.iter().find_map(|edge| edge.0);
        let first = first.ok_or(if self.0[0].edges.is_empty() { NoLimit::Blank } else { NoLimit::NoCopies })?;
        self.balance()?;
        // The picture is to be an attractor itself, if it is one copy. The others go with it, so that all still contract.
        if let [(_, place)] = self.0[0].edges[..] {
            (1..self.0.len()).for_each(|vertex| self.reframe(vertex, place));
            self.0[0].edges.clear();
        }
        let is_scene = !self.0[0].edges.is_empty() && self.0[0].edges.iter().all(|edge| edge.0.is_some());
        let as_attractor = || self.system(if self.0[0].edges.is_empty() { first } else { 0 }, None);
        if is_scene { self.system(first, Some(0)).or_else(|_| as_attractor()) } else { as_attractor() }
    }

    fn system(&self, own: usize, scene: Option<usize>) -> Result<System, NoLimit> {
        let mut blueprint = Blueprint { own, scene, ..Blueprint::default() };
        for (set, Vertex { name, edges, .. }) in self.0.iter().enumerate().filter(|(_, own)| !own.edges.is_empty()) {
            blueprint.attractors.extend((scene != Some(set)).then(|| Attractor { set, name: name.clone() }));
            for &(source, map) in edges {
                let (source, map) =
                    source.map_or((Source::Figure(Figure::Line), map.after(ALONG_X)), |set| (Source::Set(set), map));
                let map = Map::new(map.coefficients().map(|x| (x * STEPS).round() / STEPS + 0.0));
                blueprint.parts.push(Part::new(Transform::Affine(map), source, set));
            }
        }
        Ok(System::build(blueprint)?)
    }
}
