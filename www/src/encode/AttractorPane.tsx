// The attractor: as copies within copies, as its errors, in an endless zoom, or point by point.
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { applySix, countMaps, factsOf } from "../core/catalogue";
import type { Code, Jump, Point, Region, Shape, Style, Subject } from "../core/types";
import { FIRST_SHAPE } from "../shapes/picture";
import { doc, show, view } from "../state/document-store";
import { centreOf, type Screen } from "../ui/camera";
import { Check, counted, grouped } from "../ui/controls";
import { JumpArrow } from "../ui/JumpArrow";
import { Plot } from "../ui/Plot";
import { StageSlider } from "../ui/Stages";
import { playing as played, stopPlaying, useZoom } from "./playing";

const scrubbedTo = computed(() => doc.value.record?.at);

export const ERRORS: Style = { errors: { missed: [31, 127, 196], spilt: [213, 94, 0] } };
/** Points come this many a second at first, and never slower than this share of those so far. */
const FIRST_PACE = 3;
const GROWTH = 0.6;
const ALL_POINTS = 1_000_000;

/** A curved arrow from a box around the whole to one of its copies. */
function LiftArrow({ code, map, screen }: { code: Code; map: number; screen: Screen }): JSX.Element | null {
  const { bounds, maps, layers } = factsOf(code);
  const own = maps[map];
  if (!bounds || !own || own.formulas || layers.length > 0) return null;
  const [[left, top], [right, bottom]] = [
    screen.toScreen([bounds[0], bounds[3]]),
    screen.toScreen([bounds[2], bounds[1]]),
  ];
  const [x, y] = screen.toScreen(applySix(own.numbers, centreOf(bounds)));
  const start: Point = [x > (left + right) / 2 ? left : right, y > (top + bottom) / 2 ? top : bottom];
  const bend: Point = [x, start[1] + (y - start[1]) / 5];
  const angle = (Math.atan2(y - bend[1], x - bend[0]) * 180) / Math.PI;
  return (
    <g class="lift">
      <rect class="reference" x={left} y={top} width={right - left} height={bottom - top} />
      <path d={`M${start}Q${bend} ${x},${y}`} />
      <circle cx={start[0]} cy={start[1]} r={4} />
      <polygon points="3,0 -11,-6 -11,6" transform={`translate(${x} ${y}) rotate(${angle})`} />
    </g>
  );
}

interface Props {
  shape?: Shape;
  code?: Code;
  home: Region;
  lit?: number;
  glide: number;
  isRunning: boolean;
  onPoint(map: number | undefined): void;
}

export function AttractorPane({ shape, code, home, lit, glide, isRunning, onPoint }: Props): JSX.Element {
  const { errors, camera, colouring } = view.value;
  const [playing, scrubbed] = [played.value, scrubbedTo.value];
  const [{ points, jump }, setProgress] = useState<{ points: number; jump?: Jump | null }>({ points: 0 });
  // Anything else to look at ends it, and so does leaving.
  useEffect(() => stopPlaying, [shape, scrubbed]);
  useEffect(() => void ((errors || isRunning) && stopPlaying()), [errors, isRunning]);
  useEffect(() => setProgress({ points: 0 }), [playing]);
  const play = useZoom();
  const isPlotting = !!playing && !play;

  const maps = counted(countMaps(playing?.code ?? code), "map");
  const own = colouring === "map" ? "map" : "own";
  const [subject, label]: [Subject, string] = playing
    ? isPlotting
      ? [
          { style: { chaos: { points: ALL_POINTS } }, code: playing.code, colouring: own },
          `The chaos game with ${maps}.`,
        ]
      : [{ style: "nested", code: playing.code, colouring: own }, "An endless zoom into one of the copies."]
    : errors && shape
      ? [{ style: ERRORS, code, shape }, "What the attractor misses, in plain blue, and spills, in striped orange."]
      : [{ style: "nested", code, lit, colouring: own }, `The attractor of ${maps}, as copies within copies.`];
  const isPlain = subject.style === "nested" && !playing;
  const stage = (code && !playing ? factsOf(code).stages?.[0] : undefined) ?? undefined;
  const gloss = stage === undefined ? "copies of copies, without end" : "on the way to the attractor";
  const overlay = (screen: Screen): JSX.Element | false | null | undefined =>
    isPlotting
      ? jump && <JumpArrow jump={jump} screen={screen} />
      : isPlain && code && !camera && lit !== undefined && <LiftArrow code={code} map={lit} screen={screen} />;
  return (
    <figure class="main">
      <figcaption>
        <b class={code && factsOf(code).stages ? "staged" : undefined}>
          {stage === undefined ? "Attractor" : `Stage ${stage}`}
        </b>
        {code && factsOf(code).stages && !playing && !errors && !isRunning ? (
          <StageSlider code={code} />
        ) : (
          <span class="grow name">{isPlotting ? `${grouped(points)} points` : !errors && gloss}</span>
        )}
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
        subject={subject}
        home={home}
        camera={playing ? undefined : camera}
        onCamera={playing ? undefined : (next) => show({ camera: next })}
        label={label}
        still={isRunning && view.value.preset === FIRST_SHAPE && "fern-attractor"}
        look={view.value}
        glide={isPlain ? glide : 0}
        play={play}
        pace={isPlotting ? Math.max(FIRST_PACE, GROWTH * points) : undefined}
        onFrame={isPlotting ? setProgress : undefined}
        onPoint={isPlain ? onPoint : undefined}
        overlay={overlay}
      />
    </figure>
  );
}
