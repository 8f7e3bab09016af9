//! What the 2D and the 3D searches do alike with their maps.

use glam::Affine3A;

use super::Gene;

pub trait AffineMap: Copy + Send + 'static {
    /// `self ∘ first`.
    fn after(self, first: Self) -> Self;

    fn inverted(self) -> Self;

    /// The maps' coefficients in a row.
    fn pack(maps: &[Self]) -> Vec<f32>;

    /// The reverse of [`AffineMap::pack`].
    fn unpack(numbers: &[f32]) -> Vec<Self>;
}

impl AffineMap for Gene {
    fn after(self, first: Self) -> Self {
        Gene::after(self, first)
    }

    fn inverted(self) -> Self {
        self.inverse()
    }

    fn pack(maps: &[Self]) -> Vec<f32> {
        maps.iter().flat_map(|map| map.0).collect()
    }

    fn unpack(numbers: &[f32]) -> Vec<Self> {
        numbers.as_chunks().0.iter().copied().map(Self).collect()
    }
}

impl AffineMap for Affine3A {
    fn after(self, first: Self) -> Self {
        self * first
    }

    fn inverted(self) -> Self {
        self.inverse()
    }

    fn pack(maps: &[Self]) -> Vec<f32> {
        maps.iter().flat_map(Self::to_cols_array).collect()
    }

    fn unpack(numbers: &[f32]) -> Vec<Self> {
        numbers.as_chunks().0.iter().map(Self::from_cols_array).collect()
    }
}
