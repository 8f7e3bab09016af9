// The descriptions that codes are matched by, kept from one visit to the next because each takes long to make. They are
// only a cache, so failures are ignored.
import { clear, createStore, delMany, entries, set, setMany, type UseStore } from "idb-keyval";
import type { Code } from "../core/types";

/** The key of the description of one fixed code. If this build describes that otherwise, the rest are out of date. */
const PROBE = "probe";

let store: UseStore | undefined;

async function withStore<T>(action: (store: UseStore) => Promise<T>): Promise<T | undefined> {
  try {
    store ??= createStore("ifs-playground-cache", "descriptions");
    return await action(store);
  } catch {
    return undefined;
  }
}

/** A code's name makes no difference to its description. */
export const keyOf = ({ name, ...rest }: Code): string => JSON.stringify(rest);

/** The stored descriptions of some codes, by `keyOf`. Any others are deleted. `probe` is one that has just been made. */
export async function loadDescriptions(codes: Code[], probe: Uint8Array): Promise<Map<string, Uint8Array>> {
  const usable = await withStore(async (store) => {
    const stored = new Map(await entries<string, Uint8Array>(store));
    if (String(stored.get(PROBE)) !== String(probe)) {
      await clear(store);
      await set(PROBE, probe, store);
      return undefined;
    }
    const wanted = new Set([PROBE, ...codes.map(keyOf)]);
    await delMany(
      [...stored.keys()].filter((key) => !wanted.has(key)),
      store,
    );
    return stored;
  });
  return usable ?? new Map();
}

export function saveDescriptions(all: [key: string, description: Uint8Array][]): void {
  if (all.length > 0) void withStore((store) => setMany(all, store));
}
