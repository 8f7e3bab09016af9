import type { JSX } from "preact";
import { named } from "../core/catalogue";
import type { Code } from "../core/types";
import { show, transact, view } from "../state/document-store";
import { UNFRAMED } from "../state/view";
import { Button, Check, TextField } from "../ui/controls";
import { snap } from "./state";

/** The caption of a picture with handles: the code's name, and that of the `part` of it that is shown. */
export function StageTools({ code, part }: { code: Code; part?: string }): JSX.Element {
  const setSnap = (on: boolean): void => {
    snap.value = on;
  };
  return (
    <>
      <div class="grow title">
        <TextField
          bare
          label="Name"
          placeholder="Give it a name"
          value={code.name ?? ""}
          onChange={(name) => transact("rename", { code: named(code, name) })}
        />
        {part && <b class="name">{part}</b>}
      </div>
      <Check label="Handles" value={view.value.handles} onChange={(handles) => show({ handles })} />
      <Check label="Snap" value={snap.value} onChange={setSnap} />
      <Button kind="quiet" title="Fit the view and the dashed box to the attractor" onClick={() => show(UNFRAMED)}>
        Fit
      </Button>
    </>
  );
}
