// Handing a decoded picture to a worker.
import type { Remote } from "../workers/remote";
import type { Decoded } from "./decode";

/** Pixels read from a picture at a time, so that a large photo needs no large canvas. */
const STRIP_PIXELS = 2_000_000;
/** Some browsers make no taller canvas. */
const MOST_ROWS = 8192;

/** Replaces the picture that `remote` holds. */
export async function sendPicture(remote: Remote, { source, size: [width, height] }: Decoded): Promise<void> {
  await remote.ask("beginPicture", [width, height]);
  const rows = Math.min(height, Math.ceil(STRIP_PIXELS / width), MOST_ROWS);
  const context = Object.assign(document.createElement("canvas"), { width, height: rows }).getContext("2d", {
    willReadFrequently: true,
  });
  if (!context) throw new Error("the browser cannot draw a picture this wide");
  for (let top = 0; top < height; top += rows) {
    context.clearRect(0, 0, width, rows);
    context.drawImage(source, 0, -top, width, height);
    await remote.ask(
      "pushRows",
      new Uint8Array(context.getImageData(0, 0, width, Math.min(rows, height - top)).data.buffer),
    );
  }
}
