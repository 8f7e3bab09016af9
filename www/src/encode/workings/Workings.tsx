// A method's workings, below the chart and on top of the shape.
import type { JSX } from "preact";
import type { Point, Shape, Workings } from "../../core/types";
import { Attempts } from "./Attempts";
import { DistanceImage, NicheFigures, NicheOverlay } from "./Gp";
import { OutlineOverlay, OutlinePanel } from "./Outline";
import { Population } from "./Population";

export function WorkingsPanel({
  workings,
  shape,
  isRunning,
}: {
  workings?: Workings;
  shape?: Shape;
  isRunning: boolean;
}): JSX.Element | undefined {
  switch (workings?.kind) {
    case "population":
      return shape && <Population workings={workings} shape={shape} isRunning={isRunning} />;
    case "attempts":
      return shape && <Attempts workings={workings} shape={shape} />;
    case "outline":
      return <OutlinePanel {...workings} />;
    case "distanceImage":
      return <DistanceImage {...workings} />;
    case "niches":
      return <NicheFigures {...workings} />;
    default:
      return undefined;
  }
}

/** `place` goes from the shape's pixels to the screen. */
export function WorkingsOverlay({
  workings,
  place,
}: {
  workings?: Workings;
  place(point: Point): Point;
}): JSX.Element | false {
  if (workings?.kind === "outline") return <OutlineOverlay workings={workings} place={place} />;
  return workings?.kind === "niches" && <NicheOverlay workings={workings} place={place} />;
}
