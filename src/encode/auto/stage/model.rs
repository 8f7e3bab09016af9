//! A stage as it is fitted: maps, the figures that they copy, and where the copying stops.

use kurbo::{Point, Vec2};

use crate::ifs::{Figure, FixedSet, Map, Pen, Stage, System};

/// The most figures in a fixed set.
pub const MOST_FIGURES: usize = 6;
/// No stage is fitted with more copies than this.
const MOST_COPIES: usize = 12_000;
/// A figure that is smaller than this many pixels adds nothing to a picture.
const SMALLEST_FIGURE: f64 = 0.45;
/// A disc is fitted as a polygon with so many corners.
const DISC_CORNERS: usize = 24;

/// What may change in a map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Freedom {
    Shift,
    /// Its scale and its turn too.
    Similar,
    Affine,
}

impl Freedom {
    pub fn count(self) -> usize {
        [2, 4, 6][self as usize]
    }
}

/// A map as parameters: its shift, the rotation or reflection that it mostly is, and then the other of those two.
pub trait Moved {
    /// The map with `step` added to its parameters.
    fn moved(self, freedom: Freedom, step: &[f64]) -> Self;
    /// Adds the derivative of `towards` · (the image of `point`) by each parameter.
    fn add_gradient(self, freedom: Freedom, point: Point, towards: Vec2, gradient: &mut [f64]);
    /// The vector whose dot product with a step is that of `towards` with the step's image.
    fn pull(self, towards: Vec2) -> Vec2;
}

/// 1, or −1 for a map that mirrors.
fn side(map: Map) -> f64 {
    1.0_f64.copysign(map.determinant())
}

impl Moved for Map {
    fn moved(self, freedom: Freedom, step: &[f64]) -> Self {
        let [x, y, p, q, r, s] = std::array::from_fn(|at| if at < freedom.count() { step[at] } else { 0.0 });
        let change = [p + r, side(self) * (s - q), q + s, side(self) * (p - r), x, y];
        Self::new(std::array::from_fn(|at| self.coefficients()[at] + change[at]))
    }

    #[inline]
    fn add_gradient(self, freedom: Freedom, point: Point, Vec2 { x: u, y: v }: Vec2, gradient: &mut [f64]) {
        let (x, y) = (point.x, side(self) * point.y);
        let all = [u, v, u * x + v * y, v * x - u * y, u * x - v * y, v * x + u * y];
        gradient.iter_mut().zip(&all[..freedom.count()]).for_each(|(sum, own)| *sum += own);
    }

    #[inline]
    fn pull(self, Vec2 { x, y }: Vec2) -> Vec2 {
        Vec2::new(self.a * x + self.c * y, self.b * x + self.d * y)
    }
}

/// A fixed set's figure, or the one that a stage starts from.
#[derive(Clone, Debug)]
pub struct Piece {
    /// `None` for a start.
    pub figure: Option<Figure>,
    /// Before they are placed.
    pub corners: Vec<Point>,
    pub place: Map,
    pub is_filled: bool,
}

impl Piece {
    pub fn segment(from: Point, to: Point) -> FixedSet {
        FixedSet {
            figure: Figure::Line,
            place: Map::spanning(from, to, false).after(Map::new([0.0, 1.0, -1.0, 0.0, 0.0, 0.5])),
        }
    }

    pub fn fixed(FixedSet { figure, place }: FixedSet) -> Self {
        Self { figure: Some(figure), corners: figure.corners(DISC_CORNERS), place, is_filled: figure != Figure::Line }
    }

    pub fn start(corners: Vec<Point>, is_filled: bool) -> Self {
        Self { figure: None, corners, place: Map::IDENTITY, is_filled }
    }

    /// A segment's one side, or all of a polygon's, before they are placed.
    pub fn sides(&self) -> impl Iterator<Item = (Point, Point)> {
        let (corners, count) = (&self.corners, self.corners.len());
        (0..if count == 2 { 1 } else { count }).map(move |at| (corners[at], corners[(at + 1) % count]))
    }
}

/// Where the copying stops. The fields are those of [`Stage`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Depth {
    pub number: u32,
    pub smallest: f64,
}

#[derive(Clone, Debug)]
pub struct Model {
    /// To pixels, from the coordinates of the maps and the pieces. It may stretch along x, as a plot's axes do.
    pub frame: Map,
    pub maps: Vec<Map>,
    /// A start, or fixed sets.
    pub pieces: Vec<Piece>,
    pub depth: Depth,
    /// What may change in each map.
    pub freedoms: Vec<Freedom>,
    pub may_stretch: bool,
}

/// A copy of the whole.
#[derive(Clone, Copy)]
pub struct Branch {
    /// To pixels.
    pub place: Map,
    /// The copy that it lies in, and the map that puts it there.
    pub parent: Option<(usize, usize)>,
    pub level: u32,
    /// Whether the pieces are drawn in it.
    pub is_drawn: bool,
}

impl Model {
    pub fn has_start(&self) -> bool {
        self.pieces[0].figure.is_none()
    }

    /// A tree with more segments in its fixed set, which are given in pixels. `None` if they are none or too many, or if
    /// it is no tree.
    pub fn with_segments(&self, segments: impl IntoIterator<Item = FixedSet>) -> Option<Self> {
        let (mut model, back) = (self.clone(), self.frame.inverse()?);
        model
            .pieces
            .extend(segments.into_iter().map(|set| Piece::fixed(FixedSet { place: back.after(set.place), ..set })));
        let is_tree = self.pieces.iter().all(|piece| piece.figure == Some(Figure::Line));
        (is_tree && (self.pieces.len() + 1..=MOST_FIGURES).contains(&model.pieces.len())).then_some(model)
    }

    /// The longest distance within a piece, in pixels.
    fn piece_length(&self) -> f64 {
        let lengths = self.pieces.iter().flat_map(|piece| {
            let place = self.frame.after(piece.place);
            piece.corners.iter().map(move |&corner| (place.apply(corner) - place.apply(piece.corners[0])).hypot2())
        });
        lengths.fold(0.0, f64::max).sqrt()
    }

    /// That distance in the largest copy at a level.
    pub fn length_at(&self, level: u32) -> f64 {
        let largest = self.maps.iter().map(|map| map.contractivity()).fold(0.0, f64::max);
        self.piece_length() * libm::pow(largest, level.into())
    }

    /// The stage's copies, level by level, and whether it has more that were left out for being too small or too many.
    pub fn branches(&self) -> (Vec<Branch>, bool) {
        let (Depth { number, smallest }, has_start) = (self.depth, self.has_start());
        let (unit, tiny) = (self.frame.determinant().abs(), SMALLEST_FIGURE / self.piece_length());
        let mut branches = vec![Branch { place: self.frame, parent: None, level: 0, is_drawn: false }];
        let (mut next, mut is_cut) = (0, false);
        while let Some(&Branch { place, level, .. }) = branches.get(next) {
            let scale = (place.determinant().abs() / unit).sqrt();
            let is_end = level == number || scale < smallest;
            let is_last = is_end || scale < tiny || branches.len() > MOST_COPIES;
            (branches[next].is_drawn, is_cut) =
                (if has_start { is_last } else { !is_end }, is_cut || is_last != is_end);
            // A fixed set's last level has nothing in it.
            for (index, &map) in self.maps.iter().enumerate().filter(|_| !is_last && (has_start || level + 1 < number))
            {
                branches.push(Branch {
                    place: place.after(map),
                    parent: Some((next, index)),
                    level: level + 1,
                    is_drawn: false,
                });
            }
            next += 1;
        }
        (branches, is_cut)
    }

    /// The parameters: each map's, then each piece's, then the stretch.
    pub fn count(&self) -> usize {
        self.offset(self.maps.len()) + Freedom::Affine.count() * self.pieces.len() + usize::from(self.may_stretch)
    }

    fn offset(&self, map: usize) -> usize {
        self.freedoms[..map].iter().map(|freedom| freedom.count()).sum()
    }

    /// Adds the derivatives of `towards` · (the place in pixels of a piece's `point` in a branch).
    pub fn add_gradient(
        &self,
        branches: &[Branch],
        (mut branch, piece, point): (usize, usize, Point),
        towards: Vec2,
        gradient: &mut [f64],
    ) {
        let (place, first) = (self.pieces[piece].place, self.offset(self.maps.len()) + Freedom::Affine.count() * piece);
        place.add_gradient(Freedom::Affine, point, branches[branch].place.pull(towards), &mut gradient[first..]);
        let mut point = place.apply(point);
        while let Some((parent, index)) = branches[branch].parent {
            let (map, own) = (self.maps[index], &mut gradient[self.offset(index)..]);
            map.add_gradient(self.freedoms[index], point, branches[parent].place.pull(towards), own);
            (branch, point) = (parent, map.apply(point));
        }
        gradient.last_mut().filter(|_| self.may_stretch).into_iter().for_each(|last| *last += towards.x * point.x);
    }

    pub fn take_step(&mut self, mut step: &[f64]) {
        let places = self.pieces.iter_mut().map(|piece| (&mut piece.place, &Freedom::Affine));
        for (map, &freedom) in self.maps.iter_mut().zip(&self.freedoms).chain(places) {
            *map = map.moved(freedom, step.split_off(..freedom.count()).unwrap_or(&[0.0; 6]));
        }
        self.frame.a += step.first().unwrap_or(&0.0);
    }

    /// The system in pixels, showing this stage unless it `is_limit`.
    pub fn system(&self, is_limit: bool, pen: Option<Pen>) -> Option<System> {
        let placed = |piece: &Piece| piece.corners.iter().map(|&corner| piece.place.apply(corner)).collect();
        let start = self.pieces.iter().find(|piece| piece.figure.is_none());
        let stage = Stage {
            number: (!is_limit).then_some(self.depth.number),
            smallest: if is_limit { 0.0 } else { self.depth.smallest },
            start: start.map(placed).unwrap_or_default(),
            is_filled: start.is_some_and(|start| start.is_filled),
            pen,
        };
        let fixed = self.pieces.iter().filter_map(|piece| {
            let ends = || [0, 1].map(|end| piece.place.apply(piece.corners[end]));
            Some(match piece.figure? {
                Figure::Line => Piece::segment(ends()[0], ends()[1]),
                figure => FixedSet { figure, place: piece.place },
            })
        });
        let system = System::new(self.maps.clone())
            .ok()?
            .with_fixed_sets(fixed)
            .ok()?
            .with_stage(Some(stage).filter(|_| !is_limit || start.is_none()));
        Some(system.in_coordinates(self.frame)).filter(|system| system.contractivity() < 1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_gradient_is_that_of_moving_each_parameter() {
        let model = Model {
            frame: Map::new([1.2, 0.0, 0.0, 1.0, 50.0, 60.0]),
            maps: vec![Map::new([0.5, -0.3, 0.3, 0.5, 0.0, -30.0]), Map::new([0.4, 0.3, 0.3, -0.4, 2.0, -25.0])],
            pieces: vec![Piece::fixed(Piece::segment(Point::new(0.0, 0.0), Point::new(1.0, -30.0)))],
            depth: Depth { number: 4, smallest: 0.0 },
            freedoms: vec![Freedom::Similar, Freedom::Affine],
            may_stretch: true,
        };
        let (point, towards, branch) = (Point::new(0.5, 0.7), Vec2::new(0.6, -0.8), 12);
        let value = |model: &Model| {
            towards.dot(model.branches().0[branch].place.after(model.pieces[0].place).apply(point).to_vec2())
        };
        let mut gradient = vec![0.0; model.count()];
        model.add_gradient(&model.branches().0, (branch, 0, point), towards, &mut gradient);
        for (index, slope) in gradient.iter().enumerate() {
            let (mut moved, mut step) = (model.clone(), vec![0.0; model.count()]);
            step[index] = 1e-7;
            moved.take_step(&step);
            assert!(((value(&moved) - value(&model)) / 1e-7 - slope).abs() < 1e-3, "parameter {index}");
        }
    }
}
