// One way of reading a picture: which of its ink is the shape, and which is left out.
import type { Extraction, ExtractOptions, Point, Region, Shape, Surroundings } from "../core/types";
import type { PictureSource } from "../state/document-schema";
import { causeOf } from "../state/notices";
import { Cancelled, Remote } from "../workers/remote";
import { decodeFullest } from "./animation";
import { type Decoded, decodeSvg, kindOf } from "./decode";
import { sendPicture } from "./strips";

/** The ink that is left out is shown with at most this many pixels along a side, about what a pane has. */
const LEFT_OUT_SIDE = 900;

export interface Reading extends PictureSource, Extraction {
  /** Which frame of an animation it is. */
  note?: string;
  /** Its opacity, a byte a pixel, by rows over the whole picture. */
  leftOutInk: Uint8Array;
  /** Its red, green and blue, if it is the ground of a photo. Otherwise this is empty. */
  leftOutColours: Uint8Array;
  /** The reading that the user corrected to get this one. */
  earlier?: Reading;
}

/** The picture that was read last stays in a worker, so that it can be read again quickly with other options. */
let held: { file: Blob; note: Promise<string | undefined> } | undefined;
const reader: Remote = new Remote(() => {
  held = undefined;
});

/** Decodes any picture file for `use`, and then gives back its memory. */
export async function withDecoded<T>(file: Blob, use: (decoded: Decoded) => T | Promise<T>): Promise<T> {
  const kind = await kindOf(file);
  const decode =
    kind === "rare" ? (await import("./rare/decode")).decodeRare : kind === "svg" ? decodeSvg : decodeFullest;
  const decoded = await decode(file);
  try {
    return await use(decoded);
  } finally {
    if (decoded.source instanceof ImageBitmap) decoded.source.close();
  }
}

const load = (file: Blob): Promise<string | undefined> =>
  withDecoded(file, async (decoded) => {
    if (held?.file !== file) throw new Cancelled();
    await sendPicture(reader, decoded);
    return decoded.note;
  });

/** Is cancelled if another picture is read meanwhile. */
export async function read(file: Blob, options: ExtractOptions): Promise<Reading> {
  const isNew = held?.file !== file;
  if (!held || isNew) {
    reader.stop();
    held = { file, note: load(file) };
  }
  let note: string | undefined;
  try {
    note = await held.note;
    return { file, options, note, ...(await reader.run((service) => service.extract(options, LEFT_OUT_SIDE))) };
  } catch (error) {
    if (!isNew || held?.file !== file) throw error;
    reader.stop();
    held = undefined;
    // An animation's first frame may well be blank, and then the cause is in the note.
    throw note ? new Error(`${causeOf(error)}. ${note.replace(/\.$/, "")}`) : error;
  }
}

/** Whether the shape was cut out of a photo, where boxes and strokes correct it and there are no pieces to tap. */
export const isCutOut = ({ parting }: Reading): boolean => parting === "subject" || parting === "wholePhoto";

/** `point` of code space in the picture's pixels, where `region` is the shape's place in code space. */
export function toPicture(shape: Shape, region: Region, [x, y]: Point): Point {
  const pixel = pixelOf(shape, region);
  return [(x - region[0]) / pixel + shape.corner[0], (region[3] - y) / pixel + shape.corner[1]];
}

export function fromPicture(shape: Shape, region: Region, [x, y]: Point): Point {
  const pixel = pixelOf(shape, region);
  return [region[0] + (x - shape.corner[0]) * pixel, region[3] - (y - shape.corner[1]) * pixel];
}

/** The length in code space of one of the picture's pixels. */
export const pixelOf = ({ width, scale }: Shape, region: Region): number => (region[2] - region[0]) / (width * scale);

/** Part of the picture around the shape, as a region of code space. */
export function around({ shape, surroundings }: Reading, region: Region, how: keyof Surroundings): Region {
  const [left, top, right, bottom] = surroundings[how];
  return [...fromPicture(shape, region, [left, bottom]), ...fromPicture(shape, region, [right, top])];
}
