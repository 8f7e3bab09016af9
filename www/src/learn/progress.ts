// Which lessons and puzzles have been done, kept in the browser.
import { signal } from "@preact/signals";
import type { Puzzle } from "../core/types";
import { recall, remember } from "../state/storage";

function stored(): string[] {
  const names = recall("progress");
  return Array.isArray(names) ? names.filter((name) => typeof name === "string") : [];
}

export const done = signal<string[]>(stored());

/** `name` is a route, such as learn/contractions. Another tab's progress is kept too. */
export function markDone(name: string): void {
  done.value = [...new Set([...stored(), ...done.peek(), name])];
  remember("progress", done.peek());
}

/** A lesson that is done has done all its steps, however many it had then. */
export const isStepDone = (lesson: string, step: number): boolean =>
  done.value.includes(`learn/${lesson}`) || done.value.includes(`learn/${lesson}/${step}`);

export const stepsDone = (lesson: string, steps: number): number =>
  Array.from({ length: steps }, (_, at) => isStepDone(lesson, at + 1)).filter(Boolean).length;

export function markStepDone(lesson: string, step: number, steps: number): void {
  markDone(`learn/${lesson}/${step}`);
  if (stepsDone(lesson, steps) === steps) markDone(`learn/${lesson}`);
}

/** The 64-bit FNV-1a hash of an ASCII text. */
function hashOf(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (let at = 0; at < text.length; at++)
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(at))) * 0x100000001b3n);
  return hash.toString(36);
}

/**
 * A puzzle from a link has no id, so it is named by all of its shape's geometry and its coordinates. Attempts that
 * earlier releases saved are under the second name, which different shapes can share.
 */
export function namesOfLinkedPuzzle({ shape, place }: Puzzle): string[] {
  const { width, height, picture, corner, scale, pixels } = shape;
  const own = [width, height, picture, corner, scale, pixels, ...(place.origin ? [place.origin, place.unit] : [])];
  const former = place.origin ? [] : [`puzzle/link-${pixels.length}-${pixels.slice(-24)}`];
  return [`puzzle/link-${hashOf(JSON.stringify(own))}`, ...former];
}
