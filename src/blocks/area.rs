//! Rectangles of whole pixels.

/// A rectangle of pixels, with y down. It may reach outside a picture.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Area {
    /// Its left and top.
    pub corner: [i32; 2],
    /// Its width and height.
    pub size: [i32; 2],
}

impl Area {
    /// The area with its corner at the origin.
    pub fn of_size(size: [i32; 2]) -> Self {
        Self { corner: [0, 0], size }
    }

    /// From `corner` up to but not including `end`. It is empty if those are the wrong way round.
    pub fn between(corner: [i32; 2], end: [i32; 2]) -> Self {
        Self { corner, size: [0, 1].map(|axis| (end[axis] - corner[axis]).max(0)) }
    }

    pub fn end(self) -> [i32; 2] {
        [0, 1].map(|axis| self.corner[axis] + self.size[axis])
    }

    pub fn pixels(self) -> usize {
        self.size[0] as usize * self.size[1] as usize
    }

    pub fn within(self, other: Self) -> Self {
        Self::between(
            [0, 1].map(|axis| self.corner[axis].max(other.corner[axis])),
            [0, 1].map(|axis| self.end()[axis].min(other.end()[axis])),
        )
    }

    /// The pixels of `other` that are nearest to its own, of which there is always at least one.
    pub fn nearest_within(self, other: Self) -> Self {
        let nearest = |axis: usize, at: i32| at.clamp(other.corner[axis], other.end()[axis] - 1);
        Self::between(
            [0, 1].map(|axis| nearest(axis, self.corner[axis])),
            [0, 1].map(|axis| nearest(axis, self.end()[axis] - 1) + 1),
        )
    }

    pub fn holds(self, other: Self) -> bool {
        other.within(self) == other
    }

    pub fn scaled(self, factor: i32) -> Self {
        Self { corner: self.corner.map(|own| own * factor), size: self.size.map(|own| own * factor) }
    }

    pub fn grown(self, by: [i32; 2]) -> Self {
        Self::between([0, 1].map(|axis| self.corner[axis] - by[axis]), [0, 1].map(|axis| self.end()[axis] + by[axis]))
    }

    pub fn columns(self) -> std::ops::Range<i32> {
        self.corner[0]..self.end()[0]
    }

    pub fn rows(self) -> std::ops::Range<i32> {
        self.corner[1]..self.end()[1]
    }
}
