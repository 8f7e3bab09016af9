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
