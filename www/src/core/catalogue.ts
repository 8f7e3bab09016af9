// Things that the core describes and that never change, and facts about codes, each worked out once.
import type { Code, CodeFacts, Method, Rgb } from "./types";
import { call } from "./wasm";

let allMethods: Method[] | undefined;
let allPresets: Map<string, Code> | undefined;
const known = new WeakMap<Code, CodeFacts>();

export function methods(): Method[] {
  allMethods ??= call("methods", {});
  return allMethods;
}

export function methodOf(id: string): Method {
  return methods().find((method) => method.id === id) ?? (methods()[0] as Method);
}

export function presets(): Map<string, Code> {
  allPresets ??= new Map(call("presets", {}));
  return allPresets;
}

export function preset(id: string): Code {
  const code = presets().get(id);
  if (!code) throw new Error(`there is no preset "${id}"`);
  return code;
}

/** Throws if the code is not valid. */
export function factsOf(code: Code): CodeFacts {
  const facts = known.get(code) ?? call("describe", { code });
  known.set(code, facts);
  return facts;
}

export const cssColour = (colour: Rgb | undefined): string => `rgb(${(colour ?? [138, 143, 152]).join(" ")})`;
