// The best code for each number of copies, so that going back to a number shows its code at once.
import { effect } from "@preact/signals";
import { factsOf } from "../core/catalogue";
import type { AnyShape, Code, Settings } from "../core/types";
import { doc } from "../state/document-store";
import { startSearch } from "./current";

const found = new WeakMap<AnyShape, Map<string, { code: Code; error: number }>>();

/** Two searches' codes can be compared only if their settings differ in nothing but the seed and the islands. */
const keyOf = ({ seed, islands, values, ...rest }: Settings, count: number): string =>
  JSON.stringify([rest, { ...values, maps: count }].map((fields) => Object.entries(fields).sort()));

effect(() => {
  const { shape, code, settings, record } = doc.value;
  if (!shape || !code?.maps || !record?.progress || record.at !== undefined || record.history.length === 0) return;
  const [codes, key, error] = [found.get(shape) ?? new Map(), keyOf(settings, code.maps.length), record.progress.best];
  if (!(codes.get(key)?.error < error)) found.set(shape, codes.set(key, { code, error }));
});

/** Starts a search for `count` copies, from the best code found with that many, or else from the code that is shown. */
export function searchWithCount(count: number): void {
  const { shape, code, settings } = doc.peek();
  const from = (shape && found.get(shape)?.get(keyOf(settings, count))?.code) ?? code;
  const change = {
    settings: { ...settings, values: { ...settings.values, maps: String(count) } },
    view: { isCountSlid: true },
  };
  startSearch(
    "change the number of copies",
    change,
    true,
    "replacement",
    from?.maps && factsOf(from).isPlain ? from : undefined,
  );
}
