import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { codeOf, factsOf } from "../../core/catalogue";
import type { Screen } from "../../ui/camera";
import { Figures, grouped, Slider } from "../../ui/controls";
import { useBoxCounts } from "../../ui/hooks";
import { Plot } from "../../ui/Plot";
import { block, m } from "../math";
import { Exercise, OpenIn, Pane, type Verdict } from "../parts";

export function Text(): JSX.Element {
  return (
    <>
      <p>
        Halve the boxes of a grid. A line then touches twice as many, and a filled square four times as many. In
        general, with {m`n`} boxes along a side, the number touched grows like {m`n^D`}. That {m`D`} is the{" "}
        <em>box-counting dimension</em>, and it need not be a whole number.
      </p>
      <p>
        If the attractor is made of separate copies of itself at scales {m`s_i`}, each copy touches {m`s_i^D`} times as
        many boxes as the whole, and the copies must add up to the whole:
      </p>
      {block`s_1^D + s_2^D + ⋯ + s_N^D = 1`}
      <p>
        The solution is the <em>similarity dimension</em>. For {m`N`} copies at one scale it is{" "}
        {m`\frac{log~N}{log(1/s)}`}.
      </p>
      <p>
        The two agree when the maps are similarities whose pieces do not overlap. Overlap counts the same boxes twice,
        so the formula comes out too high, and can even pass 2. Counting on a real grid has its own error, because it
        stops at a finite size.
      </p>
    </>
  );
}

export function Figure(): JSX.Element {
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
  const [side, dimension] = [2 ** power, factsOf(code).dimension ?? 0];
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
  const check = (): Verdict =>
    Math.abs(dimension - 1) < 0.01
      ? [true, "Four copies at a quarter of the size: the dimension of a line, and yet it is dust."]
      : [false, `The similarity dimension is ${dimension.toFixed(2)}.`];
  return (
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
          ["Boxes touched", grouped(boxes?.counts.find(([along]) => along === side)?.[1] ?? 0)],
          ["Box-counting dimension", boxes?.dimension.toFixed(2) ?? "–"],
          ["Similarity dimension", dimension.toFixed(2)],
        ]}
      />
      <Exercise check={check}>Find the scale at which the similarity dimension is exactly 1.</Exercise>
      <OpenIn page="build" code={code} />
    </>
  );
}
