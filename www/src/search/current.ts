// The search that works on the document.
import { batch, computed, effect, signal } from "@preact/signals";
import { caveatOf } from "../core/catalogue";
import type { AnyShape, Code } from "../core/types";
import { type Change, code, code3, doc, type Kind, model, shape, transact } from "../state/document-store";
import type { Moment } from "./display";
import { isFinished, type Pace, type SearchState, Session } from "./session";

export const SPEEDS: { label: string; pace: Pace }[] = [
  { label: "1 a second", pace: () => 1 },
  { label: "5 a second", pace: () => 5 },
  { label: "25 a second", pace: () => 25 },
  // Slow enough at first to see the first guesses, and flat out after about two seconds.
  { label: "Gathering pace", pace: (seconds) => 10 * 2 ** Math.min(seconds * 2.5, 20) },
  { label: "Flat out", pace: () => Number.POSITIVE_INFINITY },
];

export const speed = signal(3);
export const session = signal<Session | undefined>(undefined);
export const record = computed(() => doc.value.record);

function momentOf<S extends AnyShape>(shape: S | undefined, code: Code | undefined): Moment<S> {
  const { isRunning, isHurried } = session.value?.state.value ?? {};
  return { shape, code, record: record.value, isRunning, isHurried };
}

/** The document and its search as they are now. `moment` is for a 2D document, and `moment3` for a 3D one. */
export const moment = computed(() => momentOf(shape.value, code.value));
export const moment3 = computed(() => momentOf(model.value, code3.value));

/** Whether the user is stepping through a search by hand, in which case a new search should start paused. */
export const isStepping = (): boolean =>
  !!session.peek() && !session.peek()?.isRunning.peek() && !isFinished(record.peek());

function keepUp({ record: next, code: best }: SearchState): void {
  const now = record.peek();
  if (now?.id !== next.id) return;
  transact(
    "search",
    { record: { ...next, at: now.at }, ...(best && now.at === undefined && { code: best }) },
    "sequel",
  );
}

/** Makes a change, and as part of that step starts a search from generation 0. It may begin `from` an earlier result. */
export function startSearch(
  name: string,
  change: Change = {},
  run = true,
  kind: Kind = "replacement",
  from?: Code,
): Session | undefined {
  const { shape, settings } = { ...doc.peek(), ...change };
  if (!shape) return void transact(name, change);
  const start = from ?? settings.start;
  const started = new Session(shape, { ...settings, start }, (seconds) => SPEEDS[speed.peek()]?.pace(seconds) ?? 1);
  const view = { ...change.view, reference: undefined, box: undefined };
  session.peek()?.dispose();
  batch(() => {
    transact(name, { ...change, code: start, record: started.record, view }, kind);
    session.value = started;
  });
  started.state.subscribe(keepUp);
  if (run) started.run();
  else started.step(0);
  return started;
}

/** Shows an earlier best code, or else the newest. */
export function scrub(index?: number): void {
  const now = record.peek();
  const at = now && index !== undefined && index < now.history.length - 1 ? index : undefined;
  const milestone = now?.history.at(at ?? -1);
  if (!now || !milestone || at === now.at) return;
  const earlier: Code = JSON.parse(milestone.json);
  caveatOf(earlier);
  transact("look back", { code: earlier, record: { ...now, at } }, "sequel");
}

/** The search to continue: the current one, or a new one if that has finished. */
export function resumed(): Session | undefined {
  if (!session.peek() || isFinished(record.peek())) return startSearch("search", {}, false);
  scrub();
  return session.peek();
}

// A search's workers never outlive its record.
effect(() => {
  if (!session.value || session.value.record.id === record.value?.id) return;
  session.value.dispose();
  session.value = undefined;
});
