// TIFF, PBM, PGM and PPM. They are decoded in a worker of their own, which is ended if a broken file makes it stick.
import { wrap } from "comlink";
import { DecoderWorker } from "../../core/assets";
import { core } from "../../core/wasm";
import type { Decoded } from "../decode";
import { CORRUPT } from "./pixels";
import type { Decoder } from "./worker";

/** A slow phone takes about a second for a million pixels. */
const PATIENCE = { milliseconds: 20_000, perPixel: 0.002 };

export async function decodeRare(file: Blob): Promise<Decoded> {
  const worker = new DecoderWorker();
  const decoder = wrap<Decoder>(worker);
  let timer = 0;
  const within = <T>(pixels: number, job: Promise<T>): Promise<T> =>
    new Promise((resolve, reject) => {
      clearTimeout(timer);
      timer = window.setTimeout(() => reject(new Error(CORRUPT)), PATIENCE.milliseconds + PATIENCE.perPixel * pixels);
      worker.onerror = () => reject(new Error("the decoder for this format could not start; save it as a PNG"));
      // Only our own errors say something of use.
      job.then(resolve, (error: Error) => reject(error?.name === "Error" ? error : new Error(CORRUPT)));
    });
  try {
    const size = await within(0, decoder.open(file));
    core.checkPictureSize(...size);
    return { source: await within(size[0] * size[1], decoder.decode()), size };
  } finally {
    clearTimeout(timer);
    worker.terminate();
  }
}
