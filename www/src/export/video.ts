import {
  BufferTarget,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  QUALITY_VERY_HIGH,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
} from "mediabunny";
import type { Point } from "../core/types";
import type { Recorder } from "./recorder";

/** An MP4 where the browser can encode one, since it plays anywhere, and otherwise a WebM. */
export async function startRecorder([width, height]: Point): Promise<Recorder> {
  const codec = await getFirstEncodableVideoCodec(["avc", "vp9", "vp8"], { width, height });
  if (!codec) throw new Error("this browser cannot encode a video; choose GIF");
  const format = codec === "avc" ? new Mp4OutputFormat({ fastStart: "in-memory" }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const source = new VideoSampleSource({ codec, bitrate: QUALITY_VERY_HIGH });
  output.addVideoTrack(source);
  await output.start();
  let timestamp = 0;
  return {
    extension: format.fileExtension.slice(1),
    async add(rgba, milliseconds) {
      // Players cut the last frame short, so one that is held is repeated.
      const frames = Math.max(1, Math.round(milliseconds / 200));
      for (let frame = 0, duration = milliseconds / frames / 1000; frame < frames; frame++, timestamp += duration) {
        const sample = new VideoSample(rgba, {
          format: "RGBX",
          codedWidth: width,
          codedHeight: height,
          timestamp,
          duration,
        });
        await source.add(sample).finally(() => sample.close());
      }
    },
    async finish() {
      await output.finalize();
      return new Blob([output.target.buffer ?? ""], { type: format.mimeType });
    },
    cancel: () => output.cancel(),
  };
}
