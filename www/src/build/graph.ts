// The document's code as a fractal interpolation: points for a graph to go through, and a vertical scale for each piece.
import { codeOf } from "../core/catalogue";
import type { Code, Graph, Interpolation, Point } from "../core/types";
import { core } from "../core/wasm";
import { transact, view } from "../state/document-store";
import { UNFRAMED, UNLABELLED } from "../state/view";
import { editCode, tab } from "./state";

/** A larger scale makes a graph too tall to see. */
export const MOST_SCALE = 0.95;

export const FIRST_GRAPH: Interpolation = {
  points: [
    [0, 0.1],
    [0.3, 0.6],
    [0.65, 0.35],
    [1, 0.7],
  ],
  scales: [0.4, -0.45, 0.4],
};

const known = new WeakMap<Code, Graph | undefined>();

/** The interpolation that a code is, if it is one, and its graph's dimension. */
export function graphOf(code: Code): Graph | undefined {
  if (!known.has(code)) known.set(code, core.interpolationOf(code));
  return known.get(code);
}

export const codeThrough = (through: Interpolation): Code =>
  core.editCode(codeOf([[0, 0, 0, 0, 0, 0]]), { interpolate: { through } });

/** Makes the document's code the one for this interpolation. */
export const setGraph = (through: Interpolation, isFirst = true): void =>
  editCode({ interpolate: { through } }, isFirst);

/** With one more point, in the middle of the widest piece. */
export function withPoint({ points, scales }: Interpolation): Interpolation {
  const pieces = scales.map((_, at) => points.slice(at, at + 2) as [Point, Point]);
  const [left, right] = pieces.reduce((best, next) =>
    next[1][0] - next[0][0] > best[1][0] - best[0][0] ? next : best,
  );
  const at = points.indexOf(left);
  return {
    points: points.toSpliced(at + 1, 0, [(left[0] + right[0]) / 2, (left[1] + right[1]) / 2]),
    scales: scales.toSpliced(at, 0, scales[at] ?? 0),
  };
}

export const withoutPoint = ({ points, scales }: Interpolation, at: number): Interpolation => ({
  points: points.toSpliced(at, 1),
  scales: scales.toSpliced(Math.min(at, scales.length - 1), 1),
});

export function startGraph(): void {
  const shown = { ...UNFRAMED, ...UNLABELLED, locked: [], behind: false, handles: true };
  const guides = { ...view.peek().guides, axes: true };
  const change = { code: codeThrough(FIRST_GRAPH), shape: undefined };
  transact("start a graph", { ...change, view: { ...shown, guides, reference: [0, -0.05, 1, 0.95] } }, "replacement");
  tab.value = "points";
}
