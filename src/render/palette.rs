//! How the pieces of a picture are coloured and stacked.

use crate::ifs::{Rgb, System, map_colour};
use crate::order::sort_by_number;

/// A colour for each number from 0 to 1, running from blue through green and yellow to purple.
pub(super) fn spectrum(t: f32) -> Rgb {
    const STOPS: [usize; 7] = [0, 5, 2, 1, 4, 3, 6];
    let place = t * (STOPS.len() - 1) as f32;
    let low = (place as usize).min(STOPS.len() - 2);
    let (from, to) = (map_colour(STOPS[low]).map(f32::from), map_colour(STOPS[low + 1]).map(f32::from));
    [0, 1, 2].map(|i| (from[i] + (to[i] - from[i]) * (place - low as f32)) as u8)
}

/// How strongly to paint a map while the map `lit` is pointed at.
pub(super) fn emphasis(index: usize, lit: Option<usize>) -> f32 {
    if lit.is_none_or(|lit| lit == index) { 1.0 } else { 0.2 }
}

/// Fixed sets first, then large copies, so that they hide no small ones, and the lit one last.
pub(super) fn painting_order(system: &System, lit: Option<usize>) -> Vec<usize> {
    let size = |index: usize| match &system.parts()[index] {
        _ if lit == Some(index) => -1.0,
        part => part.copied().map_or(f64::INFINITY, |_| part.transform.area()),
    };
    let mut order: Vec<usize> = (0..system.parts().len()).collect();
    sort_by_number(&mut order, |&index| -size(index));
    order
}
