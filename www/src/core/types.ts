// The core's data, as JSON. docs/formats.md describes the parts that are saved.

export type Point = [x: number, y: number];
/** Left, bottom, right and top, in code space. */
export type Region = [x0: number, y0: number, x1: number, y1: number];
export type Six = [number, number, number, number, number, number];
export type Rgb = [number, number, number];

export interface AffineMap {
  a: number;
  b: number;
  c: number;
  d: number;
  e: number;
  f: number;
  p?: number;
}

export interface FormulaMap {
  formulas: [string, string];
  /** Makes it a polar map. */
  centre?: Point;
  domain?: Six;
  p?: number;
}

export type AnyMap = AffineMap | FormulaMap;
export type Figure = "line" | "triangle" | "square" | "disc";

export interface System {
  maps: AnyMap[];
  follows?: string[];
  fixed?: { figure: Figure; place: Six }[];
}

export interface Code extends System {
  name?: string;
  size?: Point;
  origin?: Point;
  scene?: ({ place: Six } & Partial<System>)[];
}

export interface Shape {
  width: number;
  height: number;
  picture: Point;
  corner: Point;
  scale: number;
  pixels: string;
  /** The picture's grey levels. Only the core reads them. */
  tone?: unknown;
}

export interface Settings {
  method: string;
  seed: number;
  islands: number;
  values: Record<string, string>;
  start?: Code;
  locked?: number[];
  population?: string;
}

export interface Parameter {
  name: string;
  label: string;
  help: string;
  default: string;
  kind:
    | { type: "integer" | "real"; min: number; max: number }
    | { type: "switch" }
    | { type: "choice"; options: string[] };
}

export interface Method {
  id: string;
  label: string;
  summary: string;
  objective: string;
  cooperative: boolean;
  parameters: Parameter[];
}

export interface Progress {
  generation: number;
  evaluations: number;
  best: number;
  mean: number;
  exact: boolean;
  /** No exact code has turned up, and the best code only resembles the shape. */
  likeness: boolean;
  done: boolean;
  activity: string;
}

export interface Report {
  progress: Progress;
  code: Code | null;
}

export interface Measurement {
  iou: number;
  /** The same as `iou`, but what lies within `tolerance` pixels of the other set counts as shared. */
  agreement: number;
  tolerance: number;
  hausdorff: number | null;
  collageDistance: number | null;
  bound: number | null;
  bytes: number;
  bitmapBytes: number;
}

export interface MapFacts {
  colour: Rgb;
  probability: number;
  contractivity: number;
  fixed: Point | null;
  polar: Six;
  /** What the map does, as a person would say it. Formulas have none. */
  words: string | null;
}

export interface CodeFacts {
  maps: MapFacts[];
  contractivity: number;
  dimension: number | null;
  bounds: Region | null;
  own: Region | null;
  error: string | null;
  caveat: string | null;
}

export type Colouring = "map" | "address" | "density";
export type Start = "square" | "disc" | "triangle" | "point" | "shape";

export type Style =
  | "shape"
  | "collage"
  | "rectangles"
  | { errors: { missed: Rgb; spilt: Rgb } }
  | { chaos: { points?: number } }
  | { tree: { kind: "balanced" | "pruned"; depthFirst: boolean; points: number } }
  | { steps: { start: Start; steps: number } };

/** What a picture shows. */
export interface Subject {
  style: Style;
  code?: Code;
  shape?: Shape;
  colouring?: Colouring;
  lit?: number;
}

export interface PaintRequest extends Subject {
  size: Point;
  region: Region;
  ink: Rgb;
}

export interface Jump {
  from: Point;
  to: Point;
  map: number;
}

/** Both are in the upright picture's pixels. */
export type Crop = [x: number, y: number, width: number, height: number];
export type Tap = [x: number, y: number, radius: number];

export interface ExtractOptions {
  threshold?: number;
  invert?: boolean;
  despeckle?: boolean;
  crop?: Crop;
  /** Each in turn keeps or drops the piece nearest to it. */
  taps?: Tap[];
}

export interface Extraction {
  shape: Shape;
  threshold: number;
  despeckled: boolean;
  /** Such as "axes" or "a frame". */
  leftOut: string[];
}

/** The ink that is not the shape, over the whole picture: a byte for each pixel, by rows. */
export interface LeftOutInk {
  size: Point;
  opacities: Uint8Array;
}

export const isAffine = (map: AnyMap): map is AffineMap => !("formulas" in map);
export const toSix = ({ a, b, c, d, e, f }: AffineMap): Six => [a, b, c, d, e, f];
export const fromSix = ([a, b, c, d, e, f]: Six): AffineMap => ({ a, b, c, d, e, f });
export const codeOf = (maps: Six[]): Code => ({ maps: maps.map(fromSix) });
export const isPlain = (code: Code): boolean => code.maps.every(isAffine) && !code.follows && !code.fixed?.length;
export const applySix = ([a, b, c, d, e, f]: Six, [x, y]: Point): Point => [a * x + b * y + e, c * x + d * y + f];
