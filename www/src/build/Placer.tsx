// Placing a map by three clicks, or the axes by two.
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Point, Region } from "../core/types";
import { changeCoordinates } from "../state/coordinates";
import { attempt } from "../state/notices";
import type { Screen } from "../ui/camera";
import { Button } from "../ui/controls";
import { placeOf } from "../ui/pan-zoom";
import { placing, snap, tryEdit } from "./state";

const FOR_MAP = ["bottom-left", "bottom-right", "top-left"].map(
  (corner) => `Click where the dashed box's ${corner} corner goes.`,
);
const FOR_AXES = ["Click the point that is to be (0, 0).", "Click the point that is to be (1, 0)."];

function stopPlacing(): void {
  placing.value = undefined;
}

/** Says what to click next. */
export function PlacingPrompt(): JSX.Element {
  const { map, points = [] } = placing.value ?? {};
  return (
    <>
      <span class="grow prompt" role="status">
        {(map === undefined ? FOR_AXES : FOR_MAP)[points.length]}
      </span>
      <Button onClick={stopPlacing}>Cancel</Button>
    </>
  );
}

/** Takes the clicks. A map's corners are those of its image of `reference`. */
export function Placer({ screen, reference }: { screen: Screen; reference: Region }): JSX.Element {
  useEffect(() => {
    const onKey = ({ key }: KeyboardEvent): unknown => key === "Escape" && stopPlacing();
    addEventListener("keydown", onKey);
    return () => {
      removeEventListener("keydown", onKey);
      stopPlacing();
    };
  }, []);
  const click = (event: PointerEvent): void => {
    event.stopPropagation();
    const now = placing.peek();
    if (!now) return;
    const [{ map }, points] = [now, [...now.points, screen.toCode(placeOf(event))]];
    const isDone = points.length === (map === undefined ? FOR_AXES : FOR_MAP).length;
    placing.value = isDone ? undefined : { ...now, points };
    if (isDone && map === undefined) void attempt(() => changeCoordinates({ points: points as [Point, Point] }));
    else if (isDone && map !== undefined)
      void tryEdit({ placeCorners: { map, reference, points: points as [Point, Point, Point], snap: snap.peek() } });
  };
  return (
    <g class="jump">
      <rect class="placer" width={screen.size[0]} height={screen.size[1]} onPointerDown={click} />
      {placing.value?.points.map(screen.toScreen).map(([x, y], index) => (
        <circle key={index} cx={x} cy={y} r={6} />
      ))}
    </g>
  );
}
