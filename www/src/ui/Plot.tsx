// A picture painted by the core, with room for an SVG overlay.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { factsOf } from "../core/catalogue";
import type { Code, Point, Region, Subject } from "../core/types";
import { sentence } from "../state/notices";
import { ink } from "../state/theme";
import type { Frame } from "../workers/service";
import { centreOf, moved, padded, type Screen, screenOf, sideOf } from "./camera";
import { Easel } from "./easel";
import { useSize } from "./hooks";
import { placeOf, usePanZoom } from "./pan-zoom";

/** Beyond this many pixels a canvas gets slow, and no sharper to the eye. */
const MOST_PIXELS = 3_200_000;

interface Props {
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
  /** The map whose colour is under the mouse. */
  onPoint?(map: number | undefined): void;
  overlay?(screen: Screen): ComponentChildren;
  /** HTML that covers the picture. */
  layer?(screen: Screen): ComponentChildren;
}

/** Of the maps whose colour is at `place`, the one whose fixed point is nearest. */
function mapUnder(context: CanvasRenderingContext2D, code: Code, screen: Screen, place: Point): number | undefined {
  const [x, y] = place.map((value) => Math.floor((value * context.canvas.width) / screen.size[0])) as Point;
  const pixel = context.getImageData(x, y, 1, 1).data;
  const [u, v] = screen.toCode(place);
  const costs = factsOf(code).maps.map(({ colour, fixed }) => {
    const difference = colour.reduce((sum, value, channel) => sum + Math.abs(value - (pixel[channel] ?? 0)), 0);
    return difference + (fixed ? Math.atan(Math.hypot(fixed[0] - u, fixed[1] - v)) : 0);
  });
  const least = Math.min(...costs);
  return (pixel[3] ?? 0) > 0 && least < 70 ? costs.indexOf(least) : undefined;
}

function ZoomButtons({
  region,
  home,
  onCamera,
}: {
  region: Region;
  home: Region;
  onCamera(region?: Region): void;
}): JSX.Element {
  const zoom = sideOf(home) / sideOf(region);
  const by = (factor: number) => (): void => onCamera(moved(region, home, factor, centreOf(region)));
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
  const [key, colour] = [JSON.stringify([manner, pixels, region, take]), ink.value];
  // `key` stands for the values that are made anew on each render.
  useLayoutEffect(() => {
    if (pixels[0] > 0 && pixels[1] > 0) easel.current?.show({ ...subject, size: pixels, region, ink: colour });
  }, [key, code, shape, colour]);

  const [gestures, screen] = [usePanZoom(region, home, size, onCamera), screenOf(region, size)];
  const point = (event: PointerEvent): void => {
    const context = easel.current?.context;
    if (event.pointerType === "mouse" && event.buttons === 0 && context && code)
      onPoint?.(mapUnder(context, code, screen, placeOf(event)));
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
      {onCamera && <ZoomButtons region={region} home={home} onCamera={onCamera} />}
    </div>
  );
}

/** A code's attractor, small. It is painted only once it scrolls into view. A plain one hides its maps' colours. */
export function Thumbnail({ code, isPlain }: { code: Code; isPlain?: boolean }): JSX.Element {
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
          subject={{ style: { chaos: { points: 60_000 } }, code, colouring: isPlain ? "density" : "map" }}
          home={padded(factsOf(code).bounds)}
        />
      )}
    </div>
  );
}
