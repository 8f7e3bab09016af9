// Finding the shape in a picture, and making it the document's.
import { computed, effect } from "@preact/signals";
import { methodOf, preset, SHAPE_SIDE, suggestedValues } from "../core/catalogue";
import type { Code, Settings, Shape } from "../core/types";
import { core } from "../core/wasm";
import { startSearch } from "../search/current";
import { doc, transact } from "../state/document";
import { attempt, clearErrors } from "../state/notices";
import { go, route } from "../state/route";
import { type Reading, read } from "./reading";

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

const picture = computed(() => doc.value.picture);
/** How the document's shape was read from its picture. */
export const reading = computed(() =>
  picture.value && "leftOutInk" in picture.value ? (picture.value as Reading) : undefined,
);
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
function adoptShape(change: { shape: Shape; picture?: Reading }, label: string, presetId = "", run = true): void {
  const { code, settings } = doc.peek();
  const view = { label, preset: presetId, camera: undefined, reference: undefined };
  requests++;
  clearErrors();
  if (route.peek().page === "build" && code) {
    const fitted = core.fitToShape(code, change.shape);
    transact("choose a shape", { ...change, code: fitted, view: { ...view, behind: true } }, "replacement");
    return;
  }
  const kept = Object.entries(settings.values).filter(([name]) => name !== "maps" || !doc.peek().view.isCountSlid);
  const values = { ...suggestedValues(settings.method), ...Object.fromEntries(kept) };
  const fresh = {
    ...change,
    settings: { ...plainSettings(settings), values },
    view: { ...view, locked: [], isCountSlid: false },
  };
  if (run) startSearch("choose a shape", fresh);
  else transact("choose a shape", { ...fresh, code: undefined }, "replacement");
  go({ page: "encode" });
}

export function presetShape(id: string, method: string): Shape {
  // The thesis drew its own at their codes' unit.
  const isOwnSize = methodOf(method).abilities.thesisScale && THESIS_PRESETS.includes(id);
  return core.drawAsShape(preset(id), isOwnSize ? undefined : SHAPE_SIDE)[0];
}

export function adoptPreset(id: string, run = true): void {
  adoptShape({ shape: presetShape(id, doc.peek().settings.method) }, preset(id).name ?? id, id, run);
}

export function adoptReading(next: Reading, label: string = doc.peek().view.label, presetId = ""): void {
  adoptShape({ shape: next.shape, picture: next }, label, presetId);
}

/** The document changes only if a shape is found. */
export async function adoptPicture(from: Blob | HTMLCanvasElement, label: string, presetId = ""): Promise<void> {
  const request = ++requests;
  const file = from instanceof Blob ? from : await new Promise<Blob | null>((resolve) => from.toBlob(resolve));
  if (request !== requests) return;
  const first = await read(file ?? new Blob(), {});
  if (request === requests) adoptReading(first, label, presetId);
}

// Storage keeps only a picture's file and options, so what was left out of it is found again.
effect(() => {
  const stored = picture.value;
  if (!stored || reading.value) return;
  const adopt = (found: Reading): void => {
    const { shape = found.shape, picture: now } = doc.peek();
    if (now === stored) transact("read the picture", { picture: { ...found, shape } as Reading }, "sequel");
  };
  // The shape itself is there, whether or not this works.
  read(stored.file, stored.options).then(adopt, () => undefined);
});

/** Makes a code's attractor the shape, and searches for it afresh. */
export function encodeAttractor(code: Code): Promise<void> {
  return attempt(() => {
    const [shape] = core.drawAsShape(code, SHAPE_SIDE);
    go({ page: "encode" });
    adoptShape({ shape }, code.name ?? "Your attractor");
  });
}
