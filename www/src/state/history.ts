// The browser's history. Each entry holds the id of the work that was last shown in it, so Back and Forward bring that
// work back.
import { effect, signal } from "@preact/signals";
import { core } from "../core/wasm";
import { type Doc, docOf, isEmpty } from "./document-schema";
import { doc, transact } from "./document-store";
import { openDoc } from "./links";
import { causeOf, complain } from "./notices";
import { go, isEmbedded, parseRoute, route, showsDocument } from "./route";
import { recover } from "./saving";

/** Browsers keep about this many entries. Older work is read from storage. */
const MOST_REMEMBERED = 50;

/** The newest state of each piece of work that this page has shown, the oldest first. */
const shown = new Map<string, Doc>();

/** Why the link in the address could not be opened, while there is no work to show in its place. */
export const linkFailure = signal<string | undefined>(undefined);

export const workOfEntry = (): string | undefined => history.state?.work;

function markEntry(): void {
  const { work } = doc.peek();
  if (!isEmbedded && workOfEntry() !== work) history.replaceState({ work }, "");
}

async function bringBack(work: string): Promise<void> {
  const now = doc.peek().work;
  const earlier = shown.get(work) ?? (await recover(work));
  if (earlier && !isEmpty(earlier) && doc.peek().work === now) transact("go back", earlier, "replacement");
}

/** Once opened, a link leaves the address, so that a reload keeps what the user does next. */
function openLink(): void {
  try {
    openDoc(docOf(core.readLink(location.href)), true);
  } catch (error) {
    if (isEmpty(doc.peek())) linkFailure.value = causeOf(error);
    else {
      complain(error, "Cannot open the link");
      go(route.peek(), true);
    }
  }
}

/** Goes where the address says: to a view with the entry's `work`, or to the document that a link holds. */
function followAddress(work?: string): void {
  const named = parseRoute(location.hash || "#encode");
  linkFailure.value = undefined;
  if (named && work && work !== doc.peek().work && showsDocument(named)) void bringBack(work);
  if (named) go(named, true);
  else openLink();
}

export function followHistory(): void {
  followAddress();
  addEventListener("popstate", () => followAddress(workOfEntry()));
  effect(() => {
    const [now] = [doc.value, route.value];
    if (!isEmpty(now)) linkFailure.value = undefined;
    shown.delete(now.work);
    shown.set(now.work, now);
    if (shown.size > MOST_REMEMBERED) shown.delete(shown.keys().next().value ?? "");
    // An action may change the work and then open a new entry, and the old entry must keep the old work.
    queueMicrotask(markEntry);
  });
}
