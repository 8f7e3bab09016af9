// The search that works on the document.
import { batch, computed, effect, signal } from "@preact/signals";
import { caveatOf, factsOf, methodOf } from "../core/catalogue";
import type { AnyShape, Code } from "../core/types";
import { showAsTextbook } from "../state/coordinates";
import { newRecord } from "../state/document-schema";
import { type Change, code, code3, doc, type Kind, model, retract, shape, transact } from "../state/document-store";
import { complain } from "../state/notices";
import { PREFIX, read, write } from "../state/storage";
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

const SPEED_KEY = `${PREFIX}speed`;
const storedSpeed = read("sessionStorage", SPEED_KEY);
/** It lasts as long as the tab, so that a slow speed for one lecture does not greet the next visit. */
export const speed = signal(typeof storedSpeed === "number" && SPEEDS[storedSpeed] ? storedSpeed : 3);
effect(() => void write("sessionStorage", SPEED_KEY, speed.value));

export const session = signal<Session | undefined>(undefined);
export const record = computed(() => doc.value.record);

function momentOf<S extends AnyShape>(shape: S | undefined, code: Code | undefined): Moment<S> {
  const { isRunning, isHurried, isCatchingUp } = session.value?.state.value ?? {};
  return { shape, code, record: record.value, isRunning, isHurried, isCatchingUp };
}

/** The document and its search as they are now. `moment` is for a 2D document, and `moment3` for a 3D one. */
export const moment = computed(() => momentOf(shape.value, code.value));
export const moment3 = computed(() => momentOf(model.value, code3.value));

/** Whether the user is stepping through a search by hand, in which case a new search should start paused. */
export const isStepping = (): boolean =>
  !!session.peek() && !session.peek()?.isRunning.peek() && !isFinished(record.peek());

/** `best` is the search's code, if that has changed. Otherwise the document keeps its own, which may show another stage. */
function keepUp(next: SearchState["record"], best: Code | undefined): void {
  const now = record.peek();
  if (now?.id !== next.id) return;
  // If the code is for another reading of the picture, that becomes the shape.
  const { done, reading } = next.progress ?? {};
  const read = done && reading != null ? shape.peek()?.readings?.[reading] : undefined;
  const change: Change = {
    // Once it is done, its codes may have been put into other coordinates.
    record: { ...next, at: now.at, ...(done && now.progress?.done && { history: now.history }) },
    ...(best && now.at === undefined && { code: best }),
    ...(read && { shape: read, picture: doc.peek().picture }),
  };
  transact("search", change, "sequel");
  if (done && next.progress?.exact && !now.progress?.done && now.at === undefined) void showAsTextbook();
}

const pace: Pace = (seconds) => SPEEDS[speed.peek()]?.pace(seconds) ?? 1;

/** Makes `next` the document's search, as part of a change. */
function adopt(next: Session, name: string, change: Change, kind: Kind): Session {
  session.peek()?.dispose();
  batch(() => {
    transact(name, { ...change, record: next.record }, kind);
    session.value = next;
  });
  let last: Code | undefined;
  next.state.subscribe((state) => {
    const best = state.code === last ? undefined : state.code;
    last = state.code;
    keepUp(state.record, best);
  });
  return next;
}

/** Makes a change, and as part of that step starts a search from generation 0. It may begin `from` an earlier result. */
export function startSearch(
  name: string,
  change: Change = {},
  run = true,
  kind: Kind = "replacement",
  from?: Code,
): Session | undefined {
  const [before, { shape, settings }] = [doc.peek(), { ...doc.peek(), ...change }];
  if (!shape) return void transact(name, change);
  const started = new Session(shape, settings, pace, { ...newRecord(), start: from && { code: from, generation: 0 } });
  const view = { ...change.view, reference: undefined, box: undefined };
  adopt(started, name, { ...change, code: from ?? settings.start, view }, kind);
  // Settings that turn out not to suit the shape must not cost the user the code that was there.
  const canRetract = kind !== "sequel" && before.shape === shape && !!before.code;
  started.state.subscribe(({ record: { failure, progress } }) => {
    if (!failure || progress || !canRetract || session.peek() !== started) return;
    retract();
    complain(new Error(failure));
  });
  if (run) started.run();
  else started.step(0);
  return started;
}

/** `code`, if the document's method can begin from it. */
export function usableStart(code: Code | undefined): Code | undefined {
  const { abilities, parameters } = methodOf(doc.peek().settings.method);
  if (!code?.maps || !abilities.improves) return undefined;
  const [{ isPlain, error }, range] = [factsOf(code), parameters.find(({ name }) => name === "maps")?.kind];
  const fits = range?.type === "integer" && code.maps.length >= range.min && code.maps.length <= range.max;
  return isPlain && !error && fits ? code : undefined;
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

/**
 * The search to continue. If its workers have gone, as after a reload or Undo, new ones go on from its code: at once from
 * a settled likeness, and otherwise by repeating the generations so far.
 */
export function resumed(): Session | undefined {
  scrub();
  const { shape, settings, code, record: now } = doc.peek();
  if (session.peek() && !now?.failure) return session.peek();
  if (!shape || !now?.progress) return startSearch("search", {}, false, "replacement", usableStart(code));
  // A tracing or a plant's form is not improved map by map.
  const isMadeWhole = now.progress.resemblance === "traced" || now.progress.resemblance === "plant";
  const likeness = now.progress.likeness && !isMadeWhole ? usableStart(code) : undefined;
  const start = likeness ? { code: likeness, generation: now.progress.generation } : now.start;
  return adopt(new Session(shape, settings, pace, { ...now, start }), "search", {}, "sequel");
}

// A search's workers never outlive its record.
effect(() => {
  if (!session.value || session.value.record.id === record.value?.id) return;
  session.value.dispose();
  session.value = undefined;
});
