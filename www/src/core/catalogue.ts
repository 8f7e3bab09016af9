// The core's methods and presets, and its facts about codes. None of them changes, so each is computed once and cached.
import { factsOf3 } from "./space";
import type { Code, CodeFacts, MapFacts, Method, Place, Point, Rgb, Settings, Shape, ShapePlace, Six } from "./types";
import { core } from "./wasm";

/** The length in pixels of an attractor that is made into a shape. */
export const SHAPE_SIDE = 232;

let allMethods: Method[] | undefined;
let allPresets: Map<string, Code> | undefined;
const known = new WeakMap<Code, CodeFacts>();

export function methods(): Method[] {
  allMethods ??= core.methods();
  return allMethods;
}

export function methodOf(id: string): Method {
  return methods().find((method) => method.id === id) ?? (methods()[0] as Method);
}

/** The parameter values that the page starts a method with. */
export const suggestedValues = (id: string): Record<string, string> =>
  Object.fromEntries(methodOf(id).presentation.suggested);

export const hasTrueCopies = ({ values }: Settings): boolean => (values.copies ?? "any") !== "any";

/** Throws if the code is not valid. */
export const caveatOf = (code: Code): string | null => (code.maps3 ? factsOf3(code) : factsOf(code)).caveat;

export function presets(): Map<string, Code> {
  allPresets ??= new Map(core.presets());
  return allPresets;
}

export function preset(id: string): Code {
  const code = presets().get(id);
  if (!code) throw new Error(`there is no preset "${id}"`);
  return code;
}

/** Throws if the code is not valid. */
export function factsOf(code: Code): CodeFacts {
  const facts = known.get(code) ?? core.describe(code);
  known.set(code, facts);
  return facts;
}

export const mapsOf = (code: Code | undefined): MapFacts[] => (code ? factsOf(code).maps : []);
/** The number of maps in all of a code's attractors. */
export const countMaps = (code: Code | undefined): number => code?.maps3?.length ?? (code ? factsOf(code).allMaps : 0);
/** Where a shape lies in the coordinates of a code, or else in those that a search would give. */
export const shapePlace = (shape: Shape, code?: Place): ShapePlace =>
  core.placeShape(shape, { origin: code?.origin, unit: code?.unit });

/** Equal for codes that lie alike in their picture. */
export const placeKey = (code: Place | null | undefined): string => String([code?.origin, code?.unit]);

export const codeOf = (maps: Six[]): Code => ({ maps: maps.map(([a, b, c, d, e, f]) => ({ a, b, c, d, e, f })) });
export const applySix = ([a, b, c, d, e, f]: Six, [x, y]: Point): Point => [a * x + b * y + e, c * x + d * y + f];
export const withNumbers = (code: Code, index: number, numbers: Six): Code =>
  core.editCode(code, { place: { item: { kind: "map", index }, numbers } });

export const LONGEST_NAME = 200;
export const named = (code: Code, name: string): Code => ({
  ...code,
  name: name.trim().slice(0, LONGEST_NAME) || undefined,
});

export const hexColour = (colour: Rgb): string =>
  `#${colour.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
export const rgbOf = (hex: string): Rgb => [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16)) as Rgb;

export const cssColour = (colour: Rgb | undefined): string => `rgb(${(colour ?? [138, 143, 152]).join(" ")})`;
