// When a visitor has had the first view, and the rest of the site may be fetched.
import { effect, signal } from "@preact/signals";

/** A first search that goes on for longer than this no longer has the connection to itself. */
const LONGEST_MILLISECONDS = 10_000;
/** A search that has ended gets this long to show its result. */
const SHOWING_MILLISECONDS = 1500;

/** Until this is true, nothing is fetched that the first view can do without. */
export const hasArrived = signal(false);

/** Resolves when that happens. */
export const arrival = new Promise<void>((resolve) => hasArrived.subscribe((has) => has && resolve()));

/** Waits until the first search has ended, or the user has done something. */
export async function awaitArrival(isSearching: () => boolean): Promise<void> {
  await new Promise((resolve) => {
    setTimeout(resolve, LONGEST_MILLISECONDS);
    for (const name of ["pointerdown", "keydown", "dragenter"]) addEventListener(name, resolve, { once: true });
    effect(() => void (isSearching() || setTimeout(resolve, SHOWING_MILLISECONDS)));
  });
  hasArrived.value = true;
}
