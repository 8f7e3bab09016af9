// Lies over a painted shape. It shows faintly what was left out of the picture, and takes taps, crops and strokes.
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Point, Region } from "../core/types";
import type { Screen } from "../ui/camera";
import { Choice } from "../ui/controls";
import { useRootClass } from "../ui/hooks";
import { useCorrectionGestures } from "./correction-gestures";
import { type Correction, photoTool } from "./corrections";
import { fromPicture, isCutOut, pixelOf, type Reading, toPicture } from "./reading";

/** Well short of the shape's ink, on light paper and on dark. */
const GREY = [138, 143, 152];
/** The opacity of a photo's ground. */
const DIMMED = 0.3;
/** Half a stroke's width, in CSS pixels. */
const STROKE_RADIUS = 5;
const KEYS = "Arrow keys move the cross, and Enter keeps or drops the piece under it. Shift and arrows mark a crop.";

function faint({
  leftOutSize: [width, height],
  leftOutInk: opacities,
  leftOutColours: colours,
}: Reading): HTMLCanvasElement {
  const image = new ImageData(width, height);
  for (let at = 0; at < opacities.length; at++) {
    if (!opacities[at]) continue;
    image.data.set(colours.length > 0 ? colours.subarray(3 * at, 3 * at + 3) : GREY, 4 * at);
    image.data[4 * at + 3] = (opacities[at] ?? 0) * (colours.length > 0 ? DIMMED : 1);
  }
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

const outline = ([x0, y0]: Point, [x1, y1]: Point): string => `M${x0} ${y0}H${x1}V${y1}H${x0}Z`;

function isLeftOut({ shape, leftOutSize: [width, height], leftOutInk }: Reading, [x, y]: Point): boolean {
  const [column, row] = [Math.floor((x * width) / shape.picture[0]), Math.floor((y * height) / shape.picture[1])];
  return (leftOutInk[row * width + column] ?? 0) > 0;
}

interface Props {
  reading: Reading;
  /** The shape's place in code space. */
  region: Region;
  screen: Screen;
  onCorrect(correction: Correction): void;
}

export function CorrectionLayer({ reading, region, screen, onCorrect }: Props): JSX.Element {
  const [{ shape, options }, canvas] = [reading, useRef<HTMLCanvasElement>(null)];
  const scale = screen.scale * pixelOf(shape, region);
  const onScreen = (point: Point): Point => screen.toScreen(fromPicture(shape, region, point));
  const inPicture = (place: Point): Point => toPicture(shape, region, screen.toCode(place));
  const tool = isCutOut(reading) ? photoTool.value : undefined;
  const onStroke = (path: Point[]): void => {
    const points = path.map(inPicture);
    // With the box tool, a tap turns what it lands on the other way.
    const keeps = tool === "box" ? points.some((point) => isLeftOut(reading, point)) : tool === "keep";
    onCorrect({ stroke: { keeps, radius: STROKE_RADIUS / scale, points } });
  };
  const [marks, gestures] = useCorrectionGestures(screen.size, {
    onTap: (at, reach) => (tool ? onStroke([at]) : onCorrect({ tap: [...inPicture(at), reach / scale] })),
    ...(tool && tool !== "box" && { onStroke }),
    onBox: (from, to) => onCorrect({ crop: [inPicture(from), inPicture(to)] }),
  });

  const grey = useMemo(() => faint(reading), [reading]);
  const [width, height] = screen.size.map((side) => Math.round(side * devicePixelRatio)) as Point;
  const [left, top] = onScreen([0, 0]).map((x) => x * devicePixelRatio) as Point;
  const zoom = scale * devicePixelRatio;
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
        {marks?.path && (
          <path class={`stroke ${tool}`} d={`M${marks.path.join("L")}`} stroke-width={2 * STROKE_RADIUS} />
        )}
        {marks?.isKeyboard && <path class="cross" d={`M${marks.at.join(" ")}m-9 0h18m-9 -9v18`} />}
      </svg>
    </div>
  );
}

const listed = (phrases: string[]): string => new Intl.ListFormat("en-GB").format(phrases);

const PARTINGS: Partial<Record<Reading["parting"], string>> = {
  subject: "The photo's background is dimmed.",
  wholePhoto: "This photo has no clear subject, so all of it is used.",
  wholeDrawing: "The picture fills its frame, so all of it is used.",
};
const PHOTO_TOOLS = [
  ["box", "Box"],
  ["keep", "Keep"],
  ["drop", "Drop"],
] as const;
const PHOTO_ADVICE = {
  box: "Drag a box round the thing that you want.",
  keep: "Draw a stroke on what to keep.",
  drop: "Draw a stroke on what to drop.",
};

/** Says what was left out, and how to correct it. `refusal` says why the last attempt changed nothing. */
export function ReadingNote({ reading, refusal }: { reading: Reading; refusal?: string }): JSX.Element {
  const { note, parting, leftOut, leftOutInk } = reading;
  // A plain margin has no ink to show.
  const isShown = useMemo(() => leftOutInk.some(Boolean), [leftOutInk]);
  const omissions = leftOut.length > 0 && `Left out${isShown ? ", in grey" : ""}: ${listed(leftOut)}.`;
  const choose = (tool: typeof photoTool.value): void => {
    photoTool.value = tool;
  };
  return (
    <div class="reading-note">
      {isCutOut(reading) && (
        <Choice label="Correct the photo with" value={photoTool.value} options={PHOTO_TOOLS} onChange={choose} />
      )}
      <p>
        <span aria-live="polite">{[note, PARTINGS[parting] ?? omissions, refusal].filter(Boolean).join(" ")}</span>{" "}
        <span class="for-pointer">
          {isCutOut(reading) ? PHOTO_ADVICE[photoTool.value] : "Tap a piece to keep or drop it, or drag to crop."}
        </span>
        <span class="for-keys">{KEYS}</span>
      </p>
    </div>
  );
}
