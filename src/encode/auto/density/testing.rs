//! What the unit tests share: pictures of dots, with the plots that drew them.

use rand::RngExt;

use super::canvas::Canvas;
use super::plot::{Pen, Plot};
use crate::encode::auto::kernel::Workspace;
use crate::encode::auto::kernel::testing::{seeded, workspace};
use crate::encode::auto::kernel::{Gene, Vector};
use crate::shape::Target;

const SIDE: usize = 400;

/// A picture of dots, prepared, and the plot that drew it.
pub struct Drawing {
    pub workspace: Workspace,
    pub canvas: Canvas,
    pub truth: Plot,
}

/// Plays the chaos game with maps in the pixels of a picture 400 wide. Each dot darkens its pixel by `ink`.
pub fn drawing(branches: &[(Gene, f32)], ink: u8) -> Drawing {
    let (mut random, mut rgba, mut point) = (seeded(), vec![u8::MAX; 4 * SIDE * SIDE], [200.0; 2]);
    for dot in 0..60_000 {
        let mut left: f32 = random.random();
        let picked = branches.iter().find(|(_, probability)| {
            left -= probability;
            left < 0.0
        });
        point = picked.unwrap_or(&branches[0]).0.apply(point);
        if dot > 100 {
            let pixel = &mut rgba[4 * (point[1] as usize * SIDE + point[0] as usize)..][..3];
            pixel.fill(pixel[0].saturating_sub(ink));
        }
    }
    let target = Target::from_rgba(SIDE as u32, SIDE as u32, &rgba).unwrap();
    let (scale, [x, y]) = (target.placement().scale as f32, target.origin().map(|at| at as f32));
    let to_picture = Gene([scale, 0.0, 0.0, scale, x, y]);
    let workspace = workspace(&target.filled(target.texture()));
    Drawing {
        canvas: Canvas::new(&target, target.texture(), &workspace.shape),
        workspace,
        truth: Plot {
            genes: branches.iter().map(|(gene, _)| to_picture.inverse().after(*gene).after(to_picture)).collect(),
            probabilities: branches.iter().map(|&(_, probability)| probability).collect(),
            pen: Pen { variance: 0.3, saturation: 0.6 },
        },
    }
}

/// The similarity with this scale, turn in radians and fixed point.
pub fn about(fixed: Vector, scale: f32, angle: f32) -> Gene {
    Gene::turn(angle, false).after(Gene::scaling(scale, scale)).taking(fixed, fixed)
}

/// Three copies that do not overlap, in greys that show their unequal probabilities.
pub fn lopsided() -> Drawing {
    drawing(
        &[
            (about([60.0, 70.0], 0.55, 0.2), 0.5),
            (about([340.0, 110.0], 0.5, -0.3), 0.3),
            (about([190.0, 340.0], 0.5, 0.1), 0.2),
        ],
        16,
    )
}

/// A frond: its dominant map, two leaflets and its stem.
pub fn frond() -> Drawing {
    let (tip, foot) = ([230.0, 15.0], [190.0, 385.0]);
    let dominant = about(tip, 0.85, 0.03);
    let leaflet = |angle: f32| about(foot, 0.3, angle).taking(foot, dominant.apply(foot));
    let stem = Gene([0.0, 0.0, 0.0, 0.15, 0.0, 0.0]).taking(foot, foot);
    drawing(&[(dominant, 0.8), (leaflet(1.0), 0.09), (leaflet(-1.1), 0.09), (stem, 0.02)], u8::MAX)
}
