//! The parts that systems are made of.

use kurbo::Point;

use crate::ifs::{Figure, FixedSet, Map, Tint, Warp};

/// How a part moves points.
#[derive(Clone, Debug, PartialEq)]
pub enum Transform {
    /// By an affine map.
    Affine(Map),
    /// By formulas, which are known only by sampling them.
    Formulas(Warp, Survey),
}

/// Estimates for a formula map, sampled over the set that it copies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Survey {
    /// The best-fitting affine map, by least squares.
    pub nearest: Map,
    /// The most that it stretches a short step: an estimate of its Lipschitz constant.
    pub stretch: f64,
}

impl From<Warp> for Transform {
    /// The estimates are placeholders, which are filled in when the system is built.
    fn from(warp: Warp) -> Self {
        Self::Formulas(warp, Survey { nearest: Map::IDENTITY, stretch: 1.0 })
    }
}

impl Transform {
    /// The map, if it is affine.
    #[inline]
    pub fn affine(&self) -> Option<Map> {
        if let Self::Affine(map) = self { Some(*map) } else { None }
    }

    /// The formulas, if it has any.
    pub fn warp(&self) -> Option<&Warp> {
        if let Self::Formulas(warp, _) = self { Some(warp) } else { None }
    }

    pub(in crate::ifs) fn nearest_affine(&self) -> Map {
        let (Self::Affine(map) | Self::Formulas(_, Survey { nearest: map, .. })) = self;
        *map
    }

    /// The factor by which areas change. For formulas it is an estimate.
    pub fn area(&self) -> f64 {
        self.nearest_affine().determinant().abs()
    }

    /// The largest factor by which a distance changes. For formulas it is an estimate.
    pub fn contractivity(&self) -> f64 {
        match self {
            Self::Affine(map) => map.contractivity(),
            Self::Formulas(_, survey) => survey.stretch,
        }
    }

    /// The nodes in its formulas, as a measure of what applying it costs.
    pub fn formula_size(&self) -> usize {
        self.warp().map_or(0, Warp::size)
    }

    /// Moves a batch of points.
    pub fn apply(&self, points: &mut [Point], scratch: &mut Vec<f64>) {
        match self {
            Self::Affine(map) => points.iter_mut().for_each(|point| *point = map.apply(*point)),
            Self::Formulas(warp, _) => warp.apply(points, scratch),
        }
    }

    /// The image of one point.
    pub fn image(&self, point: Point) -> Point {
        let mut points = [point];
        self.apply(&mut points, &mut Vec::new());
        points[0]
    }
}

/// What a part is a copy of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    /// One of its system's sets.
    Set(usize),
    /// A figure, which makes the part a fixed set. Its transform is affine.
    Figure(Figure),
}

/// A copy of a set or of a figure. Each of a system's sets is the union of the parts within it.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    /// From the source to the copy.
    pub transform: Transform,
    /// Its weight in the chaos game, relative to the other parts of a set. `None` is in proportion to area.
    pub weight: Option<f64>,
    /// `None` takes the next colour of the palette.
    pub tint: Option<Tint>,
    /// What it copies.
    pub source: Source,
    /// The sets that it belongs to, in order. It is numbered among the parts of the first.
    pub within: Vec<usize>,
}

impl Part {
    /// A part of one set, with an automatic weight and colour.
    pub fn new(transform: Transform, source: Source, within: usize) -> Self {
        Self { transform, weight: None, tint: None, source, within: vec![within] }
    }

    /// The set that it copies, unless it copies a figure.
    #[inline]
    pub fn copied(&self) -> Option<usize> {
        if let Source::Set(set) = self.source { Some(set) } else { None }
    }

    /// The part as a placed figure, if it is one.
    pub fn fixed_set(&self) -> Option<FixedSet> {
        let Source::Figure(figure) = self.source else { return None };
        Some(FixedSet { figure, place: self.transform.affine()? })
    }

    /// Whether it belongs to `set`.
    #[inline]
    pub fn is_in(&self, set: usize) -> bool {
        self.within.binary_search(&set).is_ok()
    }

    /// Whether it may be applied to the points that `last` makes.
    #[inline]
    pub fn may_follow(&self, last: &Self) -> bool {
        self.copied().is_some_and(|set| last.is_in(set))
    }

    /// The same part in other coordinates, where `change` takes the old ones to the new.
    pub(super) fn change_coordinates(&mut self, change: Map) {
        match (&mut self.transform, self.source) {
            (Transform::Affine(place), Source::Figure(_)) => *place = change.after(*place),
            (Transform::Affine(map), Source::Set(_)) => *map = map.in_coordinates(change),
            (Transform::Formulas(warp, survey), _) => {
                (warp.domain, survey.nearest) = (change.after(warp.domain), survey.nearest.in_coordinates(change));
            }
        }
    }

    /// Renumbers each set that the part refers to. The part leaves any set that gets no number.
    pub(in crate::ifs) fn renumber(&mut self, number: impl Fn(usize) -> Option<usize>) {
        self.within = self.within.iter().filter_map(|&set| number(set)).collect();
        self.within.sort_unstable();
        self.source = self.copied().and_then(&number).map_or(self.source, Source::Set);
    }
}
