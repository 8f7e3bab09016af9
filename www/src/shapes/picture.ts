// Finding the shape in a picture, and making it the document's.
import { signal } from "@preact/signals";
import { preset } from "../core/catalogue";
import type { Code, Extraction, ExtractOptions, Settings, Shape } from "../core/types";
import { call, loadFull } from "../core/wasm";
import { restart } from "../search/current";
import { doc, edit } from "../state/document";
import { attempt, clearErrors } from "../state/notices";
import { go, route } from "../state/route";
import { Remote } from "../workers/remote";
import type { Decoded } from "./decode";

/** Pixels read from a picture at a time, so that a large photo needs no large canvas. */
const STRIP_PIXELS = 2_000_000;
/** A preset's length in pixels. The thesis drew its own at their codes' unit. */
const PRESET_SIDE = 232;
export const THESIS_PRESETS: string[] = [
  "fern",
  "sierpinski",
  "twin-dragon",
  "l-shape",
  "square",
  "rand1",
  "rand2",
  "rand3",
  "rand4",
  "rand5",
  "rand6",
];

/** A picture, kept in its own worker so that it can be read again with other options. */
export interface Picture {
  remote: Remote;
  options: ExtractOptions;
  found: Extraction;
}

export const picture = signal<Picture | undefined>(undefined);
/** Counts requests for a shape, so that a slow one cannot replace a later one. */
let requests = 0;

/** Settings that do not belong to any one shape. */
export const plainSettings = ({ method, seed, islands, values }: Settings): Settings => ({
  method,
  seed,
  islands,
  values,
});

/** In Build the shape goes behind the maps. Anywhere else it is encoded. */
export function adoptShape(shape: Shape, label: string, presetId = "", run = true): void {
  const { code, settings } = doc.peek();
  const view = { label, preset: presetId, camera: undefined, reference: undefined };
  requests++;
  clearErrors();
  if (route.peek().page === "build" && code) {
    edit({ shape, code: call("fitToShape", { code, shape }), view: { ...view, behind: true } });
    return;
  }
  edit({ shape, code: undefined, settings: plainSettings(settings), view: { ...view, locked: [] } });
  go({ page: "encode" });
  if (run) restart()?.run();
}

export function presetShape(id: string, method: string): Shape {
  return call("asTarget", {
    code: preset(id),
    index: method === "ga" && THESIS_PRESETS.includes(id) ? 0 : PRESET_SIDE,
  })[0];
}

export function adoptPreset(id: string, run = true): void {
  adoptShape(presetShape(id, doc.peek().settings.method), preset(id).name ?? id, id, run);
}

export async function readPicture({ source, size: [width, height] }: Decoded): Promise<Picture> {
  await loadFull();
  const remote = new Remote();
  try {
    await remote.ask("beginPicture", [width, height]);
    const rows = Math.min(height, Math.ceil(STRIP_PIXELS / width), 8192);
    const context = Object.assign(document.createElement("canvas"), { width, height: rows }).getContext("2d", {
      willReadFrequently: true,
    });
    if (!context) throw new Error("the browser cannot draw a picture this wide");
    for (let top = 0; top < height; top += rows) {
      context.clearRect(0, 0, width, rows);
      context.drawImage(source, 0, -top, width, height);
      await remote.ask(
        "pushRows",
        new Uint8Array(context.getImageData(0, 0, width, Math.min(rows, height - top)).data.buffer),
      );
    }
    return { remote, options: {}, found: await remote.ask("extract", {}) };
  } catch (error) {
    remote.stop();
    throw error;
  } finally {
    if (source instanceof ImageBitmap) source.close();
  }
}

/** The document changes only if a shape is found. */
export async function adoptPicture(decoding: Decoded | Promise<Decoded>, label: string, presetId = ""): Promise<void> {
  const request = ++requests;
  const read = await readPicture(await decoding);
  if (request !== requests) return read.remote.stop();
  picture.peek()?.remote.stop();
  picture.value = read;
  adoptShape(read.found.shape, label, presetId);
}

/** Makes a code's attractor the shape, and searches for it afresh. */
export function encodeAttractor(code: Code): Promise<void> {
  return attempt(() => {
    const [shape] = call("asTarget", { code, index: PRESET_SIDE });
    go({ page: "encode" });
    adoptShape(shape, code.name ?? "Your attractor");
  });
}
