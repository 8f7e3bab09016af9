// The fields of a document, their defaults, and its conversion to and from the contents of a file or a link.
import type { AnyShape, Code, Contents, ExtractOptions, Progress, Settings, Workings } from "../core/types";
import { readView, type View, writeView } from "./view";

/** A picture that was opened, and how the shape is read from it. */
export interface PictureSource {
  file: Blob;
  options: ExtractOptions;
}

/** A best code, as JSON, and when it was found. */
export interface Milestone {
  generation: number;
  seconds: number;
  json: string;
}

export interface Sample {
  generation: number;
  best: number;
  mean: number;
}

/** A search's history and progress. It outlives the search's workers. */
export interface SearchRecord {
  id: string;
  history: Milestone[];
  samples: Sample[];
  /** How long the search has run. */
  seconds: number;
  progress?: Progress;
  workings?: Workings;
  failure?: string;
  /** The place in the history that the document's code is from, if not the newest. */
  at?: number;
}

export interface Doc {
  /** The id under which this piece of work is saved. */
  work: string;
  /** The code and the shape are both 2D or both 3D. */
  code?: Code;
  shape?: AnyShape;
  settings: Settings;
  view: View;
  /** Where the shape came from. */
  picture?: PictureSource;
  /** The search that the code came from. */
  record?: SearchRecord;
}

export const newId = (): string => Math.random().toString(36).slice(2);

/** One core is left for drawing. */
const ISLANDS = Math.max(1, Math.min(4, (navigator.hardwareConcurrency || 2) - 1));

export const defaultSettings = (): Settings => ({ method: "memetic", seed: 1, islands: ISLANDS, values: {} });

/** What files and links hold of a document. */
export const contentsOf = ({ code, shape, settings, view }: Partial<Doc>): Contents => ({
  code,
  shape,
  settings,
  view: view && writeView(view),
});

/** A new piece of work. It has every field, even those that are undefined, so that it overwrites all of another's. */
export const docOf = ({ code, shape, settings, view }: Contents): Doc => ({
  work: newId(),
  code,
  shape,
  settings: { ...defaultSettings(), ...settings },
  view: readView({ page: code && !shape ? "build" : "encode", ...(typeof view === "object" ? view : {}) }),
  picture: undefined,
  record: undefined,
});
