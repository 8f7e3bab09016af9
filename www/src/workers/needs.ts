// Which parts of the wasm each of a worker's operations needs.
import { methods } from "../core/catalogue";
import type { Part } from "../core/modules";
import parts from "../core/parts.json";
import { isModel } from "../core/space";
import type { AnyRequest, AnyShape, Settings } from "../core/types";
import type { Service } from "./service";

type Needs = (Part | false)[];

const toPaint = (request: AnyRequest): Needs => ["camera" in request ? "space" : !!request.turtle && "grammars"];
const toSearch = (shape: AnyShape, { method }: Settings): Needs => [
  isModel(shape) && "space",
  method !== methods()[0]?.id && "papers",
];
const forPhotos = (): Needs => ["photos"];

/** The operations that the service adds to the core's. The others of its own only go on with what one of these began. */
const OWN: {
  [Name in keyof Service]?: Service[Name] extends (...all: infer All) => unknown ? (...all: All) => Needs : never;
} = {
  startIsland: toSearch,
  checkSearch: toSearch,
  paint: (_, request) => toPaint(request),
  beginFilm: (request) => ["camera" in request ? "space" : "exports"],
  shelve: () => ["recognition"],
  beginPicture: () => ["pictures"],
  startPhoto: forPhotos,
  describePhoto: forPhotos,
  drawPhoto: forPhotos,
  photoCollage: forPhotos,
  growPhoto: forPhotos,
  beginPhotoFilm: forPhotos,
  comparePictures: forPhotos,
};

export function partsFor(operation: string, values: unknown[]): Part[] {
  const own = OWN[operation as keyof Service] as ((...all: unknown[]) => Needs) | undefined;
  const listed = Object.entries(parts).map(([part, { exports }]) => exports.includes(operation) && (part as Part));
  return (own?.(...values) ?? listed).filter((part) => part !== false);
}
