import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { codeOf, factsOf } from "../../core/catalogue";
import { core } from "../../core/wasm";
import type { Screen } from "../../ui/camera";
import { Figures, grouped, Slider } from "../../ui/controls";
import { useBoxCounts } from "../../ui/hooks";
import { Plot } from "../../ui/Plot";
import { block, m } from "../math";
import { OpenIn, Pane } from "../parts";
import { Step, type Steps } from "../Step";

function useCorners(): { figure: JSX.Element; scale: number; dimension: number } {
  const [scale, setScale] = useState(0.4);
  const [power, setPower] = useState(3);
  const code = useMemo(
    () =>
      codeOf(
        [0, 1, 2, 3].map((corner) => [scale, 0, 0, scale, (1 - scale) * (corner % 2), (1 - scale) * (corner >> 1)]),
      ),
    [scale],
  );
  const boxes = useBoxCounts(code);
  const [side, dimension] = [2 ** power, factsOf(code).dimension?.value ?? 0];
  const entered = useMemo(() => core.boxesEntered(code, side), [code, side]);
  const grid = ({ toScreen }: Screen): JSX.Element => (
    <path
      class="rule"
      d={Array.from(
        { length: side + 1 },
        (_, line) =>
          `M${toScreen([line / side, 0])}L${toScreen([line / side, 1])}M${toScreen([0, line / side])}L${toScreen([1, line / side])}`,
      ).join("")}
    />
  );
  const figure = (
    <>
      <div class="panes">
        <Pane title="Four copies, towards the corners">
          <Plot
            subject={{ style: { chaos: {} }, code }}
            home={[-0.04, -0.04, 1.04, 1.04]}
            label={`Four copies at scale ${scale}, under a grid of ${side} boxes a side.`}
            overlay={grid}
          />
        </Pane>
      </div>
      <div class="row">
        <Slider
          label="Scale"
          min={0.15}
          max={0.65}
          step={0.01}
          value={scale}
          text={scale.toFixed(2)}
          onChange={setScale}
        />
        <Slider label="Boxes a side" min={1} max={6} value={power} text={String(side)} onChange={setPower} />
      </div>
      <Figures
        items={[
          ["Boxes with some of it inside", entered === undefined ? "–" : grouped(entered)],
          ["Box-counting dimension", boxes?.dimension.toFixed(2) ?? "–"],
          ["Similarity dimension", dimension.toFixed(2)],
        ]}
      />
      <OpenIn page="build" code={code} />
    </>
  );
  return { figure, scale, dimension };
}

function Boxes(): JSX.Element {
  const { figure, scale } = useCorners();
  return (
    <Step
      text={
        <>
          <p>Halve the boxes of a grid. A line then enters twice as many, and a filled square four times as many.</p>
          <p>
            In general, with {m`n`} boxes along a side, the number entered grows like {m`n^D.`} That {m`D`} is the{" "}
            <em>box-counting dimension</em>, and it need not be a whole number. A count that stops at a finite size only
            estimates it.
          </p>
        </>
      }
      task="Find the smallest scale at which halving the boxes always gives four times as many."
      hint="The set would have to enter every box."
      check={() =>
        scale === 0.5
          ? [true, "Four half-size copies fill the square, which has dimension 2."]
          : [false, scale < 0.5 ? "Small boxes fall into the gaps." : "A smaller scale would do."]
      }
    >
      {figure}
    </Step>
  );
}

function Formula(): JSX.Element {
  const { figure, dimension } = useCorners();
  return (
    <Step
      text={
        <>
          <p>
            If the maps are <em>similarities</em>, which do not distort, a copy at scale {m`s_i`} enters {m`s_i^D`}{" "}
            times as many boxes as the whole. Separate copies must add up to the whole:
          </p>
          {block`s_1^D + s_2^D + ⋯ + s_N^D = 1`}
          <p>
            The solution is the <em>similarity dimension</em>. For {m`N`} copies at one scale it is{" "}
            {m`log~N / log(1/s).`}
          </p>
        </>
      }
      task="Find the scale at which the similarity dimension is exactly 1."
      hint="With D = 1, the four scales must add up to 1."
      check={() =>
        Math.abs(dimension - 1) < 0.01
          ? [true, "It has the dimension of a line, and yet it is dust."]
          : [false, `It is ${dimension.toFixed(2)}.`]
      }
    >
      {figure}
    </Step>
  );
}

function Bound(): JSX.Element {
  const { figure, dimension } = useCorners();
  return (
    <Step
      text={
        <>
          <p>
            The formula is always an <em>upper bound</em>. It is exact under the <em>open set condition</em>: some open
            set, such as the inside of the square, holds its own copies with no overlap.
          </p>
          <p>
            Overlap may lower the dimension, and need not. A code that distorts its copies, such as the fern's, has no
            similarity dimension at all, and Build then shows only the bound.
          </p>
        </>
      }
      task="Find a scale at which the formula cannot be the true dimension."
      hint="Nothing in the plane has a dimension above 2."
      check={() =>
        dimension > 2.01
          ? [true, "The copies overlap, so the formula counts the same boxes twice."]
          : [false, "The open set condition holds here, so the formula is exact."]
      }
    >
      {figure}
    </Step>
  );
}

export const STEPS: Steps = [
  ["Counting boxes", Boxes],
  ["A formula", Formula],
  ["When the formula is exact", Bound],
];
