// The pictures that decoding can start from.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { preset, shapePlace } from "../core/catalogue";
import type { Point, Rgb } from "../core/types";
import { core } from "../core/wasm";
import { newContext, painted } from "../shapes/canvases";
import { DrawDialog } from "../shapes/on-demand";
import { FIRST_SHAPE } from "../shapes/picture";
import { padded, sizeWithin } from "../ui/camera";
import { Choice } from "../ui/controls";

const FERN_INK: Rgb = [20, 110, 50];
/** The fern's length in pixels, about that of a film. */
const FERN_SIDE = 500;

export type Start = "fern" | "grey" | ImageBitmap;

/** The page and the exported film both start from this. */
export const start = signal<Start>("fern");

export const startInWords = (own: Start): string =>
  own === "fern" ? "a fern" : own === "grey" ? "plain grey" : "your drawing";

/** A start, in the middle of a picture of `size`. */
export function startPixels(own: Start, size: Point): ImageData {
  const context = Object.assign(newContext(size), { fillStyle: own === "grey" ? "gray" : "white" });
  context.fillRect(0, 0, ...size);
  if (own === "fern") {
    const [shape] = core.drawAsShape(preset(FIRST_SHAPE), FERN_SIDE);
    const region = padded(shapePlace(shape).region);
    context.drawImage(painted({ size, region, style: "shape", shape, ink: FERN_INK }), 0, 0);
  } else if (own !== "grey") {
    const [width, height] = sizeWithin([own.width, own.height], Math.min(...size));
    context.drawImage(own, (size[0] - width) / 2, (size[1] - height) / 2, width, height);
  }
  return context.getImageData(0, 0, ...size);
}

export function StartChoice(): JSX.Element {
  const [isDrawing, setDrawing] = useState(false);
  const choose = (next: "fern" | "grey" | "drawing"): void => {
    if (next === "drawing") setDrawing(true);
    else start.value = next;
  };
  const use = async (drawing: HTMLCanvasElement): Promise<void> => {
    start.value = await createImageBitmap(drawing);
  };
  return (
    <>
      <Choice
        label="Start from"
        value={typeof start.value === "string" ? start.value : "drawing"}
        options={[
          ["fern", "A fern"],
          ["grey", "Grey"],
          ["drawing", "Your drawing"],
        ]}
        onChange={choose}
      />
      {isDrawing && <DrawDialog onUse={use} onClose={() => setDrawing(false)} />}
    </>
  );
}
