// Whatever a user opens, drops or pastes: a picture, a model, a file of codes, a table or a link.
import { signal } from "@preact/signals";
import { transfer } from "comlink";
import type { Code, Entry, GrammarEntry, Mark, Model, Reading } from "../core/types";
import { core, isFailure } from "../core/wasm";
import { docOf } from "../state/document-schema";
import { openDoc } from "../state/links";
import { attempt, causeOf, notices, tell } from "../state/notices";
import { route } from "../state/route";
import { stemOf } from "../ui/files";
import { helper, Remote } from "../workers/remote";
import { kindOf } from "./decode";
import { adoptModel, adoptPicture } from "./picture";

/** A file's kind is told from this many of its first bytes. */
const TELLING_BYTES = 16 << 10;

/** The entries of a file that has several, while the user chooses. */
export const entries = signal<Entry[] | undefined>(undefined);

/** The same for a file of L-systems. */
export const grammars = signal<GrammarEntry[] | undefined>(undefined);

/** The ways to read a table that does not say which column is which, with the usual way first. */
export const readings = signal<{ note: string; choices: Reading[] } | undefined>(undefined);

/** The text that a code was typed in, with what was made of its lines. It has no code if it was refused. */
export interface Source {
  lines: string[];
  marks: Mark[];
  code?: Code;
  /** The note that names the lines which were passed over, if any were. */
  warning?: string;
}

export const source = signal<Source | undefined>(undefined);

/** The lines of the file whose entries were read last. */
let lastLines: string[] = [];

export function openEntry({ contents, notes, warning, others, marks }: Entry): void {
  const doc = contents ? docOf(contents) : undefined;
  source.value = marks.length > 0 ? { lines: lastLines, marks, code: doc?.code, warning } : undefined;
  if (!doc) throw new Error(notes[0]);
  const stayInBuild = route.peek().page === "build" && doc.code;
  openDoc(stayInBuild ? { ...doc, view: { ...doc.view, page: "build" } } : doc);
  // The first note is the one that names the order.
  readings.value =
    doc.code && others.length > 0
      ? { note: notes[0] ?? "", choices: [{ columns: "", code: doc.code }, ...others] }
      : undefined;
  for (const note of notes.slice(readings.peek() ? 1 : 0)) tell(note);
}

export const openGrammar = ([label, text]: GrammarEntry): void =>
  openDoc({ ...docOf({ view: { page: "build", label } }), lSystem: { text, showsLimit: false } });

/** Enough of a file to tell whether it is too large. */
const bytesOf = async (file: Blob): Promise<Uint8Array> =>
  new Uint8Array(await file.slice(0, core.limits().fileBytes + 1).arrayBuffer());

export const entriesOf = (bytes: Uint8Array): Promise<Entry[]> => helper.run((service) => service.readEntries(bytes));

/** The code that a grammar's drawings close in on. Throws the reason if there is none. */
export async function limitOf(text: string, order?: number): Promise<Code> {
  const { limit, noLimit, error } = await helper.run((service) => service.describeGrammar(text, order, true));
  if (!limit) throw new Error(error?.[2] ?? `it has no limit: ${noLimit}`);
  return limit[0];
}

/** A file's codes. Those of a file of L-systems are their limits. */
export async function entriesIn(file: Blob): Promise<Entry[]> {
  const bytes = await bytesOf(file);
  const limit = ([name, text]: GrammarEntry): Promise<Entry> =>
    limitOf(text).then(
      (code) => ({ name, contents: { code }, notes: [], others: [], marks: [] }),
      (error) => ({ name, contents: null, notes: [causeOf(error)], others: [], marks: [] }),
    );
  const found = await helper.run((service) => service.readGrammars(bytes));
  const all = await (found.length > 0 ? Promise.all(found.map(limit)) : entriesOf(bytes));
  const warning = all.find((entry) => entry.warning)?.warning;
  if (warning) tell(warning);
  return all;
}

async function openCodes(file: Blob): Promise<void> {
  const bytes = await bytesOf(file);
  const [grammar, ...more] = await helper.run((service) => service.readGrammars(bytes));
  if (grammar && more.length === 0) return openGrammar(grammar);
  grammars.value = grammar && [grammar, ...more];
  if (grammar) return;
  const all = await entriesOf(bytes).catch((error: Error) => {
    throw isFailure(error, "NotACode") && file instanceof File
      ? new Error(
          `it is not a picture (PNG, JPEG, GIF, WebP, AVIF, BMP, TIFF, ICO, PBM, PGM, PPM or SVG), and as a code, ${error.message}`,
        )
      : error;
  });
  lastLines = all.some(({ marks }) => marks.length > 0) ? core.decodeText(bytes).split("\n") : [];
  if (all.length === 1) openEntry(all[0] as Entry);
  else entries.value = all;
}

/** `isSolid` is the user's choice between a solid and a surface, if they have made one. */
async function openModel(file: Blob, label: string, isSolid?: boolean): Promise<void> {
  const { modelBytes } = core.limits();
  if (file.size > modelBytes) throw new Error(`the model is larger than the limit of ${modelBytes / 2 ** 20} MB`);
  // A worker of its own gives back a large mesh's memory when it ends.
  const reader = new Remote();
  const reading = file
    .arrayBuffer()
    .then((buffer) => reader.run((service) => service.readModel(transfer(new Uint8Array(buffer), [buffer]), isSolid)))
    .finally(() => reader.stop());
  await adoptModel(async (): Promise<Model> => (await reading).model, { label });
  const { model, notes, doubt } = await reading;
  for (const note of notes) tell(note);
  if (!doubt) return;
  const other = {
    label: model.solid ? "Take only its surface" : "Fill it",
    run(): void {
      notices.value = notices.peek().filter((notice) => notice.action !== other);
      void attempt(() => openModel(file, label, !model.solid));
    },
  };
  tell(doubt, isSolid === undefined ? other : undefined);
}

/** Whether a file's first bytes say that it is a model, such as a table of points. */
async function holdsModel(file: Blob): Promise<boolean> {
  const start = new Uint8Array(await file.slice(0, TELLING_BYTES).arrayBuffer());
  return helper.run((service) => service.isModel(start));
}

export function openFile(
  file: Blob,
  name: string = file instanceof File ? file.name : "the pasted text",
): Promise<void> {
  return attempt(async () => {
    const label = stemOf(name);
    if (core.isModelName(name)) await openModel(file, label);
    else if (await kindOf(file)) await adoptPicture(file, { label });
    else if (await holdsModel(file)) await openModel(file, file instanceof File ? label : "Pasted points");
    else await openCodes(file);
  }, `Cannot open ${name}`);
}
