// Making links, and opening documents from anywhere.
import { caveatOf } from "../core/catalogue";
import type { Code, Links, Puzzle } from "../core/types";
import { core } from "../core/wasm";
import { contentsOf, type Doc, defaultSettings, hasAttractor } from "./document-schema";
import { transact } from "./document-store";
import { causeOf, clearErrors, tell } from "./notices";
import { go, isEmbedded } from "./route";
import { readView, type Terms } from "./view";

const publicAddress: string | undefined = import.meta.env.IFS_SITE;

/** The address that links start with. */
export const siteAddress: string = publicAddress || (location.href.split(/[?#]/)[0] as string);

const isLocal =
  !publicAddress && (location.protocol === "file:" || /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname));
export const localWarning: string = isLocal
  ? " It only works on this computer, because this copy of the page has no public address."
  : "";

export const fragmentOf = (parts: Partial<Doc>): string => `#${core.writeLinks(contentsOf(parts)).whole}`;

/** A document's links to send. They open on its picture, if it is a code. */
export function linksTo(doc: Doc): Links {
  const isSent = !!doc.code && !doc.lSystem && doc.view.page !== "puzzle";
  const { whole, short } = core.writeLinks(contentsOf({ ...doc, view: { ...doc.view, grammar: "", isSent } }));
  return { whole: `${siteAddress}#${whole}`, short: short && `${siteAddress}#${short}` };
}

/** A link to a puzzle. `answer` is the number of maps that it takes, if that is to be a hint. */
export function puzzleLink({ shape, ...own }: Puzzle, terms: Partial<Terms>, answer?: number, code?: Code): string {
  return (
    siteAddress + fragmentOf({ shape, code, view: readView({ page: "puzzle", answer, puzzle: { ...terms, ...own } }) })
  );
}

export function embedSnippet(fragment: string, height = 560): string {
  const address = `${siteAddress}?embed${fragment}`.replaceAll('"', "%22");
  return `<iframe src="${address}" width="720" height="${height}" style="border:0;max-width:100%" loading="lazy" title="IFS Playground"></iframe>`;
}

/** Shows another document. The previous one stays in the undo history and in the list of recent work. */
export function openDoc(next: Doc, replaceRoute = false): void {
  let { settings } = next;
  clearErrors();
  try {
    core.checkSettings(settings);
  } catch (error) {
    tell(`The search settings were reset: ${causeOf(error)}.`);
    settings = defaultSettings();
  }
  const caveat = next.code && caveatOf(next.code);
  if (caveat && next.view.page !== "build") tell(caveat);
  transact("open", { ...next, settings, view: { ...next.view, isSent: false } }, "replacement");
  go({ page: next.view.isSent && hasAttractor(next) && !isEmbedded ? "picture" : next.view.page }, replaceRoute);
}
