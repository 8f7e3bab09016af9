//! A fixed set's copies, each fainter as it is smaller. They may well fill a whole area, which would hide them all.

use crate::ifs::{Figure, FixedSet, Map, OWN, System};
use crate::render::palette::{emphasis, part_colours};
use crate::render::{Colouring, Raster, Viewport};

/// No copy is drawn that is shorter than this many pixels.
const SHORTEST: f64 = 1.2;
/// With more copies than this, the chaos game is quicker.
const MOST_COPIES: usize = 400_000;
/// A copy's opacity is this power of its size against the figure's.
const FADING: f64 = 0.36;

/// Paints every visible copy of the fixed sets. `None` unless the system is made of affine copies of itself and of
/// solid figures.
pub(super) fn paint_levels(
    system: &System,
    view: Viewport,
    colouring: Colouring,
    lit: Option<usize>,
) -> Option<Raster> {
    let figures: Vec<FixedSet> = system.fixed_sets().collect();
    let largest = figures.iter().map(|set| set.place.contractivity()).reduce(f64::max)?;
    let is_suited = system.graph().members().len() == 1
        && system.contracts(OWN)
        && figures.iter().all(|set| set.figure != Figure::Line);
    let (bounds, scale) = (is_suited.then(|| system.rough_boxes(OWN))??[OWN], view.to_pixels.contractivity());
    let (mut copies, mut next) = (vec![(view.to_pixels, system.maps().len())], 0);
    while let Some(&(place, outermost)) = copies.get(next) {
        let inner = system
            .maps()
            .iter()
            .enumerate()
            .map(|(index, &map)| (place.after(map), if next == 0 { index } else { outermost }));
        let shows = |(place, _): &(Map, usize)| {
            largest * place.contractivity() >= SHORTEST && place.apply_to_box(bounds).overlaps(view.extent())
        };
        copies.extend(inner.filter(shows));
        next = Some(next + 1).filter(|_| copies.len() <= MOST_COPIES)?;
    }
    // Painted at twice the size, for smooth edges.
    let fine = view.scaled_to(2 * view.width.max(view.height));
    let (mut raster, colours) = (Raster::new(fine), part_colours(system, colouring));
    for &(place, part) in copies.iter().rev() {
        let opacity = libm::pow(place.contractivity() / scale, FADING) as f32 * emphasis(part, lit);
        for &set in &figures {
            let pixels =
                FixedSet { place: Map::scaling(2.0).after(place).after(set.place), ..set }.pixels(fine.extent());
            pixels.for_each(|(x, y)| raster.blend(x, y, colours[part], opacity));
        }
    }
    Some(raster.halved())
}
