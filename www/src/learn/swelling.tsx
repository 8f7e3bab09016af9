// Three copies of the gasket at any one scale. Their collage is perfect at a half, and again at full size.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { collageFigures } from "../build/Readouts";
import { codeOf, mapsOf } from "../core/catalogue";
import type { Code, Measurement } from "../core/types";
import { core } from "../core/wasm";
import { padded } from "../ui/camera";
import { Figures } from "../ui/controls";
import { useMeasurement } from "../ui/hooks";
import { OpenIn, Picture, useDial, useTarget } from "./parts";

export function useSwelling(first: number): { figure: JSX.Element; scale: number; measure(): Measurement } {
  const [[shape, exact, region], [scale, dial]] = [useTarget("gasket"), useDial("Scale", first, [0.3, 0.99, 0.01])];
  const code = useMemo((): Code => {
    const corners = mapsOf(exact).map(({ fixed }) => fixed ?? [0, 0]);
    return {
      ...exact,
      ...codeOf(corners.map(([x = 0, y = 0]) => [scale, 0, 0, scale, (1 - scale) * x, (1 - scale) * y])),
    };
  }, [exact, scale]);
  const [{ figures }, home] = [useMeasurement(shape, code), padded(region)];
  const figure = (
    <>
      <div class="panes">
        <Picture
          title="The collage"
          subject={{ style: "collage", code, shape }}
          home={home}
          label={`Three copies of the gasket at scale ${scale}.`}
        />
        <Picture
          title="Its attractor"
          subject={{ style: { chaos: {} }, code, shape }}
          home={home}
          label="Their attractor, over the gasket."
        />
      </div>
      {dial}
      <Figures items={collageFigures(figures)} />
      <OpenIn page="build" code={code} shape={shape} />
    </>
  );
  return { figure, scale, measure: () => core.measure(code, shape) };
}
