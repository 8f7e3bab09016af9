import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { factsOf, preset } from "../../core/catalogue";
import type { Start } from "../../core/types";
import { brief, Choice, Figures, Slider } from "../../ui/controls";
import { Plot } from "../../ui/Plot";
import { block, m } from "../math";
import { Exercise, homeOf, OpenIn, Pane, type Verdict } from "../parts";

const APART = 512;

export function Text(): JSX.Element {
  return (
    <>
      <p>
        An <em>iterated function system</em> (IFS) is a short list of contractions {m`w_1, …, w_N`}. Together they act
        on a whole picture: make one shrunken copy with each map, and keep them all.
      </p>
      {block`W(B) = w_1(B) ∪ … ∪ w_N(B)`}
      <p>
        This is the <em>Hutchinson operator</em>. If {m`s`} is the largest of the maps' contractivities, it brings any
        two pictures closer in the Hausdorff distance:
      </p>
      {block`h(W(B), W(C)) ≤ s~h(B, C)`}
      <p>
        So {m`W`} is itself a contraction, whose points are pictures, and the first lesson applies to it. There is
        exactly one picture with {m`W(A) = A`}, and every starting picture is drawn to it. It is called the{" "}
        <em>attractor</em>.
      </p>
      <p>
        The starting picture leaves no trace. Everything about the attractor is in the maps, which is why a few numbers
        can stand for a picture with endless detail.
      </p>
    </>
  );
}

export function Figure(): JSX.Element {
  const [start, setStart] = useState<Start>("disc");
  const [steps, setSteps] = useState(0);
  const code = preset("gasket");
  const boundAfter = (count: number): number => APART * factsOf(code).contractivity ** count;
  const pane = (from: Start): JSX.Element => (
    <Pane title={`From a ${from}`}>
      <Plot
        subject={{ style: { steps: { start: from, steps } }, code }}
        home={homeOf(code, 0.12)}
        label={`A ${from} after ${steps} steps.`}
      />
    </Pane>
  );
  const check = (): Verdict => {
    if (boundAfter(steps) > 1)
      return [false, `After ${steps} steps they could still be ${brief(boundAfter(steps))} px apart.`];
    return boundAfter(steps - 1) > 1
      ? [true, `Each step halves the distance, so ${steps} steps take ${APART} px down to 1.`]
      : [false, "That is enough, but fewer steps would do."];
  };
  return (
    <>
      <div class="panes">
        {pane("square")}
        {pane(start)}
      </div>
      <div class="row">
        <Slider label="Steps" min={0} max={12} value={steps} onChange={setSteps} />
        <Choice
          label="Second start"
          value={start}
          options={[
            ["disc", "Disc"],
            ["triangle", "Triangle"],
            ["point", "Point"],
          ]}
          onChange={setStart}
        />
      </div>
      <Figures
        items={[
          ["Contractivity s", brief(factsOf(code).contractivity)],
          ["Copies of the start", String(factsOf(code).maps.length ** steps)],
        ]}
      />
      <Exercise check={check}>
        Two starting pictures are {APART} px apart. Set the fewest steps after which they are sure to be at most 1 px
        apart.
      </Exercise>
      <OpenIn page="build" code={code} view={{ renderer: "steps", start, steps }} />
    </>
  );
}
