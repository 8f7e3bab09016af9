// Tapping a point of a pane, dragging out a box or drawing a stroke, by mouse, touch and keyboard. Places are in CSS pixels.
import type { HTMLAttributes } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Point } from "../core/types";
import { ARROWS, placeOf } from "../ui/pan-zoom";

/** How far from a piece a tap may land. A press that strays no further than this is still a tap. */
const MOUSE_REACH = 8;
const FINGER_REACH = 14;
/** The cursor takes steps no longer than its reach, so that it cannot skip a piece. */
const KEY_STEP = MOUSE_REACH;
/** A stroke's points are at least this far apart. */
const STROKE_STEP = 3;
/** A finger that sets off more steeply than this, down over across, is scrolling the page. */
const SCROLLING_SLOPE = 3;

export interface Marks {
  /** Where a box was begun. */
  from?: Point;
  /** The box's other corner, or the keyboard's cursor. */
  at: Point;
  isKeyboard?: boolean;
  /** The stroke that is being drawn. */
  path?: Point[];
}

interface Listeners {
  onTap(at: Point, reach: number): void;
  onBox(from: Point, to: Point): void;
  /** With this, a drag draws a stroke and not a box. */
  onStroke?(path: Point[]): void;
}

const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const reachOf = (event: PointerEvent): number => (event.pointerType === "mouse" ? MOUSE_REACH : FINGER_REACH);

/** The marks to draw, and the handlers for an element of `size`. */
export function useCorrectionGestures(
  size: Point,
  { onTap, onBox, onStroke }: Listeners,
): [Marks | undefined, HTMLAttributes<HTMLDivElement>] {
  const [marks, setMarks] = useState<Marks | undefined>(undefined);
  const press = useRef<{ from: Point; path: Point[]; isDrag: boolean; isScroll?: boolean } | undefined>(undefined);
  const middle: Marks = { at: [size[0] / 2, size[1] / 2], isKeyboard: true };
  const inside = (place: Point): Point => place.map((x, axis) => Math.min(Math.max(x, 0), size[axis] ?? 0)) as Point;
  const cancel = (): void => {
    press.current = undefined;
    setMarks(undefined);
  };
  // A sliver of a box is a slip of the hand.
  const finishBox = (from: Point, to: Point): void => {
    if (Math.min(Math.abs(from[0] - to[0]), Math.abs(from[1] - to[1])) >= MOUSE_REACH) onBox(from, to);
  };
  const handlers: HTMLAttributes<HTMLDivElement> = {
    tabIndex: 0,
    onPointerDown(event) {
      cancel();
      if (event.button !== 0 || !event.isPrimary) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      press.current = { from: placeOf(event), path: [placeOf(event)], isDrag: false };
    },
    onPointerMove(event) {
      const [held, at] = [press.current, placeOf(event)];
      if (!held) return;
      held.isDrag ||= distance(held.from, at) > reachOf(event);
      if (distance(held.path.at(-1) ?? at, at) > STROKE_STEP) held.path = [...held.path, inside(at)];
      if (held.isDrag) setMarks(onStroke ? { at, path: held.path } : { from: held.from, at: inside(at) });
    },
    onTouchMove(event) {
      const [held, touch, box] = [press.current, event.touches[0], event.currentTarget.getBoundingClientRect()];
      if (!held || !touch) return;
      const [across, down] = [touch.clientX - box.left - held.from[0], touch.clientY - box.top - held.from[1]];
      held.isScroll ??= !onStroke && Math.abs(down) > SCROLLING_SLOPE * Math.abs(across);
      if (!held.isScroll && event.cancelable) event.preventDefault();
    },
    onPointerUp(event) {
      const held = press.current;
      cancel();
      if (held?.isDrag && onStroke) onStroke([...held.path, inside(placeOf(event))]);
      else if (held?.isDrag) finishBox(held.from, inside(placeOf(event)));
      else if (held) onTap(held.from, reachOf(event));
    },
    onPointerCancel: cancel,
    onFocus: (event) => event.currentTarget.matches(":focus-visible") && setMarks(middle),
    onBlur: cancel,
    onKeyDown(event) {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const [{ from, at }, arrow] = [marks ?? middle, ARROWS[event.key]];
      if (arrow) {
        const next = inside([at[0] + arrow[0] * KEY_STEP, at[1] - arrow[1] * KEY_STEP]);
        setMarks({ from: event.shiftKey ? (from ?? at) : undefined, at: next, isKeyboard: true });
      } else if (event.key === "Enter" || event.key === " ") {
        setMarks({ at, isKeyboard: true });
        if (from) finishBox(from, at);
        // After a click the cross is hidden, and the first press only shows it.
        else if (marks && !event.repeat) onTap(at, MOUSE_REACH);
      } else if (event.key === "Escape" && from) {
        press.current = undefined;
        setMarks(marks?.isKeyboard ? { at, isKeyboard: true } : undefined);
        event.stopPropagation();
      } else return;
      event.preventDefault();
    },
  };
  return [marks, handlers];
}
