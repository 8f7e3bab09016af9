// The search that works on the document.
import { effect, signal } from "@preact/signals";
import type { Code } from "../core/types";
import { amend, checkpoint, doc } from "../state/document";
import { type Pace, Session } from "./session";

export const SPEEDS: { label: string; pace: Pace }[] = [
  { label: "1 a second", pace: () => 1 },
  { label: "5 a second", pace: () => 5 },
  { label: "25 a second", pace: () => 25 },
  // Slow enough at first to see the first guesses, and flat out after about three seconds.
  { label: "Gathering pace", pace: (seconds) => 6 * 2 ** Math.min(seconds * 2, 20) },
  { label: "Flat out", pace: () => Number.POSITIVE_INFINITY },
];

export const speed = signal(3);
export const session = signal<Session | undefined>(undefined);
/** The place in the history that is shown, or nothing for the newest. */
export const scrubbed = signal<number | undefined>(undefined);

/** The code that the search last gave the document. Any other is the user's doing. */
let written: Code | undefined;

function write(code: Code | undefined): void {
  written = code;
  amend({ code, view: { reference: undefined } });
}

function stop(): void {
  session.peek()?.dispose();
  session.value = undefined;
  scrubbed.value = undefined;
}

/** Starts again from generation 0, paused. Undo brings back the code from before. */
export function restart(): Session | undefined {
  const { shape, settings, code } = doc.peek();
  stop();
  if (!shape) return undefined;
  if (code) checkpoint();
  write(settings.start);
  const pace: Pace = (seconds) => SPEEDS[speed.peek()]?.pace(seconds) ?? 1;
  session.value = new Session(shape, settings, pace, (found) => scrubbed.peek() === undefined && write(found));
  return session.peek();
}

export function scrub(index: number | undefined): void {
  const history = session.peek()?.history.peek() ?? [];
  scrubbed.value = index !== undefined && index < history.length - 1 ? index : undefined;
  const milestone = history.at(scrubbed.peek() ?? -1);
  if (milestone) write(milestone.code);
}

/** The search to go on with: this one, or a new one if it is over. */
export function resumed(): Session | undefined {
  const current = session.peek();
  if (!current || current.isFinished) return restart();
  scrub(undefined);
  return current;
}

// A search never outlives its shape, its settings or a change to its code.
effect(() => {
  const { shape, settings, code } = doc.value;
  const current = session.peek();
  if (current && (current.shape !== shape || current.settings !== settings || code !== written)) stop();
});
