// A population as a wall of small collages.
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { mapsOf, preset } from "../../core/catalogue";
import type { Point, Shape, WorkingsOf } from "../../core/types";
import { core } from "../../core/wasm";
import { attempt } from "../../state/notices";
import { newJob } from "../../ui/easel";
import { useSize } from "../../ui/hooks";
import { painter } from "../../workers/remote";

const CELL = 52;
const STAMP = 48;

/** The shape, small, in each of the first eight maps' colours. */
async function stampsOf(shape: Shape): Promise<ImageBitmap[]> {
  const scale = STAMP / Math.max(shape.width, shape.height);
  const size: Point = [Math.ceil(shape.width * scale), Math.ceil(shape.height * scale)];
  const frames = mapsOf(preset("carpet")).map(({ colour }) => {
    const { id, request } = newJob({ style: "shape", shape, size, region: core.placeShape(shape).region, ink: colour });
    return painter.run((service) => service.paint(id, request, 0, 0, true));
  });
  return (await Promise.all(frames)).flatMap(({ image }) => image ?? []);
}

export function Wall({ shape, members }: { shape: Shape; members: WorkingsOf<"population">["wall"] }): JSX.Element {
  const [box, canvas] = [useRef<HTMLElement>(null), useRef<HTMLCanvasElement>(null)];
  const [stamps, setStamps] = useState<ImageBitmap[]>([]);
  const [width] = useSize(box);
  const columns = width < 500 ? 10 : Math.floor(width / CELL) >= 20 ? 25 : 20;
  const cell = (width / columns) * devicePixelRatio;
  useEffect(() => void attempt(async () => setStamps(await stampsOf(shape))), [shape]);
  useEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    const scale = (0.8 * cell) / Math.max(shape.width, shape.height);
    context.resetTransform();
    context.clearRect(0, 0, context.canvas.width, context.canvas.height);
    members
      .toSorted((a, b) => (b[1] ?? -1) - (a[1] ?? -1))
      .forEach(([maps, fitness], at) => {
        context.globalAlpha = fitness === null ? 0.3 : 0.9;
        maps.forEach(([a, b, c, d, e, f], index) => {
          const stamp = stamps[index % stamps.length];
          context.setTransform(
            scale,
            0,
            0,
            scale,
            ((at % columns) + 0.1) * cell,
            (Math.floor(at / columns) + 0.1) * cell,
          );
          context.transform(a, c, b, d, e, f);
          if (stamp) context.drawImage(stamp, 0, 0, shape.width, shape.height);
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
