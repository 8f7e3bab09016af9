// A population as a wall of small collages.
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Shape, WorkingsOf } from "../../core/types";
import { useSize } from "../../ui/hooks";
import { COLOURED_STAMPS, drawCopy, useStamps } from "./stamps";

const CELL = 52;

export function Wall({ shape, members }: { shape: Shape; members: WorkingsOf<"population">["wall"] }): JSX.Element {
  const [box, canvas] = [useRef<HTMLElement>(null), useRef<HTMLCanvasElement>(null)];
  const stamps = useStamps(shape);
  const [width] = useSize(box);
  const columns = width < 500 ? 10 : Math.floor(width / CELL) >= 20 ? 25 : 20;
  const cell = (width / columns) * devicePixelRatio;
  useEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    context.resetTransform();
    context.clearRect(0, 0, context.canvas.width, context.canvas.height);
    members
      .toSorted((a, b) => (b[1] ?? -1) - (a[1] ?? -1))
      .forEach(([maps, fitness], at) => {
        context.globalAlpha = fitness === null ? 0.3 : 0.9;
        maps.forEach((map, index) => {
          drawCopy(context, stamps[index % COLOURED_STAMPS], shape, map, [
            at % columns,
            Math.floor(at / columns),
            cell,
          ]);
        });
      });
  }, [members, stamps, shape, cell, columns, canvas]);
  return (
    <figure class="wall" ref={box}>
      <figcaption>The population's collages, fittest first. Faint ones were never evaluated.</figcaption>
      <canvas
        ref={canvas}
        width={columns * cell}
        height={Math.ceil(members.length / columns) * cell}
        role="img"
        aria-label={`${members.length} small collages.`}
      />
    </figure>
  );
}
