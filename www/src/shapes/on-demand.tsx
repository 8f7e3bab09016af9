// The dialogs and layers that make or correct a shape. Each is fetched when it is first shown.
import { signal } from "@preact/signals";
import type { Attributes, FunctionComponent, JSX } from "preact";
import { OnDemand } from "../ui/controls";

/** The dialog that is making a shape. */
export const shapeDialog = signal<"draw" | "text" | undefined>(undefined);

function onDemand<Props extends object>(load: () => Promise<FunctionComponent<Props>>): (props: Props) => JSX.Element {
  const loadBoxed = async (): Promise<[FunctionComponent<Props>]> => [await load()];
  return (props) => (
    <div class="opening">
      <OnDemand load={loadBoxed}>{([Loaded]) => <Loaded {...(props as Props & Attributes)} />}</OnDemand>
    </div>
  );
}

export const AdjustDialog = onDemand(async () => (await import("./AdjustDialog")).AdjustDialog);
export const DrawDialog = onDemand(async () => (await import("./DrawDialog")).DrawDialog);
export const TextDialog = onDemand(async () => (await import("./TextDialog")).TextDialog);
export const CorrectionLayer = onDemand(async () => (await import("./CorrectionLayer")).CorrectionLayer);
export const ReadingNote = onDemand(async () => (await import("./CorrectionLayer")).ReadingNote);
