// What a tap or a drag does to the reading of a picture.
import { signal } from "@preact/signals";
import { useEffect, useRef, useState } from "preact/hooks";
import type { ExtractOptions, Point, Stroke } from "../core/types";
import { isFailure } from "../core/wasm";
import { attempt, causeOf, sentence } from "../state/notices";
import { type Reading, read } from "./reading";

/** In the picture's pixels. A crop runs between two opposite corners, which may lie outside the picture. */
export type Correction =
  { tap: [x: number, y: number, radius: number] } | { crop: [Point, Point] } | { stroke: Stroke };

/** What a drag over a photo draws. */
export const photoTool = signal<"box" | "keep" | "drop">("box");

function cropped({ options, shape }: Reading, corners: [Point, Point]): ExtractOptions | undefined {
  const span = (axis: 0 | 1): Point => {
    const ends = corners.map((corner) => Math.round(Math.min(Math.max(corner[axis], 0), shape.picture[axis])));
    return [Math.min(...ends), Math.max(...ends)];
  };
  const [[left, right], [top, bottom]] = [span(0), span(1)];
  if (left === right || top === bottom) return undefined;
  return {
    ...options,
    crop: [left, top, right - left, bottom - top],
    taps: options.taps?.filter(([x, y]) => x >= left && x <= right && y >= top && y <= bottom),
  };
}

function optionsAfter(earlier: Reading, correction: Correction): ExtractOptions | undefined {
  const { options } = earlier;
  if ("tap" in correction) return { ...options, taps: [...(options.taps ?? []), correction.tap] };
  if ("stroke" in correction) return { ...options, strokes: [...(options.strokes ?? []), correction.stroke] };
  return cropped(earlier, correction.crop);
}

/** The corrected reading, or else a sentence that says why nothing has changed. */
async function corrected(earlier: Reading, correction: Correction): Promise<Reading | string> {
  const [isTap, options] = ["tap" in correction, optionsAfter(earlier, correction)];
  if (!options) return "That box is outside the picture.";
  try {
    const next = await read(earlier.file, options);
    const isSame = JSON.stringify(next.shape) === JSON.stringify(earlier.shape);
    return isTap && isSame ? "There is no piece there to keep or drop." : { ...next, earlier };
  } catch (error) {
    if (!isFailure(error, "NoShape")) return sentence(causeOf(error));
    if ("stroke" in correction) return "That would leave nothing.";
    return isTap ? "That is the only piece, so it stays." : "There is no shape in that box.";
  }
}

/**
 * Applies corrections one after another, each to the reading that `latest` then gives, and drops one whose reading
 * was replaced while it was worked out. Also gives the reason, if the last one changed nothing.
 */
export function useCorrections(
  latest: () => Reading | undefined,
  adopt: (next: Reading) => void,
): [correct: (correction: Correction) => void, refusal: string | undefined] {
  const [refused, setRefused] = useState<{ of: Reading; why: string } | undefined>(undefined);
  const queue = useRef({ done: Promise.resolve(), isOpen: true }).current;
  useEffect(
    () => () => {
      queue.isOpen = false;
    },
    [queue],
  );
  const apply = async (correction: Correction): Promise<void> => {
    const before = latest();
    if (!before) return;
    const next = await corrected(before, correction);
    if (!queue.isOpen || latest() !== before) return;
    setRefused(typeof next === "string" ? { of: before, why: next } : undefined);
    if (typeof next !== "string") adopt(next);
  };
  const correct = (correction: Correction): void => {
    queue.done = queue.done.then(() => attempt(() => apply(correction)));
  };
  return [correct, refused?.of === latest() ? refused?.why : undefined];
}
