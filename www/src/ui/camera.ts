// Converting between a region of code space and the pixels of a pane.
import type { Point, Region } from "../core/types";

/** Past this, double precision runs out. */
const DEEPEST_ZOOM = 1e12;

export interface Screen {
  size: Point;
  /** CSS pixels per unit of code space. */
  scale: number;
  toScreen(point: Point): Point;
  toCode(point: Point): Point;
}

export const centreOf = ([x0, y0, x1, y1]: Region): Point => [(x0 + x1) / 2, (y0 + y1) / 2];
export const sideOf = ([x0, y0, x1, y1]: Region): number => Math.max(x1 - x0, y1 - y0);

/** Shows all of `region`, centred, as the core does. */
export function screenOf(region: Region, size: Point): Screen {
  const [cx, cy] = centreOf(region);
  const scale = Math.min(size[0] / (region[2] - region[0]), size[1] / (region[3] - region[1]));
  return {
    size,
    scale,
    toScreen: ([x, y]) => [size[0] / 2 + (x - cx) * scale, size[1] / 2 - (y - cy) * scale],
    toCode: ([x, y]) => [cx + (x - size[0] / 2) / scale, cy - (y - size[1] / 2) / scale],
  };
}

/** `region` with a margin, and with some width and height even if it had none. */
export function padded(region: Region | null | undefined, share = 0.06): Region {
  if (!region) return [-1, -1, 1, 1];
  const margin = Math.max(sideOf(region), 1e-6 * Math.max(1, ...region.map(Math.abs))) * share;
  return [region[0] - margin, region[1] - margin, region[2] + margin, region[3] + margin];
}

/** Magnifies by `factor` about `about`, within limits set by the `home` view, then moves by `by`. */
export function moved(region: Region, home: Region, factor: number, about: Point, by: Point = [0, 0]): Region {
  const zoom = sideOf(home) / sideOf(region);
  const allowed = Math.min(Math.max(zoom * factor, 0.05), DEEPEST_ZOOM) / zoom;
  return region.map((value, index) => {
    const axis = index % 2 === 0 ? 0 : 1;
    return about[axis] + (value - about[axis]) / allowed + by[axis];
  }) as Region;
}

/** `bounds`, widened if it is thin, so that an attractor along a line still gets handles that can be dragged. */
export function referenceFor(bounds: Region | null | undefined): Region {
  if (!bounds || sideOf(bounds) === 0) return [-1, -1, 1, 1];
  const [x0, y0, x1, y1] = bounds;
  const [dx, dy] = [x1 - x0, y1 - y0].map((span) => Math.max(0, sideOf(bounds) / 8 - span) / 2) as [number, number];
  return [x0 - dx, y0 - dy, x1 + dx, y1 + dy];
}

/** A size in whole pixels, with the proportions of `size`, whose longer side is `side`. */
export const sizeWithin = (size: Point, side: number): Point =>
  size.map((own) => Math.max(1, Math.round((own * side) / Math.max(...size)))) as Point;
