// Shape, collage and attractor, side by side in one frame.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { applySix, countMaps, factsOf, mapsOf, placeKey, shapePlace } from "../core/catalogue";
import type { Code, Point, Region } from "../core/types";
import { moment } from "../search/current";
import { type Shown, useGliding } from "../search/display";
import { useCorrections } from "../shapes/corrections";
import { AdjustDialog, CorrectionLayer, ReadingNote } from "../shapes/on-demand";
import { adoptReading, FIRST_SHAPE, reading } from "../shapes/picture";
import { around, fromPicture, isCutOut } from "../shapes/reading";
import { lit, litAmong, show, view } from "../state/document-store";
import { centreOf, padded, type Screen } from "../ui/camera";
import { Button, Choice, counted } from "../ui/controls";
import { Plot } from "../ui/Plot";
import { AttractorPane } from "./AttractorPane";
import { hasStrayMarks } from "./Status";
import { WorkingsOverlay } from "./workings/Workings";

/** The longest glide, in milliseconds, while a search runs and otherwise. */
const GLIDE = { running: 1200, resting: 300 };
/** With more maps than this, only the one pointed at is numbered. */
const MOST_NUMBERED = 8;

/** Whether a code's coordinates turn or stretch its picture, which can then not be corrected in place. */
function isDistorted(code: Code | undefined): boolean {
  const [a, b, c, d] = code?.unit ?? [1, 0, 0, 1];
  return a < 0 || Math.hypot(a - d, b, c) > a / 1000;
}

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

export function Panes({ shown }: { shown: Shown }): JSX.Element {
  const { shape: target, code: found, record, isRunning } = useGliding(moment, shown);
  const workings = record?.workings;
  const { collage, colouring, label, preset } = view.value;
  const [isAdjusting, setAdjusting] = useState(false);
  const place = placeKey(found);
  const { toCode, region } = useMemo(() => target && shapePlace(target, found), [target, place]) ?? {};
  // The gallery's silhouettes have nothing to correct, and should not fall apart at an idle click.
  const [adjustable, correctable] = [reading.value, preset || isDistorted(found) ? undefined : reading.value];
  const [correct, refusal] = useCorrections(() => reading.peek(), adoptReading);
  const earlier = correctable?.earlier;
  // All three panes make room for what is left out, so that they stay at one scale. But a photo's ground may be far
  // larger than its subject, so only the Shape pane shows that.
  const [home, wholeHome] = useMemo(() => {
    if (!correctable || !region) return [padded(region)];
    const { picture } = correctable.shape;
    if (!isCutOut(correctable)) return [padded(around(correctable, region, "near"))];
    const corner = (point: Point): Point => fromPicture(correctable.shape, region, point);
    return [padded(region), padded([...corner([0, picture[1]]), ...corner([picture[0], 0])])];
  }, [correctable, region]) as [Region, Region?];
  const own = useMemo(() => (found && !target ? padded(factsOf(found).bounds) : undefined), [found, target]);
  const light = (map: number | undefined): void => {
    lit.value = map;
  };
  const maps = counted(countMaps(found), "map");
  const litMap = litAmong(mapsOf(found).length);
  const glide = isRunning ? GLIDE.running : GLIDE.resting;
  // The shape need not be painted again for each new code.
  const placing = useMemo(() => found, [place, target]);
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
            subject={
              hasStrayMarks(shown)
                ? { style: "strayMarks", shape: target, code: found }
                : { style: "shape", shape: target, code: placing }
            }
            home={wholeHome ?? home}
            still={preset === FIRST_SHAPE && "fern-shape"}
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
            <b>Collage</b>
            <span class="grow name gloss">copies of the shape</span>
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
              colouring: colouring === "map" ? "map" : "own",
            }}
            glide={glide}
            home={home}
            label={`The collage: the shape's copies under ${maps}.`}
            onPoint={light}
            overlay={(screen) => found && region && numbers(found, region, screen)}
          />
        </figure>
        <AttractorPane
          shape={target}
          code={found}
          home={own ?? home}
          lit={litMap}
          glide={glide}
          isRunning={!!isRunning}
          onPoint={light}
        />
      </div>
      {isAdjusting && adjustable && <AdjustDialog original={adjustable} onClose={() => setAdjusting(false)} />}
    </>
  );
}
