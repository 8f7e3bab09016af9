// Keeping work in the browser.
//
// Each tab keeps its document in session storage, for reloads, and under a key of its own in local
// storage, for later visits. No tab writes under another's key.
import { presets } from "../core/catalogue";
import { isModel, presets3 } from "../core/space";
import { core } from "../core/wasm";
import { dropAttachments, saveAttachments, withAttachments } from "./attachments";
import { type Doc, docOf, isEmpty, storedContentsOf } from "./document-schema";
import { tell } from "./notices";
import { isEmbedded } from "./route";
import { PREFIX, read, write } from "./storage";

const WORK = `${PREFIX}work:`;
const MOST_KEPT = 20;
/** Continuous changes, as in a drag or a search, are saved once in this many milliseconds. */
const SAVE_AFTER = 500;

export interface Saved {
  key: string;
  time: number;
  json: string;
  /** A click in the gallery would bring this work back, so it is the first to be dropped when room is needed. */
  stock?: boolean;
}

function asSaved(value: unknown): Saved | undefined {
  const { key, time, json } = (value ?? {}) as Partial<Saved>;
  const isWhole =
    typeof key === "string" && key.startsWith(WORK) && typeof time === "number" && typeof json === "string";
  return isWhole ? (value as Saved) : undefined;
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

/** What makes a piece of work the same as another. A visit or a second tab copies the newest one, with all of this. */
function contentOf({ json }: Saved): string {
  try {
    const { view, ...rest } = JSON.parse(json);
    return JSON.stringify([rest, view?.label, view?.grammar]);
  } catch {
    return json;
  }
}

/** Those of some entries that do not repeat an earlier one. */
export function distinct(all: Saved[]): Saved[] {
  const seen = new Set<string>();
  return all.filter((saved) => seen.size < seen.add(contentOf(saved)).size);
}

/** The saved document, or `undefined` if the entry is damaged. */
export function readSaved({ json }: Saved): Doc | undefined {
  try {
    return docOf(core.readStored(json));
  } catch {
    return undefined;
  }
}

const workOf = ({ key }: Saved): string => key.slice(WORK.length);
export const withAllOf = (saved: Saved, doc: Doc): Promise<Doc> => withAttachments(doc, workOf(saved));

const own = asSaved(read("sessionStorage", `${PREFIX}tab`));
/** What this tab showed before a reload, and then every tab's work. */
export const candidates = (): Saved[] => (isEmbedded ? [] : [...(own ? [own] : []), ...recentWork()]);

/** A copy of the work that is saved under an id, if it is still there. */
export async function recover(work: string): Promise<Doc | undefined> {
  const saved = recentWork().find((own) => workOf(own) === work);
  const doc = saved && readSaved(saved);
  return doc && withAllOf(saved, doc);
}

/** The work to go on with, if there is any. That with the id `wanted` comes first. */
export async function restore(wanted?: string): Promise<Doc | undefined> {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  for (const saved of candidates().sort((a, b) => +(workOf(b) === wanted) - +(workOf(a) === wanted))) {
    const doc = readSaved(saved);
    if (!doc || isEmpty(doc)) continue;
    // A duplicated tab inherits session storage, so only a reload keeps its key.
    return withAllOf(saved, saved === own && navigation?.type === "reload" ? { ...doc, work: workOf(saved) } : doc);
  }
  return undefined;
}

let unsaved: Doc | undefined;
let timer: number | undefined;
let roomMadeFor: string | undefined;
let hasWarned = false;

/** Writes an entry, and drops others while there are too many or it does not fit: copies, stock, and then the oldest. */
function writeAmongRecent(saved: Saved): boolean {
  let isWritten = write("localStorage", saved.key, saved);
  if (isWritten && roomMadeFor === saved.key) return true;
  const others = recentWork().filter(({ key }) => key !== saved.key);
  const [dropped, originals] = [[] as Saved[], distinct([saved, ...others])];
  const worth = (old: Saved): number => (originals.includes(old) ? (old.stock ? 1 : 2) : 0);
  for (const old of others.sort((a, b) => worth(a) - worth(b) || a.time - b.time)) {
    if (isWritten && others.length - dropped.length < MOST_KEPT) break;
    localStorage.removeItem(old.key);
    dropped.push(old);
    isWritten ||= write("localStorage", saved.key, saved);
  }
  // If dropping entries did not make enough room, they are put back.
  for (const old of dropped) isWritten ? dropAttachments(workOf(old)) : write("localStorage", old.key, old);
  roomMadeFor = saved.key;
  return isWritten;
}

function save(): void {
  const doc = unsaved;
  clearTimeout(timer);
  [unsaved, timer] = [undefined, undefined];
  if (isEmbedded || !doc || isEmpty(doc) || (doc.photo && !doc.photo.code)) return;
  const { code, ...rest } = storedContentsOf(doc);
  const isStockCode = !code || !!doc.record || [...presets().values(), ...presets3().values()].includes(code);
  const stock = doc.lSystem || doc.photo ? !!doc.view.preset : isStockCode && (!doc.shape || !!doc.view.preset);
  const saved: Saved = {
    key: WORK + doc.work,
    time: Date.now(),
    json: JSON.stringify({
      version: core.versionFor(code, isModel(rest.shape) ? (rest.shape.up ?? "y") : undefined, !!rest.blocks),
      ...code,
      ...rest,
    }),
    stock,
  };
  const [inTab, forLater] = [write("sessionStorage", `${PREFIX}tab`, saved), writeAmongRecent(saved)];
  if (forLater) saveAttachments(doc);
  if (!(inTab && forLater) && !hasWarned) {
    hasWarned = true;
    tell("This browser is not keeping your work. Use Send or Export to keep it.");
  }
}

/** Saves the document, at once or soon. */
export function keep(doc: Doc, atOnce: boolean): void {
  if (unsaved?.work !== doc.work) save();
  unsaved = doc;
  if (atOnce) save();
  else timer ??= window.setTimeout(save, SAVE_AFTER);
}

addEventListener("pagehide", save);
document.addEventListener("visibilitychange", save);
