//! Axes, a grid and the unit square, as lines and labels in a view's pixels. The screen and every export draw these.

use kurbo::Point;
use serde::{Deserialize, Serialize};

use crate::render::Viewport;

/// Numbers along an axis are at least this many times their own height apart.
const SPACING: f64 = 3.6;
/// A tick reaches this share of that height to either side of its axis.
const TICK: f64 = 0.25;
/// A digit is about this share as wide as it is tall.
const DIGIT_WIDTH: f64 = 0.56;
/// There are no more lines than this across a view, however the numbers round in a deep zoom.
const MOST_LINES: usize = 400;

/// Which guides to draw.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
#[allow(missing_docs, reason = "the names say it")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Guides {
    pub axes: bool,
    pub grid: bool,
    pub unit_square: bool,
}

/// A text, with the middle of its base.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Label(pub String, pub (f64, f64));

/// What some guides come to in one view. Each line is x and y of one end, and then of the other.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
#[allow(missing_docs, reason = "the type's comment says it")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct GuideLines {
    pub grid: Vec<[f64; 4]>,
    /// With their ticks.
    pub axes: Vec<[f64; 4]>,
    pub unit_square: Vec<[f64; 4]>,
    pub labels: Vec<Label>,
}

/// The least step of 1, 2 or 5 times a power of ten that is at least `least`, and the decimals that it needs.
fn round_step(least: f64) -> (f64, usize) {
    let power = libm::log10(least).floor();
    let step =
        [1.0, 2.0, 5.0, 10.0].map(|factor| factor * libm::pow(10.0, power)).into_iter().find(|&step| step >= least);
    (step.unwrap_or(least), (-power).max(0.0) as usize)
}

fn number_text(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}").replace('-', "−");
    if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').into() }
}

impl Guides {
    /// Whether any is drawn.
    pub fn is_any(self) -> bool {
        self != Self::default()
    }

    /// The guides in a view whose numbers are `text_height` pixels tall. An axis that is out of view is numbered along the edge.
    pub fn lines(self, view: Viewport, text_height: f64) -> GuideLines {
        let (region, size, origin) = (view.region(), view.extent().size(), view.to_pixels.apply(Point::ORIGIN));
        let longest =
            [region.x0, region.x1].map(|x| number_text(x, round_step(region.width() / 10.0).1).chars().count());
        let room = SPACING.max(DIGIT_WIDTH * (longest[0].max(longest[1]) + 1) as f64);
        let (step, decimals) = round_step(room * text_height / view.to_pixels.contractivity());
        let multiples = |low: f64, high: f64| {
            (0..MOST_LINES)
                .map(move |at| ((low / step).ceil() + at as f64) * step + 0.0)
                .take_while(move |&own| own <= high)
        };
        let (x_axis, y_axis) = (origin.y.clamp(0.0, size.height), origin.x.clamp(0.0, size.width));
        let (mut own, tick) = (GuideLines::default(), TICK * text_height);
        let mut label = |value: f64, place: &dyn Fn(f64) -> (f64, f64)| {
            let text = number_text(value, decimals);
            let half = DIGIT_WIDTH * text_height * text.chars().count() as f64 / 2.0;
            let (x, y) = place(half);
            let is_whole = (half..=size.width - half).contains(&x) && (text_height..=size.height).contains(&y);
            own.labels.extend((self.axes && is_whole).then_some(Label(text, (x, y))));
        };
        for value in multiples(region.x0, region.x1) {
            let x = view.to_pixels.apply(Point::new(value, 0.0)).x;
            let y = Some(x_axis + tick + text_height).filter(|&y| y <= size.height).unwrap_or(x_axis - 2.0 * tick);
            // The other axis would run through the zero.
            label(value, &|half| (if value == 0.0 { x - 2.0 * tick - half } else { x }, y));
            own.grid.extend(self.grid.then_some([x, 0.0, x, size.height]));
            own.axes.extend(self.axes.then_some([x, x_axis - tick, x, x_axis + tick]));
        }
        for value in multiples(region.y0, region.y1) {
            let y = view.to_pixels.apply(Point::new(0.0, value)).y;
            let beside = |half: f64| {
                Some(y_axis - 2.0 * tick - half).filter(|&x| x >= half).unwrap_or(y_axis + 2.0 * tick + half)
            };
            if value != 0.0 || origin.x != y_axis {
                label(value, &|half| (beside(half), y + text_height / 3.0));
            }
            own.grid.extend(self.grid.then_some([0.0, y, size.width, y]));
            own.axes.extend(self.axes.then_some([y_axis - tick, y, y_axis + tick, y]));
        }
        own.axes.extend((self.axes && origin.y == x_axis).then_some([0.0, x_axis, size.width, x_axis]));
        own.axes.extend((self.axes && origin.x == y_axis).then_some([y_axis, 0.0, y_axis, size.height]));
        // Its sides are level and upright, so it can be cut to the view. In a deep zoom they would be too long to draw.
        let far = view.to_pixels.apply(Point::new(1.0, 1.0));
        let [x0, x1] = [origin.x, far.x].map(|x| x.clamp(-text_height, size.width + text_height));
        let [y0, y1] = [origin.y, far.y].map(|y| y.clamp(-text_height, size.height + text_height));
        let sides = [[x0, y0, x1, y0], [x1, y0, x1, y1], [x1, y1, x0, y1], [x0, y1, x0, y0]];
        own.unit_square.extend(sides.into_iter().filter(|_| self.unit_square));
        own
    }
}

#[cfg(test)]
mod tests {
    use kurbo::Rect;

    use super::*;

    const ALL: Guides = Guides { axes: true, grid: true, unit_square: true };

    fn texts(region: Rect) -> Vec<String> {
        ALL.lines(Viewport::fitting(region, 200, 200, 0.0), 12.0).labels.into_iter().map(|label| label.0).collect()
    }

    #[test]
    fn axes_are_numbered_in_round_steps_with_one_zero() {
        assert_eq!(texts(Rect::new(-0.7, -0.2, 1.2, 1.2)), ["−0.5", "0", "0.5", "1", "0.5", "1"]);
        assert_eq!(texts(Rect::new(1005.0, 2005.0, 1065.0, 2065.0)), ["1020", "1040", "1060", "2020", "2040", "2060"]);
    }

    #[test]
    fn the_unit_square_and_the_axes_meet_at_the_origin_and_only_what_is_asked_for_is_drawn() {
        let view = Viewport::fitting(Rect::new(-0.5, -0.5, 1.5, 1.5), 200, 200, 0.0);
        let lines = ALL.lines(view, 12.0);
        assert_eq!(lines.unit_square[0], [50.0, 150.0, 150.0, 150.0]);
        assert!(lines.axes.contains(&[0.0, 150.0, 200.0, 150.0]) && lines.axes.contains(&[50.0, 0.0, 50.0, 200.0]));
        let grid = Guides { grid: true, ..Guides::default() }.lines(view, 12.0);
        assert_eq!((grid.grid.len(), grid.axes.len() + grid.labels.len() + grid.unit_square.len()), (10, 0));
    }
}
