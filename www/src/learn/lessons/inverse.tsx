import type { JSX } from "preact";
import { useCallback, useMemo, useState } from "preact/hooks";
import { mapsOf, shapePlace, withNumbers } from "../../core/catalogue";
import type { MapFacts, Point, Settings, Shape } from "../../core/types";
import { core } from "../../core/wasm";
import { ERRORS } from "../../encode/AttractorPane";
import { type Shown, useSearch } from "../../search/display";
import { drawSilhouette, SILHOUETTES, shapeOn } from "../../shapes/silhouettes";
import { padded } from "../../ui/camera";
import { Figures, percent, Slider } from "../../ui/controls";
import { GreyImage } from "../../ui/GreyImage";
import { useSlowCall } from "../../ui/hooks";
import { Plot } from "../../ui/Plot";
import { placeOf } from "../../ui/pan-zoom";
import type { Task } from "../../workers/remote";
import { m } from "../math";
import { OpenIn, Pane, useTarget } from "../parts";
import { Step, type Steps, type Verdict } from "../Step";
import { useSwelling } from "../swelling";

const SIDE = 49;
const REACH = 49;
/** With more maps than this, the holes are plain to see. */
const MANY = 350;

function Aim(): JSX.Element {
  const { figure, scale } = useSwelling(0.95);
  return (
    <Step
      text={
        <>
          <p>
            Finding the maps for a given shape is the <em>inverse problem</em>. It is a search through {m`6N`} numbers.
            What should it minimise?
          </p>
          <p>
            Not the collage's error {m`ε`} alone. The identity map makes a perfect collage of any shape, and says
            nothing about it. Minimise the bound {m`ε / (1 - s),`} or else minimise {m`ε`} with {m`s`} held below some
            limit.
          </p>
        </>
      }
      task="These copies have a small error and a useless attractor. Find the scale with the least bound."
      hint="The error is small in two places. In only one is s small too."
      check={() =>
        scale === 0.5 ? [true, "The bound is least at the true code."] : [false, "Another scale has a lower bound."]
      }
    >
      {figure}
    </Step>
  );
}

function Hollows(): JSX.Element {
  const [shape, exact, region] = useTarget("gasket", 80);
  const [a, b, c, d, e, f] = (mapsOf(exact)[0] as MapFacts).numbers;
  // The right shift lies off the slice's centre.
  const [left, bottom] = [e - 0.5 * REACH, f - 0.7 * REACH];
  const [shift, setShift] = useState<Point>([Math.round(1.5 * REACH), Math.round(1.4 * REACH)]);
  const [x, y] = [left + shift[0], bottom + shift[1]];
  const code = useMemo(() => withNumbers(exact, 0, [a, b, c, d, x, y]), [exact, x, y]);
  const errors = useSlowCall(
    useMemo(
      (): Task<Float64Array> => (service) =>
        service.landscape(exact, shape, [left, bottom, left + 2 * REACH, bottom + 2 * REACH], SIDE),
      [exact, shape],
    ),
  );
  const grey = useCallback(
    (x: number, y: number) => (errors ? 255 * ((errors[y * SIDE + x] ?? 0) / Math.max(...errors)) ** 4 : 128),
    [errors],
  );
  const [error] = core.landscape(exact, shape, [x, y, x, y], 1);
  const move = (event: PointerEvent): void => {
    const [x, y] = placeOf(event).map((value) =>
      Math.min(1, Math.max(0, value / (event.currentTarget as Element).clientWidth)),
    ) as Point;
    if (event.buttons > 0) setShift([Math.round(2 * REACH * x), Math.round(2 * REACH * (1 - y))]);
  };
  const check = (): Verdict =>
    Math.hypot(x - e, y - f) <= 2.5
      ? [true, "That is the one deep hollow, and it is narrow. A blind search would seldom land in it."]
      : [false, `The error here is ${percent(error ?? 1, 0)}. There is a deeper hollow.`];
  return (
    <Step
      text={
        <>
          <p>
            The figure shows a tiny slice of the search. Two maps are held at their right values, and only the shift{" "}
            {m`(e, f)`} of the third varies. Darker means less error.
          </p>
          <p>
            Even here there are false hollows, where the copy lies partly on the wrong piece. Walking downhill stops in
            the nearest one, and the full search has 18 dimensions, not two.
          </p>
        </>
      }
      task="Move the marker to the lowest point of the landscape."
      hint="Look for a small dark spot towards the lower left."
      check={check}
    >
      <div class="panes">
        <Pane title="Error, by shift">
          <div class="landscape" onPointerDown={move} onPointerMove={move}>
            <GreyImage
              side={SIDE}
              grey={grey}
              label="The collage's error for each shift. The deepest hollow is towards the lower left."
            />
            <span
              class="pen"
              style={{ left: `${(50 * shift[0]) / REACH}%`, top: `${100 - (50 * shift[1]) / REACH}%` }}
            />
          </div>
        </Pane>
        <Pane title="The collage there">
          <Plot
            subject={{ style: "collage", shape, code }}
            home={padded(region, 0.3)}
            label="The collage for the chosen shift."
          />
        </Pane>
      </div>
      <div class="row">
        {["Across", "Up"].map((name, axis) => (
          <Slider
            key={name}
            label={name}
            min={0}
            max={2 * REACH}
            value={shift[axis] ?? 0}
            onChange={(value) => setShift(shift.with(axis, value) as Point)}
          />
        ))}
      </div>
      <Figures items={[["Collage error (100% − match)", percent(error ?? 1, 0)]]} />
      <OpenIn page="encode" shape={shape} view={{ label: "Sierpinski gasket" }} />
    </Step>
  );
}

function Outline(): JSX.Element {
  const [power, setPower] = useState(4);
  const shape = useMemo(() => shapeOn(drawSilhouette(SILHOUETTES.fish?.path ?? ""), 128) as Shape, []);
  const { region } = useMemo(() => shapePlace(shape), [shape]);
  const epsilon = Number((2 ** power).toPrecision(2));
  const settings = useMemo(
    (): Settings => ({ method: "boundary", seed: 1, islands: 1, values: { epsilon: String(epsilon) } }),
    [epsilon],
  );
  const search = useSearch(shape, settings);
  const { code, figures }: Shown = search.record?.progress?.done ? search : {};
  return (
    <Step
      text={
        <>
          <p>
            In 1989, Giles, Purvis, Waugh and Garigliano tried to avoid the search. They cut the outline into arcs and
            mapped long arcs onto short ones, halving any arc whose best map spilled by more than a threshold.
          </p>
          <p>
            But a closer fit takes smaller copies, and small copies along the edge do not reach the middle. Every hole
            in the collage is copied into every piece. Filling the holes is the original problem again.
          </p>
        </>
      }
      task="Lower the threshold until there are over 350 maps. The orange spill shrinks, and blue holes open in the middle."
      hint="Each arc that fails is halved, so a stricter threshold makes more maps."
      check={() =>
        mapsOf(code).length > MANY
          ? [true, "All those maps follow the outline, and now the attractor has holes."]
          : [false, code ? `There are ${mapsOf(code).length}.` : "It is still matching arcs."]
      }
    >
      <div class="panes">
        <Pane title="Its collage">
          <Plot
            subject={{ style: "collage", shape, code }}
            home={padded(region)}
            label="Copies of a fish along its outline."
          />
        </Pane>
        <Pane title="Its attractor's errors">
          <Plot
            subject={{ style: ERRORS, shape, code }}
            home={padded(region)}
            label="What their attractor misses of the fish, and what it spills."
          />
        </Pane>
      </div>
      <Slider label="Threshold ε" min={-3} max={4} value={power} text={String(epsilon)} onChange={setPower} />
      <Figures
        items={[
          ["Maps", String(code ? mapsOf(code).length : "–")],
          ["Match", figures ? percent(figures.iou, 0) : "–"],
        ]}
      />
      <OpenIn page="encode" shape={shape} settings={settings} view={{ label: "Fish" }} />
    </Step>
  );
}

export const STEPS: Steps = [
  ["What to minimise", Aim],
  ["False hollows", Hollows],
  ["Following the outline", Outline],
];
