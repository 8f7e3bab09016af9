import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { cssColour } from "../core/catalogue";
import type { Point, Shape } from "../core/types";
import { Alert, Button, Choice, Dialog, OnDemand, Slider } from "../ui/controls";
import { ARROWS, placeOf } from "../ui/pan-zoom";
import { canvasOf, DRAWING_INK as INK, DRAWING_SIDE as SIDE } from "./canvases";
import { adoptPicture } from "./picture";
import { shapeOn } from "./silhouettes";

/** A drawing is looked up at this size, and no more often than this. */
const ASKED_SIDE = 256;
const ASKING_MILLISECONDS = 150;
const KEY_STEP = 12;
const TOOLS = [
  ["brush", "Brush"],
  ["fill", "Filled outline"],
  ["eraser", "Eraser"],
] as const;

interface Stroke {
  tool: (typeof TOOLS)[number][0];
  width: number;
  points: Point[];
}

function paint(context: CanvasRenderingContext2D, ground: HTMLCanvasElement | undefined, strokes: Stroke[]): void {
  context.clearRect(0, 0, SIDE, SIDE);
  context.globalCompositeOperation = "source-over";
  if (ground) context.drawImage(ground, 0, 0);
  [context.lineCap, context.lineJoin, context.fillStyle, context.strokeStyle] = [
    "round",
    "round",
    cssColour(INK),
    cssColour(INK),
  ];
  for (const { tool, width, points } of strokes) {
    context.globalCompositeOperation = tool === "eraser" ? "destination-out" : "source-over";
    context.lineWidth = tool === "fill" ? 3 : width;
    context.beginPath();
    // The first point is repeated, a hair away, so that a tap leaves a dot.
    for (const [x, y] of points) context.lineTo(x, y);
    context.lineTo((points.at(-1)?.[0] ?? 0) + 0.01, points.at(-1)?.[1] ?? 0);
    if (tool === "fill") context.fill();
    context.stroke();
  }
}

const loadLookalikes = (): Promise<typeof import("../library/Lookalikes")> => import("../library/Lookalikes");

interface Props {
  /** The sheet starts with this shape, and its lookalikes show from the start. */
  about?: Shape;
  /** Takes the drawing, which otherwise becomes the document's shape. */
  onUse?(drawing: HTMLCanvasElement): Promise<void>;
  onClose(): void;
}

const adoptDrawing = (drawing: HTMLCanvasElement): Promise<void> => adoptPicture(drawing, { label: "Your drawing" });

export function DrawDialog({ about, onUse, onClose }: Props): JSX.Element {
  const [[isAsking, setAsking], [asked, setAsked], [start, setStart]] = [
    useState(!!about),
    useState(about),
    useState(about),
  ];
  const [ground, timer] = [useMemo(() => start && canvasOf(start), [start]), useRef<number | undefined>(undefined)];
  const canvas = useRef<HTMLCanvasElement>(null);
  const [strokes, setStrokes] = useState<Stroke[]>([]);
  const [tool, setTool] = useState<Stroke["tool"]>("brush");
  const [width, setWidth] = useState(12);
  const [pen, setPen] = useState<{ at: Point; isDown: boolean } | undefined>(undefined);
  const [error, setError] = useState<unknown>();
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (context) paint(context, ground, strokes);
    if (!isAsking) return;
    const ask = (): void => {
      timer.current = undefined;
      setAsked(canvas.current ? shapeOn(canvas.current, ASKED_SIDE) : undefined);
    };
    if (strokes.length > 0) timer.current ??= window.setTimeout(ask, ASKING_MILLISECONDS);
    else setAsked(start);
  }, [strokes, ground, isAsking]);

  const begin = (at: Point): void => setStrokes((all) => [...all, { tool, width, points: [at] }]);
  const extend = (at: Point): void =>
    setStrokes((all) =>
      all.map((stroke) => (stroke === all.at(-1) ? { ...stroke, points: [...stroke.points, at] } : stroke)),
    );
  const pointOf = (event: PointerEvent): Point =>
    placeOf(event).map((value) => (value * SIDE) / (canvas.current?.clientWidth ?? SIDE)) as Point;
  const onKeyDown = (event: KeyboardEvent): void => {
    const [{ at, isDown }, arrow] = [pen ?? { at: [SIDE / 2, SIDE / 2] as Point, isDown: false }, ARROWS[event.key]];
    if (!arrow && event.key !== " ") return;
    event.preventDefault();
    const next = arrow
      ? ([at[0] + arrow[0] * KEY_STEP, at[1] - arrow[1] * KEY_STEP].map((value) =>
          Math.min(Math.max(value, 0), SIDE),
        ) as Point)
      : at;
    if (arrow && isDown) extend(next);
    if (!arrow && !isDown) begin(next);
    setPen({ at: next, isDown: arrow ? isDown : !isDown });
  };
  const use = (): unknown => canvas.current && (onUse ?? adoptDrawing)(canvas.current).then(onClose, setError);

  const clear = (): void => {
    setStart(undefined);
    setStrokes([]);
  };

  const sheet = (
    <div class="drawing">
      <div class="row">
        <Choice label="Tool" value={tool} options={TOOLS} onChange={setTool} />
        <Slider label="Width" min={4} max={80} value={width} disabled={tool === "fill"} onChange={setWidth} />
      </div>
      <div class="sheet">
        <canvas
          ref={canvas}
          width={SIDE}
          height={SIDE}
          tabIndex={0}
          aria-label="Drawing area. Arrow keys move the pen, and Space puts it down or lifts it."
          onKeyDown={onKeyDown}
          onPointerDown={(event) => {
            if (!event.isPrimary) return;
            event.currentTarget.setPointerCapture(event.pointerId);
            setPen(undefined);
            begin(pointOf(event));
          }}
          onPointerMove={(event) =>
            event.currentTarget.hasPointerCapture(event.pointerId) && event.isPrimary && extend(pointOf(event))
          }
        />
        {pen && (
          <span class="pen" style={{ left: `${(100 * pen.at[0]) / SIDE}%`, top: `${(100 * pen.at[1]) / SIDE}%` }} />
        )}
      </div>
      <Alert error={error} />
      <div class="row">
        <Button disabled={strokes.length === 0} onClick={() => setStrokes(strokes.slice(0, -1))}>
          Undo
        </Button>
        <Button disabled={strokes.length === 0 && !start} onClick={clear}>
          Clear
        </Button>
        {!isAsking && !onUse && <Button onClick={() => setAsking(true)}>What is this?</Button>}
        <span class="spacer" />
        <Button kind="primary" disabled={strokes.length === 0} onClick={use}>
          Use this shape
        </Button>
      </div>
    </div>
  );
  return (
    <Dialog title={about ? "What is this?" : "Draw a shape"} wide={isAsking} onClose={onClose}>
      <div class={isAsking ? "asking" : undefined}>
        {sheet}
        {isAsking && (
          <OnDemand load={loadLookalikes}>
            {({ Lookalikes }) => <Lookalikes shape={asked} onLeave={onClose} />}
          </OnDemand>
        )}
      </div>
    </Dialog>
  );
}
