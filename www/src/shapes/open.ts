// Whatever a user opens, drops or pastes: a picture, a file of codes, a table or a link.
import { signal } from "@preact/signals";
import { call } from "../core/wasm";
import { type Doc, fromJson } from "../state/document";
import { openDoc } from "../state/links";
import { attempt, tell } from "../state/notices";
import { route } from "../state/route";
import { helper } from "../workers/remote";
import { decodeFullest } from "./animation";
import { decodeSvg, kindOf } from "./decode";
import { adoptPicture } from "./picture";

export interface Entry {
  name: string;
  doc?: Doc;
  /** What was corrected, or why there is no document. */
  notes: string[];
}

/** The entries of a file that has several, while the user chooses. */
export const entries = signal<Entry[] | undefined>(undefined);

export function openEntry({ doc, notes }: Entry): void {
  if (!doc) throw new Error(notes[0]);
  const stayInBuild = route.peek().page === "build" && doc.code;
  openDoc(stayInBuild ? { ...doc, view: { ...doc.view, page: "build" } } : doc);
  for (const note of notes) tell(note);
}

async function openCodes(file: Blob): Promise<void> {
  const bytes = new Uint8Array(await file.slice(0, call("limits", {})[2] + 1).arrayBuffer());
  const read = await helper.ask("readEntries", bytes).catch((error: Error) => {
    const isOpaque = /^this is not a text file|^no row has/.test(error.message);
    throw isOpaque
      ? new Error(`it is not a picture (PNG, JPEG, GIF, WebP, BMP or SVG), and as a code, ${error.message}`)
      : error;
  });
  const all = read.map(([name, json, notes]): Entry => ({ name, doc: json ? fromJson(json) : undefined, notes }));
  if (all.length === 1) openEntry(all[0] as Entry);
  else entries.value = all;
}

export function openFile(
  file: Blob,
  name: string = file instanceof File ? file.name : "the pasted text",
): Promise<void> {
  return attempt(async () => {
    const kind = await kindOf(file);
    if (kind) await adoptPicture(kind === "svg" ? decodeSvg(file) : decodeFullest(file), name.replace(/\.\w+$/, ""));
    else await openCodes(file);
  }, `Cannot open ${name}`);
}

/** Takes drops and pastes anywhere on the page. */
export function acceptDropsAndPastes(): void {
  const take = (event: Event, data: DataTransfer | null): void => {
    const [file, text] = [data?.files[0], data?.getData("text/plain")];
    if (
      !file &&
      event.target instanceof Element &&
      event.target.closest("input, textarea") &&
      !text?.trim().includes("\n")
    )
      return;
    event.preventDefault();
    // Spreadsheets put a picture of the copied cells beside their text.
    if (file && !text?.includes("\t")) void openFile(file);
    else if (text) void openFile(new Blob([text]));
  };
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => take(event, event.dataTransfer));
  addEventListener("paste", (event) => take(event, event.clipboardData));
}
