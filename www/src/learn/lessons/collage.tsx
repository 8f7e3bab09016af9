import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { collageFigures } from "../../build/Readouts";
import { codeOf, mapsOf } from "../../core/catalogue";
import type { Point, Six } from "../../core/types";
import { core } from "../../core/wasm";
import { Button, Figures, pixels } from "../../ui/controls";
import { useMeasurement } from "../../ui/hooks";
import { block, m } from "../math";
import { CollageEditor, OpenIn, useTarget } from "../parts";
import { Step, type Steps, type Verdict } from "../Step";
import { useSwelling } from "../swelling";

const NEAR = 8;
/** How far each copy starts from its place. */
const ASTRAY: Point[] = [
  [20, 12],
  [0, 26],
  [-30, 0],
];

function Covering(): JSX.Element {
  const [shape, exact] = useTarget("gasket");
  const [code, setCode] = useState(() => {
    const astray = mapsOf(exact).map(({ numbers: [a, b, c, d, e, f] }, index): Six => {
      const [across = 0, up = 0] = ASTRAY[index] ?? [];
      return [a, b, c, d, Math.round(e + across), Math.round(f + up)];
    });
    return { ...exact, ...codeOf(astray) };
  });
  const [selected, setSelected] = useState(0);
  const { figures } = useMeasurement(shape, code);
  const check = (): Verdict => {
    const { collageDistance, hausdorff } = core.measure(code, shape);
    const isFollowed = (hausdorff ?? Number.POSITIVE_INFINITY) <= 3 * NEAR;
    return collageDistance !== null && collageDistance <= NEAR
      ? [
          true,
          isFollowed
            ? "As the collage closes in on the shape, so does the attractor."
            : "But with such large copies the attractor is still far off. The next step says why.",
        ]
      : [false, collageDistance === null ? "A copy is far from the shape." : `ε is ${pixels(collageDistance)}.`];
  };
  return (
    <Step
      text={
        <>
          <p>Now turn the question round: given a shape {m`S,`} which maps have it as their attractor?</p>
          <p>
            Cover the shape with shrunken copies of itself. The union {m`W(S)`} is a <em>collage</em>, and it misses the
            shape by {m`ε = h(S, W(S)).`}
          </p>
        </>
      }
      task="Drag the copies until ε is at most 8 px."
      hint="The worst copy alone decides it. Each belongs in a corner."
      check={check}
    >
      <CollageEditor shape={shape} code={code} selected={selected} onSelect={setSelected} onChange={setCode} />
      <Figures items={collageFigures(figures)} />
      <OpenIn page="build" code={code} shape={shape} />
    </Step>
  );
}

function Theorem(): JSX.Element {
  const { figure, measure } = useSwelling(0.58);
  const check = (): Verdict => {
    const { collageDistance, hausdorff } = measure();
    return (collageDistance ?? NEAR) < NEAR && (hausdorff ?? 0) > 25
      ? [true, "With s so near to 1, the bound promises nothing."]
      : [false, `ε is ${pixels(collageDistance)}, and the attractor is ${pixels(hausdorff)} away.`];
  };
  return (
    <Step
      text={
        <>
          <p>
            The <em>collage theorem</em> says how far the attractor {m`A`} can be from the shape:
          </p>
          {block`h(S, A) ≤ \frac{ε}{1 - s}`}
          <p>
            So a good collage is enough, and you need not draw the attractor, provided that {m`s`} is well below 1. The
            figure measures on pixels, which can add one or two.
          </p>
        </>
      }
      proofTitle="The proof"
      proof={
        <p>
          The pictures {m`S, W(S), W(W(S)), …`} lead to the attractor. The first step has length {m`ε,`} and each later
          one is at most {m`s`} times the one before. They add up to at most {m`ε(1 + s + s^2 + ⋯).`}
        </p>
      }
      task="Find a collage with ε under 8 px whose attractor is over 25 px from the shape."
      hint="A copy that is nearly full size covers the shape very well."
      check={check}
    >
      {figure}
    </Step>
  );
}

function Many(): JSX.Element {
  const [shape, exact] = useTarget("gasket");
  const [[code, setCode], [selected, setSelected]] = [useState(exact), useState(0)];
  const count = mapsOf(code).length;
  return (
    <Step
      text={
        <>
          <p>
            Collages are not unique. Replace one copy by its own copy of the whole collage, and you have more maps and
            the very same attractor.
          </p>
          <p>So there is no one right code for a shape, though there may be a shortest.</p>
        </>
      }
      task="Make a code of nine maps for the same gasket."
      hint="Each replacement takes one map away, and adds as many as there were."
      check={() =>
        count === 9 && (core.measure(code, shape).hausdorff ?? NEAR) < NEAR
          ? [true, "Nine maps, and the attractor has not moved."]
          : [false, count === 9 ? "A copy has been moved off the shape." : `There are ${count} maps.`]
      }
    >
      <CollageEditor
        shape={shape}
        code={code}
        selected={Math.min(selected, count - 1)}
        onSelect={setSelected}
        onChange={setCode}
      />
      <div class="row">
        <Button
          disabled={count > 30}
          onClick={() => setCode(core.editCode(code, { subdivide: { map: Math.min(selected, count - 1) } }))}
        >
          Replace map {Math.min(selected, count - 1) + 1} by the collage
        </Button>
        <Button onClick={() => setCode(exact)}>Start again</Button>
        <OpenIn page="build" code={code} shape={shape} />
      </div>
    </Step>
  );
}

export const STEPS: Steps = [
  ["Cover the shape with itself", Covering],
  ["The theorem", Theorem],
  ["Many codes for one shape", Many],
];
