// A code's attractors as pictures, with an arrow from each to those that hold copies of it.
import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { factsOf } from "../core/catalogue";
import type { Code, Point } from "../core/types";
import { counted } from "../ui/controls";
import { useSize, useSlowCall } from "../ui/hooks";
import { Thumbnail } from "../ui/Thumbnail";
import type { Task } from "../workers/remote";

/** More than this many would be a tangle. */
export const MOST_DRAWN = 8;
/** In pixels: a picture's radius, the gap at an arrow's ends, how far arrows bow, and the room for a loop or a name. */
const [RADIUS, GAP, BOW, ROOM] = [38, 4, 22, 40];

const towards = ([x, y]: Point, angle: number, length: number): Point => [
  x + length * Math.cos(angle),
  y + length * Math.sin(angle),
];

/** Up to three go in a row if no arrow would cross the middle one. Others go round an ellipse. */
function layOut(copies: number[][], width: number): { centres: Point[]; height: number } {
  const [count, edge] = [copies.length, RADIUS + ROOM];
  if (count < 3 || (count === 3 && !copies[0]?.[2] && !copies[2]?.[0]))
    return { centres: copies.map((_, at) => [(width * (at + 0.5)) / count, edge]), height: 2 * edge - 10 };
  const [across, up] = [Math.min(width / 2 - RADIUS - 12, 40 * count), (count > 4 ? 24 : 18) * count + 12];
  const centres = copies.map((_, at): Point => {
    const angle = (2 * Math.PI * at) / count;
    return [width / 2 + across * Math.sin(angle), edge + up * (1 - Math.cos(angle))];
  });
  return { centres, height: Math.max(...centres.map(([, y]) => y)) + edge - 10 };
}

function Arrow({ from, to, count, isLit }: { from: Point; to: Point; count: number; isLit: boolean }): JSX.Element {
  const [isLoop, angle] = [from === to, Math.atan2(to[1] - from[1], to[0] - from[0])];
  const [out, back] = isLoop ? [-2, -1.14] : [angle - 0.3, angle + Math.PI + 0.3];
  const [start, end] = [towards(from, out, RADIUS + GAP), towards(to, back, RADIUS + 2 * GAP)];
  const middle = towards(
    [(start[0] + end[0]) / 2, (start[1] + end[1]) / 2],
    isLoop ? -Math.PI / 2 : angle - Math.PI / 2,
    isLoop ? 26 : BOW / 2,
  );
  const curve = isLoop
    ? `C${towards(start, out, 36)} ${towards(end, back, 36)}`
    : `Q${towards(middle, angle - Math.PI / 2, BOW / 2)}`;
  return (
    <g class={isLit ? "lit" : undefined}>
      <path d={`M${start}${curve} ${end}`} marker-end={`url(#arrowhead${isLit ? "-lit" : ""})`} />
      <text x={middle[0]} y={middle[1]}>
        ×{count}
      </text>
    </g>
  );
}

export function Graph({ code, onChoose }: { code: Code; onChoose(attractor: number): void }): JSX.Element {
  const [{ attractors, chosen }, box] = [factsOf(code), useRef<HTMLFieldSetElement>(null)];
  const [width] = useSize(box);
  const { centres, height } = layOut(
    attractors.map(({ copies }) => copies),
    width,
  );
  const alone = useSlowCall(
    useMemo(
      (): Task<Code[]> => (service) => Promise.all(attractors.map((_, at) => service.attractorOf(code, at))),
      [code, attractors],
    ),
  );
  const inWords = (copies: number[]): string =>
    copies.flatMap((count, at) => (count ? `${counted(count, "map")} of ${attractors[at]?.name}` : [])).join(", ");
  return (
    <fieldset
      class="graph"
      aria-label="The graph"
      ref={box}
      style={{ height: `${height}px`, "--radius": `${RADIUS}px` }}
    >
      <svg aria-hidden="true">
        {["", "-lit"].map((kind) => (
          <marker
            key={kind}
            id={`arrowhead${kind}`}
            class={kind && "lit"}
            viewBox="-8 -4 10 8"
            markerWidth={10}
            markerHeight={8}
            markerUnits="userSpaceOnUse"
            orient="auto"
          >
            <polygon points="-8,-4 2,0 -8,4" />
          </marker>
        ))}
        {attractors.flatMap(({ copies }, whole) =>
          copies.map(
            (count, source) =>
              count > 0 && (
                <Arrow
                  key={`${source} ${whole}`}
                  from={centres[source] as Point}
                  to={centres[whole] as Point}
                  count={count}
                  isLit={whole === chosen}
                />
              ),
          ),
        )}
      </svg>
      {attractors.map(({ name, copies }, at) => (
        <button
          key={at}
          type="button"
          style={{ left: `${centres[at]?.[0]}px`, top: `${centres[at]?.[1]}px` }}
          title={`Made by ${inWords(copies)}`}
          aria-pressed={at === chosen}
          onClick={() => onChoose(at)}
        >
          {alone?.[at] && <Thumbnail code={alone[at]} />}
          <span>{name}</span>
        </button>
      ))}
    </fieldset>
  );
}
