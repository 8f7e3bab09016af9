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
