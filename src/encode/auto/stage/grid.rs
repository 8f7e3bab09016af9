//! Guessing a code that keeps some cells of a square grid, as a carpet, Vicsek's cross and Cantor dust do.

use kurbo::Point;

use crate::encode::auto::kernel::{MOST_EXACT, Work};
use crate::ifs::Map;
use crate::shape::Mask;

/// The most cells along a side.
const MOST_DIVISIONS: usize = 6;
/// A cell is empty if it has less than the first share of the fullest one's ink, and full with more than the second. A
/// neighbour's pen may stray into an empty one.
const FULLNESS: [f64; 2] = [0.12, 0.8];
/// A cell is compared with the whole in this many blocks along a side, which is coarser than any stage's last figures.
const BLOCKS: usize = 6;
/// It is a copy of the whole if no more than this share of its ink is in other blocks.
const MISPLACED: f64 = 0.2;
/// A turn or a mirror must bring that share down by this much.
const WORTH_TURNING: f64 = 0.04;
/// A square's symmetries, the identity first.
const SYMMETRIES: [[f64; 4]; 8] = [
    [1.0, 0.0, 0.0, 1.0],
    [0.0, -1.0, 1.0, 0.0],
    [0.0, 1.0, -1.0, 0.0],
    [-1.0, 0.0, 0.0, -1.0],
    [-1.0, 0.0, 0.0, 1.0],
    [1.0, 0.0, 0.0, -1.0],
    [0.0, 1.0, 1.0, 0.0],
    [0.0, -1.0, -1.0, 0.0],
];
const MIDDLE: Point = Point::new(0.5, 0.5);

/// The share of some points of the unit square that lies in each block.
fn blocks(points: impl Iterator<Item = Point>) -> [f64; BLOCKS * BLOCKS] {
    let (mut counts, block) = ([0.0; BLOCKS * BLOCKS], |at: f64| ((at * BLOCKS as f64) as usize).min(BLOCKS - 1));
    points.for_each(|point| counts[block(point.y) * BLOCKS + block(point.x)] += 1.0);
    let total: f64 = counts.iter().sum();
    counts.map(|count| count / total)
}

/// The maps, in pixels, for the coarsest grid over a mask whose cells are each empty or a copy of the whole.
pub fn guess(mask: &Mask, work: &mut Work) -> Option<Vec<Map>> {
    let to_pixels = Map::new([mask.width() as f64, 0.0, 0.0, mask.height() as f64, 0.0, 0.0]);
    let back = to_pixels.inverse()?;
    let points: Vec<Point> = mask.centres().map(|centre| back.apply(centre)).collect();
    work.add((MOST_DIVISIONS + SYMMETRIES.len()) * points.len());
    let turns = SYMMETRIES.map(|[a, b, c, d]| Map::new([a, b, c, d, 0.0, 0.0]).taking(MIDDLE, MIDDLE));
    (2..=MOST_DIVISIONS).find_map(|divisions| {
        let (side, mut cells) = (divisions as f64, vec![Vec::new(); divisions * divisions]);
        for point in &points {
            let (x, y) = (point.x * side, point.y * side);
            cells[y as usize * divisions + x as usize].push(Point::new(x.fract(), y.fract()));
        }
        let most = cells.iter().map(Vec::len).max()? as f64;
        let kept: Vec<_> = cells.iter().enumerate().filter(|(_, own)| own.len() as f64 > FULLNESS[0] * most).collect();
        let are_full = kept.iter().all(|(_, own)| own.len() as f64 > FULLNESS[1] * most);
        (are_full && (2..cells.len().min(2 * MOST_EXACT)).contains(&kept.len())).then_some(())?;
        let wholes = turns.map(|turn| blocks(points.iter().map(|&point| turn.apply(point))));
        let copy = |&(index, cell): &(usize, &Vec<Point>)| {
            let own = blocks(cell.iter().copied());
            let misplaced = |turn: usize| {
                let moved: f64 = own.iter().zip(wholes[turn]).map(|(own, whole)| (own - whole).abs()).sum();
                moved / 2.0 + if turn > 0 { WORTH_TURNING } else { 0.0 }
            };
            let turn = (0..turns.len()).min_by(|&a, &b| misplaced(a).total_cmp(&misplaced(b)))?;
            let place = [1.0, 0.0, 0.0, 1.0, (index % divisions) as f64, (index / divisions) as f64].map(|x| x / side);
            (misplaced(turn) < MISPLACED).then(|| Map::new(place).after(turns[turn]).in_coordinates(to_pixels))
        };
        kept.iter().map(copy).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cross_has_five_cells_of_nine_and_a_disc_has_no_grid() {
        let cross =
            Mask::from_fn(108, 54, |x, y| [36, 12, 4].iter().all(|side| x / side % 3 == 1 || 2 * y / side % 3 == 1));
        let maps = guess(&cross, &mut Work::default()).unwrap();
        assert_eq!(
            maps.iter().map(|map| (map.e.round(), map.f.round())).collect::<Vec<_>>(),
            [(36.0, 0.0), (0.0, 18.0), (36.0, 18.0), (72.0, 18.0), (36.0, 36.0)]
        );
        let disc = Mask::from_fn(80, 80, |x, y| x.abs_diff(40).pow(2) + y.abs_diff(40).pow(2) < 1600);
        assert_eq!(guess(&disc, &mut Work::default()), None);
    }
}
