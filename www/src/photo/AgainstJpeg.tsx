// The attractor beside the best JPEG of the same size.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Alert } from "../ui/controls";
import { Pixels } from "../ui/Pixels";
import { type Described, useOutcome } from "./decoding";
import { bestJpeg, type Jpeg } from "./jpeg";
import { Attractor, Frame, PhotoPane } from "./parts";
import { bytesInWords, decibels } from "./words";

interface Props {
  photo: Described;
  original: ImageData;
  /** The attractor's. */
  psnr: number | undefined;
  /** The code is still growing, so a JPEG of its size would be out of date at once. */
  isRunning: boolean;
}

function remarkOn(jpeg: Jpeg | undefined, original: ImageData): string {
  if (!jpeg) return "No JPEG is this small: its tables alone take more bytes.";
  const reduced =
    jpeg.size[0] < original.width ? `, which meant reducing the photo to ${jpeg.size.join(" × ")} pixels` : "";
  return `This is the best JPEG that your browser can make in as many bytes${reduced}. More decibels mean a closer match. Newer formats, such as WebP and AVIF, do better than JPEG.`;
}

export function AgainstJpeg({ photo: { code, size, bytes }, original, psnr, isRunning }: Props): JSX.Element {
  const job = useMemo(
    () => (isRunning ? undefined : async () => ({ jpeg: await bestJpeg(original, bytes) })),
    [original, bytes, isRunning],
  );
  const { value: found, error } = useOutcome(job);
  const jpeg = found?.jpeg;
  return (
    <div class="panes photo-panes pair">
      <PhotoPane title="Attractor" gloss={`${bytesInWords(bytes)}, ${decibels(psnr)}`}>
        <Frame size={size}>
          <Attractor code={code} label="The attractor of the photo's code." />
        </Frame>
      </PhotoPane>
      <PhotoPane title="JPEG" gloss={jpeg && `${bytesInWords(jpeg.bytes)}, ${decibels(jpeg.psnr)}`}>
        <Frame size={size}>{jpeg && <Pixels image={jpeg.image} label="The photo as a JPEG of the same size." />}</Frame>
      </PhotoPane>
      <div class="footnote">
        <Alert error={error} />
        {!error && <p role="status">{found ? remarkOn(jpeg, original) : "Looking for the best JPEG of this size…"}</p>}
      </div>
    </div>
  );
}
