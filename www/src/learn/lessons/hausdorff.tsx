import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { preset } from "../../core/catalogue";
import type { Point } from "../../core/types";
import { core } from "../../core/wasm";
import { Button, Choice, Figures, percent } from "../../ui/controls";
import { ARROWS, placeOf } from "../../ui/pan-zoom";
import { block, m } from "../math";
import { Exercise, OpenIn, Pane, useTarget, type Verdict } from "../parts";

const SIDE = 20;
type Sets = [number[], number[]];

const square = (left: number, top: number): number[] =>
  Array.from({ length: 36 }, (_, at) => (top + Math.floor(at / 6)) * SIDE + left + (at % 6));

export function Text(): JSX.Element {
  return (
    <>
      <p>
        To treat pictures as points, we need a distance between two sets. Ask each point of {m`A`} how far it is from
        the nearest point of {m`B`}, and take the worst answer. Then ask the other way round. The{" "}
        <em>Hausdorff distance</em> is the larger of the two:
      </p>
      {block`d(A, B) = max_{a ∈ A}~min_{b ∈ B}~|a - b|`}
      {block`h(A, B) = max(d(A, B),~d(B, A))`}
      <p>
        So {m`h(A, B) ≤ ε`} says that each set lies within {m`ε`} of the other. On closed, bounded sets that are not
        empty, it is a true distance: zero only for equal sets, symmetric, and obeying the triangle inequality.
      </p>
      <p>
        But a single pair of points sets it, and the figure joins that pair. One stray speck makes two near-identical
        pictures far apart, and a fine mesh is very near to a solid square. So this site also reports <em>match</em>:
        the share of the two sets' cells that are in both.
      </p>
    </>
  );
}

export function Figure(): JSX.Element {
  const [sets, setSets] = useState<Sets>([square(3, 3), square(6, 7)]);
  const [which, setWhich] = useState<0 | 1>(1);
  const [isAdding, setAdding] = useState(true);
  const [cursor, setCursor] = useState(0);
  const [shape] = useTarget("l-shape");
  const [pairs, match] = core.compareSets(...sets, SIDE);
  const worst = pairs?.reduce((a, b) => (a.distance >= b.distance ? a : b));
  const mark = (cell: number, add: boolean): void =>
    setSets(
      (old) => old.with(which, [...old[which].filter((other) => other !== cell), ...(add ? [cell] : [])]) as Sets,
    );
  const cellAt = (event: PointerEvent): number => {
    const [x, y] = placeOf(event).map((value) =>
      Math.min(SIDE - 1, Math.max(0, Math.floor((value * SIDE) / (event.currentTarget as Element).clientWidth))),
    ) as Point;
    return y * SIDE + x;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    if (arrow) setCursor((cursor + arrow[0] - SIDE * arrow[1] + SIDE * SIDE) % (SIDE * SIDE));
    else if (event.key === " ") mark(cursor, !sets[which].includes(cursor));
    else return;
    event.preventDefault();
  };
  const check = (): Verdict => {
    if (match < 0.9) return [false, `The match is only ${percent(match, 0)}. Start with two equal sets.`];
    return worst && worst.distance >= 10
      ? [true, "A cell or two decide the distance, however well the rest agrees."]
      : [false, "They match well, but they are still close. Where could one cell do most harm?"];
  };
  const at = (cell: number): { x: number; y: number } => ({ x: cell % SIDE, y: Math.floor(cell / SIDE) });
  return (
    <>
      <div class="panes">
        <Pane title="Two sets of cells">
          <svg
            class="cells"
            viewBox={`0 0 ${SIDE} ${SIDE}`}
            role="application"
            tabindex={0}
            aria-label="Set A as squares and set B as discs. Arrow keys move, and Space adds or removes a cell."
            onKeyDown={onKeyDown}
            onPointerDown={(event) => {
              const add = !sets[which].includes(cellAt(event));
              event.currentTarget.setPointerCapture(event.pointerId);
              setAdding(add);
              mark(cellAt(event), add);
            }}
            onPointerMove={(event) =>
              event.currentTarget.hasPointerCapture(event.pointerId) && mark(cellAt(event), isAdding)
            }
          >
            <path
              class="rule"
              d={Array.from({ length: SIDE + 1 }, (_, line) => `M${line} 0V${SIDE}M0 ${line}H${SIDE}`).join("")}
            />
            {sets[0].map((cell) => (
              <rect key={cell} {...at(cell)} width={1} height={1} />
            ))}
            {sets[1].map((cell) => (
              <circle key={cell} cx={at(cell).x + 0.5} cy={at(cell).y + 0.5} r={0.33} />
            ))}
            {worst && <path class="pair" d={`M${worst.from}L${worst.to}`} transform="translate(.5 .5)" />}
            <rect class="cursor" {...at(cursor)} width={1} height={1} />
          </svg>
        </Pane>
      </div>
      <div class="row">
        <Choice
          label="Draw in"
          value={which}
          options={[
            [0, "Draw A (squares)"],
            [1, "Draw B (discs)"],
          ]}
          onChange={setWhich}
        />
        <Button onClick={() => setSets([sets[0], sets[0]])}>Make B equal to A</Button>
      </div>
      <Figures
        items={[
          ["d(A, B)", pairs?.[0].distance.toFixed(1) ?? "–"],
          ["d(B, A)", pairs?.[1].distance.toFixed(1) ?? "–"],
          ["Hausdorff distance", worst?.distance.toFixed(1) ?? "–"],
          ["Match", percent(match, 0)],
        ]}
      />
      <Exercise check={check}>Draw two sets that match by at least 90% and yet are at least 10 cells apart.</Exercise>
      <OpenIn page="encode" shape={shape} view={{ errors: true, label: preset("l-shape").name }} />
    </>
  );
}
