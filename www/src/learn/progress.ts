// Which lessons and puzzles have been done, kept in the browser.
import { signal } from "@preact/signals";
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
