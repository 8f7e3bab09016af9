// Finding the shape in a picture, and making it the document's.
import { computed } from "@preact/signals";
import { methodOf, preset, SHAPE_SIDE } from "../core/catalogue";
import type { Code, Settings, Shape } from "../core/types";
import { core } from "../core/wasm";
import { restart } from "../search/current";
import { doc, edit, shape } from "../state/document";
import { attempt, causeOf, clearErrors } from "../state/notices";
import { go, route } from "../state/route";
import { Remote } from "../workers/remote";
import type { Decoded } from "./decode";
import { type Picture, type Reading, read } from "./reading";
import { sendPicture } from "./strips";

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

/** The picture that was opened last, and each shape that was read from it, so that Undo brings back its reading too. */
let opened: { picture: Picture; readings: WeakMap<Shape, Reading> } | undefined;
/** How the document's shape was read, for as long as its picture is held. */
export const reading = computed(() => shape.value && opened?.readings.get(shape.value));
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
    edit({ shape, code: core.fitToShape(code, shape), view: { ...view, behind: true } });
    return;
  }
  edit({ shape, code: undefined, settings: plainSettings(settings), view: { ...view, locked: [] } });
  go({ page: "encode" });
  if (run) restart()?.run();
}

export function presetShape(id: string, method: string): Shape {
  // The thesis drew its own at their codes' unit.
  const isOwnSize = methodOf(method).abilities.thesisScale && THESIS_PRESETS.includes(id);
  return core.drawAsShape(preset(id), isOwnSize ? undefined : SHAPE_SIDE)[0];
}

export function adoptPreset(id: string, run = true): void {
  adoptShape(presetShape(id, doc.peek().settings.method), preset(id).name ?? id, id, run);
}

async function readPicture(decoded: Decoded): Promise<Reading> {
  const [remote, { source, note }] = [new Remote(), decoded];
  try {
    await sendPicture(remote, decoded);
    return await read({ remote, note }, {});
  } catch (error) {
    remote.stop();
    // An animation's first frame may well be blank, and then the cause is in the note.
    throw note ? new Error(`${causeOf(error)}. ${note.replace(/\.$/, "")}`) : error;
  } finally {
    if (source instanceof ImageBitmap) source.close();
  }
}

/** Takes another reading of the picture that is held. */
export function adoptReading(next: Reading, label: string = doc.peek().view.label, presetId = ""): void {
  opened?.readings.set(next.shape, next);
  adoptShape(next.shape, label, presetId);
}

/** The document changes only if a shape is found. */
export async function adoptPicture(decoding: Decoded | Promise<Decoded>, label: string, presetId = ""): Promise<void> {
  const request = ++requests;
  const first = await readPicture(await decoding);
  if (request !== requests) return first.picture.remote.stop();
  opened?.picture.remote.stop();
  opened = { picture: first.picture, readings: new WeakMap() };
  adoptReading(first, label, presetId);
}

/** Makes a code's attractor the shape, and searches for it afresh. */
export function encodeAttractor(code: Code): Promise<void> {
  return attempt(() => {
    const [shape] = core.drawAsShape(code, SHAPE_SIDE);
    go({ page: "encode" });
    adoptShape(shape, code.name ?? "Your attractor");
  });
}
