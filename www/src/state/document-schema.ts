// The fields of a document, their defaults, and its conversion to and from the contents of a file or a link.
import type { AnyShape, Code, Contents, ExtractOptions, Progress, Settings, Workings } from "../core/types";
import { readView, type View, whole, writeView } from "./view";

/** A picture that was opened, and how the shape is read from it. */
export interface PictureSource {
  file: Blob;
  options: ExtractOptions;
}

/** A picture file, and how it is encoded as a whole photo. */
export interface PhotoSource {
  file: Blob;
  settings: Settings;
  /** The search has ended, so the photo's code is the one that these settings give. */
  isDone: boolean;
}

/** A whole photo as a partitioned system. */
export interface Photo {
  /** As JSON holds it. There is none until the search has taken its first step. */
  code?: string;
  /** Files and links do not hold this. */
  source?: PhotoSource;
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
  /** The code that its islands began from, if that is not the settings' own, and the generations that came before. */
  start?: { code: Code; generation: number };
  /** The place in the history that the document's code is from, if not the newest. */
  at?: number;
}

/** An L-system that is being edited. */
export interface LSystem {
  text: string;
  /** The order to draw, if not the default one. */
  order?: number;
  /** Whether its limit is shown beside the drawing. */
  showsLimit: boolean;
  /** What leaving the editor goes back to. It is stored, but never sent or exported. */
  before?: Pick<Doc, "code" | "shape">;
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
  /** A document with this has no shape, and no code but the limit of this very text and order. */
  lSystem?: LSystem;
  /** A document with this has no shape, code or L-system. Its `settings` wait for the next shape. */
  photo?: Photo;
}

const MOST_ORDERS = 64;

export const isEmpty = ({ code, shape, lSystem, photo }: Doc): boolean => !(code || shape || lSystem || photo);

/** Whether it has an attractor to show, as a sent link does. */
export const hasAttractor = ({ code, photo }: Doc): boolean => !!(code || photo?.code);

export const newId = (): string => Math.random().toString(36).slice(2);

/** One core is left for drawing. */
const ISLANDS = Math.max(1, Math.min(4, (navigator.hardwareConcurrency || 2) - 1));

export const newRecord = (): SearchRecord => ({ id: newId(), history: [], samples: [], seconds: 0 });

export const defaultSettings = (): Settings => ({ method: "memetic", seed: 1, islands: ISLANDS, values: {} });

/** How an L-system is written: among the fields of the view. */
type StoredLSystem = { isGrammar?: unknown; order?: unknown; showsLimit?: unknown };

/** What files and links hold of a document. */
export function contentsOf({ code, shape, settings, view, lSystem, photo }: Partial<Doc>): Contents {
  const { text: grammar, order, showsLimit } = lSystem ?? {};
  const editor = lSystem && { isGrammar: true, grammar, order, showsLimit: showsLimit || undefined };
  return { code, shape, blocks: photo?.code, settings, view: view && { ...writeView(view), ...editor } };
}

/** What the browser's storage holds of it. */
export function storedContentsOf(doc: Doc): Contents {
  const { before, showsLimit } = doc.lSystem ?? {};
  return contentsOf(showsLimit ? doc : { ...doc, ...before });
}

/** A new piece of work. It has every field, even those that are undefined, so that it overwrites all of another's. */
export function docOf({ code, shape, blocks, settings, view: stored }: Contents): Doc {
  const given: StoredLSystem = (typeof stored === "object" && stored) || {};
  // A photo's link has no room for a view.
  const view = readView({ page: code && !shape ? "build" : "encode", isSent: !!blocks && !stored, ...given });
  const doc: Doc = {
    work: newId(),
    code,
    shape,
    settings: { ...defaultSettings(), ...settings },
    view,
    picture: undefined,
    record: undefined,
    lSystem: undefined,
    photo: blocks ? { code: blocks } : undefined,
  };
  // Earlier releases left the flag on while a shape was encoded.
  if (given.isGrammar !== true || blocks || (shape && view.page !== "build")) return doc;
  const [order, showsLimit] = [whole(given.order, 0, MOST_ORDERS), given.showsLimit === true];
  const lSystem = { text: view.grammar, order, showsLimit, before: { code, shape } };
  return { ...doc, code: showsLimit && !code?.maps3 ? code : undefined, shape: undefined, lSystem };
}
