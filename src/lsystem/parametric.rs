//! A system as a parametric L-system, in the notation of Prusinkiewicz and Lindenmayer, and back.

use std::fmt::Write;

use super::productions::{Module, Productions};
use crate::ifs::{Attractor, Blueprint, Figure, Map, Part, Source, System, Transform};

const HEADER: &str = "\
# Each module is a copy of a set, placed by x' = ax + by + e, y' = cx + dy + f, with y up.
# Rewrite until the copies are small. Then draw a dot at (e, f) for each module that has a rule.
";
const FIGURES: &str = "\
# A module with no rule is a figure in the unit square, placed in the same way. Line runs from (0.5, 0) to (0.5, 1),
# Triangle stands on the bottom side, and Disc and Square fill it.
";

const FIGURE_NAMES: [(Figure, &str); 4] =
    [(Figure::Line, "Line"), (Figure::Triangle, "Triangle"), (Figure::Square, "Square"), (Figure::Disc, "Disc")];

pub(super) fn figure_named(name: &str) -> Option<Figure> {
    FIGURE_NAMES.iter().find(|(_, own)| *own == name).map(|(figure, _)| *figure)
}

/// The system whose parametric L-system this is, if it is one.
pub(super) fn blueprint_of(productions: &Productions) -> Option<Blueprint> {
    /// A map with no special form. If a rule only composes with this, it does with any.
    const PROBE: Map = Map::new([0.7, -0.3, 0.2, 0.9, 1.3, -0.6]);
    let placed = |module: &Module, map: Map| {
        Map::new(std::array::from_fn(|at| module.arguments[at].value(&map.coefficients()) + 0.0))
    };
    let [start] = &productions.axiom[..] else { return None };
    (productions.are_placed() && placed(start, Map::IDENTITY) == Map::IDENTITY).then_some(())?;
    let mut blueprint = Blueprint { own: start.symbol.rule?, ..Blueprint::default() };
    for (set, rules) in productions.rules.iter().enumerate() {
        let [rule] = &rules[..] else { return None };
        blueprint.attractors.push(Attractor { set, name: String::new() });
        for module in &rule.word {
            let map = placed(module, Map::IDENTITY);
            let gaps = PROBE.after(map).coefficients().into_iter().zip(placed(module, PROBE).coefficients());
            (rule.condition.is_empty() && gaps.into_iter().all(|(a, b)| (a - b).abs() <= 1e-9 * (1.0 + a.abs())))
                .then_some(())?;
            let source = module.figure.map(Source::Figure).or(module.symbol.rule.map(Source::Set))?;
            blueprint.parts.push(Part::new(Transform::Affine(map), source, set));
        }
    }
    Some(blueprint)
}

/// A rule for each set, which composes a module's map with that of each part. `None` if any has formulas.
pub fn parametric(system: &System) -> Option<String> {
    let (names, under) = (system.attractor_names(), system.sets_under(system.shown()));
    let module = |source: Source| match source {
        Source::Set(set) => format!("A{}", set + 1),
        Source::Figure(figure) => {
            FIGURE_NAMES.iter().filter(|(own, _)| *own == figure).map(|(_, name)| *name).collect()
        }
    };
    let has_figures = system.parts_under(system.shown()).iter().any(|&part| system.parts()[part].copied().is_none());
    let mut text = format!("{HEADER}{}", if has_figures { FIGURES } else { "" });
    let _ = writeln!(text, "axiom: {}(1, 0, 0, 1, 0, 0)", module(Source::Set(system.shown())));
    for set in under {
        if let Some(at) = system.attractors().iter().position(|own| own.set == set && !own.name.is_empty()) {
            let _ = writeln!(text, "# {}", names[at]);
        }
        let _ = write!(text, "{}(a, b, c, d, e, f) ->", module(Source::Set(set)));
        for part in system.graph().members()[set].iter().map(|&part| &system.parts()[part]) {
            let _ = write!(text, " {}({})", module(part.source), composed(part.transform.affine()?));
        }
        text.push('\n');
    }
    Some(text)
}

/// The parameters of the module's map after `map`.
fn composed(Map { a, b, c, d, e, f }: Map) -> String {
    let row = |x: char, y: char| [sum(&[(a, x), (c, y)]), sum(&[(b, x), (d, y)])];
    let shifts = [sum(&[(e, 'a'), (f, 'b'), (1.0, 'e')]), sum(&[(e, 'c'), (f, 'd'), (1.0, 'f')])];
    [row('a', 'b'), row('c', 'd'), shifts].concat().join(", ")
}

fn sum(terms: &[(f64, char)]) -> String {
    let term =
        |&(factor, name): &(f64, char)| if factor == 1.0 { name.to_string() } else { format!("{factor}*{name}") };
    let terms: Vec<String> = terms.iter().filter(|(factor, _)| *factor != 0.0).map(term).collect();
    if terms.is_empty() { "0".into() } else { terms.join("+").replace("+-", "-") }
}
