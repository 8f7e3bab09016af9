// What a visitor needs most. On a phone it stays at the bottom of the screen.
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { SendButton } from "../export/SendButton";
import { record, resumed, session, startSearch } from "../search/current";
import { doc, inSpace } from "../state/document-store";
import { isEmbedded } from "../state/route";
import { Button } from "../ui/controls";
import { PlayButton } from "./Plays";

export const hasShape = computed(() => !!doc.value.shape);
export const isDone = computed(() => !!record.value?.progress?.done);

export function Bar(): JSX.Element {
  const search = session.value;
  const [name, act] = search?.isRunning.value
    ? ["Pause", () => search.pause()]
    : isDone.value
      ? ["Run again", () => startSearch("run again")]
      : ["Run", () => resumed()?.run()];
  return (
    <div class="transport">
      <Button kind={isDone.value ? undefined : "primary"} disabled={!hasShape.value} onClick={act}>
        {name}
      </Button>
      {!inSpace.value && <PlayButton play="zoom" />}
      {!isEmbedded && <SendButton kind={isDone.value ? "primary" : undefined} />}
    </div>
  );
}
