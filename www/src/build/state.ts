// What the Build view remembers that is not part of the document.
import { computed, effect, signal } from "@preact/signals";
import { factsOf } from "../core/catalogue";
import type { Code, Edit, Edit3, Item, ItemKind, Point, Region } from "../core/types";
import { core } from "../core/wasm";
import { type Change, code, doc, shape, transact, view } from "../state/document-store";
import { attempt, clearErrors } from "../state/notices";
import { UNFRAMED, UNLABELLED } from "../state/view";

export type Tab = "points" | "maps" | "draw" | "structure" | "morph" | "surprise";

/** For each attractor, the box whose images are the handles of its copies. */
export type Boxes = Region[];

export const tab = signal<Tab>("maps");
const chosen = signal<Item>({ kind: "map", index: 0 });
/** What has the handles. It is always something that the code has, whatever has been undone since it was chosen. */
export const selected = computed((): Item => {
  const [{ kind, index }, facts] = [chosen.value, code.value && factsOf(code.value)];
  const count = facts?.[({ map: "maps", fixedSet: "fixedSets", layer: "layers" } as const)[kind]].length;
  return count ? { kind, index: Math.min(index, count - 1) } : { kind: "map", index: 0 };
});
export const snap = signal(false);
/** A map of a code that is being placed by three clicks, or with no map the axes by two, and the points so far. */
export const placing = signal<{ code: Code; map?: number; points: Point[] } | undefined>(undefined);
// Placing ends once its map may have become another, or may no longer be moved.
effect(() => {
  const [now, { kind, index }] = [placing.value, selected.value];
  const isSameMap = kind === "map" && index === now?.map && !view.value.locked.includes(index);
  if (now && !(now.code === code.value && tab.value === "maps" && (now.map === undefined || isSameMap)))
    placing.value = undefined;
});

/** Points a second, as a power of ten. The top of the range is full speed. */
export const FULL_PACE = 7;
export const pace = signal(FULL_PACE);
export const isHeld = signal(false);
export const nudges = signal(0);
export const take = signal(0);
export const plotted = signal(0);
const work = computed(() => doc.value.work);
// A drawing was paused for one piece of work, and the next is drawn.
work.subscribe(() => {
  isHeld.value = false;
});

export function select(index: number, kind: ItemKind = selected.peek().kind): void {
  chosen.value = { kind, index };
}

/** What Undo calls an edit. */
export function nameOfEdit(change: Edit | Edit3): string {
  const [type = ""] = typeof change === "string" ? [change] : Object.keys(change);
  return type.replace("Tint", "Colour").replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

/** Changes the document's code, or throws the reason why not. A drag's later edits are not steps of their own. */
export function editCode(change: Edit, isFirst = true): void {
  const { code: before = {}, view } = doc.peek();
  const locked = view.locked.length > 0 ? core.mapsAfter(before, change, view.locked) : view.locked;
  const name = nameOfEdit(change);
  // Another attractor has a box of its own.
  const frame = /^(choose|remove) attractor$/.test(name) && { reference: undefined, camera: undefined };
  transact(name, { code: core.editCode(before, change), view: { locked, ...frame } }, isFirst ? "edit" : "sequel");
}

/** The same for a button, which shows a failure. `next` then gets the handles. */
export function tryEdit(change: Edit, next?: Item): Promise<void> {
  return attempt(() => {
    editCode(change);
    clearErrors();
    if (next) chosen.value = next;
  });
}

/** Starts from another code. A shape that is behind the handles stays, and the code is fitted to it. */
export function startFrom(code: Code): void {
  const keeps = doc.peek().view.behind && !code.maps3 ? shape.peek() : undefined;
  const change: Change = {
    code: keeps ? core.fitToShape(code, keeps) : code,
    shape: keeps,
    view: {
      ...UNFRAMED,
      locked: [],
      ...(!keeps && { ...UNLABELLED, behind: false }),
    },
  };
  transact("start from a code", change, "replacement");
  select(0, "map");
  isHeld.value = false;
}
