import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Code, Puzzle } from "../core/types";
import { core } from "../core/wasm";
import { siteAddress } from "../state/links";
import { hasShareSheet, sendLink } from "../state/sharing";
import { Button, Dialog } from "../ui/controls";

/** It is not stored, since the computer may be shared. */
let lastName = "";

interface Props {
  puzzle: Puzzle;
  code: Code;
  isSolved: boolean;
  onClose(): void;
}

/** Makes the link that gives a student's maps to whoever set the puzzle. */
export function HandIn({ puzzle, code, isSolved, onClose }: Props): JSX.Element {
  const [name, setName] = useState(lastName);
  const send = (): unknown => {
    lastName = name;
    onClose();
    return sendLink(`${siteAddress}#${core.handIn(puzzle, code, name)}`, "Answer");
  };
  return (
    <Dialog title="Hand in" onClose={onClose}>
      <p>
        {isSolved ? "Your maps solve the puzzle." : "Your maps do not solve the puzzle yet, but you can hand them in."}{" "}
        This makes a link with your name and your maps. Nothing is uploaded, so send it to your teacher yourself.
      </p>
      <label class="field">
        Your name
        <input
          data-first
          value={name}
          maxLength={80}
          autocomplete="name"
          onInput={(event) => setName(event.currentTarget.value)}
          onKeyDown={(event) => event.key === "Enter" && name.trim() && send()}
        />
      </label>
      <Button kind="primary" disabled={!name.trim()} onClick={send}>
        {hasShareSheet() ? "Share" : "Copy"} my answer
      </Button>
    </Dialog>
  );
}
