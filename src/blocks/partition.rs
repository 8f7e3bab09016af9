//! How a picture is cut into blocks: into tiles, and each of those by halves.

use super::Area;

/// The side of a tile, which is the largest block.
pub(super) const TILE: i32 = 64;
/// The least side of a block. A picture's sides are multiples of it.
pub(super) const CELL: i32 = 4;
/// A block is at most this many times as long as it is wide. Long ones suit edges, and longer ones add only time.
const LONGEST_RATIO: i32 = 4;

/// The axis along which a block is halved: 0 halves its width, and 1 its height.
pub(super) type Axis = usize;

fn is_block_size([width, height]: [i32; 2]) -> bool {
    width.min(height) >= CELL && width.max(height) <= LONGEST_RATIO * width.min(height)
}

/// Every size that a block can have, the largest first.
pub(super) fn block_sizes() -> Vec<[i32; 2]> {
    let halvings = (TILE / CELL).ilog2();
    let sizes =
        (0..=2 * halvings).flat_map(|both| (0..=both).map(move |across| [TILE >> across, TILE >> (both - across)]));
    sizes.filter(|&size| is_block_size(size)).collect()
}

pub(super) fn halves(area: Area, axis: Axis) -> [Area; 2] {
    let (mut first, mut second) = (area, area);
    first.size[axis] /= 2;
    second.size = first.size;
    second.corner[axis] += first.size[axis];
    [first, second]
}

pub(super) fn can_halve(area: Area, axis: Axis) -> bool {
    is_block_size(halves(area, axis)[0].size)
}

/// Goes through a partition of a picture of the size `grid`: tile by tile in rows, and depth first.
///
/// `choose` says along which axis an area is halved, or that it is a block. An area that crosses the picture's edge is
/// halved without asking.
pub(super) fn walk(grid: [i32; 2], mut choose: impl FnMut(Area) -> Option<Axis>) {
    let starts = |axis: Axis| (0..grid[axis] as usize).step_by(TILE as usize).rev().map(|start| start as i32);
    let mut waiting: Vec<Area> =
        starts(1).flat_map(|y| starts(0).map(move |x| Area { corner: [x, y], size: [TILE; 2] })).collect();
    while let Some(area) = waiting.pop() {
        let axis = match (0..2).find(|&axis| area.end()[axis] > grid[axis]) {
            Some(crossing) => Some(if can_halve(area, crossing) { crossing } else { 1 - crossing }),
            None => choose(area),
        };
        let halves = axis.into_iter().flat_map(|axis| halves(area, axis)).rev();
        waiting.extend(halves.filter(|half| half.within(Area::of_size(grid)).pixels() > 0));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_tile_a_picture_of_any_size() {
        for grid in [[4, 4], [4, 200], [68, 60], [128, 64], [252, 132]] {
            let (mut covered, mut turn) = (vec![0; Area::of_size(grid).pixels()], 0);
            walk(grid, |area| {
                turn += 1;
                let axis = Some(turn % 3).filter(|&axis| axis < 2 && can_halve(area, axis));
                if axis.is_none() {
                    assert!(block_sizes().contains(&area.size) && Area::of_size(grid).holds(area), "{area:?}");
                    area.rows().for_each(|y| area.columns().for_each(|x| covered[(y * grid[0] + x) as usize] += 1));
                }
                axis
            });
            assert!(covered.iter().all(|&count| count == 1), "{grid:?}");
        }
    }
}
