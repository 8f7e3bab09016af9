//! Edge tracking.

use super::Mask;

/// Steps along pixel edges: right, down, left, up.
const STEPS: [(isize, isize); 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];

/// Every closed outline of a mask as a chain of its own pixels, with the shape on the left as seen
/// on the screen: anticlockwise round each piece, and clockwise round each hole.
///
/// The tracker walks the cracks between pixels, which always close, whatever the shape touches.
pub fn contours(mask: &Mask) -> Vec<Vec<(usize, usize)>> {
    let inside = |(x, y): (isize, isize)| mask.get(x as usize, y as usize);
    let moved = |(x, y): (isize, isize), direction: usize| (x + STEPS[direction % 4].0, y + STEPS[direction % 4].1);
    // Pixels whose left edge has been walked, downwards.
    let mut walked = Mask::new(mask.width(), mask.height());
    let mut contours = Vec::new();
    for (x, y) in mask.pixels() {
        if mask.get(x.wrapping_sub(1), y) || walked.get(x, y) {
            continue;
        }
        let start = ((x as isize, y as isize), 1);
        let (mut pixel, mut heading) = start;
        let mut chain = Vec::new();
        loop {
            let here = (pixel.0 as usize, pixel.1 as usize);
            if heading == 1 {
                walked.set(here.0, here.1);
            }
            if chain.last() != Some(&here) {
                chain.push(here);
            }
            // The background is on the right. Turn into it if the shape goes on there diagonally.
            let ahead = moved(pixel, heading);
            (pixel, heading) = match moved(ahead, heading + 1) {
                diagonal if inside(diagonal) => (diagonal, (heading + 1) % 4),
                _ if inside(ahead) => (ahead, heading),
                _ => (pixel, (heading + 3) % 4),
            };
            if (pixel, heading) == start {
                break;
            }
        }
        if chain.len() > 1 && chain.first() == chain.last() {
            chain.pop();
        }
        contours.push(chain);
    }
    contours
}
