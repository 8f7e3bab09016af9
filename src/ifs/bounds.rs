//! Where a system's attractor lies.

use kurbo::{Point, Rect};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::{MapPicker, System, SystemError};

const ORBIT_LENGTH: usize = 20_000;
/// Steps that let an orbit settle before it is measured.
const SETTLING: usize = 1_000;
/// An orbit that wanders this many times further than any map's shift has escaped.
const ESCAPE: f64 = 1e9;

impl System {
    /// A point on the attractor: the fixed point of the map that contracts most.
    pub(crate) fn anchor(&self) -> Point {
        let strongest = self.maps().iter().min_by(|v, w| v.contractivity().total_cmp(&w.contractivity()));
        strongest.and_then(|map| map.fixed_point()).unwrap_or(Point::ORIGIN)
    }

    /// A close box around the attractor, estimated from an orbit. A system that only contracts on
    /// average gets a box around all but its rare far excursions.
    pub fn bounds(&self) -> Result<Rect, SystemError> {
        let orbit = self.orbit()?;
        if self.contractivity() >= 1.0 {
            let range = |coordinate: fn(&Point) -> f64| {
                let mut values: Vec<f64> = orbit.iter().map(coordinate).collect();
                values.sort_unstable_by(f64::total_cmp);
                // Keep everything within half the bulk's width of the bulk.
                let (low, high) = (values[values.len() / 200], values[values.len() - 1 - values.len() / 200]);
                let slack = (high - low) / 2.0;
                (values[0].max(low - slack), values[values.len() - 1].min(high + slack))
            };
            let ((x0, x1), (y0, y1)) = (range(|p| p.x), range(|p| p.y));
            return Ok(Rect::new(x0, y0, x1, y1));
        }
        // An orbit rarely reaches the tips. Fixed points and their images are the tips.
        let tips: Vec<Point> = self.maps().iter().filter_map(|map| map.fixed_point()).collect();
        let images = self.maps().iter().flat_map(|map| tips.iter().take(64).map(|&tip| map.apply(tip)));
        let points = orbit.iter().chain(&tips).copied().chain(images);
        Ok(points.fold(Rect::from_points(orbit[0], orbit[0]), |rect, point| rect.union_pt(point)))
    }

    fn orbit(&self) -> Result<Vec<Point>, SystemError> {
        let picker = MapPicker::new(self);
        let mut random = Pcg32::seed_from_u64(0);
        let shift = self.maps().iter().map(|map| map.e.abs().max(map.f.abs())).fold(1e-100, f64::max);
        let contracts = self.contractivity() < 1.0;
        let mut point = self.anchor();
        if !contracts {
            // Step off any fixed point that repels, where the orbit would balance for ever.
            point += (shift * 0.37, shift * 0.21);
        }
        let worst = self.least_contracting();
        let escapes = SystemError::Escapes { map: worst + 1, factor: self.contractivity() };
        if self.maps().iter().all(|map| map.singular_values().1 >= 1.0) {
            return Err(escapes);
        }
        let mut orbit = Vec::with_capacity(ORBIT_LENGTH);
        for _ in 0..SETTLING + ORBIT_LENGTH {
            point = self.maps()[picker.pick(random.next_u32().into())].apply(point);
            if !contracts && point.x.abs().max(point.y.abs()) > shift * ESCAPE {
                return Err(escapes);
            }
            orbit.push(point);
        }
        Ok(orbit.split_off(SETTLING))
    }
}
