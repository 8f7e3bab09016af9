import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { codeOf, mapsOf, SHAPE_SIDE, withNumbers } from "../../core/catalogue";
import type { Code, MapFacts, Point, Six } from "../../core/types";
import { core } from "../../core/wasm";
import { brief, Choice, Figures, grouped, percent, pixels, Slider } from "../../ui/controls";
import { useMeasurement } from "../../ui/hooks";
import { Plot } from "../../ui/Plot";
import { block, m } from "../math";
import { homeOf, OpenIn, Pane, Picture, useDial, useTarget } from "../parts";
import { Step, type Steps, type Verdict } from "../Step";
import { CORNERS, Ring, Trail, Triangle, towardsCorners } from "../triangle";

/** The thesis's tables 3.2 to 3.5: one code, then the same with ever larger errors. */
const TABLES: Six[][] = [
  [
    [0.6, 0, 0, 0.6, 0, -15],
    [0.35, 0.2, -0.2, 0.35, 8, 0],
    [0.35, -0.2, 0.2, 0.35, -8, 0],
  ],
  [
    [0.6, 0, 0.01, 0.6, 0, -15],
    [0.35, 0.2, -0.2, 0.35, 8.03, 0],
    [0.35, -0.22, 0.2, 0.35, -8, 0],
  ],
  [
    [0.62, 0.03, 0.12, 0.57, -0.2, -15.31],
    [0.32, 0.18, -0.21, 0.3, 7.92, -0.81],
    [0.38, -0.22, 0.25, 0.36, -8.04, 0.29],
  ],
  [
    [0.65, 0.19, 0.14, 0.04, -0.32, -18.15],
    [0.28, 0.21, -0.29, 0.21, 4.53, -3.16],
    [0.42, -0.29, 0.28, 0.22, -12.15, 2.09],
  ],
];
const GOAL = 20;

/** The error in the top map, as a share of the triangle's side. */
const SLIP = 0.02;
const CLOSE = 3;

function Errors(): JSX.Element {
  const [table, setTable] = useState(0);
  const [noise, setNoise] = useState(0);
  const [shape, exact] = useMemo(() => core.drawAsShape(codeOf(TABLES[0] ?? []), SHAPE_SIDE), []);
  const code = useMemo((): Code => {
    // The shape's code is the table's, enlarged about the origin.
    const scale = (mapsOf(exact)[0]?.numbers[5] ?? 0) / (TABLES[0]?.[0]?.[5] ?? 1);
    const enlarged = codeOf((TABLES[table] ?? []).map(([a, b, c, d, e, f]) => [a, b, c, d, e * scale, f * scale]));
    return core.shake({ ...exact, ...enlarged }, noise);
  }, [exact, table, noise]);
  const { figures } = useMeasurement(shape, code);
  const check = (): Verdict => {
    const { hausdorff, iou } = core.measure(code, shape);
    if (table !== 0) return [false, "Set the errors to None, so that only the noise moves it."];
    if (hausdorff !== null && Math.abs(hausdorff - GOAL) <= 4)
      return [true, `The match has fallen to ${percent(iou, 0)}, yet anyone would know the shape.`];
    return [false, `The distance is ${pixels(hausdorff)}.`];
  };
  return (
    <Step
      text={
        <>
          <p>
            Suppose that no faulty map sends any point of the attractor {m`A`} more than {m`δ`} from where the true map
            does. Let {m`s`} be the contractivity of the <em>faulty</em> code. If that is still under 1, its attractor{" "}
            {m`B`} is close:
          </p>
          {block`h(A, B) ≤ \frac{δ}{1 - s}`}
          <p>
            So a damaged code gives a bent picture and not a ruined one. This is called <em>robustness</em>, and the
            buttons show one code with larger and larger errors.
          </p>
        </>
      }
      proofTitle="The proof"
      proof={
        <p>
          The faulty maps make a collage of {m`A`} with an error of at most {m`δ,`} so the collage theorem applies to
          them. The same theorem says that a rough collage gives a roughly right picture, which is called{" "}
          <em>stability</em>.
        </p>
      }
      task="Add noise to the exact code until its attractor is about 20 px from the true one."
      hint="A few hundredths are enough."
      check={check}
    >
      <div class="panes">
        <Pane title="The faulty code, over the true shape">
          <Plot
            subject={{ style: { chaos: {} }, code, shape }}
            home={homeOf(exact, 0.15)}
            label="The attractor of the faulty code, over that of the exact one."
          />
        </Pane>
      </div>
      <div class="row">
        <span>Errors</span>
        <Choice
          label="Errors"
          value={table}
          options={[
            [0, "None"],
            [1, "Tiny"],
            [2, "Small"],
            [3, "Large"],
          ]}
          onChange={setTable}
        />
        <Slider
          label="Noise"
          min={0}
          max={0.15}
          step={0.002}
          value={noise}
          text={`±${noise.toFixed(3)}`}
          onChange={setNoise}
        />
      </div>
      <Figures
        items={[
          ["Hausdorff distance", pixels(figures?.hausdorff)],
          ["Match", figures ? percent(figures.iou, 0) : "–"],
          ["Code", `${figures?.bytes ?? "–"} bytes`],
          ["Bitmap", `${figures ? grouped(figures.bitmapBytes) : "–"} bytes`],
        ]}
      />
      <OpenIn page="build" code={code} shape={shape} />
    </Step>
  );
}

function Slow(): JSX.Element {
  const [scale, dial] = useDial("Top map's scale", 0.5, [0.3, 0.9, 0.01]);
  const code = useMemo(() => {
    const exact = towardsCorners(1 - scale, 1 - scale, scale);
    const { numbers } = mapsOf(exact)[2] as MapFacts;
    return withNumbers(exact, 2, numbers.with(4, numbers[4] + SLIP) as Six);
  }, [scale]);
  const tips = [CORNERS[2], mapsOf(code)[2]?.fixed] as [Point, Point];
  const times = (tips[1][0] - tips[0][0]) / SLIP;
  return (
    <Step
      text={
        <>
          <p>
            The top map here is shifted a little to the right, always by the same {m`δ.`} Its error is copied into each
            smaller copy of itself, and the errors add up at the tip.
          </p>
          <p>
            The tip moves by exactly {m`δ / (1 - s),`} so the bound cannot be improved. Maps that barely shrink are the
            touchy ones.
          </p>
        </>
      }
      task="Find the scale at which the tip moves five times as far as the map was shifted."
      hint="Solve 1 / (1 − s) = 5."
      check={() =>
        Math.abs(times - 5) < 0.1
          ? [true, "At s = 0.8 every error is magnified five times."]
          : [false, `It moves ${brief(times, 1)} times as far.`]
      }
    >
      <Triangle
        title="The ring is where the tip belongs"
        label="A gasket whose tip leans to the right."
        code={code}
        overlay={(screen) => (
          <>
            <Ring at={tips[0]} screen={screen} />
            <Trail points={tips} screen={screen} />
          </>
        )}
      />
      {dial}
    </Step>
  );
}

function Digits(): JSX.Element {
  const [[shape, exact], [decimals, dial]] = [useTarget("spiral"), useDial("Decimals", 1, [1, 5])];
  const rounded = (count: number): Code => ({
    ...exact,
    ...codeOf(mapsOf(exact).map(({ numbers }) => numbers.map((own) => Number(own.toFixed(count))) as Six)),
  });
  const code = useMemo(() => rounded(decimals), [exact, decimals]);
  const { figures } = useMeasurement(shape, code);
  const isClose = (count: number): boolean =>
    count > 1 && (core.measure(rounded(count), shape).hausdorff ?? Number.NaN) <= CLOSE;
  return (
    <Step
      text={
        <>
          <p>
            Since small errors do small harm, coefficients need few digits. Two bytes each are plenty, so a map takes
            twelve.
          </p>
          <p>A bitmap of the same shape is far larger, and holds only one resolution.</p>
        </>
      }
      task="Find the fewest decimals that keep the spiral within 3 px."
      hint="Watch the distance as you add decimals."
      check={() =>
        isClose(decimals) && !isClose(decimals - 1)
          ? [true, "Even this slow spiral needs no more."]
          : [false, isClose(decimals) ? "Fewer would do." : "It is still too far."]
      }
    >
      <div class="panes">
        <Picture
          title="The rounded code, over the true shape"
          subject={{ style: { chaos: {} }, code, shape }}
          home={homeOf(exact, 0.15)}
          label="The attractor of the rounded code."
        />
      </div>
      {dial}
      <Figures
        items={[
          ["Hausdorff distance", pixels(figures?.hausdorff)],
          ["Code", `${figures?.bytes ?? "–"} bytes`],
          ["Bitmap", `${figures ? grouped(figures.bitmapBytes) : "–"} bytes`],
        ]}
      />
      <OpenIn page="build" code={code} shape={shape} />
    </Step>
  );
}

export const STEPS: Steps = [
  ["Small errors do small harm", Errors],
  ["Slow maps are touchy", Slow],
  ["Few digits are enough", Digits],
];
