// Three maps towards the corners of a triangle, which many lessons draw on.
import type { ComponentChildren, JSX } from "preact";
import { applySix, codeOf } from "../core/catalogue";
import type { Code, Point, Region } from "../core/types";
import { core } from "../core/wasm";
import type { Screen } from "../ui/camera";
import { Picture } from "./parts";

export const CORNERS: Point[] = [
  [0, 0],
  [1, 0],
  [0.5, Math.sqrt(3) / 2],
];
export const HOME: Region = [-0.08, -0.1, 1.08, 0.96];
const MIDDLE: Point = [0.5, Math.sqrt(3) / 6];

/** With one scale, every map has it. */
export const towardsCorners = (...scales: number[]): Code =>
  codeOf(
    CORNERS.map(([x, y], at) => {
      const scale = scales[at % scales.length] ?? 0;
      return [scale, 0, 0, scale, (1 - scale) * x, (1 - scale) * y];
    }),
  );

export const GASKET: Code = towardsCorners(0.5);

/** An address is written in digits from 1. */
export const mapsIn = (address: string): number[] => [...address].map((digit) => Number(digit) - 1);

/** The middle of the gasket's piece with this address. */
export const pointAt = (address: string): Point => applySix(core.piece(GASKET, mapsIn(address))[0], MIDDLE);

interface PieceProps {
  code?: Code;
  address: string;
  screen: Screen;
  kind: "marked" | "typed";
}

export function Piece({ code = GASKET, address, screen, kind }: PieceProps): JSX.Element | null {
  const [map] = address ? core.piece(code, mapsIn(address)) : [];
  return map ? (
    <polygon class={kind} points={CORNERS.map((corner) => screen.toScreen(applySix(map, corner))).join(" ")} />
  ) : null;
}

/** Points joined in order. The last is the largest. */
export function Trail({ points, screen }: { points: Point[]; screen: Screen }): JSX.Element {
  const path = points.map(screen.toScreen);
  return (
    <g class="jump">
      <polyline points={path.join(" ")} />
      {path.map(([x, y], step) => (
        <circle key={step} cx={x} cy={y} r={step === path.length - 1 ? 8 : 4} />
      ))}
    </g>
  );
}

export function Ring({ at, screen }: { at: Point; screen: Screen }): JSX.Element {
  const [x, y] = screen.toScreen(at);
  return <circle class="marked" cx={x} cy={y} r={11} />;
}

interface Props {
  title: string;
  label: string;
  code?: Code;
  home?: Region;
  overlay(screen: Screen): ComponentChildren;
}

/** The attractor, with its corners numbered. */
export function Triangle({ code = GASKET, home = HOME, overlay, ...words }: Props): JSX.Element {
  const numbers = (screen: Screen): JSX.Element[] =>
    CORNERS.map(screen.toScreen).map(([x, y], map) => (
      <text key={map} class="number" x={x} y={y + (map === 2 ? -14 : 14)}>
        {map + 1}
      </text>
    ));
  return (
    <div class="panes">
      <Picture
        {...words}
        subject={{ style: { chaos: {} }, code }}
        home={home}
        overlay={(screen) => [numbers(screen), overlay(screen)]}
      />
    </div>
  );
}
