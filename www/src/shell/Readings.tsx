// The other ways to read a bare table, each as its attractor.
import type { JSX } from "preact";
import type { Reading } from "../core/types";
import { readings } from "../shapes/open";
import { code, transact } from "../state/document-store";
import { Button } from "../ui/controls";
import { Thumbnail } from "../ui/Thumbnail";

function nameOf({ columns }: Reading): string {
  if (columns === "") return "as read";
  return columns?.replace("theta", "θ").replace("phi", "φ").replaceAll(",", " ") ?? "a row each";
}

/** It shows for as long as the document's code is one of the readings. */
export function Readings(): JSX.Element | null {
  const offer = readings.value;
  if (!offer?.choices.some((choice) => choice.code === code.value)) return null;
  const choose = (choice: Reading): void =>
    transact("reorder the columns", { code: choice.code, view: { reference: undefined, camera: undefined } });
  const close = (): void => {
    readings.value = undefined;
  };
  return (
    <div class="notice readings">
      <div class="grow">
        <span>{offer.note} If you meant another, choose it:</span>
        <ul class="cards">
          {offer.choices.map((choice) => (
            <li key={choice.columns}>
              <Button pressed={choice.code === code.value} onClick={() => choose(choice)}>
                <Thumbnail code={choice.code} />
                {nameOf(choice)}
              </Button>
            </li>
          ))}
        </ul>
      </div>
      <Button kind="quiet" aria-label="Dismiss" onClick={close}>
        ✕
      </Button>
    </div>
  );
}
