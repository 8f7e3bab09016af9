//! The box-counting dimension.

use kurbo::Point;
use serde::Serialize;

use crate::ifs::{Code, System, SystemError, bounds_of};
use crate::render::Viewport;
use crate::shape::Mask;

/// The finest grid has this many boxes along a side.
const FINEST: usize = 512;
/// Coarser grids than this say more about the outline of the whole than about its detail.
const COARSEST_FITTED: usize = 32;

/// A piece that reaches less than this share of a box into it is only in contact with it.
const CONTACT: f64 = 1e-7;
/// A piece that is under this share of a box is not split.
const POINTLIKE: f64 = 1e-3;
/// The most pieces that are looked at for one grid.
const MOST_PIECES: usize = 2_000_000;

/// How many boxes an attractor touches, on grids that are each twice as fine as the last.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct BoxCounts {
    /// Boxes along a side, and boxes touched.
    pub counts: Vec<(usize, usize)>,
    /// The slope of log(touched) against log(along a side), over the finer grids.
    pub dimension: f64,
}

/// Counts boxes over the square that just holds the attractor.
pub fn box_counts(code: &Code) -> Result<BoxCounts, SystemError> {
    let mut mask = Code::from(code.system.clone().with_stage(None)).draw(FINEST)?;
    let mut counts = Vec::new();
    while mask.width() >= 2 {
        counts.insert(0, (mask.width(), mask.count()));
        mask = Mask::from_fn(mask.width() / 2, mask.height() / 2, |x, y| {
            (0..4).any(|i| mask.get(2 * x + i % 2, 2 * y + i / 2))
        });
    }
    let fitted = counts.iter().filter(|(side, _)| *side >= COARSEST_FITTED);
    let logs: Vec<f64> = fitted.map(|&(_, touched)| libm::log2(touched.max(1) as f64)).collect();
    let offset = |index: usize| index as f64 - (logs.len() - 1) as f64 / 2.0;
    let rise: f64 = logs.iter().enumerate().map(|(index, log)| offset(index) * log).sum();
    let run: f64 = (0..logs.len()).map(|index| offset(index) * offset(index)).sum();
    Ok(BoxCounts { counts, dimension: (rise / run).max(0.0) })
}

/// How many boxes of a grid, with `side` along the square that just holds the attractor, have some of it inside them. Contact
/// along an edge does not count, as it would on pixels. `None` unless the code is plain and contracts, and the grid is coarse.
pub fn boxes_entered(system: &System, side: usize) -> Option<usize> {
    let hull = system.hull().filter(|_| system.is_plain() && (1..=FINEST).contains(&side))?;
    let (bounds, mut entered) = (bounds_of(hull.iter().copied())?, Mask::new(side, side));
    let mut pieces = vec![Viewport::fitting(bounds, side, side, 0.0).to_pixels];
    for _ in 0..MOST_PIECES {
        let Some(place) = pieces.pop() else { return Some(entered.count()) };
        let own = place.apply_to_box(bounds);
        let span = |low: f64, high: f64| (low + CONTACT) as usize..((high - CONTACT).ceil() as usize).min(side);
        let (columns, rows) = (span(own.x0, own.x1), span(own.y0, own.y1));
        if columns.len() * rows.len() <= 1 || own.size().max_side() < POINTLIKE {
            entered.mark(own.center());
        } else if rows.flat_map(|y| columns.clone().map(move |x| (x, y))).any(|(x, y)| !entered.get(x, y)) {
            // The hull's corners are on the attractor, so a piece that has one well inside a box need not be split to show it.
            let is_inside = |corner: &Point| [corner.x, corner.y].iter().all(|own| (own - own.round()).abs() > CONTACT);
            hull.iter().map(|&corner| place.apply(corner)).filter(is_inside).for_each(|corner| entered.mark(corner));
            pieces.extend(system.maps().iter().map(|&map| place.after(map)));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ifs::Map;

    #[test]
    fn contact_along_an_edge_enters_no_box() {
        let corners = |s: f64| {
            let map = |corner: u8| {
                Map::new([s, 0.0, 0.0, s, (1.0 - s) * f64::from(corner % 2), (1.0 - s) * f64::from(corner / 2)])
            };
            System::new((0..4).map(map).collect()).unwrap()
        };
        let counts = |s: f64| [2, 4, 8, 16, 64].map(|side| boxes_entered(&corners(s), side).unwrap());
        assert_eq!(counts(0.25), [4, 4, 16, 16, 64]);
        assert_eq!(counts(0.26)[1], 16);
        assert_eq!([counts(0.5), counts(0.65)], [[4, 16, 64, 256, 4096]; 2]);
    }
}
