// Fetching and compiling the wasm: the core, and the parts that `parts.json` cuts from it.
import core from "#wasm/parts/core.wasm?url";
import editing from "#wasm/parts/editing.wasm?url";
import exports from "#wasm/parts/exports.wasm?url";
import files from "#wasm/parts/files.wasm?url";
import grammars from "#wasm/parts/grammars.wasm?url";
import models from "#wasm/parts/models.wasm?url";
import papers from "#wasm/parts/papers.wasm?url";
import photos from "#wasm/parts/photos.wasm?url";
import pictures from "#wasm/parts/pictures.wasm?url";
import recognition from "#wasm/parts/recognition.wasm?url";
import space from "#wasm/parts/space.wasm?url";
import type parts from "./parts.json";

/** The part `package` holds the npm package's own exports, which the page never calls. */
export type Part = Exclude<keyof typeof parts, "package">;

const ADDRESSES: Record<Part | "core", string> = {
  core,
  editing,
  exports,
  files,
  grammars,
  models,
  papers,
  photos,
  pictures,
  recognition,
  space,
};

/** Remembers each answer of `make`, but not a failure, so that what failed can be tried again. */
export function cached<Key, T>(make: (key: Key) => Promise<T>): (key: Key) => Promise<T> {
  const answers = new Map<Key, Promise<T>>();
  return (key) => {
    const answer = answers.get(key) ?? make(key);
    answers.set(key, answer);
    answer.catch(() => answers.delete(key));
    return answer;
  };
}

export const compiled: (name: Part | "core") => Promise<WebAssembly.Module> = cached(async (name) => {
  try {
    const response = await fetch(ADDRESSES[name]);
    // Compiling as it arrives needs the right type, which some hosts do not send.
    if (response.headers.get("content-type") === "application/wasm")
      return await WebAssembly.compileStreaming(response);
    if (response.ok) return await WebAssembly.compile(await response.arrayBuffer());
  } catch (error) {
    if (error instanceof WebAssembly.CompileError) throw error;
  }
  throw new Error("part of the page could not be downloaded; check the connection and try again");
});
