//! A code as text for notes: LaTeX, or a short program that draws it. The reader of typed codes takes each back.

use crate::ifs::textbook::Notation;
use crate::ifs::{Map, System};

/// A program plots this many points.
const POINTS: &str = "100_000";

/// The maps as equations, for `amsmath`.
pub(super) fn latex_equations(system: &System, weights: Option<&[f64]>) -> String {
    let line = |(index, map): (usize, &Map)| {
        let ([a, b, c, d, e, f], number) = (map.texts(Notation::Latex), index + 1);
        let chance = weights.map(|weights| format!(", & p_{{{number}}} &= {}", weights[index])).unwrap_or_default();
        format!(
            "  w_{{{number}}}\\begin{{pmatrix}} x \\\\ y \\end{{pmatrix}} &= \\begin{{pmatrix}} {a} & {b} \\\\ {c} & {d} \\end{{pmatrix}} \
             \\begin{{pmatrix}} x \\\\ y \\end{{pmatrix}} + \\begin{{pmatrix}} {e} \\\\ {f} \\end{{pmatrix}}{chance}"
        )
    };
    let lines: Vec<String> = system.maps().iter().enumerate().map(line).collect();
    format!("% Needs \\usepackage{{amsmath}}\n\\begin{{align*}}\n{}\n\\end{{align*}}\n", lines.join(" \\\\\n"))
}

/// The maps as a table, with a row for each.
pub(super) fn latex_table(system: &System, weights: Option<&[f64]>) -> String {
    let letters = &["a", "b", "c", "d", "e", "f", "p"][..6 + usize::from(weights.is_some())];
    let row = |first: String, cells: Vec<String>| format!("  ${first}$ & ${}$ \\\\[2pt]\n", cells.join("$ & $"));
    let map = |(index, map): (usize, &Map)| {
        let chance = weights.map(|weights| weights[index].to_string());
        row(format!("w_{{{}}}", index + 1), map.texts(Notation::Latex).into_iter().chain(chance).collect())
    };
    format!(
        "% x' = ax + by + e, y' = cx + dy + f\n\\begin{{tabular}}{{c|{}}}\n{}  \\hline\n{}\\end{{tabular}}\n",
        "r".repeat(letters.len()),
        row("w".into(), letters.iter().map(ToString::to_string).collect()),
        system.maps().iter().enumerate().map(map).collect::<String>(),
    )
}

/// A line of an array for each map, with its probability last.
fn rows(system: &System, weights: &[f64], root: &'static str, indent: &str) -> String {
    let row = |(map, p): (&Map, &f64)| format!("{indent}[{}, {p}],\n", map.texts(Notation::Program(root)).join(", "));
    system.maps().iter().zip(weights).map(row).collect()
}

/// The chaos game, for numpy and matplotlib.
pub(super) fn python(system: &System, weights: &[f64]) -> String {
    let rows = rows(system, weights, "np.sqrt", "    ");
    format!(
        r#"# Draws an iterated function system by the chaos game. Give a file's name to save the picture there.
import sys

import matplotlib.pyplot as plt
import numpy as np

# a, b, c, d, e, f, p
maps = np.array([
{rows}])

chances = maps[:, -1] / maps[:, -1].sum()
picks = np.random.default_rng().choice(len(maps), size={POINTS}, p=chances)
x = y = 0.0
points = []
for a, b, c, d, e, f, p in maps[picks]:
    x, y = a * x + b * y + e, c * x + d * y + f
    points.append((x, y))

# The first points are still on their way to the attractor.
xs, ys = np.transpose(points[200:])
plt.scatter(xs, ys, s=0.3, linewidths=0, color="black")
plt.gca().set_aspect("equal")
if len(sys.argv) > 1:
    plt.savefig(sys.argv[1], dpi=200)
else:
    plt.show()
"#
    )
}

/// The chaos game, as an SVG picture that a page shows and Node prints.
pub(super) fn javascript(system: &System, weights: &[f64]) -> String {
    let rows = rows(system, weights, "Math.sqrt", "  ");
    format!(
        r#"// Draws an iterated function system by the chaos game. A web page shows the picture, and Node prints it as SVG.

// a, b, c, d, e, f, p
const maps = [
{rows}];

const total = maps.reduce((sum, map) => sum + map.at(-1), 0);
const points = [];
let x = 0;
let y = 0;
for (let step = 0; step < {POINTS}; step++) {{
  let luck = Math.random() * total;
  const [a, b, c, d, e, f] = maps.find((map) => (luck -= map.at(-1)) <= 0) ?? maps.at(-1);
  [x, y] = [a * x + b * y + e, c * x + d * y + f];
  // The first points are still on their way to the attractor.
  if (step > 200) points.push({{ x, y }});
}}

const least = (value) => points.reduce((low, point) => Math.min(low, value(point)), Infinity);
const left = least((point) => point.x);
const highest = -least((point) => -point.y);
const scale = 800 / -least((point) => Math.min(left - point.x, point.y - highest));
const dots = points.map((point) => `M${{Math.round((point.x - left) * scale)}} ${{Math.round((highest - point.y) * scale)}}h1`);
const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="801" height="801"><path stroke="black" d="${{dots.join("")}}"/></svg>`;
if (globalThis.document) document.body.insertAdjacentHTML("beforeend", svg);
else console.log(svg);
"#
    )
}
