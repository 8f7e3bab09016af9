// What Build remembers of a 3D code, and how it changes one.
import { computed, signal } from "@preact/signals";
import { countMaps } from "../../core/catalogue";
import type { Edit3 } from "../../core/types";
import { core } from "../../core/wasm";
import { code3, transact } from "../../state/document-store";
import { nameOfEdit } from "../state";

const chosen = signal(0);
/** The map that has the handles. */
export const selected = computed(() => Math.max(0, Math.min(chosen.value, countMaps(code3.value) - 1)));

export function select(index: number): void {
  chosen.value = index;
}

/** Changes the document's code, or throws the reason why not. A drag's later edits are not steps of their own. */
export function editCode(change: Edit3, isFirst = true): void {
  transact(nameOfEdit(change), { code: core.editCode3(code3.peek() ?? {}, change) }, isFirst ? "edit" : "sequel");
}
