// Changes to a code's list of maps, which keep its grid of followers and its probabilities in step.
import { factsOf } from "../core/catalogue";
import { type AffineMap, type AnyMap, type Code, fromSix, type Region, type Six, toSix } from "../core/types";
import { call } from "../core/wasm";
import { sideOf } from "../ui/camera";
import { brief } from "../ui/controls";

const withoutChance = ({ p: _, ...map }: AnyMap): AnyMap => map;

export function withMap(code: Code, index: number, map: AnyMap): Code {
  return { ...code, maps: code.maps.with(index, { ...map, p: code.maps[index]?.p }) };
}

export const withSix = (code: Code, index: number, six: Six): Code => withMap(code, index, fromSix(six));

/** `code` with other maps. `sources` gives each one's old index, or -1 if it is new. */
function rearranged(code: Code, maps: AnyMap[], sources: number[]): Code {
  const follows =
    code.follows && sources.map((last) => sources.map((next) => code.follows?.[last]?.[next] ?? "1").join(""));
  return { ...code, maps, follows };
}

export function withAdded(code: Code, map: AnyMap, like = -1): Code {
  return rearranged(code, [...code.maps, map], [...code.maps.keys(), like]);
}

export function withoutMap(code: Code, index: number): Code {
  return rearranged(code, code.maps.toSpliced(index, 1), [...code.maps.keys()].toSpliced(index, 1));
}

/** A half-size copy in the middle of `reference`, shifted a little more for each map there already is. */
export function newMap(reference: Region, count: number): AffineMap {
  const shift = ((count % 5) - 2) * 0.05 * sideOf(reference);
  return fromSix(
    call("drag", {
      map: [0.5, 0, 0, 0.5, (reference[0] + reference[2]) / 4, (reference[1] + reference[3]) / 4],
      region: reference,
      handle: "body",
      points: [[shift, shift]],
      flag: false,
    }),
  );
}

export function nudged(map: AffineMap, reference: Region): AffineMap {
  const step = sideOf(reference) / 16;
  return {
    ...fromSix(
      call("drag", { map: toSix(map), region: reference, handle: "body", points: [[step, -step]], flag: false }),
    ),
    p: map.p,
  };
}

/** Gives one map probability `p` and shares the rest as before. Without `p`, all become automatic. */
export function withChance(code: Code, index: number, p: number | undefined): Code {
  if (p === undefined) return { ...code, maps: code.maps.map(withoutChance) };
  if (!(p > 0 && p < 1))
    throw new Error("a probability must be above 0 and below 1; leave it empty for automatic ones");
  const old = factsOf(code).maps.map((map) => map.probability);
  const rest = (1 - p) / Math.max(1 - (old[index] ?? 0), 1e-9);
  return {
    ...code,
    maps: code.maps.map((map, at) => ({
      ...map,
      p: at === index ? p : Number(((old[at] ?? 0) * rest).toPrecision(6)),
    })),
  };
}

/** The same map, written as formulas that can then be bent. */
export function asFormulas({ a, b, c, d, e, f }: AffineMap): AnyMap {
  const line = (x: number, y: number, shift: number): string =>
    `${brief(x, 6)} * x + ${brief(y, 6)} * y + ${brief(shift, 6)}`.replaceAll("+ -", "- ");
  return { formulas: [line(a, b, e), line(c, d, f)] };
}

/** A box of some thickness, so that a flat attractor still gets handles that can be held. */
export function referenceFor(bounds: Region | null | undefined): Region {
  if (!bounds || sideOf(bounds) === 0) return [-1, -1, 1, 1];
  const [x0, y0, x1, y1] = bounds;
  const [dx, dy] = [x1 - x0, y1 - y0].map((span) => Math.max(0, sideOf(bounds) / 8 - span) / 2) as [number, number];
  return [x0 - dx, y0 - dy, x1 + dx, y1 + dy];
}
