//! Taking needless turns and mirrors out of a code. Any map may be composed with a symmetry of the attractor.

use kurbo::Point;

use crate::ifs::Map;

/// The attractor is stood for by the centres of its copies of copies, to the first depth that gives so many.
const LEAST_POINTS: usize = 60;
/// Symmetries turn by multiples of these, in degrees, after a mirror or without one.
const TURNS: [usize; 2] = [15, 36];
/// Another map for the same copy is taken only if its trace is this much larger, so that equal turns are left alone.
const PLAINER: f64 = 0.02;

/// The turns and mirrors that move no point of the attractor further than `within` from another.
fn symmetries(maps: &[Map], within: f64) -> Option<Vec<Map>> {
    let mean = |at: usize| maps.iter().map(|map| map.coefficients()[at]).sum::<f64>() / maps.len() as f64;
    let centre = Map::new(std::array::from_fn(mean)).fixed_point().filter(|_| maps.len() > 1)?;
    let mut points = vec![centre];
    while points.len() < LEAST_POINTS {
        points = maps.iter().flat_map(|map| points.iter().map(|&point| map.apply(point))).collect();
    }
    let is_on_it = |image: Point| points.iter().any(|&point| (point - image).hypot2() <= within * within);
    let turns = TURNS.into_iter().flat_map(|step| (0..360).step_by(step)).map(|degrees| degrees as f64);
    let all =
        turns.flat_map(|turn| [1.0, -1.0].map(|side| Map::from_scales_and_angles([1.0, side, turn, turn, 0.0, 0.0])));
    Some(
        all.map(|own| own.taking(centre, centre))
            .filter(|own| points.iter().all(|&point| is_on_it(own.apply(point))))
            .collect(),
    )
}

/// The maps that make the same copies with no mirror if that can be, and then with the least turn.
pub(super) fn unturned(maps: &[Map], within: f64) -> Vec<Map> {
    let symmetries = symmetries(maps, within).unwrap_or_default();
    let plainness = |map: Map, bonus: f64| (map.determinant() >= 0.0, map.a + map.d + bonus);
    let plainest = |&map: &Map| {
        let others = symmetries.iter().map(|&symmetry| map.after(symmetry));
        others.fold(map, |best, next| if plainness(next, 0.0) > plainness(best, PLAINER) { next } else { best })
    };
    maps.iter().map(plainest).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ifs::presets;

    fn maps_of(id: &str) -> Vec<Map> {
        presets::find(id).unwrap().code().system.maps().to_vec()
    }

    #[test]
    fn a_gaskets_turns_go_and_a_dragons_stay() {
        let (gasket, centre) = (maps_of("gasket"), Point::new(0.5, 3.0_f64.sqrt() / 6.0));
        let turned = |(map, [side, turn]): (&Map, [f64; 2])| {
            map.after(Map::from_scales_and_angles([side, 1.0, turn, turn, 0.0, 0.0]).taking(centre, centre))
        };
        let disguised: Vec<Map> = gasket.iter().zip([[1.0, 120.0], [-1.0, 0.0], [-1.0, 240.0]]).map(turned).collect();
        assert!(unturned(&disguised, 0.01).iter().zip(&gasket).all(|(own, map)| own.gap(*map) < 1e-8));
        assert_eq!(unturned(&maps_of("heighway"), 0.01), maps_of("heighway"));
    }
}
