// Copying and sharing. Safari allows these only during a click, so nothing here awaits before it calls the
// browser.
import { signal } from "@preact/signals";
import { localWarning } from "./links";
import { tell } from "./notices";

/** Text that could not be copied or shared, for the user to copy by hand. */
export const uncopied = signal<string | undefined>(undefined);

function write(text: string | Promise<string>): Promise<void> {
  if (typeof text === "string") return navigator.clipboard.writeText(text);
  if (typeof ClipboardItem !== "function") return text.then(write);
  const blob = text.then((made) => new Blob([made], { type: "text/plain" }));
  // If the text fails, `copy` reports that when it awaits the text itself.
  blob.catch(() => undefined);
  return navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
}

/** Copies `text`, which may not be ready yet. `what` names it in the message to the user. */
export async function copy(text: string | Promise<string>, what: string): Promise<void> {
  try {
    await write(text);
    tell(`${what} copied.${localWarning}`);
  } catch {
    uncopied.value = await text;
  }
}

/** Whether this is a phone or a tablet with a system dialog for sharing links. */
export const hasShareSheet = (): boolean =>
  typeof navigator.share === "function" && matchMedia("(pointer: coarse)").matches;

const isDismissal = (error: unknown): boolean => error instanceof DOMException && error.name === "AbortError";

/** Offers a link in the share sheet where there is one, and otherwise copies it. */
export async function sendLink(link: string | Promise<string>, what: string): Promise<void> {
  if (!hasShareSheet()) return copy(link, what);
  const url = typeof link === "string" ? link : await link;
  try {
    await navigator.share({ url });
    if (localWarning) tell(`${what} shared.${localWarning}`);
  } catch (error) {
    // If the link took too long to make, the dialog gives the user a button for a fresh click.
    if (!isDismissal(error)) uncopied.value = url;
  }
}

export const canShareFile = (file: File): boolean => hasShareSheet() && !!navigator.canShare?.({ files: [file] });

/** Offers a file in the share sheet. False if the browser refused, as it does when the click was too long ago. */
export async function shareFile(file: File): Promise<boolean> {
  try {
    await navigator.share({ files: [file] });
    return true;
  } catch (error) {
    return isDismissal(error);
  }
}
