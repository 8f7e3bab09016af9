// The types of the calls in src/wasm/calls.rs.
import type { Code, CodeFacts, Measurement, Method, Point, Region, Report, Settings, Shape, Six } from "./types";

export type Handle = "body" | "turn" | { corner: number };
export type Format = "json" | "ifs" | "csv" | "flame";

export interface FarthestPair {
  from: Point;
  to: Point;
  distance: number;
}

type Nothing = Record<string, never>;

/** Each call's arguments and result. */
export interface Calls {
  methods: [Nothing, Method[]];
  presets: [Nothing, [id: string, code: Code][]];
  limits: [Nothing, [pixels: number, vectorSide: number, fileBytes: number]];
  /** `points` holds a picture's size. */
  checkSize: [{ points: [Point] }, number];
  freshSeed: [Nothing, number];
  checkSettings: [{ settings: Settings }, string];
  merge: [{ reports: Report[] }, Report];
  placeShape: [{ shape: Shape; code?: Code }, [toCode: Six, region: Region]];
  measure: [{ shape: Shape; code: Code }, Measurement];
  /** `index` is the shape's length in pixels, or 0 for the code's own unit. */
  asTarget: [{ code: Code; index: number }, [Shape, Code]];
  describe: [{ code: Code }, CodeFacts];

  isLink: [{ text: string }, boolean];
  readLink: [{ text: string }, string];
  readStored: [{ text: string }, string];
  link: [{ text: string }, string];
  export: [{ text: string; format: Format }, { text: string; loss: string | null }];
  /** `points` holds the picture's size. */
  svg: [{ code: Code; region: Region; points: [Point] }, string];
  boxCounts: [{ code: Code }, { counts: Point[]; dimension: number }];
  fitToShape: [{ code: Code; shape: Shape }, Code];
  number: [{ text: string }, number];
  /** `flag` means polar. */
  checkFormula: [{ text: string; flag: boolean }, [at: number, cause: string] | null];
  fromPolar: [{ map: Six }, Six];
  corners: [{ map: Six; region: Region }, [Point, Point, Point, Point]];
  /** `points` holds the distance dragged, and `flag` snaps. */
  drag: [{ map: Six; region: Region; handle: Handle; points: [Point]; flag: boolean }, Six];
  through: [{ region: Region; points: Point[] }, Six];
  mirror: [{ map: Six; region: Region }, Six];
  subdivide: [{ code: Code; index: number }, Code];
  morph: [{ code: Code; others: [Code]; amount: number }, Code];
  /** `flag` means polar, and `amount` is the seed. */
  surprise: [{ flag: boolean; amount: number }, Code];
  breed: [{ others: Code[]; amount: number }, Code];
  /** Follows a point through the maps listed in the first of `sets`. */
  orbit: [{ code: Code; points: [Point]; sets: [number[], []] }, Point[]];
  /** `index` is the addresses' length, and `amount` how near they must come. */
  addressesNear: [{ code: Code; points: [Point]; index: number; amount: number }, number[][]];
  piece: [{ code: Code; sets: [number[], []] }, [map: Six, fixed: Point | null] | null];
  /** For `index` maps and period `amount`. */
  cycles: [{ index: number; amount: number }, number | null];
  shake: [{ code: Code; amount: number }, Code];
  /** `index` values along each side. */
  landscape: [{ code: Code; shape: Shape; region: Region; index: number }, number[]];
  /** Two sets of cells of a grid `index` wide. */
  compareSets: [{ sets: [number[], number[]]; index: number }, [[FarthestPair, FarthestPair] | null, iou: number]];
}

export type CallName = keyof Calls;
export type Arguments<Name extends CallName> = Calls[Name][0];
export type Result<Name extends CallName> = Calls[Name][1];
