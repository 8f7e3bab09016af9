// Dialogs that any view can cause.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Entry } from "../core/types";
import { entries, grammars, openEntry, openGrammar } from "../shapes/open";
import { localWarning, openDoc } from "../state/links";
import { attempt, sentence } from "../state/notices";
import { readSaved, recentWork, withAllOf } from "../state/saving";
import { hasShareSheet, sendLink, uncopied } from "../state/sharing";
import { Button, counted, Dialog } from "../ui/controls";
import { Thumbnail } from "../ui/Thumbnail";

const PAGE = 120;

/** A code, or else the text of a grammar. */
type Card = Omit<Entry, "others"> & { grammar?: string };

function Cards<T extends Card>({ items, onChoose }: { items: T[]; onChoose(entry: T): void }): JSX.Element {
  const [filter, setFilter] = useState("");
  const [shown, setShown] = useState(PAGE);
  const matching = items.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()));
  return (
    <>
      {items.length > 24 && (
        <label class="field">
          Find by name
          <input type="search" value={filter} onInput={(event) => setFilter(event.currentTarget.value)} />
        </label>
      )}
      <ul class="cards">
        {matching.slice(0, shown).map((entry) => (
          <li key={items.indexOf(entry)}>
            <Button disabled={!entry.contents} onClick={() => onChoose(entry)}>
              {(entry.grammar || entry.contents?.code) && (
                <Thumbnail code={entry.contents?.code} grammar={entry.grammar} />
              )}
              <span class="name">{entry.name || "Unnamed"}</span>
            </Button>
            {!entry.contents && <small>{sentence(entry.notes[0] ?? "")}</small>}
          </li>
        ))}
      </ul>
      {matching.length > shown && (
        <Button onClick={() => setShown(shown + PAGE)}>Show more of {matching.length}</Button>
      )}
    </>
  );
}

export function RecentDialog({ onClose }: { onClose(): void }): JSX.Element {
  const items = useMemo(
    () =>
      recentWork().flatMap((saved) => {
        const doc = readSaved(saved);
        if (!doc) return [];
        const when = new Date(saved.time).toLocaleString(undefined, { dateStyle: "short", timeStyle: "short" });
        const grammar = doc.view.isGrammar ? doc.view.grammar : undefined;
        const name = `${grammar ? doc.view.label || "L-system" : doc.code?.name || doc.view.label || "Untitled"}, ${when}`;
        return { name, contents: doc, grammar, notes: [], saved };
      }),
    [],
  );
  const choose = ({ saved, contents }: (typeof items)[number]): void => {
    onClose();
    void attempt(async () => openDoc(await withAllOf(saved, contents)));
  };
  return (
    <Dialog title="Recent work" wide onClose={onClose}>
      {items.length > 0 ? <Cards items={items} onChoose={choose} /> : <p>Nothing has been kept in this browser yet.</p>}
    </Dialog>
  );
}

export function Dialogs(): JSX.Element {
  const close = (): void => {
    [entries.value, grammars.value, uncopied.value] = [undefined, undefined, undefined];
  };
  const choose = (entry: Entry): void => {
    close();
    void attempt(() => openEntry(entry));
  };
  return (
    <>
      {entries.value && (
        <Dialog title={`Choose one of ${counted(entries.value.length, "code")}`} wide onClose={close}>
          <Cards items={entries.value} onChoose={choose} />
        </Dialog>
      )}
      {grammars.value && (
        <Dialog title={`Choose one of ${counted(grammars.value.length, "L-system")}`} wide onClose={close}>
          <Cards
            items={grammars.value.map(([name, text, error]) => ({
              name,
              text,
              grammar: error ? undefined : text,
              contents: {},
              notes: [],
            }))}
            onChoose={({ name, text }) => {
              close();
              openGrammar([name, text, null]);
            }}
          />
        </Dialog>
      )}
      {uncopied.value && (
        <Dialog title="Copy this" onClose={close}>
          <p>The browser would not let the page copy it for you.{localWarning}</p>
          <textarea
            data-first
            readOnly
            rows={6}
            aria-label="Text to copy"
            value={uncopied.value}
            onFocus={(event) => event.currentTarget.select()}
          />
          {hasShareSheet() && !uncopied.value.startsWith("<") && (
            <Button kind="primary" onClick={() => sendLink(uncopied.value ?? "", "Link")}>
              Share it
            </Button>
          )}
        </Dialog>
      )}
    </>
  );
}
