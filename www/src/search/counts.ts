// The best result for each number of copies, so that going back to a number shows it at once.
import { effect } from "@preact/signals";
import { countMaps } from "../core/catalogue";
import type { AnyShape, Settings } from "../core/types";
import type { Doc } from "../state/document-schema";
import { doc, transact } from "../state/document-store";
import { resumed, startSearch, usableStart } from "./current";

type Result = Pick<Doc, "code" | "settings" | "record">;

const found = new WeakMap<AnyShape, Map<string, Result>>();

/** Two searches' codes can be compared only if their settings differ in nothing but the seed and the islands. */
const keyOf = ({ seed, islands, values, ...rest }: Settings, count: number): string =>
  JSON.stringify([rest, { ...values, maps: count }].map((fields) => Object.entries(fields).sort()));

effect(() => {
  const { shape, code, settings, record } = doc.value;
  if (!shape || !code?.maps || !record?.progress || record.at !== undefined || record.history.length === 0) return;
  const [results, key] = [found.get(shape) ?? new Map<string, Result>(), keyOf(settings, code.maps.length)];
  const old = results.get(key)?.record;
  if (!old?.progress || old.id === record.id || record.progress.best <= old.progress.best)
    found.set(shape, results.set(key, { code, settings, record }));
});

/**
 * Goes on with the best result that has `count` copies, or else searches for one from the code that is shown. Only the
 * first change of a drag is a step to undo.
 */
export function searchWithCount(count: number, isFirst: boolean): void {
  const { shape, code, settings, view: now } = doc.peek();
  const view = { isCountSlid: true, firstCount: now.isCountSlid ? now.firstCount : countMaps(code) };
  const [name, kind] = ["change the number of copies", isFirst ? "replacement" : "sequel"] as const;
  const earlier = shape && found.get(shape)?.get(keyOf(settings, count));
  if (earlier) {
    transact(name, { ...earlier, view }, kind);
    if (!earlier.record?.progress?.done) resumed()?.run();
  } else {
    const values = { ...settings.values, maps: String(count) };
    startSearch(name, { settings: { ...settings, values }, view }, true, kind, usableStart(code));
  }
}
