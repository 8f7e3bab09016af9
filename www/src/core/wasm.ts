// The core on the main thread, for quick calls.
import init, { type FailureKind, internal } from "../../pkg/full/ifs_playground";
import address from "../../pkg/full/ifs_playground_bg.wasm?url";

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

/** Whether this browser has WebAssembly SIMD: can it validate a function that makes a vector? */
export function hasSimd(): boolean {
  const header = [0, 97, 115, 109, 1, 0, 0, 0];
  const sections = [1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];
  return typeof WebAssembly === "object" && WebAssembly.validate(new Uint8Array([...header, ...sections]));
}
