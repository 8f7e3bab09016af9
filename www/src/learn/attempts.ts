// A student's maps for one puzzle: kept in the browser, with a history to undo.
import { useState } from "preact/hooks";
import { codeOf, factsOf, mapsOf } from "../core/catalogue";
import type { Code, Puzzle, Region, Six } from "../core/types";
import { core } from "../core/wasm";
import { recall, remember } from "../state/storage";
import { centreOf } from "../ui/camera";

export const MOST_MAPS = 64;
const MOST_UNDOS = 200;
/** The two copies that a puzzle starts with are this size, and lie apart by this share of the box, across and up. */
const FIRST_SCALE = 0.4;
const FIRST_OFFSET = [0.28, 0.12] as const;

export interface Attempt {
  code: Code;
  /** Whether it is anything but the two copies that the puzzle starts with. */
  isBegun: boolean;
  canUndo: boolean;
  /** A drag's later changes are not steps of their own. */
  change(next: Code, isFirst?: boolean): void;
  undo(): void;
  restart(): void;
}

/** `code` in the puzzle's coordinates, if it is one that the puzzle's tools could have made. */
export function inPuzzle({ shape, place }: Puzzle, code: unknown): Code | undefined {
  try {
    const own = code as Code;
    return factsOf(own).isPlain && mapsOf(own).length <= MOST_MAPS
      ? core.restate(own, shape, { like: place })
      : undefined;
  } catch {
    return undefined;
  }
}

function blank({ shape, place }: Puzzle, reference: Region): Code {
  const [[x, y], [left, bottom, right, top]] = [centreOf(reference), reference];
  const [across, up] = [FIRST_OFFSET[0] * (right - left), FIRST_OFFSET[1] * (top - bottom)];
  const centred: Six = [FIRST_SCALE, 0, 0, FIRST_SCALE, (1 - FIRST_SCALE) * x, (1 - FIRST_SCALE) * y];
  const maps = [-1, 1].map((side) => core.drag(centred, reference, "body", [side * across, side * up], false));
  return { ...codeOf(maps), ...(place.origin && { ...place, size: shape.picture }) };
}

/**
 * It is saved under the first of `names`, and looked for under each. Maps that were `sent` with the puzzle are shown first,
 * and Undo leads back to the saved ones.
 */
export function useAttempt(puzzle: Puzzle, reference: Region, names: string[], sent?: Code): Attempt {
  const [first] = useState(() => blank(puzzle, reference));
  const [history, setHistory] = useState(() => {
    const saved = names.map((name) => inPuzzle(puzzle, recall(`attempt:${name}`))).find(Boolean) ?? first;
    const given = inPuzzle(puzzle, sent);
    return given ? [saved, given] : [saved];
  });
  const code = history.at(-1) ?? first;
  const keep = (next: Code[]): void => {
    setHistory(next);
    remember(`attempt:${names[0]}`, next.at(-1));
  };
  const change = (next: Code, isFirst = true): void =>
    keep([...history.slice(-MOST_UNDOS, isFirst ? undefined : -1), next]);
  return {
    code,
    isBegun: String(mapsOf(code).map((map) => map.numbers)) !== String(mapsOf(first).map((map) => map.numbers)),
    canUndo: history.length > 1,
    change,
    undo: () => void (history.length > 1 && keep(history.slice(0, -1))),
    restart: () => change(first),
  };
}
