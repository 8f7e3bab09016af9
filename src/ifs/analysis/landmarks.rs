//! The points of an attractor that a person would pick out: its corners, and the ends of a curve.

use kurbo::Point;

use crate::ifs::{Figure, Map, System};

/// With more maps than this, the images of the fixed points are too many to mean anything.
const MOST_MAPS: usize = 9;
/// Two points are the same if they are within this share of a segment's length, which allows for a found code's errors.
const JOINED: f64 = 0.012;

impl System {
    /// The maps' fixed points, and if the maps are few, the images of those. Then the fixed sets' corners.
    pub(crate) fn landmarks(&self) -> Vec<Point> {
        let fixed: Vec<Point> = self.maps().iter().filter_map(|map| map.fixed_point()).collect();
        let few = self.maps().iter().filter(|_| self.maps().len() <= MOST_MAPS);
        let images = few.flat_map(|map| fixed.iter().map(|&point| map.apply(point)));
        let figures = self.fixed_sets().filter(|set| set.figure != Figure::Disc);
        let corners = figures.flat_map(|set| set.figure.corners(0).into_iter().map(move |own| set.place.apply(own)));
        fixed.iter().copied().chain(images).chain(corners).collect()
    }

    /// The ends of the segment that is best to start its stages from: the one whose copies join up best, with each other and
    /// with its own ends. For a curve those are the curve's ends. `None` if the maps are many, or have one fixed point.
    pub(crate) fn ends(&self) -> Option<[Point; 2]> {
        let marks = Some(self.maps()).filter(|maps| maps.len() <= MOST_MAPS).map(|_| self.landmarks())?;
        let length = |[from, to]: [Point; 2]| (to - from).hypot2().sqrt();
        let pairs = marks.iter().enumerate().flat_map(|(at, &to)| marks[..at].iter().map(move |&from| [from, to]));
        let longest = pairs.clone().map(length).fold(0.0, f64::max);
        let cost = |ends: [Point; 2]| {
            let images = self.maps().iter().flat_map(|map: &Map| ends.map(|end| map.apply(end)));
            let points: Vec<Point> = ends.into_iter().chain(images).collect();
            let is_new =
                |at: &usize| points[..*at].iter().all(|&other| length([other, points[*at]]) > JOINED * length(ends));
            // Of equals, the one that is longest across the page wins, and then the lowest.
            let width = ((ends[1].x - ends[0].x).abs() / longest / JOINED).round();
            ((0..points.len()).filter(is_new).count(), -width, ends[0].y + ends[1].y)
        };
        let costs = pairs.filter(|&ends| length(ends) > longest / 2.0).map(|ends| (cost(ends), ends));
        costs.reduce(|best, next| if next.0 < best.0 { next } else { best }).map(|(_, ends)| ends)
    }
}

#[cfg(test)]
mod tests {
    use crate::ifs::presets;

    #[test]
    fn a_curves_ends_are_found_even_where_one_is_no_fixed_point() {
        for id in ["koch", "heighway", "levy", "cantor", "gasket"] {
            let mut ends = presets::all().find(|own| own.id == id).unwrap().code().system.ends().unwrap();
            ends.sort_by(|a, b| a.x.total_cmp(&b.x));
            assert!(ends[0].distance((0.0, 0.0).into()) + ends[1].distance((1.0, 0.0).into()) < 1e-6, "{id}: {ends:?}");
        }
    }
}
