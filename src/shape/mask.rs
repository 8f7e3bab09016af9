//! Binary images, and basic morphology on them.

use kurbo::{Point, Rect};

use super::region::Region;

/// A set of pixels in a grid.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mask {
    width: usize,
    height: usize,
    cells: Vec<bool>,
}

impl Mask {
    /// A grid with no pixel set.
    pub fn new(width: usize, height: usize) -> Self {
        Self { width, height, cells: vec![false; width * height] }
    }

    /// The pixels (x, y) for which `inside` is true.
    pub fn from_fn(width: usize, height: usize, mut inside: impl FnMut(usize, usize) -> bool) -> Self {
        let mut cells = Vec::with_capacity(width * height);
        for y in 0..height {
            cells.extend((0..width).map(|x| inside(x, y)));
        }
        Self { width, height, cells }
    }

    /// A mask from every pixel, row by row from the top.
    pub(crate) fn from_cells(width: usize, height: usize, cells: Vec<bool>) -> Self {
        debug_assert_eq!(cells.len(), width * height);
        Self { width, height, cells }
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// Every pixel, row by row from the top.
    pub fn cells(&self) -> &[bool] {
        &self.cells
    }

    /// Whether a pixel is set. Pixels beyond the grid are not.
    #[inline]
    pub fn get(&self, x: usize, y: usize) -> bool {
        x < self.width && y < self.height && self.cells[y * self.width + x]
    }

    /// Sets a pixel, if it lies in the grid.
    #[inline]
    pub fn set(&mut self, x: usize, y: usize) {
        if x < self.width && y < self.height {
            self.cells[y * self.width + x] = true;
        }
    }

    /// Unsets the pixels of a region that lies in the grid.
    pub(crate) fn clear(&mut self, region: Region) {
        region.pixels().for_each(|(x, y)| self.cells[y * self.width + x] = false);
    }

    /// The number of pixels set.
    pub fn count(&self) -> usize {
        // Sums that fit in a byte are vectorised.
        let sums =
            self.cells.chunks(128).map(|cells| cells.iter().fold(0, |sum: u8, &cell| sum.wrapping_add(cell.into())));
        sums.map(usize::from).sum()
    }

    /// The pixels that are set, row by row.
    pub fn pixels(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        let rows = self.cells.chunks(self.width.max(1)).enumerate();
        rows.flat_map(|(y, row)| row.iter().enumerate().filter(|(_, set)| **set).map(move |(x, _)| (x, y)))
    }

    /// Whether the pixel under a point is set.
    #[inline]
    pub(crate) fn contains(&self, point: Point) -> bool {
        point.x >= 0.0 && point.y >= 0.0 && self.get(point.x as usize, point.y as usize)
    }

    /// Sets the pixel under a point.
    #[inline]
    pub(crate) fn mark(&mut self, point: Point) {
        if point.x >= 0.0 && point.y >= 0.0 {
            self.set(point.x as usize, point.y as usize);
        }
    }

    /// The smallest region that holds the pixels that are set.
    pub(crate) fn region(&self) -> Option<Region> {
        let rows = self.cells.chunks(self.width.max(1)).enumerate();
        let ends = rows.filter_map(|(y, row)| Some([(first_set(row)?, y), (row.iter().rposition(|&set| set)?, y)]));
        Region::around(ends.flatten())
    }

    /// The centres of the pixels that are set.
    pub(crate) fn centres(&self) -> impl Iterator<Item = Point> + '_ {
        self.pixels().map(|(x, y)| Point::new(x as f64 + 0.5, y as f64 + 0.5))
    }

    /// The whole grid as a box.
    pub(crate) fn extent(&self) -> Rect {
        Rect::new(0.0, 0.0, self.width as f64, self.height as f64)
    }

    /// The smallest box around the pixels that are set.
    pub(crate) fn bounds(&self) -> Option<Rect> {
        let boxes = self.centres().map(|centre| Rect::from_center_size(centre, (1.0, 1.0)));
        boxes.reduce(|all, next| all.union(next))
    }

    /// The pixels that are set and have a side on one that is not.
    pub(crate) fn outline(&self) -> Self {
        let (width, mut cells) = (self.width, self.cells.clone());
        for start in (1..self.height.saturating_sub(1)).map(|y| y * width + 1).filter(|_| width > 2) {
            let [left, right, above, below] =
                [start - 1, start + 1, start - width, start + width].map(|from| &self.cells[from..][..width - 2]);
            for (x, cell) in cells[start..][..width - 2].iter_mut().enumerate() {
                *cell &= !(left[x] & right[x] & above[x] & below[x]);
            }
        }
        Self { cells, ..*self }
    }

    /// The length of its outline over the root of its area, which does not depend on its size. A disc's is 3.2.
    pub(crate) fn winding(&self) -> f32 {
        self.outline().count() as f32 / (self.count().max(1) as f32).sqrt()
    }

    /// The same pixels with `margin` empty ones added on every side.
    pub(crate) fn padded(&self, margin: usize) -> Self {
        let (width, height) = (self.width + 2 * margin, self.height + 2 * margin);
        Self::from_fn(width, height, |x, y| self.get(x.wrapping_sub(margin), y.wrapping_sub(margin)))
    }

    /// The pixels within `radius` of one that is set, across, down or both.
    pub(crate) fn dilated(&self, radius: usize) -> Self {
        let add = |to: &mut [bool], from: &[bool]| to.iter_mut().zip(from).for_each(|(to, from)| *to |= from);
        let (width, mut wide) = (self.width.max(1), self.cells.clone());
        for (to, from) in wide.chunks_mut(width).zip(self.cells.chunks(width)) {
            for shift in 1..=radius.min(width) {
                add(&mut to[shift..], from);
                add(to, &from[shift..]);
            }
        }
        let mut cells = wide.clone();
        for shift in (1..=radius.min(self.height)).map(|rows| rows * self.width) {
            add(&mut cells[shift..], &wide);
            add(&mut cells, &wide[shift..]);
        }
        Self { cells, ..*self }
    }

    /// The pixels that are less than `radius` and a half from one that is set.
    pub(crate) fn widened(&self, radius: usize) -> Self {
        let add = |to: &mut [bool], from: &[bool]| to.iter_mut().zip(from).for_each(|(to, from)| *to |= from);
        let (width, mut half) = (self.width.max(1), 0);
        let (mut wide, mut cells) = (self.cells.clone(), self.cells.clone());
        // A disc is a stack of rows, which get wider towards its middle.
        for rise in (0..=radius.min(self.height)).rev() {
            while half < (radius * radius + radius - rise * rise).isqrt().min(width) {
                half += 1;
                for (to, from) in wide.chunks_mut(width).zip(self.cells.chunks(width)) {
                    add(&mut to[half..], from);
                    add(to, &from[half..]);
                }
            }
            add(&mut cells[rise * self.width..], &wide);
            add(&mut cells, &wide[rise * self.width..]);
        }
        Self { cells, ..*self }
    }

    /// The pixels that are not set.
    pub(crate) fn inverted(&self) -> Self {
        Self { cells: self.cells.iter().map(|cell| !cell).collect(), ..*self }
    }

    /// The mask stretched to another size, by nearest pixel.
    pub(crate) fn resized(&self, width: usize, height: usize) -> Self {
        let columns: Vec<usize> = (0..width).map(|x| nearest_pixel(x, self.width, width)).collect();
        Self::from_fn(width, height, |x, y| self.get(columns[x], nearest_pixel(y, self.height, height)))
    }
}

/// Where a row of `from` pixels is stretched to `to`, the one that lies under the middle of pixel `at`.
pub(crate) fn nearest_pixel(at: usize, from: usize, to: usize) -> usize {
    ((2 * at as u64 + 1) * from as u64 / (2 * to as u64)) as usize
}

/// The index of the first of `cells` that is set. Empty stretches are passed over many cells at a time.
#[inline]
pub(crate) fn first_set(cells: &[bool]) -> Option<usize> {
    const STRETCH: usize = 16;
    let empty = STRETCH * cells.as_chunks::<STRETCH>().0.iter().take_while(|&&cells| cells == [false; STRETCH]).count();
    cells[empty..].iter().position(|&set| set).map(|at| empty + at)
}
