import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { GraphHandles } from "../../build/GraphHandles";
import { codeThrough, graphOf } from "../../build/graph";
import type { Code, Interpolation, Point, Region } from "../../core/types";
import { brief, Figures } from "../../ui/controls";
import { block, m } from "../math";
import { OpenIn, Picture, useDial, WITH_AXES } from "../parts";
import { Step, type Steps } from "../Step";
import { Trail } from "../triangle";

const POINTS: Point[] = [
  [0, 0],
  [0.25, 0.35],
  [0.5, 0.15],
  [0.75, 0.4],
  [1, 0.2],
];
const HOME: Region = [-0.1, -0.25, 1.1, 0.85];
const SHOWN = { reference: [0, -0.2, 1, 0.8] as Region, guides: WITH_AXES.guides };

const scaled = (scales: number[]): Interpolation => ({ points: POINTS, scales });

function Pieces(): JSX.Element {
  const [graph, setGraph] = useState(scaled([0.3, 0, -0.3, 0]));
  const code: Code = useMemo(() => codeThrough(graph), [graph]);
  const rough = graph.scales.filter((scale) => Math.abs(scale) > 0.025).length;
  return (
    <Step
      text={
        <>
          <p>
            An attractor can be the graph of a function. Choose some points for it to go through. For each piece between
            two of them, take a map that keeps upright lines upright:
          </p>
          {block`w_i(x, y) = (a_i x + e_i,~c_i x + d_i y + f_i)`}
          <p>
            The map must take the graph's ends to the piece's ends, which fixes four of its five numbers. The fifth is
            the <em>vertical scale</em> {m`d_i,`} and is free between −1 and 1. This is Barnsley's{" "}
            <em>fractal interpolation</em>.
          </p>
        </>
      }
      task="Drag the diamonds, which set the vertical scales, until the graph is straight between all the points."
      hint="What vertical scale flattens a copy of the whole graph onto a line?"
      check={() =>
        rough === 0
          ? [true, "With every vertical scale at 0, it is ordinary linear interpolation."]
          : [false, `${rough} of the pieces still ${rough === 1 ? "has" : "have"} a vertical scale.`]
      }
    >
      <div class="panes">
        <Picture
          title="A graph through five points"
          subject={{ style: { chaos: {} }, code }}
          home={HOME}
          look={WITH_AXES}
          label="A graph through five points, in four pieces that are each a copy of the whole."
          overlay={(screen) => <GraphHandles code={code} screen={screen} onChange={setGraph} />}
        />
      </div>
      <Figures items={[["Vertical scales", graph.scales.map((scale) => brief(scale, 2)).join(", ")]]} />
      <OpenIn page="build" code={code} view={SHOWN} />
    </Step>
  );
}

function Roughness(): JSX.Element {
  const [scale, dial] = useDial("Vertical scale", 0.2, [0, 0.7, 0.01]);
  const code = useMemo(() => codeThrough(scaled([scale, -scale, scale, -scale])), [scale]);
  const dimension = graphOf(code)?.[1] ?? 1;
  return (
    <Step
      text={
        <>
          <p>
            Take {m`N`} pieces of equal width, through points that are not all on one line. If the sizes of the vertical
            scales add up to more than 1, the graph has the box-counting dimension
          </p>
          {block`D = 1 + \frac{log(|d_1| + ⋯ + |d_N|)}{log~N}`}
          <p>Otherwise its dimension is 1. So a few numbers can match how rough a coastline or a price chart is.</p>
        </>
      }
      proofTitle="Pieces of unequal width"
      proof={
        <p>
          If piece {m`i`} takes a share {m`a_i`} of the width, {m`D`} solves {m`∑_i~|d_i|~a_i^{D - 1} = 1.`}
        </p>
      }
      task="These four pieces have vertical scales of one size. Give the graph a dimension of 1.5."
      hint="The sum must be the square root of 4."
      check={() =>
        Math.abs(dimension - 1.5) < 0.005
          ? [true, "Four halves add up to 2, and log 2 / log 4 is 1/2."]
          : [false, `It is ${dimension.toFixed(2)}.`]
      }
    >
      <div class="panes">
        <Picture
          title="The same points, at any roughness"
          subject={{ style: { chaos: {} }, code }}
          home={HOME}
          look={WITH_AXES}
          label={`A graph of dimension ${dimension.toFixed(2)} through five points.`}
          overlay={(screen) => POINTS.map((point) => <Trail key={point[0]} points={[point]} screen={screen} />)}
        />
      </div>
      {dial}
      <Figures items={[["Dimension", dimension.toFixed(2)]]} />
      <OpenIn page="build" code={code} view={SHOWN} />
    </Step>
  );
}

export const STEPS: Steps = [
  ["A graph through given points", Pieces],
  ["How rough it is", Roughness],
];
