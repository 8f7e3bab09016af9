// What the attractor's pane can play, and the way to the shape's lookalikes.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Code, Shape } from "../core/types";
import { core } from "../core/wasm";
import { session } from "../search/current";
import { DrawDialog } from "../shapes/DrawDialog";
import { doc, shape, show } from "../state/document-store";
import { attempt } from "../state/notices";
import { isEmbedded } from "../state/route";
import { Button } from "../ui/controls";

/** The code that is playing: an endless zoom that takes `loop` seconds, or else the chaos game. */
export const playing = signal<{ code: Code; loop?: number } | undefined>(undefined);

export function Plays({ code }: { code?: Code }): JSX.Element {
  const [asked, setAsked] = useState<Shape | undefined>(undefined);
  const button = (name: string, isZoom: boolean): JSX.Element => {
    const isOn = !!playing.value && !!playing.value.loop === isZoom;
    const toggle = (): void => {
      // The figures' code lags behind the pictures'.
      const newest = isOn ? undefined : doc.peek().code;
      playing.value = newest && { code: newest, loop: isZoom ? core.diveSeconds(newest) : undefined };
      if (!isOn) session.peek()?.pause();
      show({ camera: undefined, errors: false });
    };
    return (
      <Button disabled={!code} pressed={isOn} onClick={() => attempt(toggle)}>
        {name}
      </Button>
    );
  };
  return (
    <div class="plays">
      {button("Endless zoom", true)}
      {button("Point by point", false)}
      {!isEmbedded && (
        <Button disabled={!shape.value} onClick={() => setAsked(shape.peek())}>
          What is this?
        </Button>
      )}
      {asked && <DrawDialog about={asked} onClose={() => setAsked(undefined)} />}
    </div>
  );
}
