// The core on the main thread, for quick calls. A first visit starts on the slim build; everything
// beyond the first view waits for `loadFull`.
import { signal } from "@preact/signals";
import * as slimBindings from "../../pkg/slim/ifs_playground";
import { wasmUrls } from "./assets";
import type { Arguments, CallName, Result } from "./calls";

let bindings: typeof slimBindings = slimBindings;
let compiled: WebAssembly.Module | undefined;
let loading: Promise<void> | undefined;

export const isFull = signal(false);

async function compile(url: string): Promise<WebAssembly.Module> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) throw new Error("part of the page could not be downloaded; check the connection and try again");
  // Not streamed, because some hosts send wasm with the wrong type.
  return WebAssembly.compile(await response.arrayBuffer());
}

export async function loadSlim(): Promise<void> {
  if (!wasmUrls.slim) return loadFull();
  compiled = await compile(wasmUrls.slim);
  await slimBindings.default({ module_or_path: compiled });
}

export function loadFull(): Promise<void> {
  loading ??= Promise.all([import("../../pkg/full/ifs_playground"), compile(wasmUrls.full)])
    .then(async ([full, module]) => {
      await full.default({ module_or_path: module });
      [bindings, compiled] = [full, module];
      isFull.value = true;
    })
    .catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
  return loading;
}

/** The newest module, for a worker to start from. */
export function currentModule(): WebAssembly.Module {
  if (!compiled) throw new Error("the core is not loaded");
  return compiled;
}

export function call<Name extends CallName>(name: Name, args: Arguments<Name>): Result<Name> {
  return JSON.parse(bindings.internalCall(name, JSON.stringify(args)));
}

export const decodeText = (bytes: Uint8Array): string => bindings.internalDecodeText(bytes);

/** Whether this browser has WebAssembly SIMD: can it validate a function that makes a vector? */
export function hasSimd(): boolean {
  const header = [0, 97, 115, 109, 1, 0, 0, 0];
  const sections = [1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];
  return typeof WebAssembly === "object" && WebAssembly.validate(new Uint8Array([...header, ...sections]));
}

/** The newest bindings, for work that has no worker to go to. */
export const currentBindings = (): typeof slimBindings => bindings;
