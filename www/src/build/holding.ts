// Holding a handle by mouse, touch or keyboard.
import type { SVGAttributes } from "preact";
import { useRef } from "preact/hooks";
import type { Point } from "../core/types";
import { ARROWS } from "../ui/pan-zoom";

/** An arrow key moves a handle by this many pixels, or by one with Shift. */
const KEY_PIXELS = 8;

export interface Hold {
  name: string;
  isLocked?: boolean;
  /** The pixels that an arrow key moves it by, where it snaps. */
  step?: number;
  onSelect?(): void;
  /**
   * It is the one from when the handle was taken that is called, with the whole way since, in pixels to the right and
   * down. `isFirst` marks the start of a drag, or a key press.
   */
  onMove(by: Point, isFirst: boolean): void;
}

/** Gives what makes an SVG group a handle, and whether one is being dragged. */
export function useHolding(): [(hold: Hold) => SVGAttributes<SVGGElement>, boolean] {
  const drag = useRef<{ pointer: number; from: Point; hold: Hold; hasMoved: boolean } | undefined>(undefined);
  const release = (): void => {
    drag.current = undefined;
  };
  const holding = (hold: Hold): SVGAttributes<SVGGElement> => ({
    role: "button",
    tabindex: 0,
    "aria-label": `${hold.name}. ${hold.onSelect ? "Enter selects it. " : ""}${hold.isLocked ? "Locked." : "Arrow keys move it, and Shift makes the steps finer."}`,
    // Keeps a finger on a handle from scrolling the page.
    onTouchStart: (event) => event.preventDefault(),
    onDblClick: (event) => event.stopPropagation(),
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.stopPropagation();
      hold.onSelect?.();
      event.currentTarget.setPointerCapture(event.pointerId);
      if (!hold.isLocked)
        drag.current = { pointer: event.pointerId, from: [event.clientX, event.clientY], hold, hasMoved: false };
    },
    onPointerMove(event) {
      const held = drag.current;
      if (held?.pointer !== event.pointerId) return;
      const by: Point = [event.clientX - held.from[0], event.clientY - held.from[1]];
      if (!held.hasMoved && Math.hypot(...by) < 2) return;
      held.hold.onMove(by, !held.hasMoved);
      held.hasMoved = true;
    },
    onPointerUp: release,
    onPointerCancel: release,
    onKeyDown(event) {
      const [arrow, step] = [ARROWS[event.key], hold.step ?? (event.shiftKey ? 1 : KEY_PIXELS)];
      // Focus alone does not select, or Tab could reach the corners of no map but the last.
      if (!arrow && event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      hold.onSelect?.();
      if (arrow && !hold.isLocked) hold.onMove([arrow[0] * step, -arrow[1] * step], !event.repeat);
    },
  });
  return [holding, !!drag.current];
}
