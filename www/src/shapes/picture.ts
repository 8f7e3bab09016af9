// Making a picture the document's: the shape that is found in it, or the whole photo.
import { computed, effect } from "@preact/signals";
import { methodOf, methods, preset, SHAPE_SIDE, suggestedValues } from "../core/catalogue";
import { isModel } from "../core/space";
import type { AnyShape, Code, Model, Settings, Shape } from "../core/types";
import { core } from "../core/wasm";
import { isStepping, startSearch } from "../search/current";
import { code, doc, shape as flatShape, inSpace, transact } from "../state/document-store";
import { attempt, clearErrors } from "../state/notices";
import { go, type Route, route } from "../state/route";
import { UNFRAMED, UNLABELLED, type View } from "../state/view";
import { helper } from "../workers/remote";
import { canvasOf, fileOf } from "./canvases";
import { photoTool } from "./corrections";
import { isCutOut, type Reading, read } from "./reading";

/** What a first visit opens on. */
export const FIRST_SHAPE = "barnsley-fern";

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

/** The settings that the next shape is searched with. Between the plane and space, little of them carries over. */
function settingsFor(next: AnyShape): Settings {
  const { settings, view } = doc.peek();
  const { abilities, space } = methodOf(settings.method);
  const isSuited = !abilities.wholePicture && (!isModel(next) || space);
  const method = isSuited ? settings.method : (methods().find((other) => other.space)?.id ?? settings.method);
  const kept = Object.entries(isSuited && isModel(next) === inSpace.peek() ? settings.values : {}).filter(
    ([name]) => name !== "maps" || !view.isCountSlid,
  );
  const values = { ...(!isModel(next) && suggestedValues(method)), ...Object.fromEntries(kept) };
  return { ...plainSettings(settings), method, values };
}

/** What a shape is called, and where it came from. */
type Naming = Pick<View, "label"> & Partial<Pick<View, "preset" | "isWord">>;

/**
 * In Build a flat shape goes behind flat maps. Any other is encoded, and shown unless the user has gone to another page
 * since the one that it was `askedOn`.
 */
function adoptShape(
  change: { shape: AnyShape; picture?: Reading },
  naming: Naming,
  { run = true, askedOn = route.peek() } = {},
): void {
  const [built, view] = [code.peek(), { ...UNFRAMED, ...UNLABELLED, ...naming }];
  requests++;
  clearErrors();
  if (route.peek().page === "build" && built && !isModel(change.shape)) {
    const fitted = core.fitToShape(built, change.shape);
    transact("choose a shape", { ...change, code: fitted, view: { ...view, behind: true } }, "replacement");
    return;
  }
  const fresh = { ...change, settings: settingsFor(change.shape), view: { ...view, locked: [], isCountSlid: false } };
  if (run) startSearch("choose a shape", fresh);
  else transact("choose a shape", { ...fresh, code: undefined }, "replacement");
  if (route.peek().page === askedOn.page) go({ page: "encode" });
}

export function presetShape(id: string, method: string): Shape {
  // The thesis drew its own at their codes' unit.
  const isOwnSize = methodOf(method).abilities.thesisScale && THESIS_PRESETS.includes(id);
  return core.drawAsShape(preset(id), isOwnSize ? undefined : SHAPE_SIDE)[0];
}

/** Searches afresh with other settings. One of the thesis's shapes is drawn again at the size that suits the method. */
export function changeSettings(next: Settings): void {
  if (methodOf(next.method).abilities.wholePicture) return void encodeWholePicture();
  const { view, settings: before } = doc.peek();
  const redraw =
    THESIS_PRESETS.includes(view.preset) &&
    methodOf(next.method).abilities.thesisScale !== methodOf(before.method).abilities.thesisScale;
  const redrawn = redraw && { shape: presetShape(view.preset, next.method), view: { camera: undefined } };
  startSearch("change the settings", { settings: next, ...redrawn }, !isStepping());
}

export function adoptPreset(id: string, run = true): void {
  adoptShape(
    { shape: presetShape(id, doc.peek().settings.method) },
    { label: preset(id).name ?? id, preset: id },
    { run },
  );
}

export function adoptReading(next: Reading, naming?: Naming, askedOn?: Route): void {
  const { label, isWord } = doc.peek().view;
  if (naming) photoTool.value = "box";
  adoptShape({ shape: next.shape, picture: next }, naming ?? { label, isWord }, { askedOn });
}

/** The settings that a whole photo is first encoded with. */
export function photoSettings(): Settings {
  const method = methods().find(({ abilities }) => abilities.wholePicture)?.id ?? "";
  return { method, seed: 1, islands: 1, values: {} };
}

/** Encodes all of a picture. It is given as many bytes as the photo before it. */
export function adoptPhoto(file: Blob, naming: Naming): void {
  const source = { file, settings: doc.peek().photo?.source?.settings ?? photoSettings(), isDone: false };
  const view = { ...UNFRAMED, ...UNLABELLED, ...naming, page: "encode" as const };
  requests++;
  clearErrors();
  transact("encode a whole photo", { photo: { source }, view }, "replacement");
  go({ page: "encode" });
}

/** The same for the picture that the document's shape came from, or else for a picture of that shape. */
export function encodeWholePicture(): Promise<void> {
  const [{ picture, view }, shape] = [doc.peek(), flatShape.peek()];
  return attempt(async () => {
    if (!shape) throw new Error("choose a picture first");
    adoptPhoto(picture?.file ?? (await fileOf(canvasOf(shape))), { label: view.label, isWord: view.isWord });
  });
}

/** The document changes only if a shape is found. After one whole photo, another photo is taken whole too. */
export async function adoptPicture(from: Blob | HTMLCanvasElement, naming: Naming): Promise<void> {
  const [request, askedOn] = [++requests, route.peek()];
  const file = from instanceof Blob ? from : await fileOf(from);
  if (request !== requests) return;
  const first = await read(file, {});
  if (request !== requests) return;
  if (doc.peek().photo && isCutOut(first)) adoptPhoto(file, naming);
  else adoptReading(first, naming, askedOn);
}

/** Finds the shape in the document's whole photo, and searches for it with a `method`. */
export async function findShapeInPhoto(file: Blob, method: string): Promise<void> {
  const [request, first] = [++requests, await read(file, {})];
  if (request !== requests) return;
  adoptReading(first);
  const { settings } = doc.peek();
  if (method !== settings.method)
    startSearch("search", { settings: { ...settings, method, values: suggestedValues(method) } }, true, "sequel");
}

/** The document changes only if the model can be made. */
export async function adoptModel(make: () => Promise<Model>, naming: Naming): Promise<void> {
  const [request, askedOn] = [++requests, route.peek()];
  const shape = await make();
  if (request === requests) adoptShape({ shape }, naming, { askedOn });
}

// Storage keeps only a picture's file and options, so what was left out of it is found again.
effect(() => {
  const stored = picture.value;
  if (!stored || reading.value) return;
  const adopt = (found: Reading): void => {
    const { shape, picture: now } = doc.peek();
    if (now === stored)
      transact("read the picture", { picture: { ...found, shape: shape ?? found.shape } as Reading }, "sequel");
  };
  // The shape itself is there, whether or not this works.
  read(stored.file, stored.options).then(adopt, () => undefined);
});

/** Makes a code's attractor the shape, and searches for it afresh. */
export function encodeAttractor(code: Code, presetId = ""): Promise<void> {
  const naming = { label: code.name ?? "Your attractor", preset: presetId };
  return attempt(async () => {
    if (code.maps3) return adoptModel(() => helper.run((service) => service.drawAsModel(code)), naming);
    const [shape] = core.drawAsShape(code, SHAPE_SIDE);
    go({ page: "encode" });
    adoptShape({ shape }, naming);
  });
}
