import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { codeOf, mapsOf, SHAPE_SIDE } from "../../core/catalogue";
import type { Code, Six } from "../../core/types";
import { core } from "../../core/wasm";
import { Choice, Figures, grouped, percent, pixels, Slider } from "../../ui/controls";
import { useMeasurement } from "../../ui/hooks";
import { Plot } from "../../ui/Plot";
import { block, m } from "../math";
import { Exercise, homeOf, OpenIn, Pane, type Verdict } from "../parts";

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

export function Text(): JSX.Element {
  return (
    <>
      <p>
        A code is only useful if small errors in it do small harm. They do. Suppose that no faulty map sends any point
        of the attractor {m`A`} more than {m`δ`} from where the true map does. Then the faulty maps make a collage of{" "}
        {m`A`} with error at most {m`δ`}, and the collage theorem bounds their own attractor {m`B`}:
      </p>
      {block`h(A, B) ≤ \frac{δ}{1 - s}`}
      <p>
        So the attractor depends continuously on the coefficients. A rough collage gives a roughly right picture, which
        the thesis calls <em>stability</em>. A damaged code gives a bent picture and not a ruined one, which it calls{" "}
        <em>robustness</em>. The buttons show its own example, with errors from one in each map to large ones
        everywhere.
      </p>
      <p>
        It follows that coefficients need few digits. Two bytes each are plenty, so a map takes twelve. A bitmap of the
        same shape is far larger, and holds only one resolution.
      </p>
    </>
  );
}

export function Figure(): JSX.Element {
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
    if (table !== 0) return [false, "Start from the exact code, table 3.2."];
    if (hausdorff !== null && Math.abs(hausdorff - GOAL) <= 4)
      return [true, `The match has fallen to ${percent(iou, 0)}, yet anyone would know the shape.`];
    return [false, `The distance is ${pixels(hausdorff)}.`];
  };
  return (
    <>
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
        <Choice
          label="The thesis's tables"
          value={table}
          options={[
            [0, "3.2: exact"],
            [1, "3.3"],
            [2, "3.4"],
            [3, "3.5"],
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
      <Exercise check={check}>
        Add noise to the exact code until its attractor is about {GOAL} px from the true one.
      </Exercise>
      <OpenIn page="build" code={code} shape={shape} />
    </>
  );
}
