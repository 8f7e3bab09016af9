//! The shape as a grey image that fades with distance from it.

use crate::shape::Mask;

/// 255 on the shape, and `straight` darker for each step away from it, or √2 times that diagonally.
/// Two sweeps with half of the neighbours each carry the brightness everywhere.
pub fn distance_image(shape: &Mask, straight: f64) -> Vec<u8> {
    let (width, height) = (shape.width() as isize, shape.height() as isize);
    let [straight, diagonal] = [straight, straight * std::f64::consts::SQRT_2].map(|step| step as u8);
    let mut greys: Vec<u8> = shape.cells().iter().map(|&inside| if inside { 255 } else { 0 }).collect();
    for (sign, order) in [(1, (0..width * height).collect::<Vec<_>>()), (-1, (0..width * height).rev().collect())] {
        for at in order {
            for (dx, dy, step) in [(-1, 0, straight), (0, -1, straight), (-1, -1, diagonal), (1, -1, diagonal)] {
                let (x, y) = (at % width + sign * dx, at / width + sign * dy);
                if (0..width).contains(&x) && (0..height).contains(&y) {
                    greys[at as usize] = greys[at as usize].max(greys[(y * width + x) as usize].saturating_sub(step));
                }
            }
        }
    }
    greys
}
