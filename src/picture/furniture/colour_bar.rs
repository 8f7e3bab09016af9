//! The bar that explains a plot's colours.

use super::ink_image::{Blot, InkImage, ink_in};
use super::rules::Way;
use super::ticks::{self, NUMBERS_REACH};
use crate::picture::ink::background::difference;
use crate::picture::layers::LeftOut;

/// A bar is at least this many times as long as it is wide.
const LEAST_ASPECT: usize = 5;
/// A bar is at least one part in this many of the picture's longer side.
const SHORTEST: usize = 6;
/// A bar is at least this many pixels wide. Anything thinner is a line.
const LEAST_WIDTH: usize = 6;
/// A bar's colours are compared at this many places along it.
const STOPS: usize = 16;
/// A bar's colour changes by at least this much along it, of 255.
const LEAST_CHANGE: u8 = 80;
/// A bar's colour changes by less than this across it, of 255.
const MOST_CHANGE_ACROSS: u8 = 16;

pub(super) fn leave_out(image: &mut InkImage) {
    let blots = image.blots();
    for bar in blots.iter() {
        let beside = || ink_in(blots.iter().filter(|other| !other.bounds.meets(bar.bounds)));
        let alike = || blots.iter().filter(|other| is_bar(image, other)).count();
        // Many bars, or a bar with no figure beside it, are the shape itself.
        if is_bar(image, bar) && beside() * 4 > bar.pixels.len() && alike() <= 2 {
            image.leave_out_where(bar.bounds.grown(2), LeftOut::ColourBar, |_, _| true);
            let scale = bar.bounds.grown(NUMBERS_REACH * ticks::reach(image));
            for blot in blots.iter().filter(|blot| scale.holds(blot.bounds)) {
                if image.is_printed(blot) && image.palette(&[bar]).lacks(image.hue(blot.indices())) {
                    image.leave_out(blot, LeftOut::ColourBar);
                }
            }
        }
    }
}

fn is_bar(image: &InkImage, blot: &Blot) -> bool {
    let way = if blot.bounds.width() > blot.bounds.height() { Way::Across } else { Way::Down };
    let bar = way.turn(blot.bounds);
    if bar.height() < LEAST_WIDTH
        || bar.width() < (LEAST_ASPECT * bar.height()).max(image.side() / SHORTEST)
        || blot.fill() < 0.5
    {
        return false;
    }
    // Ticks widen the bounds on one side, so the bar is sampled near their middle.
    let colour = |stop: usize, fifths: usize| {
        let along = bar.x0 + (2 * stop + 1) * bar.width() / (2 * STOPS);
        image.picture.pixels[image.layers().index(way.pixel(along, bar.y0 + bar.height() * fifths / 5))]
    };
    let steps = || (1..STOPS).map(|stop| difference(colour(stop - 1, 2), colour(stop, 2)));
    (0..STOPS).all(|stop| difference(colour(stop, 2), colour(stop, 3)) < MOST_CHANGE_ACROSS)
        && (0..STOPS).any(|stop| difference(colour(0, 2), colour(stop, 2)) >= LEAST_CHANGE)
        && steps().filter(|&step| step > 2).count() >= STOPS / 4
}
