// The points of a fractal interpolation and each piece's vertical scale, to drag.
import type { JSX } from "preact";
import { cssColour, mapsOf } from "../core/catalogue";
import type { Code, Interpolation, Point } from "../core/types";
import type { Screen } from "../ui/camera";
import { graphOf, MOST_SCALE, setGraph } from "./graph";
import { useHolding } from "./holding";

/** A scale of 1 would lift its handle this share of the graph's width above its piece. */
const LEVER = 0.25;
/** A point stays this share of the width from its neighbours. */
const NEAREST = 0.02;

interface Props {
  code: Code;
  screen: Screen;
  /** Without this, it edits the document's code. */
  onChange?(through: Interpolation, isFirst: boolean): void;
}

const within = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

export function GraphHandles({ code, screen, onChange = setGraph }: Props): JSX.Element | undefined {
  const [[hold], [graph] = []] = [useHolding(), graphOf(code)];
  if (!graph) return undefined;
  const { points, scales } = graph;
  const width = (points.at(-1)?.[0] ?? 1) - (points[0]?.[0] ?? 0);
  const decimals = within(3 - Math.round(Math.log10(width)), 0, 20);
  const point = ([x, y]: Point, at: number): JSX.Element => {
    const [low, high] = [
      (points[at - 1]?.[0] ?? -Infinity) + NEAREST * width,
      (points[at + 1]?.[0] ?? Infinity) - NEAREST * width,
    ];
    const onMove = ([across, down]: Point, isFirst: boolean): void => {
      const to = [low < high ? within(x + across / screen.scale, low, high) : x, y - down / screen.scale];
      onChange({ scales, points: points.with(at, to.map((own) => Number(own.toFixed(decimals))) as Point) }, isFirst);
    };
    return (
      <g
        key={at}
        class="grip point"
        transform={`translate(${screen.toScreen([x, y])})`}
        {...hold({ name: `Point ${at + 1}`, onMove })}
      >
        <circle class="reach" r={20} />
        <circle class="first" r={7} />
      </g>
    );
  };
  const lever = (scale: number, at: number): JSX.Element => {
    const [[x0, y0], [x1, y1]] = points.slice(at, at + 2).map(screen.toScreen) as [Point, Point];
    const [x, y, length] = [(x0 + x1) / 2, (y0 + y1) / 2, LEVER * width * screen.scale];
    const onMove = ([, down]: Point, isFirst: boolean): void => {
      const next = Number(within(scale - down / length, -MOST_SCALE, MOST_SCALE).toFixed(2));
      onChange({ points, scales: scales.with(at, next) }, isFirst);
    };
    return (
      <g key={at} style={{ color: cssColour(mapsOf(code)[at]?.colour) }}>
        <path class="lever" d={`M${x0} ${y0} ${x1} ${y1}M${x} ${y}v${-scale * length}`} />
        <g
          class="grip"
          transform={`translate(${x} ${y - scale * length})`}
          {...hold({ name: `Piece ${at + 1}, vertical scale`, onMove })}
        >
          <circle class="reach" r={16} />
          <rect x={-6} y={-6} width={12} height={12} transform="rotate(45)" />
        </g>
      </g>
    );
  };
  return (
    <g class="handles">
      {scales.map(lever)}
      {points.map(point)}
    </g>
  );
}
