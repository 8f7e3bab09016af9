//! A 3D distance transform, which finds the nearest voxel of a set to any point.

use glam::{IVec3, Vec3A};

use super::Voxels;

/// Stands for no point, and is far from every cell.
const NONE: [i16; 3] = [-4000; 3];

/// For any point, the nearest voxel of a set. It is exact beside the set, and approximate farther away. Points are in
/// voxel units.
pub struct Nearest {
    /// The lookup grid's cells are this many voxels long. It starts `margin` cells before the origin.
    factor: f32,
    margin: f32,
    size: IVec3,
    answers: Vec<[i16; 3]>,
}

impl Nearest {
    /// The set must not be empty. A point beyond the `margin` gets the answer for the nearest cell within it.
    pub fn new(set: &Voxels, factor: i32, margin: i32) -> Self {
        let size = (set.size() + factor - 1) / factor + 2 * margin;
        let (mut answers, strides) =
            (vec![NONE; size.element_product() as usize], IVec3::new(1, size.x, size.x * size.y));
        // Doubled, so that the middles of cells and of voxels are whole.
        let gap = |cell: IVec3, answer: [i16; 3]| {
            (2 * IVec3::from(answer.map(i32::from)) + 1 - (2 * (cell - margin) + 1) * factor).length_squared()
        };
        let offer = |answers: &mut [[i16; 3]], cell: IVec3, answer: [i16; 3]| {
            let own = &mut answers[cell.dot(strides) as usize];
            if answer != *own && gap(cell, answer) < gap(cell, *own) {
                *own = answer;
            }
        };
        set.cells()
            .for_each(|voxel| offer(&mut answers, voxel / factor + margin, voxel.to_array().map(|own| own as i16)));
        // Each cell takes its neighbour's answer if that is nearer, in a sweep each way along each axis.
        for (axis, is_backwards) in (0..6).map(|sweep| (sweep / 2, sweep % 2 == 1)) {
            let back = if is_backwards { strides[axis] } else { -strides[axis] };
            for place in Voxels::places(size).filter(|place| place[axis] > 0) {
                let cell = if is_backwards { size - 1 - place } else { place };
                let answer = answers[(cell.dot(strides) + back) as usize];
                offer(&mut answers, cell, answer);
            }
        }
        Self { factor: factor as f32, margin: margin as f32, size, answers }
    }

    /// The centre of the set's voxel that is nearest to `place`.
    #[inline]
    pub fn to(&self, place: Vec3A) -> Vec3A {
        let cell = (place * (1.0 / self.factor) + self.margin).as_ivec3().clamp(IVec3::ZERO, self.size - 1);
        Vec3A::from(self.answers[((cell.z * self.size.y + cell.y) * self.size.x + cell.x) as usize].map(f32::from))
            + 0.5
    }

    /// The distance from a cell's centre to the set's nearest voxel.
    pub fn distance(&self, cell: IVec3) -> f32 {
        let middle = cell.as_vec3a() + 0.5;
        self.to(middle).distance(middle)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn its_answers_are_all_but_exact() {
        let set = Voxels::from_fn(IVec3::new(20, 15, 12), |cell| {
            (cell.dot(IVec3::new(37, 101, 59)) + cell.x * cell.y) % 97 == 0
        });
        let nearest = Nearest::new(&set, 1, 2);
        let excess = |cell: IVec3| {
            let truth = set.cells().map(|other| other.as_vec3a().distance(cell.as_vec3a())).fold(f32::MAX, f32::min);
            assert!(nearest.distance(cell) <= if truth < 1.5 { truth } else { 1.4 * truth }, "{cell}");
            nearest.distance(cell) - truth
        };
        assert!(Voxels::places(set.size()).map(excess).sum::<f32>() < 0.05 * set.size().element_product() as f32);
    }
}
