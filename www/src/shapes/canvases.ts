// Pictures that the page makes for itself, on canvases.
import { shapePlace } from "../core/catalogue";
import type { PaintRequest, Point, Rgb, Shape } from "../core/types";
import { core } from "../core/wasm";
import { padded } from "../ui/camera";
import { ALL_POINTS } from "../ui/paint-loop";

/** The side and the colour of a drawing. */
export const DRAWING_SIDE = 512;
export const DRAWING_INK: Rgb = [31, 127, 196];

/** A canvas that is meant to be read. */
export function newContext([width, height]: Point): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("the browser cannot draw a picture of this size");
  return context;
}

/** It is painted on the main thread, so the request must be a small one. */
export function painted(request: PaintRequest): HTMLCanvasElement {
  const [canvas, painting] = [document.createElement("canvas"), new core.Painting(request)];
  painting.advance(ALL_POINTS, ALL_POINTS);
  painting.paint(canvas);
  painting.free();
  return canvas;
}

/** A shape as if it had been drawn. */
export function canvasOf(shape: Shape): HTMLCanvasElement {
  const region = padded(shapePlace(shape).region, 0.15);
  return painted({ size: [DRAWING_SIDE, DRAWING_SIDE], region, style: "shape", shape, ink: DRAWING_INK });
}

/** A canvas as a PNG file. */
export function fileOf(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) => {
    canvas.toBlob((file) =>
      file ? resolve(file) : reject(new Error("this browser cannot make a picture that large")),
    );
  });
}
