// The best JPEG of a photo that this browser can make within a number of bytes.
import type { Point } from "../core/types";
import { newContext } from "../shapes/canvases";
import { sizeWithin } from "../ui/camera";
import { decoder, pixelsOf } from "./decoding";

/** JPEG does best in few bytes if the photo is reduced first. Each side that is tried is this share of the last. */
const REDUCTION = 0.8;
/** The side of JPEG's blocks of colour. A smaller picture is no shorter. */
const SHORTEST_SIDE = 16;
/** Markers of segments. */
const [START_OF_SCAN, FIRST_APPLICATION_SEGMENT] = [0xda, 0xe0];

export interface Jpeg {
  /** It is enlarged again to the photo's size. */
  image: ImageData;
  /** The size that it was saved at. */
  size: Point;
  bytes: number;
  psnr: number;
}

/** A canvas as a JPEG file. `toBlob` waits for the page to be idle, which can take a second each time. */
function jpegOf(canvas: HTMLCanvasElement, quality: number): Uint8Array<ArrayBuffer> {
  const [, base64 = ""] = canvas.toDataURL("image/jpeg", quality / 100).split(",");
  return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
}

/** A JPEG's length without its comments and application segments, such as a colour profile, which no decoder needs. */
function bareLength(file: Uint8Array): number {
  const bytes = new DataView(file.buffer);
  let length = file.length;
  for (let at = 2; bytes.getUint8(at + 1) !== START_OF_SCAN; at += 2 + bytes.getUint16(at + 2))
    if (bytes.getUint8(at + 1) >= FIRST_APPLICATION_SEGMENT) length -= 2 + bytes.getUint16(at + 2);
  return length;
}

/** The file of the highest quality that fits, found by bisection. */
function bestWithin(canvas: HTMLCanvasElement, most: number): Uint8Array<ArrayBuffer> | undefined {
  let best: Uint8Array<ArrayBuffer> | undefined;
  for (let [low, high] = [1, 100]; low <= high; ) {
    // The lowest comes first, since at a large size nothing may fit.
    const quality = best ? (low + high) >> 1 : low;
    const file = jpegOf(canvas, quality);
    if (bareLength(file) <= most) [best, low] = [file, quality + 1];
    else high = quality - 1;
  }
  return best;
}

/** There is none if even JPEG's tables take more than `most` bytes. */
export async function bestJpeg(original: ImageData, most: number): Promise<Jpeg | undefined> {
  const [whole, full] = [await createImageBitmap(original), [original.width, original.height] as Point];
  let best: Jpeg | undefined;
  for (let side = Math.max(...full); side >= Math.min(SHORTEST_SIDE, ...full); side *= REDUCTION) {
    const size = sizeWithin(full, side);
    const context = newContext(size);
    context.putImageData(pixelsOf(whole, size), 0, 0);
    const file = bestWithin(context.canvas, most);
    if (!file) continue;
    const small = await createImageBitmap(new Blob([file]));
    const image = pixelsOf(small, full);
    small.close();
    const psnr = await decoder.run((service) => service.comparePictures(original, image));
    if (!best || psnr > best.psnr) best = { image, size, bytes: bareLength(file), psnr };
  }
  whole.close();
  return best;
}
