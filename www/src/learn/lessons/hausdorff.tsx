import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { preset } from "../../core/catalogue";
import type { Point } from "../../core/types";
import { core } from "../../core/wasm";
import { Button, brief, Choice, Figures, percent } from "../../ui/controls";
import { ARROWS, placeOf } from "../../ui/pan-zoom";
import { block, m } from "../math";
import { OpenIn, Pane, useTarget } from "../parts";
import { Step, type Steps, type Verdict } from "../Step";

const SIDE = 20;
type Sets = [number[], number[]];

const square = (left: number, top: number): number[] =>
  Array.from({ length: 36 }, (_, at) => (top + Math.floor(at / 6)) * SIDE + left + (at % 6));

const at = (cell: number): { x: number; y: number } => ({ x: cell % SIDE, y: Math.floor(cell / SIDE) });

/** The cells along a line, with its ends. A quick drag reports only a few of them. */
function cellsBetween(first: number, last: number): number[] {
  const [from, to] = [at(first), at(last)];
  const steps = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
  const along = (start: number, end: number, step: number): number =>
    Math.round(start + ((end - start) * step) / (steps || 1));
  return Array.from({ length: steps + 1 }, (_, step) => along(from.y, to.y, step) * SIDE + along(from.x, to.x, step));
}

interface Drawn {
  figure: JSX.Element;
  /** Gives the verdict, if both sets have a cell, from d(A, B), d(B, A) and the match. */
  checking(judge: (there: number, back: number, match: number) => Verdict): () => Verdict;
}

/** Two sets to draw in, with the distance from each to the other, and their match. */
function useSets(second: number[]): Drawn {
  const [sets, setSets] = useState<Sets>([square(3, 3), second]);
  const [which, setWhich] = useState<0 | 1>(1);
  const [isAdding, setAdding] = useState(true);
  const [cursor, setCursor] = useState(0);
  const last = useRef(0);
  const [shape] = useTarget("l-shape");
  const [pairs, match] = core.compareSets(...sets, SIDE);
  const worst = pairs?.reduce((a, b) => (a.distance >= b.distance ? a : b));
  const mark = (cells: number[], add: boolean): void =>
    setSets(
      (old) =>
        old.with(which, [...old[which].filter((other) => !cells.includes(other)), ...(add ? cells : [])]) as Sets,
    );
  const cellAt = (event: PointerEvent): number => {
    const [x, y] = placeOf(event).map((value) =>
      Math.min(SIDE - 1, Math.max(0, Math.floor((value * SIDE) / (event.currentTarget as Element).clientWidth))),
    ) as Point;
    return y * SIDE + x;
  };
  const drawTo = (event: PointerEvent, add: boolean): void => {
    mark(cellsBetween(last.current, cellAt(event)), add);
    last.current = cellAt(event);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    if (arrow) setCursor((cursor + arrow[0] - SIDE * arrow[1] + SIDE * SIDE) % (SIDE * SIDE));
    else if (event.key === " ") mark([cursor], !sets[which].includes(cursor));
    else return;
    event.preventDefault();
  };
  const figure = (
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
              last.current = cellAt(event);
              drawTo(event, add);
            }}
            onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && drawTo(event, isAdding)}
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
          ["Match", pairs ? percent(match, 0) : "–"],
        ]}
      />
      <OpenIn page="encode" shape={shape} view={{ errors: true, label: preset("l-shape").name }} />
    </>
  );
  const checking: Drawn["checking"] = (judge) => () =>
    pairs
      ? judge(pairs[0].distance, pairs[1].distance, match)
      : [false, "An empty set has no distance from anything. Draw a cell in each."];
  return { figure, checking };
}

function OneWay(): JSX.Element {
  const { figure, checking } = useSets(square(6, 7));
  return (
    <Step
      text={
        <>
          <p>
            To treat pictures as points, we need a distance between two sets. Ask each point of {m`A`} how far it is
            from the nearest point of {m`B,`} and take the worst answer:
          </p>
          {block`d(A, B) = max_{a ∈ A}~min_{b ∈ B}~|a - b|`}
          <p>This is not yet a distance, because it can differ from {m`d(B, A).`}</p>
        </>
      }
      task="Click or drag in the grid, to make d(A, B) zero while d(B, A) is not."
      hint="Make B equal to A, and then add a cell to B."
      check={checking((there, back) =>
        there === 0 && back > 0
          ? [true, "d(A, B) is zero whenever A lies inside B."]
          : [false, there === 0 ? "Both are zero." : "Some square has no disc on it."],
      )}
    >
      {figure}
    </Step>
  );
}

function BothWays(): JSX.Element {
  const { figure, checking } = useSets(square(4, 3));
  return (
    <Step
      text={
        <>
          <p>
            The <em>Hausdorff distance</em> asks both ways, and takes the larger answer:
          </p>
          {block`h(A, B) = max(d(A, B),~d(B, A))`}
          <p>
            So {m`h(A, B) ≤ ε`} says that each set lies within {m`ε`} of the other. The line joins the pair that decides
            it.
          </p>
        </>
      }
      proofTitle="Which sets it works for"
      proof={
        <>
          <p>
            Take the sets that are not empty and are <em>compact</em>, which in the plane means closed and bounded. On
            those {m`h`} is zero only for equal sets, is symmetric, and obeys the triangle inequality.
          </p>
          <p>
            They also form a <em>complete</em> space: sets that crowd ever closer together have a limit among them. That
            is what lets the first lesson apply to pictures.
          </p>
        </>
      }
      task="Make the Hausdorff distance exactly 3."
      hint="Add one cell to B, three cells beyond the edge of A."
      check={checking((there, back) =>
        Math.max(there, back) === 3
          ? [true, "Thicken either set by 3, and it just swallows the other."]
          : [false, `It is ${brief(Math.max(there, back), 1)}.`],
      )}
    >
      {figure}
    </Step>
  );
}

function Match(): JSX.Element {
  const { figure, checking } = useSets(square(3, 3));
  return (
    <Step
      text={
        <>
          <p>
            A single pair of points sets the distance. One stray speck makes near-identical pictures far apart, and a
            fine mesh is very near to a solid square.
          </p>
          <p>
            So this site also reports <em>match</em>: the cells that are in both sets, divided by those that are in
            either. It is also called intersection over union.
          </p>
          {block`\frac{|A ∩ B|}{|A ∪ B|}`}
        </>
      }
      task="Draw two sets that match by at least 90% and yet are at least 10 cells apart."
      hint="Where could one extra cell do most harm?"
      check={checking((there, back, match) =>
        match >= 0.9 && Math.max(there, back) >= 10
          ? [true, "A cell or two decide the distance, however well the rest agrees."]
          : [false, match < 0.9 ? `The match is only ${percent(match, 0)}.` : "They match well, and are still close."],
      )}
    >
      {figure}
    </Step>
  );
}

export const STEPS: Steps = [
  ["From one set to another", OneWay],
  ["Both ways", BothWays],
  ["Distance and match", Match],
];
