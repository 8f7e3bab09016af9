//! How the pieces of a picture are coloured and stacked.

use serde::Deserialize;

use crate::ifs::{Rgb, System, along, map_colour};
use crate::order::sort_by_number;

/// What a pixel's colour shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Colouring {
    /// The map whose piece it is in. Where pieces overlap, the smallest is on top.
    Map,
    /// The code's own colours, or the map's if it has none.
    #[default]
    Own,
    /// Its address, read as a fraction.
    Address,
    /// How many points fell in it.
    Density,
    /// The same, as a gradient of the palette's colours.
    Gradient,
}

impl Colouring {
    /// This colouring if it gives each part one colour, or else [`Self::Own`].
    pub(super) fn by_part(self) -> Self {
        if self == Self::Map { self } else { Self::Own }
    }
}

/// A colour for each number from 0 to 1, running from blue through green and yellow to purple.
pub(super) fn spectrum(t: f32) -> Rgb {
    const STOPS: [usize; 7] = [0, 5, 2, 1, 4, 3, 6];
    along(&STOPS.map(map_colour), t)
}

/// How strongly to paint a map while the map `lit` is pointed at.
pub(super) fn emphasis(index: usize, lit: Option<usize>) -> f32 {
    if lit.is_none_or(|lit| lit == index) { 1.0 } else { 0.2 }
}

/// Each part's colour, where a picture gives it just one.
pub(super) fn part_colours(system: &System, colouring: Colouring) -> Vec<Rgb> {
    match colouring {
        Colouring::Own => system.own_colours(),
        _ => (0..system.parts().len()).map(|index| system.palette_colour(index)).collect(),
    }
}

/// The parts from the bottom to the top: fixed sets first and the highlighted map last. Between them, a code with
/// colours goes in its own order. Any other has large copies first, so that they hide no small ones.
pub(super) fn painting_order(system: &System, lit: Option<usize>) -> Vec<usize> {
    let is_ordered = system.is_coloured();
    let size = |index: usize| match &system.parts()[index] {
        _ if lit == Some(index) => -1.0,
        part => part.copied().map_or(f64::INFINITY, |_| if is_ordered { 0.0 } else { part.transform.area() }),
    };
    let mut order: Vec<usize> = (0..system.parts().len()).collect();
    sort_by_number(&mut order, |&index| -size(index));
    order
}
