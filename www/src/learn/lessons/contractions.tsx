import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Handles, mapItems } from "../../build/Handles";
import { codeOf, mapsOf } from "../../core/catalogue";
import type { MapFacts, Point, Region, Six } from "../../core/types";
import { core } from "../../core/wasm";
import type { Screen } from "../../ui/camera";
import { brief, Figures, percent, Slider } from "../../ui/controls";
import { block, m } from "../math";
import { OpenIn, Picture } from "../parts";
import { Step, type Steps } from "../Step";
import { Ring, Trail } from "../triangle";

const BOX: Region = [-1, -1, 1, 1];
const START: Point = [1.5, 1.2];
const JUMPS = 40;
/** A scale of 1 may come out just under it, once it has been turned. */
const NEARLY_1 = 1 - 1e-9;
/** Each slider's name and range, in the order of a map's scales, turns and shifts. */
const DIALS: [label: string, min: number, max: number, step: number, places: number[]][] = [
  ["Width", 0.1, 1.3, 0.01, [0]],
  ["Height", 0.1, 1.3, 0.01, [1]],
  ["Scale", 0.1, 1.3, 0.01, [0, 1]],
  ["Turn", -180, 180, 1, [2, 3]],
  ["Across", -1, 1, 0.05, [4]],
  ["Up", -1, 1, 0.05, [5]],
];

/** One map, which starts from `first` as scales and angles, with some of the sliders. */
function useOneMap(first: Six, dials: string[], hasOrbit = true): MapFacts & { figure: JSX.Element; left: number } {
  const [code, setCode] = useState(() => codeOf([core.fromScalesAndAngles(first)]));
  const map = mapsOf(code)[0] as MapFacts;
  const { contractivity, fixed, polar, numbers } = map;
  const orbit = [START, ...core.orbit(code, START, Array(JUMPS).fill(0))];
  const gap = (point: Point = START): number =>
    fixed ? Math.hypot(point[0] - fixed[0], point[1] - fixed[1]) : Number.NaN;
  const overlay = (screen: Screen): JSX.Element => {
    const [left, top] = screen.toScreen([-1, 1]);
    return (
      <>
        <rect class="reference" x={left} y={top} width={2 * screen.scale} height={2 * screen.scale} />
        <Handles
          screen={screen}
          items={mapItems(code, BOX)}
          selected={0}
          snap={false}
          onSelect={() => undefined}
          onChange={(_, six) => setCode(codeOf([six]))}
        />
        {hasOrbit && <Trail points={orbit.filter((point) => Math.hypot(...point) < 100).reverse()} screen={screen} />}
        {hasOrbit && fixed && <Ring at={fixed} screen={screen} />}
      </>
    );
  };
  const slider = ([label, min, max, step, places]: (typeof DIALS)[number]): JSX.Element => {
    const value = polar[places[0] ?? 0] ?? 0;
    const set = (next: number): void =>
      setCode(codeOf([core.fromScalesAndAngles(polar.map((own, at) => (places.includes(at) ? next : own)) as Six)]));
    return <Slider key={label} {...{ label, min, max, step, value }} text={brief(value, 2)} onChange={set} />;
  };
  const figure = (
    <>
      <div class="panes">
        <Picture
          title={hasOrbit ? "One map, and an orbit" : "A square, and its image"}
          subject={{ style: "shape" }}
          home={[-1.7, -1.7, 1.7, 1.7]}
          label={
            hasOrbit
              ? "An orbit that starts at the large dot. The ring is the fixed point."
              : "A dashed square, and its image."
          }
          overlay={overlay}
        />
      </div>
      <div class="row">{DIALS.filter(([label]) => dials.includes(label)).map(slider)}</div>
      <Figures
        items={[
          ["Contractivity s", contractivity.toFixed(2)],
          hasOrbit
            ? ["Fixed point", fixed ? fixed.map((x) => brief(x, 2)).join(", ") : "no single one"]
            : [
                "Area, as a share of the square's",
                percent(Math.abs(numbers[0] * numbers[3] - numbers[1] * numbers[2]), 0),
              ],
        ]}
      />
      <OpenIn page="build" code={code} view={{ reference: BOX, renderer: "steps" }} />
    </>
  );
  return { ...map, figure, left: gap(orbit.at(-1)) / gap() };
}

function Shrinking(): JSX.Element {
  const { figure, contractivity: s } = useOneMap([0.4, 1.2, 25, 25, 0, 0], ["Width", "Height", "Turn"], false);
  return (
    <Step
      text={
        <>
          <p>
            An affine map multiplies a point by a matrix and then shifts it: {m`w(x) = Ax + t.`} It turns the dashed
            square into the coloured parallelogram.
          </p>
          <p>
            The map is a <em>contraction</em> if it brings every two points closer, by some factor {m`s < 1:`}
          </p>
          {block`|w(x) - w(y)| ≤ s~|x - y|`}
          <p>
            The smallest such {m`s`} is its <em>contractivity</em>. It is the most that {m`A`} stretches any direction.
          </p>
        </>
      }
      task="This map shrinks areas, and yet it is no contraction. Make it one, with the sliders or by dragging its corners."
      hint="One side of the parallelogram is longer than the square’s."
      check={() =>
        s < NEARLY_1
          ? [true, "Every direction now shrinks."]
          : [false, `Some direction is still multiplied by ${s.toFixed(2)}.`]
      }
    >
      {figure}
    </Step>
  );
}

function Falling(): JSX.Element {
  const { figure, contractivity: s, left } = useOneMap([0.8, 0.8, 40, 40, 0.1, -0.1], ["Scale", "Turn"]);
  return (
    <Step
      text={
        <>
          <p>
            Apply a contraction again and again. Each step of the <em>orbit</em> {m`x, w(x), w(w(x)), …`} is at most{" "}
            {m`s`} times as long as the one before.
          </p>
          <p>
            So the orbit settles at a <em>fixed point</em>, where {m`w(p) = p.`} The whole subject rests on this fact,
            applied later to pictures in place of points.
          </p>
        </>
      }
      proofTitle="Why it settles"
      proof={
        <>
          <p>
            If the first step has length {m`d,`} then all the steps after the {m`n`}th add up to at most{" "}
            {m`d~s^n / (1 - s).`} So the points crowd ever closer together.
          </p>
          <p>
            That there is a point for them to crowd around is a fact about the plane: it is <em>complete</em>. With the
            ring's point taken out of the plane, the orbit would have no limit. Since {m`w`} is continuous, the limit is
            fixed.
          </p>
        </>
      }
      task="Make the orbit fail to fall in."
      hint="Turning changes its path, and not its fate."
      check={() =>
        s >= NEARLY_1 && !(left < NEARLY_1)
          ? [true, `With s = ${s.toFixed(2)} this is no contraction, and nothing draws the orbit in.`]
          : [false, "The orbit still closes in on the ring."]
      }
    >
      {figure}
    </Step>
  );
}

function OnePoint(): JSX.Element {
  const { figure, fixed } = useOneMap([0.5, 0.5, 0, 0, -0.2, 0.1], ["Across", "Up"]);
  return (
    <Step
      text={
        <>
          <p>A contraction has just one fixed point, so every orbit ends at the same place, wherever it starts.</p>
          <p>
            A map that halves and does not turn pulls everything halfway to that point. To place a copy in a corner of a
            picture, make that corner its fixed point.
          </p>
        </>
      }
      proofTitle="Why there is only one"
      proof={
        <p>
          If {m`p`} and {m`q`} were both fixed, then {m`|p - q| = |w(p) - w(q)| ≤ s~|p - q|.`} With {m`s < 1,`} only{" "}
          {m`|p - q| = 0`} will do.
        </p>
      }
      task="Move the fixed point to the square’s bottom right corner, (1, −1)."
      hint="Solve p = p/2 + t for the shift t."
      check={() =>
        fixed && Math.hypot(fixed[0] - 1, fixed[1] + 1) < 0.08
          ? [true, "For a map that halves, the shift is half the fixed point, and the copy sits in that corner."]
          : [false, "The ring is somewhere else."]
      }
    >
      {figure}
    </Step>
  );
}

export const STEPS: Steps = [
  ["Maps that shrink", Shrinking],
  ["Every orbit falls in", Falling],
  ["One fixed point", OnePoint],
];
