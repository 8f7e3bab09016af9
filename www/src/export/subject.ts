// A document's picture, as a sent link, a picture file and a film all show it.
import { factsOf, rgbOf } from "../core/catalogue";
import { isModel } from "../core/space";
import type { Code, Layout, PaintRequest, Point, Region, Style, Subject } from "../core/types";
import type { Doc } from "../state/document-schema";
import { inkFor, isDarkColour } from "../state/theme";
import type { View } from "../state/view";
import { centreOf, padded, sideOf } from "../ui/camera";

export const TREE_POINTS = 262_144;
/** A film's shorter side is at least this share of its longer one, since a long word needs room to turn in. */
const NARROWEST_FILM = 0.6;
/** The margin that the numbers along the axes need, as a share of the picture. */
const MARGIN_FOR_AXES = 0.11;
/** The first stages reach beyond the attractor by about this share of it. */
const MARGIN_FOR_STAGES = 0.14;

/** How Build draws the attractor. */
export function styleOf({ renderer, points, depthFirst, start, steps }: View): Style {
  if (renderer === "steps") return { steps: { start, steps } };
  if (renderer === "chaos") return { chaos: { points } };
  return { tree: { kind: renderer, depthFirst, points: points ?? TREE_POINTS } };
}

const showsSteps = ({ page, renderer }: View): boolean => page === "build" && renderer === "steps";

export const subjectOf = (code: Code, { view, shape }: Doc): Subject => ({
  style: view.page === "build" ? styleOf(view) : "nested",
  code,
  shape: showsSteps(view) && view.start === "shape" && !isModel(shape) ? shape : undefined,
  colouring: view.page === "build" || view.colouring === "map" ? view.colouring : "own",
});

/** The region that holds all of the picture and its guides. */
export function frameOf(code: Code, view: View, margin: number): Region {
  let region = padded(factsOf(code).bounds, 0);
  if (showsSteps(view) && view.start !== "segment" && view.start !== "shape") {
    const [[x, y], half] = [centreOf(region), sideOf(region) / 2];
    region = [x - half, y - half, x + half, y + half];
  }
  if (view.guides.unitSquare)
    region = region.map((side, at) => (at < 2 ? Math.min(side, 0) : Math.max(side, 1))) as Region;
  return padded(
    region,
    Math.max(margin, view.guides.axes ? MARGIN_FOR_AXES : 0, showsSteps(view) ? MARGIN_FOR_STAGES : 0),
  );
}

/** Files are made for white paper, whatever the page's theme, unless a background has been chosen. */
export const layoutOf = ({ background, guides }: Pick<View, "background" | "guides">, isClear: boolean): Layout => ({
  background: isClear ? undefined : rgbOf(background || "#ffffff"),
  guides,
});

const inkOf = ({ background }: View): PaintRequest["ink"] => inkFor(!!background && isDarkColour(rgbOf(background)));

/** A picture of `region` whose longer side is `side`. */
function sizeOf([x0, y0, x1, y1]: Region, side: number): Point {
  return [x1 - x0, y1 - y0].map((length) =>
    Math.max(1, Math.round((side * length) / Math.max(x1 - x0, y1 - y0))),
  ) as Point;
}

export function stillOf(code: Code, doc: Doc, side: number): PaintRequest {
  const region = doc.view.camera ?? frameOf(code, doc.view, 0.04);
  return { ...subjectOf(code, doc), size: sizeOf(region, side), region, ink: inkOf(doc.view) };
}

/** Its sides are even, as video encoders want. */
export function filmOf(code: Code, doc: Doc, side: number): PaintRequest {
  const region = padded(factsOf(code).bounds, 0.08);
  const size = sizeOf(region, side).map((length) => 2 * Math.round(Math.max(length, NARROWEST_FILM * side) / 2));
  const [{ colouring }, { background }] = [subjectOf(code, doc), layoutOf(doc.view, false)];
  return { style: "nested", code, colouring, size: size as Point, region, ink: inkOf(doc.view), background };
}

export const drawingOf = (turtle: PaintRequest["turtle"], side: number): PaintRequest => ({
  style: "shape",
  turtle,
  region: [0, 0, 1, 1],
  size: [side, side],
  ink: inkFor(false),
});
