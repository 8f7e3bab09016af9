// Rotating, panning and zooming a 3D picture, by mouse, touch and keyboard.
import { useRef } from "preact/hooks";
import type { Camera, Point, Point3, Projection } from "../core/types";
import { core } from "../core/wasm";
import { ARROWS, KEY_ZOOMS, type PanZoom, placeOf, useStrokes, wheelZoom } from "./pan-zoom";

/** A drag across the pane turns the scene by this many degrees. */
const DEGREES_ACROSS = 220;
/** An arrow key is a drag across this share of the pane. */
const KEY_SHARE = 0.05;
/** The least and the greatest magnification. Past the greatest, the depth buffer runs out of precision. */
const ZOOMS: Point = [0.2, 200];

const within = (value: number, [least, most]: Point): number => Math.min(Math.max(value, least), most);

/** The 3D displacement that matches a move of `x` pixels to the right and `y` pixels down. */
export const wayOf = ({ ways: [right, down] }: Projection, [x, y]: Point): Point3 =>
  right.map((own, axis) => own * x + (down[axis] ?? 0) * y) as Point3;

export function useOrbit(camera: Camera, home: Camera, size: Point, onCamera?: (camera?: Camera) => void): PanZoom {
  // Several events can come between two renders.
  const latest = useRef(camera);
  latest.current = camera;
  const change = (next: Partial<Camera>): void => {
    latest.current = { ...latest.current, ...next };
    onCamera?.(latest.current);
  };
  const turn = ([x, y]: Point): void => {
    const [{ yaw, pitch }, rate] = [latest.current, DEGREES_ACROSS / Math.min(...size)];
    change({ yaw: (yaw + rate * x) % 360, pitch: within(pitch + rate * y, [-90, 90]) });
  };
  const middle: Point = [size[0] / 2, size[1] / 2];
  /** Magnifies, and brings what was at one place on the pane to another. */
  const move = (factor: number, from: Point = middle, to: Point = from): void => {
    const { radius, target } = latest.current;
    const shrink = home.radius / within((factor * home.radius) / radius, ZOOMS) / radius;
    const shift = (axis: 0 | 1): number => from[axis] - middle[axis] - (to[axis] - middle[axis]) * shrink;
    const way = wayOf(core.projection(latest.current, size), [shift(0), shift(1)]);
    change({ radius: radius * shrink, target: target.map((own, axis) => own + (way[axis] ?? 0)) as Point3 });
  };
  const strokes = useStrokes([0, 1, 2], ({ from, to, factor, pointers }, event) => {
    if (pointers > 1 || event.shiftKey || event.buttons > 1) move(factor, from, to);
    else turn([to[0] - from[0], to[1] - from[1]]);
  });
  if (!onCamera) return { gestures: {}, zoom: () => undefined };
  const gestures: PanZoom["gestures"] = {
    tabIndex: 0,
    ...strokes,
    onContextMenu: (event) => event.preventDefault(),
    onWheel(event) {
      event.preventDefault();
      move(wheelZoom(event), placeOf(event));
    },
    onDblClick: (event) => move(2, placeOf(event)),
    onKeyDown(event) {
      if (event.target !== event.currentTarget || event.ctrlKey || event.metaKey) return;
      const [arrow, zoom, step] = [ARROWS[event.key], KEY_ZOOMS[event.key], KEY_SHARE * Math.min(...size)];
      const by: Point | undefined = arrow && [arrow[0] * step, -arrow[1] * step];
      if (by && event.shiftKey) move(1, [middle[0] + by[0], middle[1] + by[1]], middle);
      else if (by) turn(by);
      else if (zoom) move(zoom);
      else if (event.key === "0") onCamera(undefined);
      else return;
      event.preventDefault();
    },
  };
  return { gestures, zoom: (factor) => move(factor) };
}
