// The shape as small pictures, from which a canvas makes many collages quickly.
import { useEffect, useState } from "preact/hooks";
import { mapsOf, preset, shapePlace } from "../../core/catalogue";
import type { Point, Rgb, Shape } from "../../core/types";
import { attempt } from "../../state/notices";
import { PaintJob } from "../../ui/paint-loop";

const STAMP = 48;
const GREY: Rgb = [138, 143, 152];
/** This many stamps have the colours of the first maps. A grey one comes after them. */
export const COLOURED_STAMPS = 8;

async function stampsOf(shape: Shape): Promise<ImageBitmap[]> {
  const scale = STAMP / Math.max(shape.width, shape.height);
  const size: Point = [Math.ceil(shape.width * scale), Math.ceil(shape.height * scale)];
  const { region } = shapePlace(shape);
  const frames = [...mapsOf(preset("carpet")).map(({ colour }) => colour), GREY].map((ink) =>
    new PaintJob({ style: "shape", colouring: "map", shape, size, region, ink }).advance(0, 0, true),
  );
  return (await Promise.all(frames)).flatMap(({ image }) => image ?? []);
}

export function useStamps(shape: Shape): ImageBitmap[] {
  const [stamps, setStamps] = useState<ImageBitmap[]>([]);
  useEffect(() => void attempt(async () => setStamps(await stampsOf(shape))), [shape]);
  return stamps;
}

/** Draws one map's copy of the shape, in the square of a grid whose side is `cell`. */
export function drawCopy(
  context: CanvasRenderingContext2D,
  stamp: ImageBitmap | undefined,
  { width, height }: Shape,
  [a, b, c, d, e, f]: [number, number, number, number, number, number],
  [column, row, cell]: [number, number, number],
): void {
  const scale = (0.8 * cell) / Math.max(width, height);
  context.setTransform(
    scale,
    0,
    0,
    scale,
    (column + 0.5) * cell - (scale * width) / 2,
    (row + 0.5) * cell - (scale * height) / 2,
  );
  context.transform(a, c, b, d, e, f);
  if (stamp) context.drawImage(stamp, 0, 0, width, height);
}
