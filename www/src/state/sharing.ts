// Copying and sharing. Safari allows these only during a click, so nothing here awaits before it calls the
// browser.
import { signal } from "@preact/signals";
import { localWarning } from "./links";
import { tell } from "./notices";

/** Text that could not be copied or shared, for the user to copy by hand. */
export const uncopied = signal<string | undefined>(undefined);

/** What Send offers on a page that shows work of its own, as a puzzle does: each link, after what it is a link to. */
export const pageLinks = signal<(() => [what: string, link: string][]) | undefined>(undefined);

/** Copies `text`. `what` names it in the message to the user. */
export async function copy(text: string, what: string, isLink = true): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    tell(`${what} copied.${isLink ? localWarning : ""}`);
  } catch {
    uncopied.value = text;
  }
}

/** Whether this is a phone or a tablet with a system dialog for sharing links. */
export const hasShareSheet = (): boolean =>
  typeof navigator.share === "function" && matchMedia("(pointer: coarse)").matches;

const isDismissal = (error: unknown): boolean => error instanceof DOMException && error.name === "AbortError";

/** Offers a link in the share sheet where there is one, and otherwise copies it. */
export async function sendLink(url: string, what: string): Promise<void> {
  if (!hasShareSheet()) return copy(url, what);
  try {
    await navigator.share({ url });
    if (localWarning) tell(`${what} shared.${localWarning}`);
  } catch (error) {
    // If the browser refuses, a dialog gives the user a button for a fresh click.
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
