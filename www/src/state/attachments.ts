// The large parts of a document are kept in IndexedDB: its picture or its photo, and its search's record. The document is
// usable without them, so failures are ignored.
import { createStore, del, getMany, set, type UseStore } from "idb-keyval";
import type { Doc, PhotoSource, PictureSource, SearchRecord } from "./document-schema";

/** How long to wait for IndexedDB. In some browsers it never answers, and the page must start all the same. */
const PATIENCE_MILLISECONDS = 3000;
const NAMES = ["picture", "search", "photo"] as const;

/** An attachment is stored with the pixels of the shape that it belongs to. */
type Stored<T> = (T & { pixels: string }) | undefined;

let store: UseStore | undefined;
let last: Doc | undefined;

async function withStore<T>(action: (store: UseStore) => Promise<T>): Promise<T | undefined> {
  try {
    store ??= createStore("ifs-playground", "work");
    return await action(store);
  } catch {
    return undefined;
  }
}

function put(key: string, value: object | undefined): void {
  void withStore((store) => (value ? set(key, value, store) : del(key, store)));
}

export function saveAttachments(doc: Doc): void {
  const [{ work, picture, record }, pixels, isNew] = [doc, doc.shape?.pixels, doc.work !== last?.work];
  if (isNew || picture?.options !== last?.picture?.options)
    put(`${work}:picture`, picture && { pixels, file: picture.file, options: picture.options });
  if (isNew || record !== last?.record) {
    const { history, samples, seconds, progress, workings, start } = record ?? {};
    put(`${work}:search`, record && { pixels, history, samples, seconds, progress, workings, start });
  }
  if (isNew || doc.photo?.source !== last?.photo?.source) put(`${work}:photo`, doc.photo?.source);
  last = doc;
}

export function dropAttachments(work: string): void {
  for (const name of NAMES) put(`${work}:${name}`, undefined);
}

/**
 * A stored record, made consistent with the JSON of the stored code. The record is written later than the code, so its
 * history may lack that code.
 */
function recordWith(code: string, stored: SearchRecord): SearchRecord | undefined {
  const { history, samples, seconds, progress, workings, start } = stored;
  if (!progress || !Array.isArray(history) || !Array.isArray(samples)) return undefined;
  const [record, at] = [
    { id: "", history, samples, seconds, progress, workings, start },
    history.findLastIndex(({ json }) => json === code),
  ];
  if (at >= 0) return { ...record, at: at < history.length - 1 ? at : undefined };
  const newest = { generation: progress.generation, seconds, json: code };
  return { ...record, history: [...history, newest], progress: { ...progress, done: false } };
}

/** `doc` with the attachments that were saved under the id `work`. */
export async function withAttachments(doc: Doc, work: string): Promise<Doc> {
  const keys = NAMES.map((name) => `${work}:${name}`);
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  const found = await Promise.race([withStore((store) => getMany<Stored<object>>(keys, store)), late]);
  const [picture, search] = (found ?? []).map((value) =>
    doc.shape && value?.pixels === doc.shape.pixels ? value : undefined,
  ) as [Stored<PictureSource>, Stored<SearchRecord>];
  const source = found?.[NAMES.indexOf("photo")] as PhotoSource | undefined;
  return {
    ...doc,
    photo: doc.photo && source?.file instanceof Blob ? { ...doc.photo, source } : doc.photo,
    picture: picture?.file instanceof Blob ? picture : undefined,
    record: doc.code && search && recordWith(JSON.stringify(doc.code), search),
  };
}
