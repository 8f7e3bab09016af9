// Parallelograms that can be dragged by mouse, touch or keyboard. The core works out what a drag does.
import type { JSX, SVGAttributes } from "preact";
import { useRef } from "preact/hooks";
import { applySix, cssColour, mapsOf } from "../core/catalogue";
import type { Code, Handle, Point, Region, Six } from "../core/types";
import { core } from "../core/wasm";
import { centreOf, type Screen, sideOf } from "../ui/camera";
import { useHolding } from "./holding";

/** With more items than this, only the selected one gets a parallelogram. */
const MOST_SHOWN = 64;

/** The least and the most pixels within which a grip is taken. */
const GRIP_REACH = [7, 20] as const;

export interface Parallelogram {
  index: number;
  name: string;
  map: Six;
  reference: Region;
  colour: string;
  isLocked?: boolean;
  /** The placement through which it is seen, in a scene. */
  through?: Six;
}

/** A map that copies another attractor has that one's box among the `others`. */
export function mapItems(code: Code, own: Region, locked: number[] = [], others: Region[] = []): Parallelogram[] {
  return mapsOf(code).flatMap(({ formulas, numbers, colour, of }, index) => {
    const [name, isLocked, reference] = [`Map ${index + 1}`, locked.includes(index), others[of] ?? own];
    return formulas ? [] : { index, name, map: numbers, reference, colour: cssColour(colour), isLocked };
  });
}

interface Props {
  screen: Screen;
  items: Parallelogram[];
  selected: number;
  snap: boolean;
  onSelect(index: number): void;
  /** `isFirst` marks the start of a drag, or a key press. */
  onChange(index: number, map: Six, isFirst: boolean): void;
  onPoint?(index: number | undefined): void;
}

const GRIPS: [Handle, string][] = [
  [{ corner: 0 }, "bottom-left corner"],
  [{ corner: 1 }, "bottom-right corner"],
  [{ corner: 2 }, "top-left corner"],
  ["turn", "turn and scale"],
];

export function Handles({ screen, items, selected, snap, onSelect, onChange, onPoint }: Props): JSX.Element {
  const [hold, isDragging] = useHolding();
  const holding = (item: Parallelogram, handle: Handle, name: string): SVGAttributes<SVGGElement> =>
    hold({
      name,
      isLocked: item.isLocked,
      step: snap ? (screen.scale * sideOf(item.reference)) / 24 : undefined,
      onSelect: () => onSelect(item.index),
      onMove([x, y], isFirst) {
        const by: Point = [x / screen.scale, -y / screen.scale];
        onChange(item.index, core.drag(item.map, item.reference, handle, by, snap, item.through), isFirst);
      },
    });
  const seen = ({ through }: Parallelogram, point: Point): Point =>
    screen.toScreen(through ? applySix(through, point) : point);
  const cornersOf = (item: Parallelogram): Point[] =>
    core.corners(item.map, item.reference).map((corner) => seen(item, corner));
  const area = ({ map: [a, b, c, d], reference }: Parallelogram): number =>
    Math.abs(a * d - b * c) * sideOf(reference) ** 2;
  // Small ones go on top, so that each can be reached. The order holds still during a drag, which moving an element would end.
  const order = useRef<number[]>([]);
  if (!isDragging) order.current = items.toSorted((a, b) => area(b) - area(a)).map((item) => item.index);
  const shown = items
    .filter((item) => items.length <= MOST_SHOWN || item.index === selected)
    .sort((a, b) => order.current.indexOf(a.index) - order.current.indexOf(b.index));
  const chosen = items.find((item) => item.index === selected && !item.isLocked);
  const middleOf = (item: Parallelogram): Point => seen(item, applySix(item.map, centreOf(item.reference)));
  // A grip leaves room to take hold of each copy by its middle.
  const reachAt = ([x, y]: Point): number => {
    const gaps = shown.map(middleOf).map((middle) => Math.hypot(middle[0] - x, middle[1] - y));
    return Math.max(GRIP_REACH[0], Math.min(GRIP_REACH[1], Math.min(...gaps) / 2));
  };
  return (
    <g class="handles">
      {shown.map((item) => {
        const [first, second, third, fourth] = cornersOf(item);
        const [x, y] = middleOf(item);
        const outline = [first, second, fourth, third].join(" ");
        return (
          <g
            key={item.index}
            class={`body ${item.index === selected ? "selected" : ""} ${item.isLocked ? "locked" : ""}`}
            style={{ color: item.colour }}
            {...holding(item, "body", item.name)}
          >
            <polygon class="reach" points={outline} />
            <polygon points={outline} />
            <text
              class="number"
              x={x}
              y={y}
              onPointerEnter={(event) => event.pointerType === "mouse" && onPoint?.(item.index)}
              onPointerLeave={() => onPoint?.(undefined)}
            >
              {item.index + 1}
            </text>
          </g>
        );
      })}
      {chosen &&
        cornersOf(chosen).map(([x, y], corner) => {
          const [handle, name] = GRIPS[corner] as [Handle, string];
          return (
            <g
              key={name}
              class="grip"
              style={{ color: chosen.colour }}
              transform={`translate(${x} ${y})`}
              {...holding(chosen, handle, `${chosen.name}, ${name}`)}
            >
              <circle class="reach" r={reachAt([x, y])} />
              {handle === "turn" ? (
                <circle r={8} />
              ) : (
                <rect x={-6} y={-6} width={12} height={12} class={corner === 0 ? "first" : undefined} />
              )}
            </g>
          );
        })}
    </g>
  );
}
