// Axes, a grid and the unit square, over a picture. The core lays them out, as it does for exports.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Guides, Point, Region } from "../core/types";
import { core, loadPart } from "../core/wasm";
import { complain } from "../state/notices";

/** A number's height, as a share of the page's text, which Present enlarges. */
const TEXT_SHARE = 0.8;

const pathOf = (lines: number[][]): string => lines.map((line) => `M${line.join(" ")}`).join("");

export function GuideLayer({
  guides,
  region,
  size,
}: {
  guides: Guides;
  region: Region;
  size: Point;
}): JSX.Element | null {
  const [isReady, setReady] = useState(false);
  useEffect(() => void loadPart("editing").then(() => setReady(true), complain), []);
  if (!isReady) return null;
  const height = TEXT_SHARE * Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  const { grid, axes, unitSquare, labels } = core.guideLines(guides, region, size, height);
  return (
    <svg class="overlay guides" viewBox={`0 0 ${size[0]} ${size[1]}`} font-size={height} aria-hidden="true">
      <path class="grid" d={pathOf(grid)} />
      <path d={pathOf(axes)} />
      <path class="unit" d={pathOf(unitSquare)} />
      {labels.map(([text, [x, y]], index) => (
        <text key={index} x={x} y={y}>
          {text}
        </text>
      ))}
    </svg>
  );
}
