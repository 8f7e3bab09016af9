// Each map as a box that can be moved, stretched and turned. The core works out what a drag does.
import type { JSX, SVGAttributes } from "preact";
import { cssColour } from "../../core/catalogue";
import { applyTwelve, factsOf3 } from "../../core/space";
import type { Box, Camera, Code3, Grip, MapFacts3, Point, Point3 } from "../../core/types";
import { core } from "../../core/wasm";
import { lit } from "../../state/document-store";
import { wayOf } from "../../ui/orbit";
import { useHolding } from "../holding";
import { snap } from "../state";
import { editCode, select, selected } from "./state";

/** With more maps than the first, only the selected one gets a box, and only those in front a number. Past the second, none does. */
const MOST_BOXED = 8;
const MOST_NUMBERED = 64;
/** An arrow key moves a handle by this share of the pane, where it snaps. */
const SNAPPING_STEP = 0.03;

/** Places in a box, as shares of its sides. */
const MIDDLE: Point3 = [0.5, 0.5, 0.5];
const cornerAt = (bits: number): Point3 => [bits & 1, (bits >> 1) & 1, bits >> 2];
const EDGES = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((bits) =>
  [1, 2, 4].filter((bit) => !(bits & bit)).map((bit) => [cornerAt(bits), cornerAt(bits | bit)]),
);
const GRIPS: [grip: Grip, name: string, place: Point3][] = [
  [{ face: 0 }, "x", [1, 0.5, 0.5]],
  [{ face: 1 }, "y", [0.5, 1, 0.5]],
  [{ face: 2 }, "z", [0.5, 0.5, 1]],
  ["turn", "", [1, 1, 1]],
];

interface Props {
  code: Code3;
  reference: Box;
  camera: Camera;
  size: Point;
}

export function Boxes({ code, reference, camera, size }: Props): JSX.Element {
  const [[hold], { maps }, projection] = [useHolding(), factsOf3(code), core.projection(camera, size)];
  const [[low, high], chosen] = [reference, maps[selected.value] as MapFacts3];
  const placeOf = (map: MapFacts3 | undefined, shares: Point3): Point3 => {
    const point = low.map((own, axis) => own + ((high[axis] ?? 0) - own) * (shares[axis] ?? 0)) as Point3;
    return applyTwelve(projection.toPixels, map ? applyTwelve(map.numbers, point) : point);
  };
  const seen = (map: MapFacts3 | undefined, shares: Point3): Point => placeOf(map, shares).slice(0, 2) as Point;
  const frame = (map?: MapFacts3): string =>
    EDGES.map((ends) => `M${ends.map((end) => seen(map, end)).join("L")}`).join("");
  const holding = ({ numbers }: MapFacts3, map: number, grip: Grip, name: string): SVGAttributes<SVGGElement> =>
    hold({
      name: `Map ${map + 1}${name}`,
      step: snap.value ? SNAPPING_STEP * Math.min(...size) : undefined,
      onSelect: () => select(map),
      onMove(pixels, isFirst) {
        const [by, sight] = [wayOf(projection, pixels), projection.ways[2]];
        editCode({ drag: { map, numbers, reference, grip, by, sight, snap: snap.peek() } }, isFirst);
      },
    });
  const light = (map: number | undefined): void => {
    lit.value = map;
  };
  return (
    <g class="handles boxes">
      <path class="reference" d={frame()} />
      {maps.map((map, index) => {
        const isChosen = map === chosen;
        const isCrowded = maps.length > (placeOf(map, MIDDLE)[2] > 0 ? MOST_NUMBERED : MOST_BOXED);
        if (isCrowded && !isChosen) return null;
        const [x, y] = seen(map, MIDDLE);
        return (
          <g
            key={index}
            class={`body ${isChosen ? "selected" : ""}`}
            style={{ color: cssColour(map.colour) }}
            {...holding(map, index, "body", "")}
            onPointerEnter={(event) => event.pointerType === "mouse" && !isChosen && light(index)}
            onPointerLeave={() => light(undefined)}
          >
            {isChosen && <path class="halo" d={frame(map)} />}
            {(isChosen || maps.length <= MOST_BOXED) && <path d={frame(map)} />}
            <circle class="reach" cx={x} cy={y} r={14} />
            <text class="number" x={x} y={y}>
              {index + 1}
            </text>
          </g>
        );
      })}
      {GRIPS.map(([grip, axis, place]) => (
        <g
          key={axis}
          class="grip"
          style={{ color: cssColour(chosen.colour) }}
          transform={`translate(${seen(chosen, place).join(" ")})`}
          {...holding(chosen, selected.value, grip, axis ? `, stretch along ${axis}` : ", turn and scale")}
        >
          <circle class="reach" r={13} />
          {axis ? <rect x={-8} y={-8} width={16} height={16} /> : <circle r={8} />}
          <text>{axis}</text>
        </g>
      ))}
    </g>
  );
}
