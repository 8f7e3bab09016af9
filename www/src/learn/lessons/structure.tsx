import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { codeOf, factsOf, preset } from "../../core/catalogue";
import type { Code, Six } from "../../core/types";
import { core } from "../../core/wasm";
import { padded } from "../../ui/camera";
import { Check, Figures } from "../../ui/controls";
import { block, m } from "../math";
import { homeOf, OpenIn, Pane, Picture, useDial } from "../parts";
import { Step, type Steps, useQuestion } from "../Step";

const QUARTERS = codeOf([0, 1, 2, 3].map((corner): Six => [0.5, 0, 0, 0.5, (corner % 2) / 2, (corner >> 1) / 2]));

function FixedSet(): JSX.Element {
  const [[hasTrunk, setTrunk], tree] = [useState(true), preset("pythagoras")];
  const code = useMemo(() => (hasTrunk ? tree : { maps: tree.maps }), [hasTrunk, tree]);
  const question = useQuestion(
    ["Nothing", "The trunk", "The tips of the twigs"],
    "The tips of the twigs",
    "Every square comes from the fixed set. The maps alone draw only what the squares close in on.",
  );
  return (
    <Step
      text={
        <>
          <p>
            A trunk is no copy of its tree. So add a <em>fixed set</em> {m`C,`} or condensation set, which is put in
            again at every step:
          </p>
          {block`A = C ∪ w_1(A) ∪ … ∪ w_N(A)`}
          <p>
            This is still a contraction of pictures, with one attractor. It holds {m`C,`} its copies, their copies, and
            so on.
          </p>
        </>
      }
      task="What is left of this tree without its fixed set?"
      hint="Switch it off, and compare."
      {...question}
    >
      <div class="panes">
        <Picture
          title="Two maps and a square"
          subject={{ style: { chaos: {} }, code }}
          home={homeOf(tree)}
          label="The Pythagoras tree."
        />
      </div>
      <Check label="The fixed set" value={hasTrunk} onChange={setTrunk} />
      <OpenIn page="build" code={code} />
    </Step>
  );
}

function Graph(): JSX.Element {
  const [follows, setFollows] = useState(["0111", "1111", "1111", "1111"]);
  const code = useMemo((): Code => ({ ...QUARTERS, follows }), [follows]);
  const dimension = factsOf(code).dimension?.value ?? 0;
  const box = (row: string, last: number, next: number): JSX.Element => (
    <td key={next}>
      <input
        type="checkbox"
        aria-label={`Map ${next + 1} may follow map ${last + 1}`}
        checked={row[next] === "1"}
        disabled={row[next] === "1" && row.replaceAll("0", "") === "1"}
        onChange={() => setFollows(follows.with(last, [...row].with(next, row[next] === "1" ? "0" : "1").join("")))}
      />
    </td>
  );
  return (
    <Step
      text={
        <>
          <p>
            A <em>recurrent</em> system says which map may follow which. That is a <em>graph</em>, and only its paths
            are addresses.
          </p>
          <p>
            There are then several sets, each made of copies of some of the others, so the pieces need not be copies of
            the whole. The dimension follows from how fast the number of paths grows.
          </p>
        </>
      }
      task="With everything allowed, these four maps fill a square. Give the attractor the gasket’s dimension, 1.585."
      hint="The gasket has three half-size choices at every step. Leave three in each row."
      check={() =>
        Math.abs(dimension - Math.log2(3)) < 0.002
          ? [true, "The paths triple at each step while the pieces halve."]
          : [false, `It is ${dimension.toFixed(3)}.`]
      }
    >
      <div class="panes">
        <Picture
          title="Four quarters of a square"
          subject={{ style: { chaos: {} }, code }}
          home={padded([0, 0, 1, 1])}
          label="The attractor of the paths that are allowed."
        />
        <Pane title="What may come next">
          <table class="grid">
            <thead>
              <tr>
                <th>After</th>
                {follows.map((_, next) => (
                  <th key={next}>{next + 1}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {follows.map((row, last) => (
                <tr key={last}>
                  <th scope="row">{last + 1}</th>
                  {follows.map((_, next) => box(row, last, next))}
                </tr>
              ))}
            </tbody>
          </table>
        </Pane>
      </div>
      <Figures items={[["Dimension", dimension.toFixed(3)]]} />
      <OpenIn page="build" code={code} />
    </Step>
  );
}

function Grammar(): JSX.Element {
  const [[angle, angleDial], [order, orderDial]] = [
    useDial("Angle", 60, [15, 85, 5], "°"),
    useDial("Order", 2, [0, 6]),
  ];
  const grammar = `axiom: F\nangle: ${angle}\nF -> F+F--F+F`;
  const [code, place] = useMemo(() => core.describeGrammar(grammar, order, true).limit ?? [], [grammar, order]);
  const [dimension, home] = [(code && factsOf(code).dimension?.value) ?? 0, padded(code && factsOf(code).bounds)];
  return (
    <Step
      text={
        <>
          <p>
            An <em>L-system</em> rewrites a word, here by the rule F → F+F−−F+F. A turtle then reads it: F is a step
            forward, and + and − are turns.
          </p>
          <p>
            Each F in the rule stands for a small copy of the whole drawing. So the rule is a collage in disguise, and
            the drawings close in on an attractor with one map for each F.
          </p>
        </>
      }
      task="Find the angle at which the limit has a dimension of 1.5."
      hint="Sharper turns fold more length into the same span."
      check={() =>
        Math.abs(dimension - 1.5) < 0.03
          ? [true, "At 90° it would fill a triangle, with dimension 2."]
          : [false, `It is ${dimension.toFixed(2)}.`]
      }
    >
      <div class="panes">
        <Picture
          title={`The turtle, at order ${order}`}
          subject={{ style: "shape", turtle: { text: grammar, order, place } }}
          home={home}
          label="The turtle's drawing."
        />
        <Picture
          title="Its limit: four maps"
          subject={{ style: { chaos: {} }, code }}
          home={home}
          label="The attractor that the drawings close in on."
        />
      </div>
      <div class="row">
        {angleDial}
        {orderDial}
      </div>
      <Figures items={[["Dimension", dimension.toFixed(2)]]} />
      <OpenIn page="build" code={code} lSystem={{ text: grammar, order, showsLimit: true }} />
    </Step>
  );
}

export const STEPS: Steps = [
  ["A fixed set", FixedSet],
  ["A graph of maps", Graph],
  ["L-systems", Grammar],
];
