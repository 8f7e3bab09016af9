// Dialogs that any view can cause.
import type { JSX } from "preact";
import type { Entry } from "../core/types";
import { entries, grammars, openEntry, openGrammar } from "../shapes/open";
import { localWarning } from "../state/links";
import { attempt, tell } from "../state/notices";
import { hasShareSheet, sendLink, uncopied } from "../state/sharing";
import { Cards } from "../ui/Cards";
import { Button, counted, Dialog } from "../ui/controls";

/** Keeps a file's codes, and says how that went. */
async function keepAll(all: Entry[]): Promise<void> {
  const { keepEntries } = await import("../library/importing");
  tell(await keepEntries(all));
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
          <Button onClick={() => attempt(() => keepAll(entries.peek() ?? []).finally(close))}>
            Keep them all in the library
          </Button>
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
          {hasShareSheet() && /^\w+:/.test(uncopied.value) && (
            <Button kind="primary" onClick={() => sendLink(uncopied.value ?? "", "Link")}>
              Share it
            </Button>
          )}
        </Dialog>
      )}
    </>
  );
}
