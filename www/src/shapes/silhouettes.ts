import type { Shape } from "../core/types";
import { core } from "../core/wasm";
import outlines from "./silhouettes.json";

/** Outlines in a box 100 units square. */
export const SILHOUETTES: Record<string, { name: string; path: string }> = outlines;

export function drawSilhouette(path: string): HTMLCanvasElement {
  const side = 280;
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  const context = canvas.getContext("2d");
  context?.scale(side / 100, side / 100);
  context?.fill(new Path2D(path), "evenodd");
  return canvas;
}

/** The opaque part of a square canvas, once that is reduced to `side` pixels. */
export function shapeOn(canvas: HTMLCanvasElement, side: number): Shape | undefined {
  const small = Object.assign(document.createElement("canvas"), { width: side, height: side });
  const context = small.getContext("2d", { willReadFrequently: true });
  context?.drawImage(canvas, 0, 0, side, side);
  return context ? core.opaqueShape(new Uint8Array(context.getImageData(0, 0, side, side).data), side) : undefined;
}
