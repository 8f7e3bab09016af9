//! Edits of complex maps, which share one constant, c.

use kurbo::Point;

use super::edit::tidy;
use crate::ifs::formula::{COMPLEX_VARIABLES, Complex, Formula, complex_text};
use crate::ifs::{EditError, Map, OWN, System, Transform, Warp, WarpKind};

impl System {
    pub(super) fn is_complex(&self, map: usize) -> bool {
        self.own_maps()
            .get(map)
            .and_then(|part| part.transform.warp())
            .is_some_and(|warp| warp.kind == WarpKind::Complex)
    }

    /// Adds the map that halves all distances to `centre`. It has the plane and the constant of any other complex map.
    pub(super) fn with_complex_map(self, centre: Point) -> Result<Self, EditError> {
        let other = self.warps().find(|warp| warp.kind == WarpKind::Complex);
        let domain = other.map_or(Map::IDENTITY, |other| other.domain);
        let own = domain.inverse().unwrap_or(Map::IDENTITY).apply(centre);
        let text = format!("(z + {}) / 2", complex_text(Complex::new(tidy(own.x, 3), tidy(own.y, 3))));
        let constant = other.map_or("0".into(), |other| other.formulas[1].text(COMPLEX_VARIABLES));
        let warp = Warp::parse(WarpKind::Complex, [&text.replace("+ -", "- "), &constant])?;
        self.with_map(Warp { domain, ..warp }.into(), OWN)
    }

    /// A formula that starts with ± is two maps, so the one with the minus sign is added, unless it is there already.
    pub(super) fn with_complex_formula(self, map: usize, text: &str) -> Result<Self, EditError> {
        let both = text.trim_start().strip_prefix('±').or(text.trim_start().strip_prefix("+-"));
        let signed = |sign: &str| {
            let mut warp = self.own_maps()[map].transform.warp().cloned().ok_or(EditError::Missing("map", map))?;
            warp.formulas[0] = Formula::parse(&format!("{sign}{}", both.unwrap_or(text)), COMPLEX_VARIABLES)?;
            Ok::<_, EditError>(warp)
        };
        let (first, second) = (signed("")?, both.map(|_| signed("-")).transpose()?);
        let system = self.with_parts(|parts| parts[map].transform = first.into())?;
        match second.filter(|second| system.warps().all(|other| other != second)) {
            Some(second) => system.with_map(second.into(), OWN),
            None => Ok(system),
        }
    }

    pub(super) fn with_constant(self, text: &str) -> Result<Self, EditError> {
        let formula = Formula::parse(text, COMPLEX_VARIABLES)?;
        if formula.uses_variable(0) || formula.uses_variable(1) || !formula.complex_constant().is_finite() {
            return Err(EditError::Unsuitable("c must be a number, such as -0.8 + 0.156i"));
        }
        Ok(self.with_parts(|parts| {
            for part in parts.iter_mut().filter(|part| part.is_in(OWN)) {
                if let Transform::Formulas(Warp { kind: WarpKind::Complex, formulas, .. }, _) = &mut part.transform {
                    formulas[1] = formula.clone();
                }
            }
        })?)
    }
}
