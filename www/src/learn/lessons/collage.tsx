import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { collageFigures } from "../../build/Readouts";
import { call } from "../../core/wasm";
import { Button, Figures } from "../../ui/controls";
import { useMeasurement } from "../../ui/hooks";
import { block, m } from "../math";
import { CollageEditor, Exercise, OpenIn, useTarget, type Verdict } from "../parts";

const GOAL = 16;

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
  const [code, setCode] = useState(() => ({
    ...exact,
    maps: exact.maps.map((map, index) =>
      "e" in map
        ? {
            ...map,
            e: Math.round(map.e + ([20, 0, -30][index] ?? 0)),
            f: Math.round(map.f + ([12, 26, 0][index] ?? 0)),
          }
        : map,
    ),
  }));
  const [selected, setSelected] = useState(0);
  const { figures } = useMeasurement(shape, code);
  const check = (): Verdict => {
    const { bound, hausdorff } = call("measure", { shape, code });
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
          disabled={code.maps.length > 30}
          onClick={() => setCode({ ...code, maps: call("subdivide", { code, index: selected }).maps })}
        >
          Replace map {selected + 1} by the collage
        </Button>
        <OpenIn page="build" code={code} shape={shape} />
      </div>
    </>
  );
}
