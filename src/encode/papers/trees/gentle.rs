//! The maps that tuned runs start from: nearly similarities, with constants to tune.

use kurbo::Point;
use rand::RngExt;
use rand_pcg::Pcg32;

use super::grammar::{MIXED, short};
use crate::ifs::formula::{Binary, Formula, Node};
use crate::ifs::{Map, Warp, WarpKind};

/// A map whose formulas are c₀ + c₁x + c₂y + c₃T for a random tree T. It starts close to a
/// similarity about `fixed`, and has constants to tune.
pub fn mixed(fixed: Point, random: &mut Pcg32) -> Warp {
    let scale = random.random_range(0.35..0.65);
    let angle = if random.random() { 0.0 } else { random.random_range(0.0..360.0) };
    let linear = Map::from_scales_and_angles([scale, scale, angle, angle, 0.0, 0.0]);
    let shift = fixed - linear.apply(fixed);
    let formulas = [[shift.x, linear.a, linear.b], [shift.y, linear.c, linear.d]].map(|[c0, c1, c2]| {
        let (add, times) = (Node::Binary(Binary::Add), Node::Binary(Binary::Multiply));
        let tree = std::iter::repeat_with(|| MIXED.grow(random))
            .find(|tree| (2..=4).contains(&tree.nodes().len()))
            .expect("the iterator is endless");
        let affine = [
            short(c0),
            short(c1),
            Node::Variable(0),
            times,
            add,
            short(c2),
            Node::Variable(1),
            times,
            add,
            short(0.01),
        ];
        Formula::new([&affine[..], tree.nodes(), &[times, add]].concat()).unwrap_or(tree)
    });
    Warp { kind: WarpKind::Mixed, formulas, domain: Map::IDENTITY }
}

/// F = c₀ + c₁ρ and G = θ + c₂ + c₃ρ: a similarity that tapers and twists a little.
pub fn polar(random: &mut Pcg32) -> [Formula; 2] {
    let (add, times, rho) = (Node::Binary(Binary::Add), Node::Binary(Binary::Multiply), Node::Variable(0));
    let mut constant = |low: f64, high: f64| short(random.random_range(low..high));
    let f = vec![constant(-0.7, 0.3), constant(-0.1, 0.1), rho, times, add];
    let g = vec![Node::Variable(1), constant(-0.5, 0.5), add, constant(-0.2, 0.2), rho, times, add];
    [f, g].map(|nodes| Formula::new(nodes).expect("both formulas are whole"))
}
