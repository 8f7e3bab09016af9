// A 3D picture painted by the core, with room for an SVG overlay.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Camera, Code3, Model, Point } from "../core/types";
import { type Company, Easel3 } from "./easel3";
import { useSize } from "./hooks";
import { SETTLING_MILLISECONDS } from "./motion";
import { useOrbit } from "./orbit";
import { PlotMessage, pixelsFor, ZoomButtons } from "./plot-parts";

/** A full 3D picture costs far more than a 2D one, so it gets fewer pixels on a high-density screen. */
const MOST_PIXELS = 1_200_000;
const HOW_TO_MOVE = "Picture. Arrow keys turn it, or pan with Shift. Plus and minus zoom, and 0 resets.";

interface Props {
  /** With both of these, the picture is the collage. */
  code?: Code3;
  model?: Model;
  lit?: number;
  camera: Camera;
  /** The camera to reset to. It is given only once the user has moved. */
  home?: Camera;
  /** Lets the user turn, pan and zoom. */
  onCamera?(camera?: Camera): void;
  /** Hides the zoom buttons, for when a neighbouring picture has them. */
  isQuiet?: boolean;
  company?: Company;
  /** Says what the picture shows. Without it, the picture is decoration. */
  label?: string;
  overlay?(size: Point): ComponentChildren;
}

/**
 * Whether a value has stayed the same for a while. The overlay waits for that, since turning it with the picture would
 * halve the frame rate.
 */
function useRest(value: string | undefined): boolean {
  const [rested, setRested] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setRested(value), SETTLING_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [value]);
  return value === undefined || rested === value;
}

export function Plot3(props: Props): JSX.Element {
  const { code, model, lit, camera, home, onCamera, isQuiet, company = "alone", label, overlay } = props;
  const [box, canvas, easel] = [useRef<HTMLDivElement>(null), useRef<HTMLCanvasElement>(null), useRef<Easel3>(null)];
  const [size, [error, setError]] = [useSize(box), useState<string | undefined>(undefined)];
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (context) easel.current = new Easel3(context, company, setError);
    return () => easel.current?.show(undefined);
  }, [canvas, easel, company]);
  const pixels = pixelsFor(size, MOST_PIXELS);
  // The JSON compares by value the objects that are made anew on each render.
  useLayoutEffect(() => {
    const isShown = (code || model) && pixels[0] > 0 && pixels[1] > 0;
    easel.current?.show(isShown ? { code, model, lit, camera, size: pixels } : undefined);
  }, [JSON.stringify([pixels, camera]), code, model, lit]);
  const isAtRest = useRest(JSON.stringify(overlay && home && camera));
  const { gestures, zoom } = useOrbit(camera, home ?? camera, size, onCamera);
  return (
    <div class="plot" ref={box}>
      <div
        class={`surface ${onCamera ? "movable" : ""} ${home ? "moved" : ""}`}
        {...gestures}
        {...(onCamera && { role: "group", "aria-label": HOW_TO_MOVE })}
      >
        <canvas ref={canvas} {...(label ? { role: "img", "aria-label": label } : { "aria-hidden": true })} />
        {overlay && size[0] > 0 && isAtRest && (
          // biome-ignore lint/a11y/noSvgWithoutTitle: the canvas beneath has the description, and controls in here have their own
          <svg class="overlay" viewBox={`0 0 ${size[0]} ${size[1]}`}>
            {overlay(size)}
          </svg>
        )}
      </div>
      {label && <PlotMessage error={error} />}
      {onCamera && !isQuiet && (
        <ZoomButtons zoom={home && home.radius / camera.radius} onReset={() => onCamera(undefined)} onZoom={zoom} />
      )}
    </div>
  );
}
