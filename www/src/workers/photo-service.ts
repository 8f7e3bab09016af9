// A worker's operations on whole photos.
import { transfer } from "comlink";
import { internal as core } from "#wasm/ifs_playground";
import type { PhotoFacts, PhotoRequest, Point, Settings } from "../core/types";
import { held } from "./held";

const bytesOf = ({ data }: ImageData): Uint8Array => new Uint8Array(data.buffer);
const imageOf = (rgba: Uint8Array, [width]: Point): ImageData =>
  new ImageData(new Uint8ClampedArray(rgba.buffer as ArrayBuffer), width);
const sent = (image: ImageData): ImageData => transfer(image, [image.data.buffer]);

export const growthOf = (code: string, start: ImageData): InstanceType<typeof core.PhotoGrowth> =>
  new core.PhotoGrowth(code, bytesOf(start), start.width);

/** `takeStrips` gives the picture that the worker was sent. */
export function createPhotoService(takeStrips: () => InstanceType<typeof core.Strips>) {
  let photo: InstanceType<typeof core.Photo> | undefined;
  let encoder: InstanceType<typeof core.PhotoEncoder> | undefined;
  /** The code that was used last, which need not be iterated again. */
  let decoded: { code: string; own: InstanceType<typeof core.PhotoDecoder> } | undefined;

  function decoderOf(code: string): InstanceType<typeof core.PhotoDecoder> {
    if (decoded?.code !== code) {
      const own = new core.PhotoDecoder(code);
      decoded?.own.free();
      decoded = { code, own };
    }
    return decoded.own;
  }

  return {
    startPhoto(settings: Settings): void {
      photo ??= new core.Photo(takeStrips());
      const next = new core.PhotoEncoder(photo, settings);
      encoder?.free();
      encoder = next;
    },
    /** Takes a step, and gives the share of the work that is then done, and the best code so far. */
    advancePhoto: (): [share: number, code: string] => [held(encoder).step(), held(encoder).best()],

    describePhoto: (code: string): PhotoFacts => decoderOf(code).facts(),
    drawPhoto: (code: string, request: PhotoRequest): ImageData =>
      sent(imageOf(decoderOf(code).draw(request), request.size)),
    /** Every block painted once from `picture`, at that picture's size. */
    photoCollage: (code: string, picture: ImageData): ImageData =>
      sent(imageOf(decoderOf(code).collage(bytesOf(picture), picture.width), [picture.width, picture.height])),
    /** `start`, and the picture after each step of decoding from it. */
    growPhoto(code: string, start: ImageData): ImageData[] {
      const [growth, steps] = [growthOf(code, start), [] as ImageData[]];
      for (let rgba = growth.step(0); rgba; rgba = growth.step(steps.length))
        steps.push(imageOf(rgba, [start.width, start.height]));
      growth.free();
      return transfer(
        steps,
        steps.map(({ data }) => data.buffer),
      );
    },
    /** The peak signal-to-noise ratio between two pictures of one size, in decibels. */
    comparePictures: (one: ImageData, other: ImageData): number => core.psnr(bytesOf(one), bytesOf(other), one.width),

    release(): void {
      for (const thing of [photo, encoder, decoded?.own]) thing?.free();
    },
  };
}
