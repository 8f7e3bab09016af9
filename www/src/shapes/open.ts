// Whatever a user opens, drops or pastes: a picture, a file of codes, a table or a link.
import { signal } from "@preact/signals";
import type { Entry } from "../core/types";
import { core, isFailure } from "../core/wasm";
import { docOf } from "../state/doc";
import { openDoc } from "../state/links";
import { attempt, tell } from "../state/notices";
import { route } from "../state/route";
import { helper } from "../workers/remote";
import { kindOf } from "./decode";
import { adoptPicture } from "./picture";

/** The entries of a file that has several, while the user chooses. */
export const entries = signal<Entry[] | undefined>(undefined);

export function openEntry({ contents, notes }: Entry): void {
  if (!contents) throw new Error(notes[0]);
  const doc = docOf(contents);
  const stayInBuild = route.peek().page === "build" && doc.code;
  openDoc(stayInBuild ? { ...doc, view: { ...doc.view, page: "build" } } : doc);
  for (const note of notes) tell(note);
}

async function openCodes(file: Blob): Promise<void> {
  const bytes = new Uint8Array(await file.slice(0, core.limits().fileBytes + 1).arrayBuffer());
  const all = await helper
    .run((service) => service.readEntries(bytes))
    .catch((error: Error) => {
      throw isFailure(error, "NotACode")
        ? new Error(`it is not a picture (PNG, JPEG, GIF, WebP, BMP or SVG), and as a code, ${error.message}`)
        : error;
    });
  if (all.length === 1) openEntry(all[0] as Entry);
  else entries.value = all;
}

export function openFile(
  file: Blob,
  name: string = file instanceof File ? file.name : "the pasted text",
): Promise<void> {
  return attempt(async () => {
    if (await kindOf(file)) await adoptPicture(file, name.replace(/\.\w+$/, ""));
    else await openCodes(file);
  }, `Cannot open ${name}`);
}

/** Takes drops and pastes anywhere on the page, and opens them once it has `started`. */
export function acceptDropsAndPastes(started: Promise<void>): void {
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
    if (file && !text?.includes("\t")) void started.then(() => openFile(file));
    else if (text) void started.then(() => openFile(new Blob([text])));
  };
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => take(event, event.dataTransfer));
  addEventListener("paste", (event) => take(event, event.clipboardData));
}
