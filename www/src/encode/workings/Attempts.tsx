// A population, and beside it what the search has just tried.
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Shape, WorkingsOf } from "../../core/types";
import { useSize } from "../../ui/hooks";
import { COLOURED_STAMPS, drawCopy, useStamps } from "./stamps";

const COLUMNS = 8;
/** The population takes at most this many of them. */
const MOST_MEMBERS = 4;

export function Attempts({ shape, workings }: { shape: Shape; workings: WorkingsOf<"attempts"> }): JSX.Element {
  const [box, canvas, stamps] = [useRef<HTMLElement>(null), useRef<HTMLCanvasElement>(null), useStamps(shape)];
  const cell = Math.floor((useSize(box)[0] / COLUMNS) * devicePixelRatio);
  const members = workings.population.slice(0, MOST_MEMBERS);
  const first = Math.max(members.length, 2);
  const attempts = workings.attempts.slice(0, COLUMNS - first);
  useEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    context.resetTransform();
    context.clearRect(0, 0, context.canvas.width, context.canvas.height);
    members.forEach(([maps], column) => {
      context.globalAlpha = 0.9;
      for (const [index, map] of maps.entries())
        drawCopy(context, stamps[index % COLOURED_STAMPS], shape, map, [column, 0, cell]);
    });
    attempts.forEach(([maps, changed], at) => {
      for (const [index, map] of maps.entries()) {
        const isNew = changed.includes(index);
        context.globalAlpha = isNew ? 0.9 : 0.35;
        drawCopy(context, stamps[isNew ? index % COLOURED_STAMPS : COLOURED_STAMPS], shape, map, [first + at, 0, cell]);
      }
    });
  }, [workings, stamps, shape, cell]);
  const kept = attempts.filter(([, , isKept]) => isKept).length;
  return (
    <figure class="workings wall attempts" ref={box}>
      <figcaption>
        <span style={{ gridColumn: `span ${first}` }}>
          {members.length > 1 ? "The fittest codes" : "The best code"}
        </span>
        <span style={{ gridColumn: `span ${COLUMNS - first}` }}>Just tried, changes in colour</span>
      </figcaption>
      <canvas
        ref={canvas}
        width={COLUMNS * cell}
        height={cell}
        role="img"
        aria-label={`Small collages of ${members.length} of the population, and of ${attempts.length} tries, of which ${kept} were kept.`}
      />
      <div aria-hidden="true">
        {attempts.map(([, , isKept], at) => (
          <small key={at} class={isKept ? "kept" : undefined} style={{ gridColumn: first + at + 1 }}>
            {isKept ? "kept" : "worse"}
          </small>
        ))}
      </div>
    </figure>
  );
}
