import type { JSX } from "preact";
import type { Jump } from "../core/types";
import type { Screen } from "./camera";

/** The chaos game's last jump, marked with its map's number. */
export function JumpArrow({ jump, screen }: { jump: Jump; screen: Screen }): JSX.Element {
  const [[x1, y1], [x2, y2]] = [screen.toScreen(jump.from), screen.toScreen(jump.to)];
  return (
    <g class="jump">
      <line x1={x1} y1={y1} x2={x2} y2={y2} />
      <circle cx={x2} cy={y2} r={6} />
      <text class="number" x={(x1 + x2) / 2} y={(y1 + y2) / 2}>
        {jump.map + 1}
      </text>
    </g>
  );
}
