// A worker for the formats that browsers do not decode.
import { expose, transfer } from "comlink";
import { readNetpbm } from "./netpbm";
import { CORRUPT, type Pixels } from "./pixels";
import { readTiff } from "./tiff";

let opened: Pixels | undefined;

const decoder = {
  async open(file: Blob): Promise<[number, number]> {
    const bytes = new Uint8Array(await file.arrayBuffer());
    opened = bytes[0] === "P".charCodeAt(0) ? readNetpbm(bytes) : readTiff(bytes.buffer);
    return [opened.width, opened.height];
  },
  async decode(): Promise<ImageBitmap> {
    if (!opened) throw new Error(CORRUPT);
    const bitmap = await createImageBitmap(new ImageData(opened.decode(), opened.width, opened.height));
    return transfer(bitmap, [bitmap]);
  },
};

export type Decoder = typeof decoder;

expose(decoder);
