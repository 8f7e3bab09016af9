// Drops and pastes, anywhere on the page.
import { countMaps } from "../core/catalogue";
import { entriesOf, openFile } from "./open";

/** Longer text than this is not for any of the page's fields. */
const LONGEST_FIELD = 4000;

/** A line with fewer numbers than a map has is for the field, and need not wait for the reader of codes to arrive. */
const isOneValue = (text: string): boolean =>
  !text.trim().includes("\n") && text.length <= LONGEST_FIELD && (text.match(/[\d.]+/g)?.length ?? 0) < 6;

/** Whether a line of text is a whole code, and so not meant for the field that it lands in. */
async function isCode(text: string): Promise<boolean> {
  const [{ contents } = { contents: undefined }] = await entriesOf(new TextEncoder().encode(text)).catch(() => []);
  // One formula, such as max(x / 2, y / 2), can look like one map.
  return !!contents && !(countMaps(contents.code) === 1 && /\b[xy]\b/.test(text));
}

async function takeText(text: string, field: HTMLElement | null): Promise<void> {
  const isLine = !text.trim().includes("\n") && text.length <= LONGEST_FIELD;
  if (!field || !isLine || (await isCode(text))) return openFile(new Blob([text]));
  field.focus();
  // Only this way of inserting text can be undone in the field.
  document.execCommand("insertText", false, text.trim());
}

/** Opens what is dropped or pasted, once the page has `started`. In a dialog or an editor, text stays text. */
export function acceptDropsAndPastes(started: Promise<void>): void {
  const take = (event: Event, data: DataTransfer | null): void => {
    const [file, text] = [data?.files[0], data?.getData("text/plain")];
    const fields = "input:not([type=range], [type=checkbox], [type=radio]), textarea";
    const field = event.target instanceof Element ? event.target.closest<HTMLElement>(fields) : null;
    if (!file && field?.closest("dialog, textarea")) return;
    if (!file && field && isOneValue(text ?? "")) return;
    event.preventDefault();
    // Spreadsheets put a picture of the copied cells beside their text.
    if (file && !text?.includes("\t")) void started.then(() => openFile(file));
    else if (text) void started.then(() => takeText(text, field));
  };
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => take(event, event.dataTransfer));
  addEventListener("paste", (event) => take(event, event.clipboardData));
}
