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

/** How a search has gone. It outlives the search's workers. */
export interface SearchRecord {
  id: string;
  history: Milestone[];
  samples: Sample[];
  /** The time for which it has run. */
  seconds: number;
  progress?: Progress;
  workings?: Workings;
  failure?: string;
  /** The place in the history that the document's code is from, if not the newest. */
  at?: number;
}

export interface Doc {
  /** Names the piece of work, under which it is saved. */
  work: string;
  /** These two are both flat, or both in space. */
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

/** A new piece of work. Every field is there, so that it can take another's place. */
export const docOf = ({ code, shape, settings, view }: Contents): Doc => ({
  work: newId(),
  code,
  shape,
  settings: { ...defaultSettings(), ...settings },
  view: readView({ page: code && !shape ? "build" : "encode", ...(typeof view === "object" ? view : {}) }),
  picture: undefined,
  record: undefined,
});
