// A picture painted by the core, with room for an SVG overlay.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { factsOf } from "../core/catalogue";
import type { Code, Point, Region, Subject } from "../core/types";
import { core } from "../core/wasm";
import { sentence } from "../state/notices";
import { ink, prefersStillness } from "../state/theme";
import type { Frame } from "../workers/service";
import { padded, type Screen, screenOf, sideOf } from "./camera";
import { Easel } from "./easel";
import { useSize } from "./hooks";
import type { Manner } from "./motion";
import { placeOf, usePanZoom } from "./pan-zoom";

/** Beyond this many pixels a canvas gets slow, and no sharper to the eye. */
const MOST_PIXELS = 3_200_000;

/** A pointer within this many pixels of a copy is on it. */
const POINTER_REACH = 4;

interface Props extends Manner {
  subject: Subject;
  /** The region shown until the user moves. */
  home: Region;
  /** Says what the picture shows. Without it, the picture is decoration. */
  label?: string;
  camera?: Region;
  /** Lets the user pan and zoom. */
  onCamera?(region?: Region): void;
  /** Points a second. */
  pace?: number;
  /** Each increase plots one more point. */
  nudges?: number;
  /** Each change starts the picture again. */
  take?: number;
  onFrame?(frame: Frame, context: CanvasRenderingContext2D): void;
  /** The map whose copy is under the mouse. */
  onPoint?(map: number | undefined): void;
  overlay?(screen: Screen): ComponentChildren;
  /** HTML that covers the picture. */
  layer?(screen: Screen): ComponentChildren;
}

function ZoomButtons({
  region,
  home,
  onCamera,
  onZoom,
}: {
  region: Region;
  home: Region;
  onCamera(region?: Region): void;
  onZoom(factor: number): void;
}): JSX.Element {
  const zoom = sideOf(home) / sideOf(region);
  const by = (factor: number) => (): void => onZoom(factor);
  return (
    <div class="zoom">
      {region !== home && (
        <button type="button" onClick={() => onCamera(undefined)}>
          Reset ×{zoom < 1e5 ? Number(zoom.toPrecision(2)) : zoom.toExponential(1).replace("+", "")}
        </button>
      )}
      <button type="button" aria-label="Zoom out" onClick={by(0.5)}>
        −
      </button>
      <button type="button" aria-label="Zoom in" onClick={by(2)}>
        +
      </button>
    </div>
  );
}

export function Plot({
  subject,
  home,
  label,
  camera,
  onCamera,
  pace,
  nudges,
  take,
  onFrame,
  onPoint,
  overlay,
  layer,
  glide,
  play,
}: Props): JSX.Element {
  const [box, canvas, easel] = [useRef<HTMLDivElement>(null), useRef<HTMLCanvasElement>(null), useRef<Easel>(null)];
  const [error, setError] = useState<string | undefined>(undefined);
  const [size, region] = [useSize(box), camera ?? home];
  const latest = useRef(onFrame);
  latest.current = onFrame;
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (context) easel.current = new Easel(context, (frame) => latest.current?.(frame, context), setError);
    return () => easel.current?.close();
  }, [canvas, easel]);
  useLayoutEffect(() => {
    if (easel.current) easel.current.pace = pace ?? Number.POSITIVE_INFINITY;
    easel.current?.wake();
  }, [pace, easel]);
  useEffect(() => {
    if (nudges) easel.current?.nudge();
  }, [nudges, easel]);

  const ratio = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (size[0] * size[1])));
  const pixels = size.map((side) => Math.round(side * ratio)) as Point;
  const { code, shape, ...manner } = subject;
  const [key, colour] = [JSON.stringify([manner, pixels, region, take, !!play]), ink.value];
  useLayoutEffect(() => {
    if (easel.current) easel.current.motion.manner = { glide: prefersStillness ? 0 : glide, play };
  }, [glide, play, easel]);
  // `key` stands for the values that are made anew on each render.
  useLayoutEffect(() => {
    if (pixels[0] > 0 && pixels[1] > 0) easel.current?.show({ ...subject, size: pixels, region, ink: colour });
  }, [key, code, shape, colour]);

  const isAttractor = !!code && !["shape", "collage", "rectangles"].includes(String(subject.style));
  const nearest = (seen: Region, place: Point): Point | undefined =>
    (isAttractor && core.nearest(code, seen, size, place, 1)?.point) || undefined;
  const [{ gestures, zoom }, screen] = [usePanZoom(region, home, size, nearest, onCamera), screenOf(region, size)];
  const point = (event: PointerEvent): void => {
    if (event.pointerType !== "mouse" || event.buttons !== 0 || !code) return;
    const found = core.nearest(code, region, size, placeOf(event), POINTER_REACH);
    onPoint?.(found && found.gap <= POINTER_REACH ? (found.map ?? undefined) : undefined);
  };
  return (
    <div class="plot" ref={box}>
      <div
        class={`surface ${onCamera ? "movable" : ""} ${camera ? "moved" : ""}`}
        {...gestures}
        {...(onCamera && { role: "group", "aria-label": "Picture. Arrow keys pan, plus and minus zoom, 0 resets." })}
      >
        <canvas
          ref={canvas}
          {...(label ? { role: "img", "aria-label": label } : { "aria-hidden": true })}
          onPointerMove={onPoint && point}
          onPointerLeave={() => onPoint?.(undefined)}
        />
        {overlay && size[0] > 0 && (
          // biome-ignore lint/a11y/noSvgWithoutTitle: the canvas beneath has the description, and controls in here have their own
          <svg class="overlay" viewBox={`0 0 ${size[0]} ${size[1]}`}>
            {overlay(screen)}
          </svg>
        )}
      </div>
      {size[0] > 0 && layer?.(screen)}
      {error && label && (
        <p class="plot-message" role="alert">
          {sentence(error)}
        </p>
      )}
      {onCamera && <ZoomButtons region={region} home={home} onCamera={onCamera} onZoom={zoom} />}
    </div>
  );
}

/** A code's attractor or a grammar's drawing, small. It is painted only once it scrolls into view. A plain one hides its maps' colours. */
export function Thumbnail({
  code,
  grammar,
  isPlain,
}: {
  code?: Code;
  grammar?: string;
  isPlain?: boolean;
}): JSX.Element {
  const [box, [isSeen, setSeen]] = [useRef<HTMLDivElement>(null), useState(false)];
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && setSeen(true),
    );
    if (box.current && !isSeen) observer.observe(box.current);
    return () => observer.disconnect();
  }, [box, isSeen]);
  return (
    <div class="thumbnail" ref={box}>
      {isSeen && (
        <Plot
          subject={{
            style: { chaos: { points: 60_000 } },
            code,
            turtle: grammar ? { text: grammar } : undefined,
            colouring: isPlain ? "density" : "own",
          }}
          home={padded(code && factsOf(code).bounds)}
        />
      )}
    </div>
  );
}
