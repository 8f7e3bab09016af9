// Codes to choose from, as pictures.
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Entry } from "../core/types";
import { sentence } from "../state/notices";
import { Button } from "./controls";
import { Thumbnail } from "./Thumbnail";

const PAGE = 120;

/** A code, or else the text of a grammar or a whole photo's code. */
export type Card = Omit<Entry, "others" | "marks"> & { grammar?: string; photo?: string };

interface Props<T> {
  items: T[];
  onChoose(entry: T): void;
  /** More controls to show on each card. */
  tools?(entry: T): ComponentChildren;
}

export function Cards<T extends Card>({ items, onChoose, tools }: Props<T>): JSX.Element {
  const [filter, setFilter] = useState("");
  const [shown, setShown] = useState(PAGE);
  const matching = items.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()));
  return (
    <>
      {(items.length > 24 || filter) && (
        <label class="field">
          Find by name
          <input type="search" value={filter} onInput={(event) => setFilter(event.currentTarget.value)} />
        </label>
      )}
      <ul class="cards">
        {matching.slice(0, shown).map((entry) => (
          <li key={items.indexOf(entry)}>
            <Button disabled={!entry.contents} onClick={() => onChoose(entry)}>
              {(entry.grammar || entry.photo || entry.contents?.code) && (
                <Thumbnail code={entry.contents?.code} grammar={entry.grammar} photo={entry.photo} />
              )}
              <span class="name">{entry.name || "Unnamed"}</span>
            </Button>
            {!entry.contents && <small>{sentence(entry.notes[0] ?? "")}</small>}
            {tools?.(entry)}
          </li>
        ))}
      </ul>
      {filter && matching.length === 0 && <p role="status">Nothing here has that name.</p>}
      {matching.length > shown && (
        <Button onClick={() => setShown(shown + PAGE)}>Show more of {matching.length}</Button>
      )}
    </>
  );
}
