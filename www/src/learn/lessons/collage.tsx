import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { collageFigures } from "../../build/Readouts";
import { codeOf, mapsOf } from "../../core/catalogue";
import type { Point, Six } from "../../core/types";
import { core } from "../../core/wasm";
import { Button, Figures } from "../../ui/controls";
import { useMeasurement } from "../../ui/hooks";
import { block, m } from "../math";
import { CollageEditor, Exercise, OpenIn, useTarget, type Verdict } from "../parts";

const GOAL = 16;
/** How far each copy starts from its place. */
const ASTRAY: Point[] = [
  [20, 12],
  [0, 26],
  [-30, 0],
];

export function Text(): JSX.Element {
  return (
    <>
      <p>
        Now turn the question round: given a shape {m`S`}, which maps have it as their attractor? Cover the shape with
        shrunken copies of itself. The union {m`W(S)`} is a <em>collage</em>. If it misses the shape by{" "}
        {m`ε = h(S, W(S))`}, the <em>collage theorem</em> says:
      </p>
      {block`h(S, A) ≤ \frac{ε}{1 - s}`}
      <p>
        The reason is short. The pictures {m`S, W(S), W(W(S)), …`} lead to the attractor {m`A`}. The first step has
        length {m`ε`}, and each later one is at most {m`s`} times the one before. They add up to at most{" "}
        {m`ε(1 + s + s^2 + ⋯)`}.
      </p>
      <p>
        So you never need to draw the attractor: a good collage is enough, provided that {m`s`} is well below 1. One
        nearly full-size copy makes a fine collage and promises nothing. The figure measures on pixels, which can add a
        pixel or two.
      </p>
      <p>
        Collages are not unique. Replace one copy by its own copy of the whole collage, and you have more maps and the
        very same attractor.
      </p>
    </>
  );
}

export function Figure(): JSX.Element {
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
    const { bound, hausdorff } = core.measure(code, shape);
    if (bound === null) return [false, "The theorem gives no bound: every map must contract, and stay near the shape."];
    return bound <= GOAL
      ? [true, `The theorem promises ${bound.toFixed(1)} px, and the true distance is ${hausdorff?.toFixed(1)} px.`]
      : [false, `The bound is still ${bound.toFixed(1)} px. The worst copy alone decides it.`];
  };
  return (
    <>
      <CollageEditor shape={shape} code={code} selected={selected} onSelect={setSelected} onChange={setCode} />
      <Figures items={collageFigures(figures)} />
      <Exercise check={check}>
        Drag the copies until the theorem promises an attractor within {GOAL} px of the shape.
      </Exercise>
      <div class="row">
        <Button
          disabled={mapsOf(code).length > 30}
          onClick={() => setCode(core.editCode(code, { subdivide: { map: selected } }))}
        >
          Replace map {selected + 1} by the collage
        </Button>
        <OpenIn page="build" code={code} shape={shape} />
      </div>
    </>
  );
}
