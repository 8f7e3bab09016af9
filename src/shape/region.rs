//! Axis-aligned rectangles of whole pixels.

/// The pixels from (x0, y0) up to, but not including, (x1, y1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Region {
    pub x0: usize,
    pub y0: usize,
    pub x1: usize,
    pub y1: usize,
}

impl Region {
    pub fn of_size(width: usize, height: usize) -> Self {
        Self { x0: 0, y0: 0, x1: width, y1: height }
    }

    pub fn of_pixel((x, y): (usize, usize)) -> Self {
        Self { x0: x, y0: y, x1: x + 1, y1: y + 1 }
    }

    /// The smallest region that holds all of `pixels`, if there are any.
    pub fn around(pixels: impl Iterator<Item = (usize, usize)>) -> Option<Self> {
        pixels.map(Self::of_pixel).reduce(Self::union)
    }

    pub fn width(self) -> usize {
        self.x1.saturating_sub(self.x0)
    }

    pub fn height(self) -> usize {
        self.y1.saturating_sub(self.y0)
    }

    pub fn area(self) -> usize {
        self.width() * self.height()
    }

    pub fn long_side(self) -> usize {
        self.width().max(self.height())
    }

    pub fn short_side(self) -> usize {
        self.width().min(self.height())
    }

    pub fn contains(self, (x, y): (usize, usize)) -> bool {
        (self.x0..self.x1).contains(&x) && (self.y0..self.y1).contains(&y)
    }

    pub fn centre(self) -> (usize, usize) {
        ((self.x0 + self.x1) / 2, (self.y0 + self.y1) / 2)
    }

    /// Whether all of `other` lies in it.
    pub fn holds(self, other: Self) -> bool {
        other.within(self) == other
    }

    /// Whether the two share a pixel.
    pub fn meets(self, other: Self) -> bool {
        self.within(other).area() > 0
    }

    pub fn union(self, other: Self) -> Self {
        let (x0, y0) = (self.x0.min(other.x0), self.y0.min(other.y0));
        Self { x0, y0, x1: self.x1.max(other.x1), y1: self.y1.max(other.y1) }
    }

    /// The part that lies in `other`, which may have no area.
    pub fn within(self, other: Self) -> Self {
        let (x0, y0) = (self.x0.max(other.x0), self.y0.max(other.y0));
        Self { x0, y0, x1: self.x1.min(other.x1).max(x0), y1: self.y1.min(other.y1).max(y0) }
    }

    /// With `margin` pixels more on every side, but none at a negative place.
    pub fn grown(self, margin: usize) -> Self {
        let (x0, y0) = (self.x0.saturating_sub(margin), self.y0.saturating_sub(margin));
        Self { x0, y0, x1: self.x1 + margin, y1: self.y1 + margin }
    }

    /// The pixels of its first and last rows and columns.
    pub fn pixels_on_border(self) -> impl Iterator<Item = (usize, usize)> {
        let across = (self.x0..self.x1).flat_map(move |x| [(x, self.y0), (x, self.y1 - 1)]);
        across.chain((self.y0..self.y1).flat_map(move |y| [(self.x0, y), (self.x1 - 1, y)]))
    }

    /// With `margin` pixels fewer on every side.
    pub fn shrunk(self, margin: usize) -> Self {
        let (x1, y1) = (self.x1.saturating_sub(margin), self.y1.saturating_sub(margin));
        Self { x0: self.x0 + margin, y0: self.y0 + margin, x1, y1 }
    }

    /// The pixels on a grid of this spacing.
    pub fn every(self, step: usize) -> impl Iterator<Item = (usize, usize)> {
        (self.y0..self.y1).step_by(step).flat_map(move |y| (self.x0..self.x1).step_by(step).map(move |x| (x, y)))
    }

    /// The region in the coordinates that `outer` is in, if it was given relative to the corner of `outer`.
    pub fn placed_in(self, outer: Self) -> Self {
        Self { x0: self.x0 + outer.x0, y0: self.y0 + outer.y0, x1: self.x1 + outer.x0, y1: self.y1 + outer.y0 }
    }

    /// The reverse of [`Self::placed_in`], for a region that lies in `outer`.
    pub fn counted_from(self, outer: Self) -> Self {
        Self { x0: self.x0 - outer.x0, y0: self.y0 - outer.y0, x1: self.x1 - outer.x0, y1: self.y1 - outer.y0 }
    }

    /// Row by row from the top.
    pub fn pixels(self) -> impl Iterator<Item = (usize, usize)> + Clone {
        (self.y0..self.y1).flat_map(move |y| (self.x0..self.x1).map(move |x| (x, y)))
    }
}
