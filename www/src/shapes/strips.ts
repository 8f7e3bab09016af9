// Handing a decoded picture to a worker.
import { transfer } from "comlink";
import type { Remote } from "../workers/remote";
import { newContext } from "./canvases";
import type { Decoded } from "./decode";

/** Pixels read from a picture at a time, so that a large photo needs no large canvas. */
const STRIP_PIXELS = 2_000_000;
/** Some browsers make no taller canvas. */
const MOST_ROWS = 8192;

/** Gives `remote` a picture to find the shape in, to weigh, or to encode whole. */
export async function sendPicture(remote: Remote, { source, size: [width, height] }: Decoded): Promise<void> {
  await remote.run((service) => service.beginPicture([width, height]));
  const rows = Math.min(height, Math.ceil(STRIP_PIXELS / width), MOST_ROWS);
  const context = newContext([width, rows]);
  for (let top = 0; top < height; top += rows) {
    context.clearRect(0, 0, width, rows);
    context.drawImage(source, 0, -top, width, height);
    const { buffer } = context.getImageData(0, 0, width, Math.min(rows, height - top)).data;
    await remote.run((service) => service.pushRows(transfer(new Uint8Array(buffer), [buffer])));
  }
}
