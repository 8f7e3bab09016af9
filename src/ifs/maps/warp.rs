//! Maps that are not affine.

use kurbo::{Point, Rect};

use crate::ifs::Map;
use crate::ifs::formula::{COMPLEX_VARIABLES, Complex, Formula, FormulaError};

/// How a warp's two formulas define it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WarpKind {
    /// x' and y' as formulas in x and y.
    Mixed,
    /// In polar coordinates about a centre: ρ' = ρ (tanh F + 1) / 2 and θ' = G, where F and G are
    /// formulas in ρ and θ. Every point moves towards the centre, whatever F is.
    Polar(Point),
    /// z' as a formula in z = x + iy and a constant c. The second formula is the value of c.
    Complex,
}

impl WarpKind {
    /// The names of the formulas' variables.
    pub fn variables(self) -> [&'static str; 2] {
        match self {
            Self::Mixed => ["x", "y"],
            Self::Polar(_) => ["rho", "theta"],
            Self::Complex => COMPLEX_VARIABLES,
        }
    }
}

/// A map given by two formulas.
#[derive(Clone, Debug, PartialEq)]
pub struct Warp {
    /// What the formulas mean.
    pub kind: WarpKind,
    /// x' and y', F and G, or z' and c.
    pub formulas: [Formula; 2],
    /// From the coordinates that the formulas use to code space.
    pub domain: Map,
}

impl Warp {
    /// The map with these formulas, in code space's own coordinates.
    pub(crate) fn parse(kind: WarpKind, texts: [&str; 2]) -> Result<Self, FormulaError> {
        let [first, second] = texts.map(|text| Formula::parse(text, kind.variables()));
        Ok(Self { kind, formulas: [first?, second?], domain: Map::IDENTITY })
    }

    /// The value of c, if it is a complex map that uses c.
    pub(crate) fn constant(&self) -> Option<Complex> {
        let uses_it = self.kind == WarpKind::Complex && self.formulas[0].uses_variable(1);
        uses_it.then(|| self.formulas[1].complex_constant())
    }

    /// The nodes in its formulas.
    pub(crate) fn size(&self) -> usize {
        self.formulas.iter().map(|formula| formula.nodes().len()).sum()
    }

    /// Moves a batch of points. Where a formula has no value, the point is left non-finite.
    pub fn apply(&self, points: &mut [Point], scratch: &mut Vec<f64>) {
        const BATCH: usize = 64;
        let to_own = self.domain.inverse().unwrap_or(Map::IDENTITY);
        let centre = match self.kind {
            WarpKind::Mixed => None,
            WarpKind::Polar(centre) => Some(centre),
            WarpKind::Complex => {
                let own = points.iter().map(|&point| to_own.apply(point));
                let mut values: Vec<Complex> = own.map(|point| Complex::new(point.x, point.y)).collect();
                self.formulas[0].evaluate_complex(&mut values, self.constant().unwrap_or_default());
                let images = values.into_iter().map(|z| self.domain.apply(Point::new(z.re, z.im)));
                return points.iter_mut().zip(images).for_each(|(point, image)| *point = image);
            }
        };
        for points in points.chunks_mut(BATCH) {
            let (count, mut first, mut second) = (points.len(), [0.0; BATCH], [0.0; BATCH]);
            for (index, point) in points.iter().map(|&point| to_own.apply(point)).enumerate() {
                (first[index], second[index]) = match centre {
                    None => (point.x, point.y),
                    Some(centre) => {
                        ((point - centre).hypot2().sqrt(), libm::atan2(point.y - centre.y, point.x - centre.x))
                    }
                };
            }
            scratch.clear();
            for formula in &self.formulas {
                formula.evaluate([&first[..count], &second[..count]], scratch);
            }
            for (index, point) in points.iter_mut().enumerate() {
                let (u, v) = (scratch[index], scratch[count + index]);
                *point = self.domain.apply(match centre {
                    None => Point::new(u, v),
                    Some(centre) => {
                        let (radius, (sin, cos)) = (first[index] * (libm::tanh(u) + 1.0) / 2.0, libm::sincos(v));
                        centre + (radius * cos, radius * sin)
                    }
                });
            }
        }
    }

    /// The affine map nearest to this one over `region`, and the most that it stretches a short step there.
    /// With no region, it takes the formulas' own unit square.
    pub(in crate::ifs) fn survey(&self, region: Option<Rect>) -> (Map, f64) {
        const SIDE: usize = 9;
        let own = self.domain.apply_to_box(Rect::new(0.0, 0.0, 1.0, 1.0));
        // A region with no width would say nothing of one direction.
        let least = 0.01 * own.size().max_side();
        let region = region.map_or(own, |region| region.inflate(least, least));
        let along = |index: usize| index as f64 / (SIDE - 1) as f64;
        let node = |at: usize| {
            Point::new(region.x0 + region.width() * along(at % SIDE), region.y0 + region.height() * along(at / SIDE))
        };
        let sources: Vec<Point> = (0..SIDE * SIDE).map(node).collect();
        let mut images = sources.clone();
        self.apply(&mut images, &mut Vec::new());
        let neighbours = (0..SIDE * (SIDE - 1))
            .filter(|at| at % SIDE < SIDE - 1)
            .flat_map(|at| [(at, at + 1), (at, at + SIDE), (at, at + SIDE + 1), (at + 1, at + SIDE)]);
        let stretches =
            neighbours.map(|(i, j)| ((images[i] - images[j]).hypot2() / (sources[i] - sources[j]).hypot2()).sqrt());
        let stretch = stretches.filter(|stretch| stretch.is_finite()).fold(0.0, f64::max);
        let pairs: Vec<(Point, Point)> =
            sources.into_iter().zip(images).filter(|(_, image)| image.x.abs().max(image.y.abs()) < 1e9).collect();
        (Map::fitting(&pairs).filter(|map| map.is_in_range()).unwrap_or(Map::new([0.0; 6])), stretch.min(1e9))
    }
}
