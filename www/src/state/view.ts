// The part of a document that says how it is shown. It travels in links, so every field is validated when it is read.
import type { Box, Camera, Colouring, Guides, Point3, Puzzle, Region, Start } from "../core/types";

export const RENDERERS = ["chaos", "steps", "balanced", "pruned"] as const;
export const COLOURINGS: Colouring[] = ["own", "map", "address", "density", "gradient"];
const STARTS: Start[] = ["square", "segment", "triangle", "disc", "point", "shape"];
export const startOptions = (hasShape: boolean): [Start, string][] =>
  STARTS.filter((own) => hasShape || own !== "shape").map((own) => [own, own === "shape" ? "Your shape" : `A ${own}`]);
export const MOST_STEPS = 40;
export const MOST_POINTS = 1e9;

/** What a puzzle's setter has chosen. The core reads `place` and `bounds` too, when it marks answers. */
export interface Terms extends Omit<Puzzle, "shape"> {
  title?: string;
  instruction?: string;
  /** It offers no way to let the computer try. */
  isUnaided?: boolean;
}

export const LONGEST_INSTRUCTION = 1000;

export interface View {
  page: "encode" | "build" | "puzzle";
  /** What the shape is called. */
  label: string;
  /** The gallery's preset that the shape was drawn from, if any. */
  preset: string;
  /** The shape is its label, typed. */
  isWord: boolean;
  /** A link that opens on the picture alone. The flag goes as the link is opened. */
  isSent: boolean;
  collage: "copies" | "rectangles";
  errors: boolean;
  /** The user set the number of maps with the slider. That was for this shape, so the next does not inherit it. */
  isCountSlid: boolean;
  /** The number of maps before that, which the slider keeps a notch for. */
  firstCount?: number;
  /** Where the user has panned and zoomed to. */
  camera?: Region;
  /** The rectangle whose images are the handles. */
  reference?: Region;
  /** `orbit` and `box` are the 3D counterparts of `camera` and `reference`. */
  orbit?: Camera;
  box?: Box;
  locked: number[];
  /** Build shows the shape behind the handles. */
  behind: boolean;
  handles: boolean;
  renderer: (typeof RENDERERS)[number];
  colouring: Colouring;
  /** An exact number of points; without it, as many as fill the picture. */
  points?: number;
  depthFirst: boolean;
  start: Start;
  steps: number;
  guides: Required<Guides>;
  /** The colour behind the attractor, as #rrggbb, if it is not the page's. */
  background: string;
  /** How many maps a puzzle's answer has, which is its hint. */
  answer?: number;
  puzzle?: Terms;
  /** The text that the L-system editor had when it was last left. */
  grammar: string;
}

/** A change that resets the camera and the handles' reference, so that they are fitted to whatever is shown next. */
export const UNFRAMED: Partial<View> = { camera: undefined, reference: undefined, orbit: undefined, box: undefined };

/** A change that forgets what the shape was called, and where it came from. */
export const UNLABELLED: Partial<View> = { label: "", preset: "", isWord: false, answer: undefined, puzzle: undefined };

function oneOf<T>(value: unknown, options: readonly T[]): T {
  return options.find((option) => option === value) ?? (options[0] as T);
}

export function whole(value: unknown, least: number, most: number): number | undefined {
  return typeof value === "number" && Number.isInteger(value) && value >= least && value <= most ? value : undefined;
}

const areNumbers = (value: unknown, count: number): boolean =>
  Array.isArray(value) && value.length === count && value.every((x) => typeof x === "number" && Math.abs(x) < 1e30);

function region(value: unknown): Region | undefined {
  if (!areNumbers(value, 4)) return undefined;
  const [x0, y0, x1, y1] = value as Region;
  return x1 > x0 && y1 > y0 ? [x0, y0, x1, y1] : undefined;
}

function orbit(value: unknown): Camera | undefined {
  const { yaw, pitch, target, radius, isZUp } = (value ?? {}) as Camera;
  return areNumbers([yaw, pitch, radius], 3) && areNumbers(target, 3) && radius > 1e-30
    ? { yaw, pitch, target, radius, ...(isZUp === true && { isZUp }) }
    : undefined;
}

function box(value: unknown): Box | undefined {
  const [low, high] = (Array.isArray(value) ? value : []) as [Point3, Point3];
  const isBox = areNumbers(low, 3) && areNumbers(high, 3) && low.every((own, axis) => own < (high[axis] ?? own));
  return isBox ? [low, high] : undefined;
}

const text = (value: unknown, longest = 200): string => (typeof value === "string" ? value.slice(0, longest) : "");

function guides(value: unknown): View["guides"] {
  const { axes, grid, unitSquare } = (value ?? {}) as Guides;
  return { axes: axes === true, grid: grid === true, unitSquare: unitSquare === true };
}

function terms(value: unknown): Terms | undefined {
  if (typeof value !== "object" || !value) return undefined;
  const { place, bounds, title, instruction, isUnaided } = value as Partial<Terms>;
  return {
    place: {
      origin: areNumbers(place?.origin, 2) ? place?.origin : undefined,
      unit: areNumbers(place?.unit, 4) ? place?.unit : undefined,
    },
    bounds: areNumbers(bounds, 4) ? bounds : undefined,
    title: text(title) || undefined,
    instruction: text(instruction, LONGEST_INSTRUCTION) || undefined,
    isUnaided: isUnaided === true || undefined,
  };
}

/** A valid view from anything. What is missing or out of range gets its default. */
export function readView(stored: unknown): View {
  const given: Partial<Record<keyof View, unknown>> = typeof stored === "object" && stored ? stored : {};
  return {
    page: oneOf(given.page, ["encode", "build", "puzzle"]),
    label: text(given.label),
    preset: text(given.preset),
    isWord: given.isWord === true,
    isSent: given.isSent === true,
    collage: oneOf(given.collage, ["copies", "rectangles"]),
    errors: given.errors === true,
    isCountSlid: given.isCountSlid === true,
    firstCount: whole(given.firstCount, 1, 4000),
    camera: region(given.camera),
    reference: region(given.reference),
    orbit: orbit(given.orbit),
    box: box(given.box),
    locked: Array.isArray(given.locked)
      ? given.locked.slice(0, 4000).flatMap((index) => whole(index, 0, 4000) ?? [])
      : [],
    behind: given.behind === true,
    handles: given.handles !== false,
    renderer: oneOf(given.renderer, RENDERERS),
    colouring: oneOf(given.colouring, COLOURINGS),
    points: whole(given.points, 1, MOST_POINTS),
    depthFirst: given.depthFirst === true,
    start: oneOf(given.start, STARTS),
    steps: whole(given.steps, 0, MOST_STEPS) ?? 0,
    guides: guides(given.guides),
    background: /^#[\da-f]{6}$/i.test(text(given.background)) ? text(given.background) : "",
    answer: whole(given.answer, 1, 4000),
    puzzle: terms(given.puzzle),
    grammar: typeof given.grammar === "string" ? given.grammar : "",
  };
}

/** Only what differs from the defaults, which keeps links short. */
export function writeView(view: View): Partial<View> {
  const defaults: Record<string, unknown> = { ...readView({}) };
  return Object.fromEntries(
    Object.entries(view).filter(
      ([key, value]) => key === "page" || JSON.stringify(value) !== JSON.stringify(defaults[key]),
    ),
  );
}
