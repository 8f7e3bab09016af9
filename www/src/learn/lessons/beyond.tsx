import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { preset } from "../../core/catalogue";
import type { Code, Point } from "../../core/types";
import { core } from "../../core/wasm";
import type { Screen } from "../../ui/camera";
import { Choice, Figures, Slider } from "../../ui/controls";
import { Plot } from "../../ui/Plot";
import { block, m } from "../math";
import { Exercise, homeOf, OpenIn, Pane, type Verdict } from "../parts";

const MIXED: Code = {
  name: "A mixed system",
  maps: [
    { formulas: ["sin(x)", "cos(y)"] },
    { formulas: ["loga(x)", "cos(y) * 0.6"] },
    { formulas: ["cos(x) * 0.9", "sin(y) * 0.5 + 0.3 * x"] },
  ],
};
const POLAR: Code = {
  name: "A polar system",
  maps: (
    [
      [0, 0],
      [1, 0],
      [0.5, 0.87],
    ] as Point[]
  ).map((centre) => ({ centre, formulas: ["0.15 - 0.3 * rho", "theta + 0.5 * rho"] })),
};

/** The polar paper's two maps. With u for x held to [-1, 1], min and max join their three cases. */
const u = "max(-1, min(1, x))";
const TWO_WAYS: Code = {
  maps: [
    { formulas: [`(${u}^2 - 3 * ${u} - 10) / 4 + min(x + 1, 0) / 2 + max(x - 1, 0)`, `(3 + ${u}) * y / 4`] },
    { formulas: [`(10 - ${u}^2 - 3 * ${u}) / 4 + max(x - 1, 0) / 2 + min(x + 1, 0)`, `(3 - ${u}) * y / 4`] },
  ],
};
/** Sets are compared on a grid of this many cells across the square from -4 to 4. */
const CELLS = 80;

export function Text(): JSX.Element {
  return (
    <>
      <p>
        A <em>recurrent</em> system says which map may follow which. Some addresses are then forbidden, so its attractor
        is part of the ordinary one, and its pieces need not all be copies of the whole.
      </p>
      <p>
        A <em>mixed</em> system lets the maps be any formulas, so copies can bend. Genetic programming can breed such
        formulas as trees. The catch is that most random formulas do not contract, and there is no general way to tell
        which do.
      </p>
      <p>
        A <em>polar</em> map avoids part of that. It works in polar coordinates about its own fixed point {m`P`}, with
        any two formulas {m`F`} and {m`G`}:
      </p>
      {block`ρ ↦ ρ~\frac{tanh~F + 1}{2},~~~~~θ ↦ G`}
      <p>
        The fraction is always below 1, so every point moves towards {m`P`}. But that is weaker than being a
        contraction, which must bring <em>every</em> two points closer.
      </p>
      <p>
        The polar paper shows what can go wrong. Its two maps pull everything towards {m`(-2, 0)`} and {m`(2, 0)`}, yet
        each merely slides the far side across without shrinking it. The pair of fixed points satisfies {m`W(A) = A`},
        and so do other sets. There is no one attractor.
      </p>
    </>
  );
}

function TwoWays(): JSX.Element {
  const [across, setAcross] = useState(3);
  const [height, setHeight] = useState(2);
  const set = useMemo(
    () => [-across, across].flatMap((x) => Array.from({ length: 61 }, (_, step): Point => [x, (height * step) / 60])),
    [across, height],
  );
  const image = useMemo(
    () => set.flatMap((point) => [0, 1].flatMap((map) => core.orbit(TWO_WAYS, point, [map]))),
    [set],
  );
  const cells = (points: Point[]): number[] =>
    points.map(([x, y]) => Math.round((y + 4) * (CELLS / 8)) * CELLS + Math.round((x + 4) * (CELLS / 8)));
  const [pairs] = core.compareSets(cells(set), cells(image), CELLS);
  const distance = Math.max(...(pairs ?? []).map((pair) => pair.distance), 0) / (CELLS / 8);
  const dots = (points: Point[], { toScreen }: Screen): string =>
    points.map((point) => `M${toScreen(point)}h0`).join("");
  const check = (): Verdict => {
    if (distance > 0) return [false, `W(A) is still ${distance.toFixed(1)} from A.`];
    return height > 0
      ? [true, "Two bars of any height at x = ±2 are left as they are, so there are endlessly many such sets."]
      : [false, "That is the pair of fixed points. Find a different set."];
  };
  const overlay = (screen: Screen): JSX.Element => (
    <>
      <path
        class="rule"
        d={`M${screen.toScreen([-4, 0])}L${screen.toScreen([4, 0])}M${screen.toScreen([0, -1])}L${screen.toScreen([0, 3])}`}
      />
      <path class="set" d={dots(set, screen)} />
      <path class="image" d={dots(image, screen)} />
    </>
  );
  return (
    <>
      <div class="panes low">
        <Pane title="A (thick) and W(A) (thin)">
          <Plot
            subject={{ style: "shape" }}
            home={[-4, -0.4, 4, 3.2]}
            label="Two upright bars, and their images under the paper's two maps."
            overlay={overlay}
          />
        </Pane>
      </div>
      <div class="row">
        <Slider
          label="Bars at x = ±"
          min={1}
          max={3.5}
          step={0.1}
          value={across}
          text={across.toFixed(1)}
          onChange={setAcross}
        />
        <Slider
          label="Height"
          min={0}
          max={3}
          step={0.1}
          value={height}
          text={height.toFixed(1)}
          onChange={setHeight}
        />
      </div>
      <Figures items={[["h(A, W(A))", distance.toFixed(1)]]} />
      <Exercise check={check}>Find a set with W(A) = A that is not just the two fixed points.</Exercise>
    </>
  );
}

export function Figure(): JSX.Element {
  const kinds: [Code, string][] = [
    [preset("no-repeat"), "Recurrent"],
    [MIXED, "Mixed"],
    [POLAR, "Polar"],
  ];
  const [code, setCode] = useState(POLAR);
  return (
    <>
      <div class="panes low">
        {kinds.map(([own, name]) => (
          <Pane key={name} title={name}>
            <Plot subject={{ style: { chaos: { points: 400_000 } }, code: own }} home={homeOf(own)} label={own.name} />
          </Pane>
        ))}
      </div>
      <TwoWays />
      <div class="row">
        <Choice label="System to open" value={code} options={kinds} onChange={setCode} />
        <OpenIn page="build" code={code} />
      </div>
    </>
  );
}
