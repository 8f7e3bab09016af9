import type { JSX } from "preact";
import { show, view } from "../state/document-store";
import { UNFRAMED } from "../state/view";
import { Button, Check } from "../ui/controls";
import { snap } from "./state";

/** The caption of a picture with handles. */
export function StageTools({ title }: { title: string }): JSX.Element {
  const setSnap = (on: boolean): void => {
    snap.value = on;
  };
  return (
    <>
      <b class="grow name">{title}</b>
      <Check label="Handles" value={view.value.handles} onChange={(handles) => show({ handles })} />
      <Check label="Snap" value={snap.value} onChange={setSnap} />
      <Button kind="quiet" title="Fit the view and the dashed box to the attractor" onClick={() => show(UNFRAMED)}>
        Fit
      </Button>
    </>
  );
}
