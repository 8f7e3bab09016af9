// The core on the main thread, for quick calls.
import init, { type FailureKind, internal } from "#wasm/ifs_playground";
import address from "#wasm/ifs_playground_bg.wasm?url";

export const core = internal;

/** For workers to start from. */
export let compiled: WebAssembly.Module;

export async function loadCore(): Promise<void> {
  const response = await fetch(address).catch(() => undefined);
  if (!response?.ok) throw new Error("part of the page could not be downloaded; check the connection and try again");
  // Not streamed, because some hosts send wasm with the wrong type.
  compiled = await WebAssembly.compile(await response.arrayBuffer());
  await init({ module_or_path: compiled });
}

export const isFailure = (error: unknown, kind: FailureKind): boolean => error instanceof Error && error.name === kind;
