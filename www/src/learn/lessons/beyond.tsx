import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { preset } from "../../core/catalogue";
import type { Code, Point } from "../../core/types";
import { core } from "../../core/wasm";
import type { Screen } from "../../ui/camera";
import { brief, Figures, Slider } from "../../ui/controls";
import { Plot } from "../../ui/Plot";
import { block, m } from "../math";
import { OpenIn, Pane, Picture, useDial } from "../parts";
import { Step, type Steps, type Verdict } from "../Step";
import { CORNERS, Ring, Trail } from "../triangle";

/** Beyond ρ = 1 its F is large, so it barely pulls. */
const STALLING: Code = { maps: [{ centre: [0, 0], formulas: ["max(1, 1 / (rho - 1))", "theta + 0.6"] }] };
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

function Mixed(): JSX.Element {
  const [bend, dial] = useDial("Bend", 0.08, [0, 0.3, 0.01]);
  const code = useMemo(
    (): Code => ({
      maps: CORNERS.map(([x, y]) => ({
        formulas: [`x / 2 + ${x / 2} + ${bend} * sin(4 * y)`, `y / 2 + ${brief(y / 2)}`],
      })),
    }),
    [bend],
  );
  /** The Jacobian is at its worst where the sine is steepest. */
  const stretch = (amount: number): number => (4 * amount + Math.hypot(4 * amount, 1)) / 2;
  return (
    <Step
      text={
        <>
          <p>
            A <em>mixed</em> system lets the maps be any formulas, so copies can bend. Genetic programming can breed
            such formulas as trees.
          </p>
          <p>
            There is a general test for smooth maps. If, all over a convex region, the <em>Jacobian</em> matrix
            stretches nothing by more than some {m`s < 1,`} the map contracts there. But that bound is hard to work out
            for a random formula, so in practice one tries many pairs of points.
          </p>
        </>
      }
      task="Each map here adds a sine wave to x. Find the largest bend that passes the test."
      hint="Watch the Jacobian’s greatest stretch."
      check={() =>
        stretch(bend) < 1 && stretch(bend + 0.01) >= 1
          ? [true, "Past this the test fails, though an attractor may still be there."]
          : [false, stretch(bend) < 1 ? "A larger one passes too." : "This one fails."]
      }
    >
      <div class="panes">
        <Picture
          title="A gasket that bends"
          subject={{ style: { chaos: { points: 400_000 } }, code }}
          home={[-0.2, -0.1, 1.4, 1]}
          label="A gasket whose copies are bent by a sine wave."
        />
      </div>
      {dial}
      <Figures items={[["The Jacobian's greatest stretch", stretch(bend).toFixed(3)]]} />
      <OpenIn page="build" code={code} />
    </Step>
  );
}

function Polar(): JSX.Element {
  const [radius, dial] = useDial("Start at ρ =", 0.9, [0.3, 1.95, 0.15]);
  const start: Point = [radius, 0];
  const orbit = [start, ...core.orbit(STALLING, start, Array(80).fill(0))];
  const left = Math.hypot(...(orbit.at(-1) as Point));
  return (
    <Step
      text={
        <>
          <p>
            A <em>polar</em> map works in polar coordinates about a point {m`P,`} with any two formulas {m`F`} and{" "}
            {m`G:`}
          </p>
          {block`ρ ↦ ρ~\frac{tanh~F + 1}{2},~~~~~θ ↦ G`}
          <p>
            The fraction is under 1, so every point moves closer to {m`P.`} But moving closer is not converging, since
            the fraction can creep up to 1. Here {m`F = max(1,~1 / (ρ - 1)).`}
          </p>
        </>
      }
      task="Every orbit keeps moving closer to P. Find a start whose orbit still does not converge to P."
      hint="Just beyond which circle is F very large?"
      check={() =>
        left > 1
          ? [true, "It spirals in towards the circle ρ = 1, and never crosses it."]
          : [false, "From here it comes as near to P as you like, so P is its limit."]
      }
    >
      <div class="panes">
        <Picture
          title="An orbit, and P in the ring"
          subject={{ style: "shape" }}
          home={[-2, -2, 2, 2]}
          label={`An orbit that ends ${brief(left, 2)} from P.`}
          overlay={(screen) => (
            <>
              <Ring at={[0, 0]} screen={screen} />
              <Trail points={orbit.toReversed()} screen={screen} />
            </>
          )}
        />
      </div>
      {dial}
      <Figures items={[["ρ after 80 steps", left.toFixed(2)]]} />
    </Step>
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
    <Step
      text={
        <>
          <p>
            Even when every orbit does reach {m`P,`} the map need not bring <em>every</em> two points closer. Collet,
            Lutton, Raynal and Schoenauer, who brought in polar maps, give this example of what can then go wrong:
          </p>
          {block`w_1(x, y) = (\frac{x}{2} - 1,~\frac{y}{2})~~~~~(x ≤ -1)`}
          {block`w_1(x, y) = (x - 4,~y)~~~~~(x ≥ 1)`}
          <p>
            Between those it is {m`((x^2 - 3x - 10)/4,~(3 + x)y/4),`} which joins them up, and {m`w_2`} is its mirror
            image. The two maps pull everything towards {m`(-2, 0)`} and {m`(2, 0),`} yet each merely slides the far
            side across. The pair of fixed points has {m`W(A) = A,`} and so do other sets. There is no one attractor.
          </p>
        </>
      }
      task="Find a set with W(A) = A that is not just the two fixed points."
      hint="Stand the bars on the fixed points."
      check={check}
    >
      <div class="panes">
        <Pane title="A (thick) and W(A) (thin)">
          <Plot
            subject={{ style: "shape" }}
            home={[-4, -0.4, 4, 3.2]}
            label="Two upright bars, and their images under the two maps."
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
      <OpenIn page="build" code={TWO_WAYS} />
    </Step>
  );
}

/** The largest real c for which the Julia set of z² + c is in one piece. */
const CUSP = 0.25;

function Julia(): JSX.Element {
  const [c, dial] = useDial("c =", -1, [-1.5, 0.5, 0.05]);
  const code = useMemo(() => core.editCode(preset("julia-basilica"), { setConstant: { value: [c, 0] } }), [c]);
  const orbit = Array.from({ length: 30 }).reduce((z: number) => z * z + c, 0);
  return (
    <Step
      text={
        <>
          <p>
            Repeat {m`z ↦ z^2 + c`} on complex numbers. Some starts fly off to infinity and the others stay near. The
            edge between the two is the <em>Julia set</em>.
          </p>
          <p>That formula pushes points away from the edge, so the two maps that undo it draw points towards it:</p>
          {block`w_1(z) = √(z - c),~~~~~w_2(z) = -√(z - c)`}
          <p>
            They are not contractions everywhere, and yet the chaos game draws the Julia set. It is in one piece exactly
            when the orbit of 0 under {m`z^2 + c`} stays bounded. The values of {m`c`} for which it does make the{" "}
            <em>Mandelbrot set</em>.
          </p>
        </>
      }
      task="Find the largest c on the slider whose Julia set is still in one piece."
      hint="Watch where 0 has got to. It stays bounded while z² + c = z has a real solution."
      check={() =>
        c === CUSP
          ? [
              true,
              "At c = 1/4 the orbit of 0 creeps up to 1/2. With any larger c it gets past, and the set falls to dust.",
            ]
          : [false, c < CUSP ? "A larger c still keeps 0 bounded." : "The orbit of 0 escapes, so this is dust."]
      }
    >
      <div class="panes">
        <Picture
          title="The Julia set"
          subject={{ style: { chaos: {} }, code }}
          home={[-1.95, -1.35, 1.95, 1.35]}
          label={`The Julia set of z² + c, for c = ${c}.`}
        />
      </div>
      {dial}
      <Figures items={[["Where 0 is after 30 steps", Math.abs(orbit) < 1000 ? orbit.toFixed(2) : "far away"]]} />
      <OpenIn page="build" code={code} />
    </Step>
  );
}

export const STEPS: Steps = [
  ["Maps that bend", Mixed],
  ["Closer is not converging", Polar],
  ["No one attractor", TwoWays],
  ["Julia sets", Julia],
];
