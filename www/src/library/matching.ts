// Looking a shape up among the presets, the gallery's codes and the user's own, in a worker.
import { signal } from "@preact/signals";
import { preset, presets } from "../core/catalogue";
import type { Code, Lookalike, Shape } from "../core/types";
import { Remote } from "../workers/remote";
import { keyOf, loadDescriptions, saveDescriptions } from "./descriptions";
import gallery from "./gallery.json";
import { kept, loadKept } from "./kept";

/** Codes are drawn so many at a time, so that there is progress to show. */
const BATCH = 8;

/** What the worker holds, by key. */
const shelved = new Map<string, Code>();
const librarian = new Remote(() => shelved.clear());
let stocking: Promise<void> = Promise.resolve();

/** The share of the library that has been drawn, while that is going on. */
export const stocked = signal<number | undefined>(undefined);

const probe = (): Promise<Uint8Array> => librarian.run((service) => service.describeForMatching(preset("fern")));

async function stock(): Promise<void> {
  // Without storage there are still the presets and the gallery.
  await loadKept().catch(() => undefined);
  const own = kept.peek().flatMap(({ key, code }): [string, Code][] => (code.maps ? [[key, code]] : []));
  const wanted = new Map([
    ...own,
    ...presets(),
    ...(gallery as Code[]).map((code, at) => [`gallery ${at}`, code] as const),
  ]);
  if ([...shelved.keys()].some((key) => !wanted.has(key))) {
    librarian.stop();
    shelved.clear();
  }
  const missing = [...wanted].filter(([key]) => !shelved.has(key));
  const stored = missing.length > 0 ? await loadDescriptions([...wanted.values()], await probe()) : undefined;
  for (let first = 0; first < missing.length; first += BATCH) {
    const batch = missing.slice(first, first + BATCH);
    stocked.value = first / missing.length;
    const made = await librarian.run((service) =>
      service.shelve(batch.map(([key, code]) => [key, code, stored?.get(keyOf(code))])),
    );
    saveDescriptions(batch.flatMap(([, code], at) => (made[at] ? [[keyOf(code), made[at]]] : [])));
    for (const [key, code] of batch) shelved.set(key, code);
  }
  // A name may have changed.
  for (const [key, code] of wanted) shelved.set(key, code);
}

/** Brings the worker up to date with the library. */
export function restock(): void {
  stocking = stocking.then(stock, stock).finally(() => {
    stocked.value = undefined;
  });
  // Whoever looks something up hears of a failure.
  stocking.catch(() => undefined);
}

export interface Found extends Lookalike {
  /** The entry as it is in the library. */
  original: Code;
}

export async function lookUp(shape: Shape, count: number): Promise<Found[]> {
  await stocking;
  const found = await librarian.run((service) => service.lookUp(shape, count));
  return found.map((own) => ({ ...own, original: shelved.get(own.key) ?? own.code }));
}
