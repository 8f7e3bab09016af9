import type { JSX } from "preact";
import { preset } from "../../core/catalogue";
import type { Start } from "../../core/types";
import { grouped } from "../../ui/controls";
import { block, m } from "../math";
import { homeOf, OpenIn, Picture, useDial, useOptions } from "../parts";
import { Step, type Steps, useQuestion } from "../Step";

const APART = 512;

function useSteps(first: number): [JSX.Element, number] {
  const [[steps, dial], code] = [useDial("Steps", first, [0, 12]), preset("gasket")];
  const [start, choice] = useOptions<Start>("Second start", [
    ["disc", "Disc"],
    ["triangle", "Triangle"],
    ["point", "Point"],
  ]);
  const pane = (from: Start): JSX.Element => (
    <Picture
      title={`From a ${from}`}
      subject={{ style: { steps: { start: from, steps } }, code }}
      home={homeOf(code, 0.12)}
      label={`A ${from} after ${steps} steps.`}
    />
  );
  const figure = (
    <>
      <div class="panes">
        {pane("square")}
        {pane(start)}
      </div>
      <div class="row">
        {dial}
        {choice}
      </div>
      <OpenIn page="build" code={code} view={{ renderer: "steps", start, steps }} />
    </>
  );
  return [figure, steps];
}

function Copying(): JSX.Element {
  const [figure, steps] = useSteps(1);
  return (
    <Step
      text={
        <>
          <p>
            An <em>iterated function system</em> (IFS) is a short list of contractions {m`w_1, …, w_N.`} Together they
            act on a whole picture: make one shrunken copy with each map, and keep them all.
          </p>
          {block`W(B) = w_1(B) ∪ … ∪ w_N(B)`}
          <p>
            This is the <em>Hutchinson operator</em>. Each step in the figure applies it once more.
          </p>
        </>
      }
      task="Step until each picture is made of 81 copies of its start."
      hint="Each step multiplies the copies by the number of maps."
      check={() =>
        steps === 4 ? [true, "Three maps and four steps make 3⁴ copies."] : [false, `There are ${grouped(3 ** steps)}.`]
      }
    >
      {figure}
    </Step>
  );
}

function Closing(): JSX.Element {
  const [figure, steps] = useSteps(2);
  return (
    <Step
      text={
        <>
          <p>
            If {m`s`} is the largest of the maps' contractivities, {m`W`} brings any two pictures closer:
          </p>
          {block`h(W(B), W(C)) ≤ s~h(B, C)`}
          <p>
            So {m`W`} is itself a contraction, whose points are pictures. The start leaves no trace, which is why a few
            numbers can stand for endless detail. Here {m`s = 1/2.`}
          </p>
        </>
      }
      proofTitle="Why W contracts"
      proof={
        <p>
          Any point of {m`W(B)`} is {m`w_i(b)`} for some map and some {m`b`} in {m`B.`} There is a point {m`c`} of{" "}
          {m`C`} within {m`h(B, C)`} of {m`b.`} Then {m`w_i(c)`} is in {m`W(C),`} and is at most {m`s`} times as far
          from {m`w_i(b).`} The same holds the other way round.
        </p>
      }
      task="Two starting pictures are 512 px apart. Set the fewest steps after which they are sure to be at most 1 px apart."
      hint="Each step halves the distance."
      check={() =>
        APART / 2 ** steps === 1
          ? [true, "Nine halvings take 512 px down to 1."]
          : [
              false,
              APART > 2 ** steps ? `They could still be ${APART / 2 ** steps} px apart.` : "Fewer steps would do.",
            ]
      }
    >
      {figure}
    </Step>
  );
}

function Unique(): JSX.Element {
  const [figure] = useSteps(1);
  const question = useQuestion(
    ["A filled triangle", "One corner", "The whole plane"],
    "The whole plane",
    "Any one copy of the plane is the plane. But it is not bounded, so it does not count.",
  );
  return (
    <Step
      text={
        <>
          <p>
            Among the sets that are <em>compact</em> (closed and bounded) and <em>not empty</em>, exactly one has{" "}
            {m`W(A) = A.`} Every such picture is drawn to it, and it is called the <em>attractor</em>.
          </p>
          <p>Both conditions are needed. The empty set, for one, also has {m`W(B) = B.`}</p>
        </>
      }
      task="Which of these also has W(B) = B?"
      hint="Start from a triangle and from a point, and compare steps 0 and 1."
      {...question}
    >
      {figure}
    </Step>
  );
}

function Stages(): JSX.Element {
  const [[steps, dial], code] = [useDial("Stage", 1, [0, 7]), preset("koch")];
  const [length, home] = [(4 / 3) ** steps, homeOf(code)];
  return (
    <Step
      text={
        <>
          <p>
            The picture after {m`n`} steps is <em>stage</em> {m`n.`} Books draw a curve by starting from a segment. Here
            each step replaces every segment by four, each a third as long.
          </p>
          <p>
            No stage is the attractor, though a late one looks the same. Every stage of this curve has a length, and the
            attractor's is infinite.
          </p>
        </>
      }
      task="Find the first stage that is over four times as long as the segment that it starts from."
      hint="Each step multiplies the length by 4/3."
      check={() =>
        length > 4 && length * (3 / 4) <= 4
          ? [true, "(4/3)⁵ is 4.2, and the lengths go on growing without end."]
          : [false, length > 4 ? "An earlier stage is long enough." : `It is ${length.toFixed(2)} times as long.`]
      }
    >
      <div class="panes wide">
        <Picture
          title={`Stage ${steps}`}
          subject={{ style: { steps: { start: "segment", steps } }, code }}
          home={home}
          label={`Koch's curve after ${steps} steps from a segment.`}
        />
        <Picture title="The attractor" subject={{ style: { chaos: {} }, code }} home={home} label="Koch's curve." />
      </div>
      {dial}
      <OpenIn page="build" code={code} view={{ renderer: "steps", start: "segment", steps }} />
    </Step>
  );
}

export const STEPS: Steps = [
  ["Copies of a picture", Copying],
  ["A contraction of pictures", Closing],
  ["Exactly one attractor", Unique],
  ["Stages", Stages],
];
