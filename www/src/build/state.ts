// What the Build view remembers that is not part of the document.
import { signal } from "@preact/signals";
import { factsOf } from "../core/catalogue";
import type { Code, Point } from "../core/types";
import { call } from "../core/wasm";
import { doc, edit } from "../state/document";
import { attempt, clearErrors } from "../state/notices";
import type { View } from "../state/view";

export type Tab = "maps" | "draw" | "structure" | "morph" | "surprise";

export const tab = signal<Tab>("maps");
/** What the handles hold. */
export const holding = signal<"maps" | "fixed" | "scene">("maps");
export const selected = signal(0);
export const snap = signal(false);
/** The points clicked so far, while a map is being placed by three. */
export const placing = signal<Point[] | undefined>(undefined);
/** A code shown in place of the document's, while morphing. */
export const preview = signal<Code | undefined>(undefined);

/** Points a second, as a power of ten. The top of the range is full speed. */
export const FULL_PACE = 7;
export const pace = signal(FULL_PACE);
export const isHeld = signal(false);
export const nudges = signal(0);
export const take = signal(0);
export const plotted = signal(0);

export function select(index: number): void {
  selected.value = index;
}

/** Makes the result of `make` the document's code, if it is a valid one. */
export function editCode(make: () => Code, view?: Partial<View>): Promise<void> {
  return attempt(() => {
    const code = make();
    factsOf(code);
    clearErrors();
    edit({ code, view });
  });
}

/** Starts from another code. A shape that is behind the handles stays, and the code is fitted to it. */
export function startFrom(code: Code): void {
  const { shape, view } = doc.peek();
  const keeps = shape && view.behind && !code.scene;
  edit({
    code: keeps ? { ...call("fitToShape", { code, shape }), name: code.name } : code,
    shape: keeps ? shape : undefined,
    view: {
      camera: undefined,
      reference: undefined,
      locked: [],
      ...(!keeps && { label: "", preset: "", behind: false }),
    },
  });
  [selected.value, holding.value] = [0, "maps"];
}
