// The one document that every view shows, and its undo history.
import { computed, signal } from "@preact/signals";
import type { Code, Contents, Settings, Shape } from "../core/types";
import { readView, type View, writeView } from "./view";

export interface Doc {
  code?: Code;
  shape?: Shape;
  settings: Settings;
  view: View;
}

const MOST_UNDOS = 200;

/** One core is left for drawing. */
const defaultIslands = Math.max(1, Math.min(4, (navigator.hardwareConcurrency || 2) - 1));

export const emptyDoc = (): Doc => ({
  settings: { method: "memetic", seed: 1, islands: defaultIslands, values: {} },
  view: readView({}),
});

export const doc = signal<Doc>(emptyDoc());
export const code = computed(() => doc.value.code);
export const shape = computed(() => doc.value.shape);
export const settings = computed(() => doc.value.settings);
export const view = computed(() => doc.value.view);

/** The map being pointed at, anywhere. */
export const lit = signal<number | undefined>(undefined);

const past = signal<Doc[]>([]);
const future = signal<Doc[]>([]);
export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);

type Change = Partial<Omit<Doc, "view">> & { view?: Partial<View> };

/** Makes the document as it stands a step to come back to. */
export function checkpoint(): void {
  const now = doc.peek();
  if ((now.code || now.shape) && past.peek().at(-1) !== now) past.value = [...past.peek().slice(-MOST_UNDOS), now];
  future.value = [];
}

/** Changes the document as part of the current step. */
export function amend(change: Change): void {
  const now = doc.peek();
  doc.value = { ...now, ...change, view: change.view ? { ...now.view, ...change.view } : now.view };
}

/** Changes the document as a step of its own. */
export function edit(change: Change): void {
  checkpoint();
  amend(change);
}

export const show = (change: Partial<View>): void => amend({ view: change });

function travel(from: typeof past, to: typeof past): void {
  const next = from.peek().at(-1);
  if (!next) return;
  from.value = from.peek().slice(0, -1);
  to.value = [...to.peek(), doc.peek()];
  doc.value = { ...next, view: { ...next.view, page: doc.peek().view.page } };
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);

export const contentsOf = ({ code, shape, settings, view }: Partial<Doc>): Contents => ({
  code,
  shape,
  settings,
  view: view && writeView(view),
});

export function docOf({ code, shape, settings, view }: Contents): Doc {
  const page = shape ? "encode" : "build";
  return {
    code,
    shape,
    settings: { ...emptyDoc().settings, ...settings },
    view: readView({ page, ...(typeof view === "object" ? view : {}) }),
  };
}
