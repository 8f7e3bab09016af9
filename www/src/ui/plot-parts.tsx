// The parts that 2D and 3D pictures share.
import type { JSX } from "preact";
import type { Point } from "../core/types";
import { sentence } from "../state/notices";

/** Beyond this many pixels a canvas gets slow, and no sharper to the eye. */
const MOST_PIXELS = 3_200_000;

/** The pixels to paint for a pane whose `size` is in CSS pixels. */
export function pixelsFor(size: Point, most: number = MOST_PIXELS): Point {
  const ratio = Math.min(devicePixelRatio, Math.sqrt(most / (size[0] * size[1])));
  return size.map((side) => Math.round(side * ratio)) as Point;
}

export function PlotMessage({ error }: { error?: string }): JSX.Element | null {
  return error ? (
    <p class="plot-message" role="alert">
      {sentence(error)}
    </p>
  ) : null;
}

interface ZoomProps {
  /** The magnification, once the user has moved. */
  zoom?: number;
  onReset(): void;
  onZoom(factor: number): void;
}

export function ZoomButtons({ zoom, onReset, onZoom }: ZoomProps): JSX.Element {
  return (
    <div class="zoom">
      {zoom !== undefined && (
        <button type="button" onClick={onReset}>
          Reset ×{zoom < 1e5 ? Number(zoom.toPrecision(2)) : zoom.toExponential(1).replace("+", "")}
        </button>
      )}
      <button type="button" aria-label="Zoom out" onClick={() => onZoom(0.5)}>
        −
      </button>
      <button type="button" aria-label="Zoom in" onClick={() => onZoom(2)}>
        +
      </button>
    </div>
  );
}
