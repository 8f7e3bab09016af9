// One way of reading a picture: which of its ink is the shape, and which is left out.
import type { Extraction, ExtractOptions, Point, Region, Shape } from "../core/types";
import type { PictureSource } from "../state/doc";
import { causeOf } from "../state/notices";
import { Cancelled, Remote } from "../workers/remote";
import { decodeFullest } from "./animation";
import { decodeSvg, kindOf } from "./decode";
import { sendPicture } from "./strips";

/** The ink that is left out is shown with at most this many pixels along a side, about what a pane has. */
const LEFT_OUT_SIDE = 900;
/** A pane reaches this share of the shape's length beyond it for what is left out: room for axes and a title. */
const REACH = 0.4;
/** No room is made for a row or a column with less ink than three full pixels, which is only a speck. */
const LEAST_INK = 3 * 255;

export interface Reading extends PictureSource, Extraction {
  /** Which frame of an animation it is. */
  note?: string;
  /** Its opacity, a byte a pixel, by rows over the whole picture. */
  leftOutInk: Uint8Array;
  /** The reading that the user corrected to get this one. */
  earlier?: Reading;
}

/** The picture that was read last stays in a worker, so that it can be read again quickly with other options. */
let held: { file: Blob; note: Promise<string | undefined> } | undefined;
const reader: Remote = new Remote(() => {
  held = undefined;
});

async function load(file: Blob): Promise<string | undefined> {
  const decoded = await ((await kindOf(file)) === "svg" ? decodeSvg(file) : decodeFullest(file));
  try {
    if (held?.file !== file) throw new Cancelled();
    await sendPicture(reader, decoded);
    return decoded.note;
  } finally {
    if (decoded.source instanceof ImageBitmap) decoded.source.close();
  }
}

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

/** Left, top, right and bottom, in the picture's pixels. */
type Box = [x0: number, y0: number, x1: number, y1: number];

const boxOf = ({ corner: [x, y], width, height, scale }: Shape): Box => [x, y, x + width * scale, y + height * scale];

/** `point` of code space in the picture's pixels, where `region` is the shape's place in code space. */
export const toPicture = ({ corner }: Shape, region: Region, [x, y]: Point): Point => [
  corner[0] + x - region[0],
  corner[1] + region[3] - y,
];

export const fromPicture = ({ corner }: Shape, region: Region, [x, y]: Point): Point => [
  region[0] + x - corner[0],
  region[3] - y + corner[1],
];

/** The shape's `region`, grown to hold the ink that is left out within `limits`. */
function withInkIn({ shape, leftOutSize: size, leftOutInk }: Reading, region: Region, limits: Box): Region {
  const [across, down] = [shape.picture[0] / size[0], shape.picture[1] / size[1]];
  const [columns, rows] = [new Uint32Array(size[0]), new Uint32Array(size[1])];
  for (let y = Math.ceil(limits[1] / down); y < Math.floor(limits[3] / down); y++) {
    for (let x = Math.ceil(limits[0] / across); x < Math.floor(limits[2] / across); x++) {
      const ink = leftOutInk[y * size[0] + x] ?? 0;
      columns[x] = (columns[x] ?? 0) + ink;
      rows[y] = (rows[y] ?? 0) + ink;
    }
  }
  const span = (sums: Uint32Array, step: number, start: number, end: number): Point => {
    const [first, last] = [sums.findIndex((sum) => sum >= LEAST_INK), sums.findLastIndex((sum) => sum >= LEAST_INK)];
    return first < 0 ? [start, end] : [Math.min(start, first * step), Math.max(end, (last + 1) * step)];
  };
  const own = boxOf(shape);
  const [[left, right], [top, bottom]] = [span(columns, across, own[0], own[2]), span(rows, down, own[1], own[3])];
  return [...fromPicture(shape, region, [left, bottom]), ...fromPicture(shape, region, [right, top])];
}

/** The shape with what is left out close by, so that both can be seen and the shape stays large. */
export function surroundings(reading: Reading, region: Region): Region {
  const [left, top, right, bottom] = boxOf(reading.shape);
  const [x, y, half] = [(left + right) / 2, (top + bottom) / 2, (0.5 + REACH) * Math.max(right - left, bottom - top)];
  const [x0, y0, width, height] = reading.options.crop ?? [0, 0, ...reading.shape.picture];
  return withInkIn(reading, region, [
    Math.max(x - half, x0),
    Math.max(y - half, y0),
    Math.min(x + half, x0 + width),
    Math.min(y + half, y0 + height),
  ]);
}

/** The shape with everything that is left out. Beyond a crop there may be more, so then it is the whole picture. */
export function everything(reading: Reading, region: Region): Region {
  const [{ shape, options }, [width, height]] = [reading, reading.shape.picture];
  return options.crop
    ? [...fromPicture(shape, region, [0, height]), ...fromPicture(shape, region, [width, 0])]
    : withInkIn(reading, region, [0, 0, width, height]);
}
