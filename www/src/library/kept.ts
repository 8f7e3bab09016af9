// The codes that the user keeps. They have a database of their own, from which only the user removes any.
import { signal } from "@preact/signals";
import { createStore, del, entries, setMany, type UseStore } from "idb-keyval";
import type { Code } from "../core/types";
import { core } from "../core/wasm";
import { newId } from "../state/document-schema";

export interface Kept {
  key: string;
  time: number;
  code: Code;
}

/** The newest first. */
export const kept = signal<Kept[]>([]);

let store: UseStore | undefined;
/** Each stored text's code, so that a code that has not changed is the same object. */
const known = new Map<string, Code | undefined>();

async function withStore<T>(action: (store: UseStore) => Promise<T>): Promise<T> {
  try {
    store ??= createStore("ifs-playground-library", "codes");
    return await action(store);
  } catch {
    throw new Error("this browser's storage is full or switched off, so the library cannot be kept in it");
  }
}

/** Nothing if it is damaged, or from a later release. It stays in the database. */
function readCode(json: string): Code | undefined {
  try {
    if (!known.has(json)) known.set(json, core.readStored(json).code);
  } catch {
    known.set(json, undefined);
  }
  return known.get(json);
}

/** Reads the library afresh, since another tab may have changed it. */
export async function loadKept(): Promise<void> {
  const stored = await withStore((store) => entries<string, { time?: number; json?: string } | undefined>(store));
  const all = stored.flatMap(([key, value]) => {
    const code = readCode(String(value?.json));
    return code ? { key, time: Number(value?.time) || 0, code } : [];
  });
  kept.value = all.sort((a, b) => b.time - a.time);
}

/** Adds entries, or changes them. Either all are written or none is. */
export async function put(all: Kept[]): Promise<void> {
  const stored = all.map(({ key, time, code }): [string, object] => [
    key,
    { time, json: JSON.stringify({ version: core.versionFor(code, undefined, false), ...code }) },
  ]);
  await withStore((store) => setMany(stored, store));
  // This asks the browser not to clear the site's storage when it runs short of room.
  navigator.storage?.persist?.().catch(() => undefined);
  await loadKept();
}

let keeping: Promise<unknown> = Promise.resolve();

/**
 * Keeps those that are not there already, name and all, and gives their number. Calls take turns, so that the second of
 * a double click finds the first's code there.
 */
export function keepCodes(codes: Code[]): Promise<number> {
  const count = keeping.then(() => keepFresh(codes));
  keeping = count.catch(() => undefined);
  return count;
}

async function keepFresh(codes: Code[]): Promise<number> {
  await loadKept();
  const textOf = ({ name, size, origin, unit, ...rest }: Code): string => JSON.stringify([name, rest]);
  const [there, now] = [new Set(kept.peek().map(({ code }) => textOf(code))), Date.now()];
  const fresh = codes.filter((code) => there.size < there.add(textOf(code)).size);
  // A file's codes keep their order.
  await put(fresh.map((code, at) => ({ key: newId(), time: now - at / fresh.length, code })));
  return fresh.length;
}

export async function remove({ key }: Kept): Promise<void> {
  await withStore((store) => del(key, store));
  await loadKept();
}
