// A document's picture, as a sent link, a picture file and a film all show it.
import { factsOf } from "../core/catalogue";
import type { Code, PaintRequest, Point, Region, Subject } from "../core/types";
import type { View } from "../state/view";
import { padded } from "../ui/camera";

/** Files are made for white paper, whatever the page's theme. */
const INK: PaintRequest["ink"] = [35, 39, 46];
/** A film's shorter side is at least this share of its longer one, since a long word needs room to turn in. */
const NARROWEST_FILM = 0.6;

export const subjectOf = (code: Code, { page, colouring }: View): Subject => ({
  style: page === "build" ? { chaos: {} } : "nested",
  code,
  colouring,
});

/** A picture of `region` whose longer side is `side`. */
function sizeOf([x0, y0, x1, y1]: Region, side: number): Point {
  return [x1 - x0, y1 - y0].map((length) =>
    Math.max(1, Math.round((side * length) / Math.max(x1 - x0, y1 - y0))),
  ) as Point;
}

export function stillOf(code: Code, view: View, side: number): PaintRequest {
  const region = view.camera ?? padded(factsOf(code).bounds, 0.04);
  return { ...subjectOf(code, view), size: sizeOf(region, side), region, ink: INK };
}

/** Its sides are even, as video encoders want. */
export function filmOf(code: Code, view: View, side: number): PaintRequest {
  const region = padded(factsOf(code).bounds, 0.08);
  const size = sizeOf(region, side).map((length) => 2 * Math.round(Math.max(length, NARROWEST_FILM * side) / 2));
  return { ...subjectOf(code, view), size: size as Point, region, ink: INK };
}

export const drawingOf = (turtle: PaintRequest["turtle"], side: number): PaintRequest => ({
  style: "shape",
  turtle,
  region: [0, 0, 1, 1],
  size: [side, side],
  ink: INK,
});
