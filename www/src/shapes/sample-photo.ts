// The gallery's picture for the method that encodes whole photos. It is computer-generated.
import { fileOf, newContext } from "./canvases";
import tile from "./lake-tile.webp";

export const SAMPLE = { label: "Lake", preset: "lake" };
export const SAMPLE_TILE: string = tile;

/** It is loaded as an image, since the single-file page may not fetch the data address that it has there. */
export async function samplePhoto(): Promise<Blob> {
  const image = Object.assign(new Image(), { src: (await import("./lake.webp")).default });
  await image.decode().catch(() => {
    throw new Error("the picture could not be downloaded; check the connection and try again");
  });
  const context = newContext([image.naturalWidth, image.naturalHeight]);
  context.drawImage(image, 0, 0);
  return fileOf(context.canvas);
}
