import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Handles, mapItems } from "../../build/Handles";
import { codeOf, factsOf } from "../../core/catalogue";
import type { MapFacts, Point, Region } from "../../core/types";
import { core } from "../../core/wasm";
import type { Screen } from "../../ui/camera";
import { brief, Figures, Slider } from "../../ui/controls";
import { Plot } from "../../ui/Plot";
import { block, m } from "../math";
import { Exercise, OpenIn, Pane, type Verdict } from "../parts";

const BOX: Region = [-1, -1, 1, 1];
const START: Point = [1.5, 1.2];
const STEPS = 40;

export function Text(): JSX.Element {
  return (
    <>
      <p>
        An affine map multiplies a point by a matrix and then shifts it: {m`w(x) = Ax + t`}. It turns the dashed square
        in the figure into the coloured parallelogram.
      </p>
      <p>
        The map is a <em>contraction</em> if it brings every two points closer, by some factor {m`s < 1`}:
      </p>
      {block`|w(x) - w(y)| ≤ s~|x - y|`}
      <p>
        The smallest such {m`s`} is its <em>contractivity</em>: the most that {m`A`} stretches any direction, which is
        its largest singular value.
      </p>
      <p>
        Apply a contraction again and again, and the steps of the <em>orbit</em> {m`x, w(x), w(w(x)), …`} shrink by at
        least {m`s`} each time. So they add up to a finite distance, and the orbit settles at a point with {m`w(p) = p`}
        . There cannot be two such <em>fixed points</em>, because the map would have to bring them closer while moving
        neither. Every orbit therefore ends at the same place.
      </p>
      <p>The whole subject rests on this one fact, applied later to pictures in place of points.</p>
    </>
  );
}

export function Figure(): JSX.Element {
  const [code, setCode] = useState(() => codeOf([core.fromScalesAndAngles([0.8, 0.8, 40, 40, 0.1, -0.1])]));
  const { contractivity, fixed, polar } = factsOf(code).maps[0] as MapFacts;
  const orbit = [START, ...core.orbit(code, START, Array(STEPS).fill(0))];
  const gap = (point: Point | undefined): number =>
    fixed && point ? Math.hypot(point[0] - fixed[0], point[1] - fixed[1]) : Number.POSITIVE_INFINITY;
  const reshape = (scale: number, turn: number): void =>
    setCode(codeOf([core.fromScalesAndAngles([scale, scale, turn, turn, polar[4], polar[5]])]));
  const overlay = (screen: Screen): JSX.Element => {
    const [[left, top], path, end] = [
      screen.toScreen([-1, 1]),
      orbit.map(screen.toScreen).filter((point) => Math.hypot(...point) < 1e5),
      fixed && screen.toScreen(fixed),
    ];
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
        <g class="jump">
          <polyline points={path.join(" ")} />
          {path.map(([x, y], step) => (
            <circle key={step} cx={x} cy={y} r={step === 0 ? 7 : 4} />
          ))}
        </g>
        {end && <circle class="marked" cx={end[0]} cy={end[1]} r={11} />}
      </>
    );
  };
  const check = (): Verdict =>
    gap(orbit.at(-1)) >= 0.999 * gap(START) && contractivity >= 0.999
      ? [true, `With s = ${contractivity.toFixed(2)} this is no contraction, and nothing draws the orbit in.`]
      : [false, `The orbit still comes closer to the fixed point. Here s = ${contractivity.toFixed(2)}.`];
  return (
    <>
      <div class="panes">
        <Pane title="One map, and an orbit">
          <Plot
            subject={{ style: "shape" }}
            home={[-1.7, -1.7, 1.7, 1.7]}
            label="An orbit that starts at the large dot. The ring is the fixed point."
            overlay={overlay}
          />
        </Pane>
      </div>
      <div class="row">
        <Slider
          label="Scale"
          min={0.1}
          max={1.3}
          step={0.01}
          value={polar[0]}
          text={polar[0].toFixed(2)}
          onChange={(scale) => reshape(scale, polar[2])}
        />
        <Slider
          label="Turn"
          min={-180}
          max={180}
          value={polar[2]}
          text={`${Math.round(polar[2])}°`}
          onChange={(turn) => reshape(polar[0], turn)}
        />
      </div>
      <Figures
        items={[
          ["Contractivity s", contractivity.toFixed(2)],
          ["Fixed point", fixed ? fixed.map((x) => brief(x, 2)).join(", ") : "none"],
          [`Distance from it after ${STEPS} steps`, fixed ? gap(orbit.at(-1)).toPrecision(2) : "–"],
        ]}
      />
      <Exercise check={check}>
        Drag the parallelogram and its corners, and watch the orbit follow. Then make the orbit fail to fall in.
      </Exercise>
      <OpenIn page="build" code={code} view={{ reference: BOX, renderer: "steps" }} />
    </>
  );
}
