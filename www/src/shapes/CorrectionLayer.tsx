// Lies over a painted shape. It shows in grey what was left out of the picture, and takes taps and crops.
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Point, Region } from "../core/types";
import type { Screen } from "../ui/camera";
import { useRootClass } from "../ui/hooks";
import { useCorrectionGestures } from "./correction-gestures";
import type { Correction } from "./corrections";
import { fromPicture, type Reading, toPicture } from "./reading";

/** Well short of the shape's ink, on light paper and on dark. */
const GREY = [138, 143, 152];
const KEYS = "Arrow keys move the cross, and Enter keeps or drops the piece under it. Shift and arrows mark a crop.";

function greyed([width, height]: Point, opacities: Uint8Array): HTMLCanvasElement {
  const image = new ImageData(width, height);
  for (let at = 0; at < opacities.length; at++) {
    if (!opacities[at]) continue;
    image.data.set(GREY, 4 * at);
    image.data[4 * at + 3] = opacities[at] ?? 0;
  }
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

const outline = ([x0, y0]: Point, [x1, y1]: Point): string => `M${x0} ${y0}H${x1}V${y1}H${x0}Z`;

interface Props {
  reading: Reading;
  /** The shape's place in code space. */
  region: Region;
  screen: Screen;
  onCorrect(correction: Correction): void;
}

export function CorrectionLayer({ reading, region, screen, onCorrect }: Props): JSX.Element {
  const [{ shape, options, leftOutInk }, canvas] = [reading, useRef<HTMLCanvasElement>(null)];
  const onScreen = (point: Point): Point => screen.toScreen(fromPicture(shape, region, point));
  const inPicture = (place: Point): Point => toPicture(shape, region, screen.toCode(place));
  const [marks, gestures] = useCorrectionGestures(screen.size, {
    onTap: (at, reach) => onCorrect({ tap: [...inPicture(at), reach / screen.scale] }),
    onBox: (from, to) => onCorrect({ crop: [inPicture(from), inPicture(to)] }),
  });

  const grey = useMemo(() => greyed(reading.leftOutSize, leftOutInk), [reading, leftOutInk]);
  const [width, height] = screen.size.map((side) => Math.round(side * devicePixelRatio)) as Point;
  const [left, top] = onScreen([0, 0]).map((x) => x * devicePixelRatio) as Point;
  const zoom = screen.scale * devicePixelRatio;
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    context.clearRect(0, 0, width, height);
    context.imageSmoothingQuality = "high";
    context.drawImage(grey, left, top, shape.picture[0] * zoom, shape.picture[1] * zoom);
  }, [grey, width, height, left, top, zoom, shape, canvas]);

  const [hasKeys, setHasKeys] = useState(false);
  useRootClass("correcting-by-keys", hasKeys);

  const { crop } = options;
  return (
    <div
      class="corrections"
      role="application"
      aria-label={`Correct the shape. ${KEYS}`}
      {...gestures}
      onFocusIn={({ currentTarget }) => setHasKeys(currentTarget.matches(":focus-visible"))}
      onFocusOut={() => setHasKeys(false)}
    >
      <canvas ref={canvas} width={width} height={height} />
      <svg aria-hidden="true">
        {crop && !marks?.from && (
          <path
            class="crop"
            d={outline(onScreen([crop[0], crop[1]]), onScreen([crop[0] + crop[2], crop[1] + crop[3]]))}
          />
        )}
        {marks?.from && (
          <path class="veil" d={outline([-2, -2], [width + 2, height + 2]) + outline(marks.from, marks.at)} />
        )}
        {marks?.isKeyboard && <path class="cross" d={`M${marks.at.join(" ")}m-9 0h18m-9 -9v18`} />}
      </svg>
    </div>
  );
}

const listed = (phrases: string[]): string => new Intl.ListFormat("en-GB").format(phrases);

/** Says what was left out, and how to correct it. `refusal` says why the last attempt changed nothing. */
export function ReadingNote({ reading, refusal }: { reading: Reading; refusal?: string }): JSX.Element {
  const { note, leftOut, leftOutInk } = reading;
  // A plain margin has no ink to show.
  const isShown = useMemo(() => leftOutInk.some(Boolean), [leftOutInk]);
  const facts = [note, leftOut.length > 0 && `Left out${isShown ? ", in grey" : ""}: ${listed(leftOut)}.`, refusal];
  return (
    <p class="reading-note">
      <span aria-live="polite">{facts.filter(Boolean).join(" ")}</span>{" "}
      <span class="for-pointer">Tap a piece to keep or drop it, or drag to crop.</span>
      <span class="for-keys">{KEYS}</span>
    </p>
  );
}
