// The codes that the user has kept, and recent work.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { LONGEST_NAME, named } from "../core/catalogue";
import type { Code } from "../core/types";
import { core } from "../core/wasm";
import { entriesIn, limitOf } from "../shapes/open";
import { type Doc, docOf } from "../state/document-schema";
import { doc } from "../state/document-store";
import { openDoc } from "../state/links";
import { attempt, causeOf } from "../state/notices";
import { distinct, readSaved, recentWork, type Saved, withAllOf } from "../state/saving";
import { type Card, Cards } from "../ui/Cards";
import { Alert, Button, counted, TextField } from "../ui/controls";
import { chooseFile, download, stemOf } from "../ui/files";
import { keepEntries } from "./importing";
import { type Kept, keepCodes, kept, loadKept, put, remove } from "./kept";

const titleOf = ({ code, view, lSystem, photo }: Doc): string =>
  lSystem ? view.label || "L-system" : code?.name || view.label || (photo ? "A photo" : "Untitled");

function recentCards(): (Card & { contents: Doc; saved: Saved })[] {
  return distinct(recentWork()).flatMap((saved) => {
    const own = readSaved(saved);
    const when = new Date(saved.time).toLocaleString(undefined, { dateStyle: "short", timeStyle: "short" });
    const grammar = own?.lSystem?.text;
    return own
      ? { name: `${titleOf(own)}, ${when}`, contents: own, grammar, photo: own.photo?.code, notes: [], saved }
      : [];
  });
}

async function importFile(file: File): Promise<string> {
  const entries = await entriesIn(file).catch((error) => {
    throw new Error(`cannot open ${file.name}: ${causeOf(error)}`);
  });
  return keepEntries(entries, stemOf(file.name));
}

export function Library({ onClose }: { onClose(): void }): JSX.Element {
  const [name, setName] = useState(() => titleOf(doc.peek()));
  const [{ note, error }, setOutcome] = useState<{ note?: string; error?: unknown }>({});
  const [removed, setRemoved] = useState<Kept[]>([]);
  const [isTidying, setTidying] = useState(false);
  const [recent, { code: current, lSystem }] = [useMemo(recentCards, []), doc.value];
  const report = (job: Promise<unknown>): Promise<void> =>
    job.then(
      (said) => setOutcome({ note: typeof said === "string" ? said : undefined }),
      (thrown) => setOutcome({ error: thrown }),
    );
  useEffect(() => void report(loadKept()), []);
  const keep = (code: Code | Promise<Code>, text: string): Promise<void> =>
    report(
      Promise.resolve(code)
        .then((own) => keepCodes([named(own, text)]))
        .then((count) => (count ? `Kept ${text}.` : `${text} is already kept.`)),
    );
  const discard = async (entry: Kept): Promise<string> => {
    await remove(entry);
    setRemoved((all) => [...all, entry]);
    return `Removed ${entry.code.name ?? "it"}.`;
  };
  const putBack = async (entry: Kept): Promise<void> => {
    await put([entry]);
    setRemoved((all) => all.filter((other) => other !== entry));
  };
  const exportAll = async (): Promise<void> =>
    download(core.writeLibrary(kept.peek().map(({ code }) => code)), "library.json");
  const open = (make: () => Doc | Promise<Doc>): void => {
    onClose();
    void attempt(async () => openDoc(await make()));
  };
  const cards = useMemo(
    () =>
      kept.value.map((entry) => ({ name: entry.code.name ?? "", contents: { code: entry.code }, notes: [], entry })),
    [kept.value],
  );
  const tidy = ({ entry, name: own }: (typeof cards)[number]): JSX.Element => (
    <>
      <TextField
        bare
        label={`Name of ${own}`}
        value={own}
        onChange={(text) => report(put([{ ...entry, code: named(entry.code, text) }]))}
      />
      <Button kind="quiet" isSingle aria-label={`Remove ${own}`} onClick={() => report(discard(entry))}>
        Remove
      </Button>
    </>
  );
  return (
    <>
      {(current || lSystem) && (
        <form
          class="row"
          onSubmit={(event) => {
            event.preventDefault();
            const code = current ?? (lSystem && limitOf(lSystem.text, lSystem.order));
            if (code) void keep(code, name);
          }}
        >
          <label class="field grow">
            A name for the code on the page
            <input value={name} maxLength={LONGEST_NAME} onInput={(event) => setName(event.currentTarget.value)} />
          </label>
          <button type="submit" class="primary">
            Keep it
          </button>
        </form>
      )}
      <div class="row">
        <h3 class="grow">{cards.length > 0 ? `${counted(cards.length, "code")} kept` : "Kept codes"}</h3>
        <Button
          title="Every code in it, as from a Fractint file"
          onClick={() => chooseFile((file) => report(importFile(file)))}
        >
          Import a file
        </Button>
        <Button disabled={cards.length === 0} onClick={() => report(exportAll())}>
          Export all
        </Button>
        <Button disabled={cards.length === 0} pressed={isTidying} onClick={() => setTidying(!isTidying)}>
          Rename or remove
        </Button>
      </div>
      <Alert error={error} />
      <div class="row">
        <small role="status">
          {note ??
            (cards.length === 0 && "Codes that you keep stay in this browser, and “What is this?” looks through them.")}
        </small>
        {removed.map((entry) => (
          <Button key={entry.key} isSingle onClick={() => report(putBack(entry))}>
            Put back {entry.code.name ?? "the unnamed code"}
          </Button>
        ))}
      </div>
      <Cards
        items={cards}
        onChoose={({ contents }) => open(() => docOf(contents))}
        tools={isTidying ? tidy : undefined}
      />
      <h3>Recent work</h3>
      <Cards
        items={recent}
        onChoose={({ saved, contents }) => open(() => withAllOf(saved, contents))}
        tools={({ contents: own, contents: { code }, grammar }) =>
          code &&
          !grammar && (
            <Button kind="quiet" aria-label={`Keep ${titleOf(own)}`} onClick={() => keep(code, titleOf(own))}>
              Keep
            </Button>
          )
        }
      />
      <small>Only the last twenty pieces of work are remembered.</small>
    </>
  );
}
