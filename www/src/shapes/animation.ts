// Choosing an animation's fullest frame. One that grows its figure starts nearly blank.
import type { Point } from "../core/types";
import { Remote } from "../workers/remote";
import { type Decoded, decodeRaster, latin, rasterSize } from "./decode";
import { sendPicture } from "./strips";

/** A frame is drawn over those before it, so all of them must be decoded. This many pixels take a few seconds. */
const MOST_DECODED_PIXELS = 500_000_000;
/** Weighing a frame costs far more than decoding it, so a long animation is sampled, within both of these. */
const MOST_WEIGHED_PIXELS = 20_000_000;
const MOST_WEIGHED_FRAMES = 64;
/** Enough of a file to hold a GIF's first frame, or another format's header. */
const GIF_HEAD_BYTES = 4_000_000;
const HEAD_BYTES = 4096;

/** The media type of a file that has several frames. */
async function animationType(file: Blob): Promise<string | undefined> {
  const head = await latin(file.slice(0, HEAD_BYTES));
  if (/^.PNG/s.test(head)) return head.split("IDAT")[0]?.includes("acTL") ? "image/png" : undefined;
  if (/^RIFF....WEBPVP8X/s.test(head)) return head.includes("ANIM") ? "image/webp" : undefined;
  if (/^....ftypavis/s.test(head)) return "image/avif";
  if (!head.startsWith("GIF")) return undefined;
  // Each frame starts with a graphic control extension.
  const blocks = (await latin(file.slice(0, GIF_HEAD_BYTES))).split("!\xf9\x04");
  return blocks.filter((block) => /^....\0[,!]/s.test(block)).length > 1 ? "image/gif" : undefined;
}

/** Up to `most` of the numbers below `count`, evenly spread, with the first and the last. */
function spread(count: number, most: number): number[] {
  const length = Math.min(count, Math.max(2, most));
  return Array.from({ length }, (_, at) => Math.round((at * (count - 1)) / Math.max(1, length - 1)));
}

async function fullestFrame(decoder: ImageDecoder, size: Point): Promise<Decoded | undefined> {
  await Promise.all([decoder.tracks.ready, decoder.completed]);
  const [count, pixels] = [decoder.tracks.selectedTrack?.frameCount ?? 0, size[0] * size[1]];
  const reach = Math.min(count, Math.floor(MOST_DECODED_PIXELS / pixels));
  const indices = spread(reach, Math.min(MOST_WEIGHED_FRAMES, Math.floor(MOST_WEIGHED_PIXELS / pixels)));
  const remote = new Remote();
  let best: { image: VideoFrame; index: number; fullness: number } | undefined;
  let [weighed, read] = [0, 0];
  try {
    for (const index of indices) {
      // An animation that is cut off still has its earlier frames.
      const { image } = await decoder.decode({ frameIndex: index }).catch(() => ({ image: undefined }));
      if (!image) break;
      await sendPicture(remote, { source: image, size });
      const frame = { image, index, fullness: await remote.run((service) => service.fullness()) };
      const [kept, dropped] = best && best.fullness > frame.fullness ? [best, frame] : [frame, best];
      dropped?.image.close();
      [best, weighed, read] = [kept, weighed + 1, index + 1];
    }
    if (!best) return undefined;
    const among = [weighed < read && ` of ${weighed} sampled`, read < count && ` from the first ${read}`];
    const note = `This is frame ${best.index + 1} of ${count}, the fullest${among.filter(Boolean).join("")}.`;
    return { source: await createImageBitmap(best.image), size, note };
  } finally {
    best?.image.close();
    remote.stop();
  }
}

/** A still picture, or the frame that stands for an animation. */
export async function decodeFullest(file: Blob): Promise<Decoded> {
  const type = await animationType(file);
  if (!type) return decodeRaster(file);
  if (typeof ImageDecoder === "function" && (await ImageDecoder.isTypeSupported(type))) {
    const size = await rasterSize(file);
    const decoder = new ImageDecoder({ data: await file.arrayBuffer(), type, preferAnimation: true });
    // What the frame decoder refuses may yet be read as a still picture.
    const frame = await fullestFrame(decoder, size).catch(() => undefined);
    decoder.close();
    if (frame) return frame;
  }
  return { ...(await decodeRaster(file)), note: "This browser could read only the animation's first frame." };
}
