// Drawing and measuring a photo's code, in a worker that keeps the attractor between calls.
import { useMemo } from "preact/hooks";
import type { PhotoFacts, Point } from "../core/types";
import { newContext } from "../shapes/canvases";
import { withDecoded } from "../shapes/reading";
import { sizeWithin } from "../ui/camera";
import { useNewest } from "../ui/hooks";
import { Remote, type Task } from "../workers/remote";

/** A photo is shown and compared with at most this many pixels along a side. */
const LONGEST_SIDE = 1024;

export const decoder = new Remote();

/** The newest answer of a `job`, which must be memoised, or else why it failed. It may be an earlier job's. */
export function useOutcome<T>(job: (() => Promise<T>) | undefined): { value?: T; error?: unknown } {
  const safe = useMemo(
    () =>
      job &&
      (() =>
        job().then(
          (value) => ({ value }),
          (error: unknown) => ({ error }),
        )),
    [job],
  );
  return useNewest<{ value?: T; error?: unknown }>(safe) ?? {};
}

/** The same for a task of the `decoder`. */
export const useDecoder = <T>(task: Task<T> | undefined): { value?: T; error?: unknown } =>
  useOutcome(useMemo(() => task && (() => decoder.run(task)), [task]));

/** A code, with what there is to say of it. */
export interface Described extends PhotoFacts {
  code: string;
}

export function useDescribed(code: string | undefined): { value?: Described; error?: unknown } {
  const describe =
    (own: string): Task<Described> =>
    async (service) => ({ ...(await service.describePhoto(own)), code: own });
  return useDecoder(useMemo(() => (code ? describe(code) : undefined), [code]));
}

/** A picture, stretched to `size` and laid on white, as the encoder sees it. */
export function pixelsOf(picture: CanvasImageSource, size: Point): ImageData {
  const context = Object.assign(newContext(size), { fillStyle: "white", imageSmoothingQuality: "high" });
  context.fillRect(0, 0, ...size);
  context.drawImage(picture, 0, 0, ...size);
  return context.getImageData(0, 0, ...size);
}

const originalOf = (file: Blob): Promise<ImageData> =>
  withDecoded(file, ({ source, size }) =>
    pixelsOf(source, sizeWithin(size, Math.min(LONGEST_SIDE, Math.max(...size)))),
  );

/** The photo itself. The encoder says why, if it cannot be read. */
export const useOriginal = (file: Blob | undefined): ImageData | undefined =>
  useOutcome(useMemo(() => file && (() => originalOf(file)), [file])).value;

/** How close a code's attractor is to the photo, as a peak signal-to-noise ratio in decibels. */
export function useCloseness(code: string | undefined, original: ImageData | undefined): number | undefined {
  const task = useMemo((): Task<number> | undefined => {
    if (!code || !original) return undefined;
    const size: Point = [original.width, original.height];
    return async (service) =>
      service.comparePictures(original, await service.drawPhoto(code, { part: [0, 0, 1, 1], size, invents: true }));
  }, [code, original]);
  return useDecoder(task).value;
}
