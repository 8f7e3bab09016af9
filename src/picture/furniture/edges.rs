//! What a careless screenshot catches along its border: a sliver of the next window, a rounded corner.

use super::body::Body;
use super::ink_image::{Blot, InkImage, ink_in};
use crate::picture::layers::LeftOut;
use crate::shape::Region;

/// Slivers lie within one part in this many of the picture's longer side from its border.
const BAND: usize = 40;
/// On a panel, whose sides may be blended with its outline, ink this many pixels deep is a sliver.
const BLEND: usize = 2;
/// A tick may be [`BLEND`] pixels thick, and one more for each this many pixels of the picture's longer side.
const TICK_GROWTH: usize = 500;
/// This many thin marks along a panel's sides are taken for ticks, even close to the figure.
const LEAST_TICKS: usize = 5;

pub(super) fn leave_out(image: &mut InkImage, on_panel: bool) {
    let (blots, extent) = (image.blots(), image.layers().extent());
    let band = image.side() / BAND;
    let lies_within = |blot: &Blot, depth: usize| {
        blot.bounds.within(extent.shrunk(if on_panel { BLEND } else { 1 })) != blot.bounds
            && blot.indices().all(|at| !extent.shrunk(depth).contains(image.layers().position(at)))
    };
    let (slivers, rest): (Vec<&Blot>, Vec<&Blot>) = blots.iter().partition(|blot| lies_within(blot, band));
    if slivers.is_empty() || ink_in(rest.iter().copied()) * 4 < ink_in(slivers.iter().copied()) {
        return;
    }
    let Some(body) = Body::new(image, rest.into_iter()) else { return };
    let is_in_corner = |Region { x0, y0, x1, y1 }: Region| (x0 == 0 || x1 == extent.x1) && (y0 == 0 || y1 == extent.y1);
    // A panel's outline is not part of it, but the ticks inside that are.
    let is_tick = |blot: &Blot| {
        on_panel && blot.bounds.short_side() <= BLEND + image.side() / TICK_GROWTH && !body.surrounds(blot.bounds)
    };
    let is_ticked =
        slivers.iter().filter(|blot| is_tick(blot) && blot.bounds.long_side() > BLEND).count() >= LEAST_TICKS;
    let is_edge = |blot: &&Blot| {
        let is_long = blot.bounds.long_side() > 2 * band;
        let is_apart = extent.shrunk(2 * band).holds(body.bounds) || !body.bounds.grown(band).meets(blot.bounds);
        let is_blend = is_tick(blot) || (on_panel && lies_within(blot, BLEND));
        (is_apart && (is_long || is_blend || is_in_corner(blot.bounds)))
            || (is_blend && is_long)
            || (is_ticked && is_tick(blot))
    };
    let edges: Vec<&Blot> = slivers.into_iter().filter(is_edge).collect();
    edges.into_iter().for_each(|edge| image.leave_out(edge, if on_panel { LeftOut::Margin } else { LeftOut::Frame }));
}
