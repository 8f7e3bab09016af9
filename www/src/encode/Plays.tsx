// The buttons that play the attractor, and the way to the shape's lookalikes.
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Shape } from "../core/types";
import { DrawDialog } from "../shapes/on-demand";
import { code, shape } from "../state/document-store";
import { attempt } from "../state/notices";
import { isEmbedded } from "../state/route";
import { Button } from "../ui/controls";
import { type Play, playing, togglePlay } from "./playing";

const NAMES: Record<Play, string> = { zoom: "Endless zoom", points: "Point by point" };
const hasCode = computed(() => !!code.value);

export function PlayButton({ play, kind }: { play: Play; kind?: "primary" }): JSX.Element {
  const isOn = playing.value?.play === play;
  return (
    <Button kind={kind} disabled={!hasCode.value} pressed={isOn} onClick={() => attempt(() => togglePlay(play))}>
      {NAMES[play]}
    </Button>
  );
}

export function Plays(): JSX.Element {
  const [asked, setAsked] = useState<Shape | undefined>(undefined);
  return (
    <div class="plays">
      <PlayButton play="points" />
      {!isEmbedded && (
        <Button disabled={!shape.value} onClick={() => setAsked(shape.peek())}>
          What is this?
        </Button>
      )}
      {asked && <DrawDialog about={asked} onClose={() => setAsked(undefined)} />}
    </div>
  );
}
