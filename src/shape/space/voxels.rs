//! A binary 3D grid.

use glam::{DVec3, IVec3};

/// A box of cubic cells, each set or not. Cell (x, y, z) is the unit cube with that lowest corner.
#[derive(Clone, Debug, PartialEq)]
pub struct Voxels {
    size: IVec3,
    cells: Vec<bool>,
}

impl Voxels {
    /// The six steps to a cell's neighbours.
    pub const SIDES: [IVec3; 6] = [IVec3::X, IVec3::Y, IVec3::Z, IVec3::NEG_X, IVec3::NEG_Y, IVec3::NEG_Z];

    /// A box with no cell set.
    pub fn new(size: IVec3) -> Self {
        Self { size, cells: vec![false; size.element_product() as usize] }
    }

    /// `inside` is asked about each cell in turn, with x changing fastest.
    pub fn from_fn(size: IVec3, inside: impl FnMut(IVec3) -> bool) -> Self {
        Self { size, cells: Self::places(size).map(inside).collect() }
    }

    /// Every cell of a box, with x changing fastest.
    pub fn places(size: IVec3) -> impl Iterator<Item = IVec3> {
        (0..size.z).flat_map(move |z| (0..size.y).flat_map(move |y| (0..size.x).map(move |x| IVec3::new(x, y, z))))
    }

    /// The cells along each side.
    pub fn size(&self) -> IVec3 {
        self.size
    }

    /// A cell's index in the order of [`Self::places`], if it is in the box.
    #[inline]
    pub fn index(&self, cell: IVec3) -> Option<usize> {
        let is_within = cell.as_uvec3().cmplt(self.size.as_uvec3()).all();
        is_within.then(|| ((cell.z * self.size.y + cell.y) * self.size.x + cell.x) as usize)
    }

    /// Whether a cell is set. Nothing outside the box is.
    #[inline]
    pub fn get(&self, cell: IVec3) -> bool {
        self.index(cell).is_some_and(|index| self.cells[index])
    }

    /// Sets a cell. Returns true if it is in the box, and was not set before.
    #[inline]
    pub fn set(&mut self, cell: IVec3) -> bool {
        self.index(cell).is_some_and(|index| !std::mem::replace(&mut self.cells[index], true))
    }

    /// As [`Self::set`], for the cell that a point is in.
    #[inline]
    pub fn mark(&mut self, point: DVec3) -> bool {
        point.cmpge(DVec3::ZERO).all() && self.set(point.as_ivec3())
    }

    /// The number of cells that are set.
    pub fn count(&self) -> usize {
        self.cells.iter().filter(|&&set| set).count()
    }

    /// The cells that are set.
    pub fn cells(&self) -> impl Iterator<Item = IVec3> + '_ {
        let IVec3 { x: width, y: height, .. } = self.size;
        let indices = (0..).zip(&self.cells).filter(|(_, set)| **set);
        indices.map(move |(at, _): (i32, _)| IVec3::new(at % width, at / width % height, at / (width * height)))
    }

    /// The cells that are set, and have a neighbour that is not.
    pub fn surface(&self) -> impl Iterator<Item = IVec3> + '_ {
        self.cells().filter(|&cell| Self::SIDES.iter().any(|&step| !self.get(cell + step)))
    }

    /// Cells that are `factor` times longer, with a `margin` of them all round. One is set if more than a `share` of it is.
    pub fn reduced(&self, factor: f64, margin: i32, share: f64) -> Self {
        let mut coarse = Self::new((self.size.as_dvec3() / factor).ceil().as_ivec3() + 2 * margin);
        let mut counts = vec![0_u16; coarse.cells.len()];
        for index in
            self.cells().filter_map(|cell| coarse.index(((cell.as_dvec3() + 0.5) / factor).as_ivec3() + margin))
        {
            counts[index] += 1;
        }
        coarse.cells = counts.into_iter().map(|count| f64::from(count) > share * factor * factor * factor).collect();
        coarse
    }
}
