//! How much of a picture to show around its shape, so that what was left out can be seen.

use kurbo::Rect;
use serde::Serialize;

use crate::shape::Target;

/// A pane reaches this share of the shape's length beyond it for what is left out: room for axes and a title.
const REACH: f64 = 0.4;
/// No room is made for a row or a column with less ink than three full pixels, which is only a speck.
const LEAST_INK: u32 = 3 * 255;

/// Two boxes that hold the shape, each as left, top, right and bottom in the picture's pixels.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Surroundings {
    /// The box that includes the left-out ink close by, and in which the shape stays large.
    near: [f64; 4],
    /// The box that includes all the left-out ink. Beyond a crop there may be more, so then it is the whole picture.
    all: [f64; 4],
}

impl Surroundings {
    /// `ink` is the opacity of what was left out, in rows of `columns` over the whole picture.
    pub fn new(shape: &Target, ink: &[u8], columns: usize, crop: Option<[f64; 4]>) -> Self {
        let (placement, rows) = (shape.placement(), ink.len() / columns);
        let [width, height] = placement.picture.map(f64::from);
        let (picture, step) = (Rect::new(0.0, 0.0, width, height), [width / columns as f64, height / rows as f64]);
        let [x, y] = placement.corner;
        let own = Rect::from_origin_size((x, y), shape.mask().extent().size() * placement.scale);
        let with_ink_in = |limits: Rect| {
            let mut sums = [vec![0; columns], vec![0; rows]];
            for y in (limits.y0 / step[1]).ceil() as usize..rows.min((limits.y1 / step[1]) as usize) {
                for x in (limits.x0 / step[0]).ceil() as usize..columns.min((limits.x1 / step[0]) as usize) {
                    sums[0][x] += u32::from(ink[y * columns + x]);
                    sums[1][y] += u32::from(ink[y * columns + x]);
                }
            }
            let span = |axis: usize, start: f64, end: f64| {
                let inked = (0..sums[axis].len()).filter(|&at| sums[axis][at] >= LEAST_INK).map(|at| at as f64);
                inked.fold((start, end), |(start, end), at| {
                    (start.min(at * step[axis]), end.max((at + 1.0) * step[axis]))
                })
            };
            let ((left, right), (top, bottom)) = (span(0, own.x0, own.x1), span(1, own.y0, own.y1));
            [left, top, right, bottom]
        };
        let side = (1.0 + 2.0 * REACH) * own.size().max_side();
        let chosen = crop.map_or(picture, |[x, y, width, height]| Rect::from_origin_size((x, y), (width, height)));
        Self {
            near: with_ink_in(Rect::from_center_size(own.center(), (side, side)).intersect(chosen)),
            all: if crop.is_some() { [0.0, 0.0, width, height] } else { with_ink_in(picture) },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::shape::Mask;

    #[test]
    fn room_is_made_for_ink_close_by_and_not_for_specks() {
        let shape = Target::from_mask(&Mask::from_fn(100, 100, |x, y| (40..60).contains(&x) && (40..60).contains(&y)));
        // An axis just left of the shape, a title far above it, and a speck to its right.
        let ink = Mask::from_fn(100, 100, |x, y| {
            x == 35 && (40..60).contains(&y) || y == 5 && x > 44 && x < 55 || (x, y) == (65, 50)
        });
        let ink: Vec<u8> = ink.cells().iter().map(|&inked| 255 * u8::from(inked)).collect();
        let found = |crop| Surroundings::new(shape.as_ref().unwrap(), &ink, 100, crop);
        assert_eq!(found(None), Surroundings { near: [35.0, 40.0, 60.0, 60.0], all: [35.0, 5.0, 60.0, 60.0] });
        let cropped = Surroundings { near: [40.0, 40.0, 60.0, 60.0], all: [0.0, 0.0, 100.0, 100.0] };
        assert_eq!(found(Some([38.0, 0.0, 62.0, 100.0])), cropped);
    }
}
