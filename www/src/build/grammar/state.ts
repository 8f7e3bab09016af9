// Entering, changing and leaving the L-system editor.
import type { LSystem } from "../../state/document-schema";
import { doc, type Kind, transact } from "../../state/document-store";
import { UNFRAMED, UNLABELLED, type View } from "../../state/view";
import { EXAMPLES } from "./examples";

/** Opens the editor on the text that it last had, or else on an example. */
export function writeGrammar(): void {
  const [{ code, shape, view }, [name = "", example = ""] = []] = [doc.peek(), EXAMPLES[0]];
  const lSystem = { text: view.grammar || example, showsLimit: false, before: { code, shape } };
  const naming = view.grammar ? UNLABELLED : { ...UNLABELLED, label: name, preset: name };
  transact("write an L-system", { lSystem, view: naming }, "replacement");
}

export function changeGrammar(name: string, change: Partial<LSystem>, kind: Kind, view?: Partial<View>): void {
  const { lSystem } = doc.peek();
  if (lSystem) transact(name, { lSystem: { ...lSystem, ...change }, view }, kind);
}

/** Goes on to the limit's maps if it has one, or else back to the code that was there before. */
export function leaveGrammar(): void {
  const { code, lSystem } = doc.peek();
  const change = code
    ? { code, view: { ...UNFRAMED, ...UNLABELLED, locked: [], behind: false } }
    : { code: undefined, ...lSystem?.before, view: UNLABELLED };
  transact("go back to the maps", change, "replacement");
}
