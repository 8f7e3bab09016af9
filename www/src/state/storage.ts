// Keeping work in the browser. Storage may be full, blocked or corrupt, and none of that may stop the page.
//
// Each tab keeps its document in session storage, for reloads, and under a key of its own in local
// storage, for later visits. No tab writes under another's key.
import { effect } from "@preact/signals";
import { core } from "../core/wasm";
import { contentsOf, type Doc, doc, docOf } from "./document";
import { tell } from "./notices";

const PREFIX = "ifs-playground:";
const WORK = `${PREFIX}work:`;
const MOST_KEPT = 20;
const SAVE_AFTER = 400;

export interface Saved {
  key: string;
  time: number;
  json: string;
}

type Area = "localStorage" | "sessionStorage";

function read(area: Area, key: string): unknown {
  try {
    return JSON.parse(window[area].getItem(key) ?? "null");
  } catch {
    return null;
  }
}

function write(area: Area, key: string, value: unknown): boolean {
  try {
    window[area].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export const recall = (name: string): unknown => read("localStorage", PREFIX + name);
export const remember = (name: string, value: unknown): boolean => write("localStorage", PREFIX + name, value);

function asSaved(value: unknown): Saved | undefined {
  const { key, time, json } = (value ?? {}) as Partial<Saved>;
  return typeof key === "string" && key.startsWith(WORK) && typeof time === "number" && typeof json === "string"
    ? { key, time, json }
    : undefined;
}

/** Every tab's work, the newest first. */
export function recentWork(): Saved[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(WORK));
    return keys.flatMap((key) => asSaved(read("localStorage", key)) ?? []).sort((a, b) => b.time - a.time);
  } catch {
    return [];
  }
}

/** Nothing if the entry is damaged. */
export function openSaved(saved: Saved): Doc | undefined {
  try {
    return docOf(core.readStored(saved.json));
  } catch {
    return undefined;
  }
}

const newKey = (): string => WORK + Math.random().toString(36).slice(2);
const own = asSaved(read("sessionStorage", `${PREFIX}tab`));
// A duplicated tab inherits session storage, so only a reload keeps its key.
const reloaded =
  (performance.getEntriesByType("navigation")[0] as PerformanceNavigationTiming | undefined)?.type === "reload";
let key = (reloaded && own?.key) || newKey();
let lastSaved: Doc | undefined;
let roomMadeFor: string | undefined;
let hasWarned = false;
let isSaving = false;

/** What this tab showed before a reload, and then every tab's work. */
export const candidates = (): Saved[] => [...(own ? [own] : []), ...recentWork()];

function save(): void {
  const now = doc.peek();
  if (!isSaving || now === lastSaved || !(now.code || now.shape)) return;
  lastSaved = now;
  const { code, ...rest } = contentsOf(now);
  const saved: Saved = { key, time: Date.now(), json: JSON.stringify({ version: 1, ...code, ...rest }) };
  const inTab = write("sessionStorage", `${PREFIX}tab`, saved);
  const forLater = write("localStorage", key, saved);
  if (forLater && roomMadeFor !== key) {
    roomMadeFor = key;
    for (const old of recentWork().slice(MOST_KEPT)) localStorage.removeItem(old.key);
  }
  if (!(inTab && forLater) && !hasWarned) {
    hasWarned = true;
    tell("This browser is not keeping your work. Use Share or Export to keep it.");
  }
}

/** Leaves the work so far among the recent ones, and saves what comes next apart from it. */
export function startNewWork(): void {
  save();
  key = newKey();
}

/** `restored` is the document if it came from storage, and so needs no saving until it changes. */
export function keepSaving(restored?: Doc): void {
  [isSaving, lastSaved] = [true, restored];
  let timer: number | undefined;
  effect(() => {
    if (doc.value !== lastSaved && timer === undefined) {
      timer = window.setTimeout(() => {
        timer = undefined;
        save();
      }, SAVE_AFTER);
    }
  });
  addEventListener("pagehide", save);
  document.addEventListener("visibilitychange", save);
}
