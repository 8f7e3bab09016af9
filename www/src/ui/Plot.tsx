// A picture painted by the core, with room for an SVG overlay.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { rgbOf } from "../core/catalogue";
import type { Point, Region, Subject } from "../core/types";
import { core } from "../core/wasm";
import { ink, inkFor, isDarkColour, prefersStillness } from "../state/theme";
import type { View } from "../state/view";
import type { Frame } from "../workers/service";
import { type Screen, screenOf, sideOf } from "./camera";
import { Easel } from "./easel";
import { GuideLayer } from "./GuideLayer";
import { useSize } from "./hooks";
import type { Manner } from "./motion";
import { placeOf, usePanZoom } from "./pan-zoom";
import { PlotMessage, pixelsFor, ZoomButtons } from "./plot-parts";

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
  /** The class of a stored picture, which stands in until there is something to see. */
  still?: string | false;
  /** The background and the guides that the user has chosen. */
  look?: Pick<View, "background" | "guides">;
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
  still,
  look,
  glide,
  play,
}: Props): JSX.Element {
  const [box, canvas, easel] = [useRef<HTMLDivElement>(null), useRef<HTMLCanvasElement>(null), useRef<Easel>(null)];
  const [error, setError] = useState<string | undefined>(undefined);
  const [size, region] = [useSize(box), camera ?? home];
  const [isBlank, setBlank] = useState(true);
  const latest = useRef(onFrame);
  latest.current = (frame, context) => {
    if (subject.code || subject.style === "shape") setBlank(false);
    onFrame?.(frame, context);
  };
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

  const pixels = pixelsFor(size);
  const { code, shape, ...manner } = subject;
  const isOnDark = look?.background ? isDarkColour(rgbOf(look.background)) : undefined;
  const colour = isOnDark === undefined ? ink.value : inkFor(isOnDark);
  const key = JSON.stringify([manner, pixels, region, take, !!play, colour]);
  useLayoutEffect(() => {
    if (easel.current) easel.current.motion.manner = { glide: prefersStillness ? 0 : glide, play };
  }, [glide, play, easel]);
  // `key` compares by value the objects that are made anew on each render.
  useLayoutEffect(() => {
    if (pixels[0] > 0 && pixels[1] > 0) easel.current?.show({ ...subject, size: pixels, region, ink: colour });
  }, [key, code, shape]);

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
    <div
      class="plot"
      ref={box}
      data-ground={isOnDark === undefined ? undefined : isOnDark ? "dark" : "light"}
      style={{ background: look?.background }}
    >
      {isBlank && still && <div class={`still ${still}`} />}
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
        {look && Object.values(look.guides).includes(true) && size[0] > 0 && !play && (
          <GuideLayer guides={look.guides} region={region} size={size} />
        )}
        {overlay && size[0] > 0 && (
          // biome-ignore lint/a11y/noSvgWithoutTitle: the canvas beneath has the description, and controls in here have their own
          <svg class="overlay" viewBox={`0 0 ${size[0]} ${size[1]}`}>
            {overlay(screen)}
          </svg>
        )}
      </div>
      {size[0] > 0 && layer?.(screen)}
      {label && <PlotMessage error={error} />}
      {onCamera && (
        <ZoomButtons
          zoom={region === home ? undefined : sideOf(home) / sideOf(region)}
          onReset={() => onCamera(undefined)}
          onZoom={zoom}
        />
      )}
    </div>
  );
}
