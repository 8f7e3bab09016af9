// What the attractor's picture can play: an endless zoom, or the chaos game.
import { signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { Code, Style } from "../core/types";
import { core } from "../core/wasm";
import { session } from "../search/current";
import { doc, show } from "../state/document-store";

export type Play = "zoom" | "points";

/** The code that is playing. An endless zoom repeats after `loop` seconds. */
export const playing = signal<{ play: Play; code: Code; loop: number } | undefined>(undefined);

export function stopPlaying(): void {
  playing.value = undefined;
}

/** Throws if the code has no such play. */
export function togglePlay(play: Play): void {
  // The figures' code lags behind the pictures'.
  const code = playing.peek()?.play === play ? undefined : doc.peek().code;
  playing.value = code && { play, code, loop: play === "zoom" ? core.diveSeconds(code) : 0 };
  if (code) session.peek()?.pause();
  show({ camera: undefined, errors: false });
}

/** The style to paint at each time, while the endless zoom plays. */
export function useZoom(): ((seconds: number) => Style) | undefined {
  const now = playing.value;
  return useMemo(() => {
    const start = performance.now() / 1000;
    return now?.play === "zoom" ? (seconds) => ({ dive: { phase: ((seconds - start) / now.loop) % 1 } }) : undefined;
  }, [now]);
}
