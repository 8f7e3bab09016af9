// Shape, collage and attractor, side by side in one frame.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { applySix, factsOf, mapsOf } from "../core/catalogue";
import type { Code, Region, Shape, Subject, Workings } from "../core/types";
import { core } from "../core/wasm";
import { AdjustDialog } from "../shapes/AdjustDialog";
import { CorrectionLayer, ReadingNote } from "../shapes/CorrectionLayer";
import { useCorrections } from "../shapes/corrections";
import { adoptReading, reading } from "../shapes/picture";
import { around } from "../shapes/reading";
import { lit, show, view } from "../state/document";
import { centreOf, padded, type Screen } from "../ui/camera";
import { Button, Check, Choice, counted } from "../ui/controls";
import { Plot } from "../ui/Plot";
import { WorkingsOverlay } from "./workings/Workings";

const ERRORS: Subject["style"] = { errors: { missed: [31, 127, 196], spilt: [213, 94, 0] } };
/** With more maps than this, only the one pointed at is numbered. */
const MOST_NUMBERED = 8;

function numbers(of: Code, region: Region, screen: Screen): JSX.Element[] {
  const { maps, layers } = factsOf(of);
  return (layers.length > 0 ? [] : maps).flatMap((map, index) => {
    const centre = map.formulas ? map.fixed : applySix(map.numbers, centreOf(region));
    if (!centre || (maps.length > MOST_NUMBERED && index !== lit.value)) return [];
    const [x, y] = screen.toScreen(centre);
    return (
      <text key={index} class="number" x={x} y={y}>
        {index + 1}
      </text>
    );
  });
}

export function Panes({
  shape: target,
  code: found,
  workings,
}: {
  shape?: Shape;
  code?: Code;
  workings?: Workings;
}): JSX.Element {
  const { collage, errors, camera, label, preset } = view.value;
  const [isAdjusting, setAdjusting] = useState(false);
  const origin = String(found?.origin);
  const { toCode, region } = useMemo(() => target && core.placeShape(target, found?.origin), [target, origin]) ?? {};
  // The gallery's silhouettes have nothing to correct, and should not fall apart at an idle click.
  const [adjustable, correctable] = [reading.value, preset ? undefined : reading.value];
  const [correct, refusal] = useCorrections(() => reading.peek(), adoptReading);
  const earlier = correctable?.earlier;
  // All three panes make room for what is left out, so that they stay at one scale.
  const home = useMemo(
    () => padded(correctable && region ? around(correctable, region, "near") : region),
    [correctable, region],
  );
  const own = useMemo(() => (found && !target ? padded(factsOf(found).bounds) : undefined), [found, target]);
  const light = (map: number | undefined): void => {
    lit.value = map;
  };
  const maps = counted(mapsOf(found).length, "map");
  const litMap = lit.value !== undefined && lit.value < mapsOf(found).length ? lit.value : undefined;
  const attractor: Subject =
    errors && target
      ? { style: ERRORS, code: found, shape: target }
      : { style: { chaos: {} }, code: found, lit: litMap };
  // The shape need not be painted again for each new code.
  const placing = useMemo(() => found, [origin, target]);
  return (
    <>
      <div class="panes">
        <figure>
          <figcaption>
            <b>Shape</b>
            <span class="grow name">{target && label}</span>
            {adjustable && (
              <Button kind="quiet" onClick={() => setAdjusting(true)}>
                Adjust
              </Button>
            )}
          </figcaption>
          <Plot
            subject={{ style: "shape", shape: target, code: placing }}
            home={home}
            label={target ? `The shape to encode. ${label}` : "No shape yet"}
            overlay={
              toCode &&
              ((screen) => (
                <WorkingsOverlay workings={workings} place={(point) => screen.toScreen(applySix(toCode, point))} />
              ))
            }
            layer={
              correctable &&
              region &&
              ((screen) => (
                <CorrectionLayer reading={correctable} region={region} screen={screen} onCorrect={correct} />
              ))
            }
          />
        </figure>
        {correctable && (
          <div class="footnote">
            <ReadingNote reading={correctable} refusal={refusal} />
            {earlier && (
              <Button kind="quiet" onClick={() => adoptReading(earlier)}>
                Take back
              </Button>
            )}
          </div>
        )}
        <figure>
          <figcaption>
            <b class="grow">Collage</b>
            <Choice<typeof collage>
              label="Show the collage as"
              value={collage}
              options={[
                ["copies", "Copies"],
                ["rectangles", "Boxes"],
              ]}
              onChange={(value) => show({ collage: value })}
            />
          </figcaption>
          <Plot
            subject={{
              style: collage === "copies" ? "collage" : "rectangles",
              shape: target,
              code: target && found,
              lit: litMap,
            }}
            home={home}
            label={`The collage: the shape's copies under ${maps}.`}
            onPoint={light}
            overlay={(screen) => found && region && numbers(found, region, screen)}
          />
        </figure>
        <figure class="main">
          <figcaption>
            <b class="grow">Attractor</b>
            {errors && (
              <span class="legend">
                <i class="missed" />
                missed <i class="spilt" />
                spilt
              </span>
            )}
            <Check label="Errors" value={errors} onChange={(value) => show({ errors: value })} />
          </figcaption>
          <Plot
            subject={attractor}
            home={own ?? home}
            camera={camera}
            onCamera={(next) => show({ camera: next })}
            label={
              errors
                ? "What the attractor misses, in plain blue, and spills, in striped orange."
                : `The attractor of ${maps}, drawn by the chaos game.`
            }
            onPoint={errors ? undefined : light}
          />
        </figure>
      </div>
      {isAdjusting && adjustable && <AdjustDialog original={adjustable} onClose={() => setAdjusting(false)} />}
    </>
  );
}
