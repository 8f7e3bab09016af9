// Panning and zooming a pane by mouse, touch and keyboard.
import type { HTMLAttributes } from "preact";
import { useRef } from "preact/hooks";
import type { Point, Region } from "../core/types";
import { centreOf, moved, screenOf, sideOf } from "./camera";

export const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
export const KEY_ZOOMS: Record<string, number> = { "+": 2, "=": 2, "-": 0.5 };

/** Where an event happened, in the CSS pixels of the element that handles it. */
export function placeOf(event: MouseEvent): Point {
  const box = (event.currentTarget as Element).getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

/** The middle of one or two pointers, and the distance between them. */
function grip(pointers: Map<number, Point>): [Point, number] {
  const [first = [0, 0] as Point, second = first] = pointers.values();
  return [
    [(first[0] + second[0]) / 2, (first[1] + second[1]) / 2],
    Math.hypot(first[0] - second[0], first[1] - second[1]),
  ];
}

export const wheelZoom = (event: WheelEvent): number =>
  2 ** (-event.deltaY / (event.deltaMode === 0 ? (event.ctrlKey ? 60 : 200) : 6));

/** One step of a drag or a pinch. */
export interface Stroke {
  from: Point;
  to: Point;
  /** How much the fingers have spread. */
  factor: number;
  pointers: number;
}

/** Follows the pointers that are down on an element, with any of these mouse `buttons`. */
export function useStrokes(
  buttons: number[],
  onStroke: (stroke: Stroke, event: PointerEvent) => void,
): HTMLAttributes<HTMLDivElement> {
  const pointers = useRef(new Map<number, Point>()).current;
  const release = (event: PointerEvent): void => void pointers.delete(event.pointerId);
  return {
    onPointerDown(event) {
      if (!buttons.includes(event.button)) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, placeOf(event));
    },
    onPointerMove(event) {
      if (!pointers.has(event.pointerId)) return;
      const [from, before] = grip(pointers);
      pointers.set(event.pointerId, placeOf(event));
      const [to, after] = grip(pointers);
      onStroke({ from, to, factor: before > 0 && after > 0 ? after / before : 1, pointers: pointers.size }, event);
    },
    onPointerUp: release,
    onPointerCancel: release,
  };
}

export interface PanZoom {
  gestures: HTMLAttributes<HTMLDivElement>;
  /** Magnifies about the middle. */
  zoom(factor: number): void;
}

/** Given the region on show and a place on the pane, `nearest` returns a nearby point of what is drawn. */
export function usePanZoom(
  region: Region,
  home: Region,
  size: Point,
  nearest: (region: Region, place: Point) => Point | undefined,
  onCamera?: (region?: Region) => void,
): PanZoom {
  // Several events can come between two renders.
  const latest = useRef(region);
  latest.current = region;
  const toCode = (place: Point): Point => screenOf(latest.current, size).toCode(place);
  const move = (factor: number, about: Point, by?: Point): void => {
    // A pointer is never exactly on a thin attractor. So zooming in centres on the attractor's nearest point, and moves
    // that point towards the pointer.
    const goal = (factor > 1 && nearest(latest.current, screenOf(latest.current, size).toScreen(about))) || about;
    const drift = (axis: 0 | 1): number =>
      (by?.[axis] ?? 0) + (goal[axis] - about[axis]) * (1 / factor - factor ** -1.5);
    latest.current = moved(latest.current, home, factor, goal, [drift(0), drift(1)]);
    onCamera?.(latest.current);
  };
  const strokes = useStrokes([0], (stroke, event) => {
    // One finger scrolls the page until the picture has been zoomed.
    if (event.pointerType === "touch" && stroke.pointers === 1 && latest.current === home) return;
    const [from, to] = [toCode(stroke.from), toCode(stroke.to)];
    move(stroke.factor, to, [from[0] - to[0], from[1] - to[1]]);
  });
  if (!onCamera) return { gestures: {}, zoom: () => undefined };
  const gestures: PanZoom["gestures"] = {
    tabIndex: 0,
    ...strokes,
    onWheel(event) {
      event.preventDefault();
      move(wheelZoom(event), toCode(placeOf(event)));
    },
    onDblClick: (event) => move(3, toCode(placeOf(event))),
    onKeyDown(event) {
      if (event.target !== event.currentTarget || event.ctrlKey || event.metaKey) return;
      const [arrow, zoom] = [ARROWS[event.key], KEY_ZOOMS[event.key]];
      const step = sideOf(latest.current) / 10;
      if (arrow || zoom) move(zoom ?? 1, centreOf(latest.current), arrow && [arrow[0] * step, arrow[1] * step]);
      else if (event.key === "0") onCamera(undefined);
      else return;
      event.preventDefault();
    },
  };
  return { gestures, zoom: (factor) => move(factor, centreOf(latest.current)) };
}
