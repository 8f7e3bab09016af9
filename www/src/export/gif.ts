import { applyPalette, GIFEncoder, quantize } from "gifenc";
import type { Point } from "../core/types";
import type { Recorder } from "./recorder";

export async function startRecorder([width, height]: Point): Promise<Recorder> {
  const encoder = GIFEncoder();
  return {
    extension: "gif",
    async add(rgba, delay) {
      const palette = quantize(rgba, 256);
      encoder.writeFrame(applyPalette(rgba, palette), width, height, { palette, delay });
    },
    async finish() {
      encoder.finish();
      return new Blob([encoder.bytes()], { type: "image/gif" });
    },
    cancel: async () => undefined,
  };
}
