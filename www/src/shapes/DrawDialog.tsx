import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Point } from "../core/types";
import { Alert, Button, Choice, Dialog, Slider } from "../ui/controls";
import { ARROWS, placeOf } from "../ui/pan-zoom";
import { adoptPicture } from "./picture";

const SIDE = 512;
const KEY_STEP = 12;
const TOOLS = [
  ["fill", "Filled outline"],
  ["brush", "Brush"],
  ["eraser", "Eraser"],
] as const;

interface Stroke {
  tool: (typeof TOOLS)[number][0];
  width: number;
  points: Point[];
}

function paint(context: CanvasRenderingContext2D, strokes: Stroke[]): void {
  context.clearRect(0, 0, SIDE, SIDE);
  [context.lineCap, context.lineJoin, context.fillStyle, context.strokeStyle] = [
    "round",
    "round",
    "#1f7fc4",
    "#1f7fc4",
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

export function DrawDialog({ onClose }: { onClose(): void }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [strokes, setStrokes] = useState<Stroke[]>([]);
  const [tool, setTool] = useState<Stroke["tool"]>("fill");
  const [width, setWidth] = useState(28);
  const [pen, setPen] = useState<{ at: Point; isDown: boolean } | undefined>(undefined);
  const [error, setError] = useState<unknown>();
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (context) paint(context, strokes);
  }, [strokes]);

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
  const use = (): unknown => canvas.current && adoptPicture(canvas.current, "Your drawing").then(onClose, setError);

  return (
    <Dialog title="Draw a shape" onClose={onClose}>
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
        <span class="spacer" />
        <Button kind="primary" disabled={strokes.length === 0} onClick={use}>
          Use this shape
        </Button>
      </div>
    </Dialog>
  );
}
