// The current document, which every view shows. It changes only by transactions, which handle undo and saving.
import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import { isInSpace, isModel } from "../core/space";
import { type Doc, docOf, isEmpty, newId } from "./document-schema";
import { keep } from "./saving";
import type { View } from "./view";

const MOST_UNDOS = 200;

const current = signal<Doc>(docOf({}));
export const doc: ReadonlySignal<Doc> = current;
export const inSpace = computed(() => isInSpace(doc.value));
/** `code` and `shape` are defined only in a 2D document, and `code3` and `model` only in a 3D one. */
export const code = computed(() => (inSpace.value ? undefined : doc.value.code));
export const shape = computed(() => (isModel(doc.value.shape) ? undefined : doc.value.shape));
export const code3 = computed(() => (inSpace.value ? doc.value.code : undefined));
export const model = computed(() => (isModel(doc.value.shape) ? doc.value.shape : undefined));
export const lSystem = computed(() => doc.value.lSystem);
export const photo = computed(() => doc.value.photo);
export const settings = computed(() => doc.value.settings);
export const view = computed(() => doc.value.view);

/** The index of the map that the user is pointing at, which is highlighted everywhere. */
export const lit = signal<number | undefined>(undefined);
/** The highlighted map, if its index is less than `maps`. An edit may have removed it. */
export const litAmong = (maps: number): number | undefined => ((lit.value ?? maps) < maps ? lit.value : undefined);

/** A transaction's name, and the document that undoing or redoing it brings back. */
type Step = [name: string, doc: Doc];
const past = signal<Step[]>([]);
const future = signal<Step[]>([]);
export const undoName = computed(() => past.value.at(-1)?.[0]);
export const redoName = computed(() => future.value.at(-1)?.[0]);

export type Change = Partial<Omit<Doc, "view">> & { view?: Partial<View> };

/**
 * An `edit` is one undo step. So is a `replacement`, which also keeps whatever it displaces in the list of recent work.
 * A `sequel` is merged into the step before: it is the rest of a drag, a search's progress, or a change of view.
 */
export type Kind = "edit" | "replacement" | "sequel";

function changed(now: Doc, change: Change): Doc {
  const next = { ...now, ...change, view: change.view ? { ...now.view, ...change.view } : now.view };
  // A whole photo has the document to itself.
  if (change.photo) Object.assign(next, { code: undefined, shape: undefined });
  else if (change.code || change.shape || change.lSystem) next.photo = undefined;
  const isNewShape = next.shape !== now.shape;
  // A picture belongs to its shape, and a search's record to its shape, settings and code.
  if (isNewShape) next.picture = change.picture;
  if (isNewShape || next.code !== now.code || next.settings !== now.settings) next.record = change.record;
  // Any other code or shape ends the editing of an L-system, and a change of the L-system ends its limit.
  if (!("lSystem" in change) && ("code" in change || "shape" in change || change.photo)) next.lSystem = undefined;
  if (next.lSystem && next.lSystem !== now.lSystem)
    return { ...next, code: change.code, shape: undefined, picture: undefined, record: undefined };
  const left = !change.work && !next.lSystem && now.lSystem;
  return left ? { ...next, view: { ...next.view, grammar: left.text } } : next;
}

/** Whether `next` lacks something of `now` that running a search again would not bring back. */
function displaces(now: Doc, next: Doc): boolean {
  if (now.lSystem) return next.lSystem?.text !== now.lSystem.text;
  if (now.photo) return next.photo !== now.photo;
  const isSamePicture = next.shape === now.shape || (now.picture && next.picture?.file === now.picture.file);
  return !!((now.shape && !isSamePicture) || (now.code && !now.record && (next.code !== now.code || next.record)));
}

/** `name` says what the user did, as in "choose a shape". */
export function transact(name: string, change: Change, kind: Kind = "edit"): void {
  const now = doc.peek();
  const next = changed(now, change);
  if (kind === "replacement" && next.work === now.work && displaces(now, next)) next.work = newId();
  batch(() => {
    if (kind !== "sequel") {
      if (!isEmpty(now)) past.value = [...past.peek().slice(-MOST_UNDOS), [name, now]];
      future.value = [];
    }
    current.value = next;
    keep(next, kind !== "sequel");
  });
}

export const show = (change: Partial<View>): void => transact("change the view", { view: change }, "sequel");

/** Takes back the last step, as if it had never been made. */
export function retract(): void {
  undo();
  future.value = [];
}

/** Starts from a saved document. It is saved again at once, since it may be another tab's, which can still change it. */
export function resume(saved: Doc): void {
  current.value = saved;
  keep(saved, true);
}

function travel(from: typeof past, to: typeof past): void {
  const [[name, other] = [], now] = [from.peek().at(-1), doc.peek()];
  if (!name || !other) return;
  batch(() => {
    [from.value, to.value] = [from.peek().slice(0, -1), [...to.peek(), [name, now]]];
    current.value = { ...other, view: { ...other.view, page: now.view.page } };
    keep(doc.peek(), true);
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);
