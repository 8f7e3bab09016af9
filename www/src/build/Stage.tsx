// The attractor, with the handles on top.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { countMaps, cssColour, factsOf, mapsOf } from "../core/catalogue";
import type { Code, Jump, Region, Six } from "../core/types";
import { styleOf } from "../export/subject";
import { lit, litAmong, shape, show, view } from "../state/document-store";
import type { View } from "../state/view";
import { padded, type Screen } from "../ui/camera";
import { Button, counted } from "../ui/controls";
import { JumpArrow } from "../ui/JumpArrow";
import { Plot } from "../ui/Plot";
import { GraphHandles } from "./GraphHandles";
import { Handles, mapItems, type Parallelogram } from "./Handles";
import { Placer, PlacingPrompt } from "./Placer";
import { StageTools } from "./StageTools";
import {
  type Boxes,
  editCode,
  FULL_PACE,
  isHeld,
  nudges,
  pace,
  placing,
  plotted,
  select,
  selected,
  snap,
  tab,
  take,
} from "./state";

const UNIT: Region = [0, 0, 1, 1];
/** A drawing that is slowed down stops after this many points. */
const SLOW_POINTS = 1e7;

function itemsOf(code: Code, reference: Region, boxes: Boxes): Parallelogram[] {
  const [{ fixedSets, layers, chosenPlace }, { kind }, colour] = [factsOf(code), selected.value, cssColour(undefined)];
  if (kind === "layer")
    return layers.map(([of, map], index) => ({
      index,
      name: `Attractor ${index + 1}`,
      map,
      reference: boxes[of] ?? reference,
      colour,
    }));
  const items =
    kind === "map"
      ? mapItems(code, reference, view.value.locked, boxes)
      : fixedSets.map(([, map], index) => ({ index, name: `Fixed set ${index + 1}`, map, reference: UNIT, colour }));
  // In a scene they are held where the attractor is placed.
  return layers.length === 0 ? items : chosenPlace ? items.map((item) => ({ ...item, through: chosenPlace })) : [];
}

/** The attractor that is being edited, if the code has several and shows one. */
function partOf(code: Code): string | undefined {
  const { attractors, chosen, layers } = factsOf(code);
  const own = attractors.length > 1 && layers.length === 0 ? attractors[chosen]?.name : undefined;
  return own === code.name ? undefined : own;
}

/** Says why the picture is not the whole attractor, if it is not, and offers to draw that. */
function Unfinished({ renderer, steps, points }: View): JSX.Element | false {
  const reason =
    renderer === "steps"
      ? `This is stage ${steps}, and not the attractor.`
      : isHeld.value
        ? "The drawing is paused."
        : pace.value < FULL_PACE
          ? "The drawing is slowed down."
          : !!points && `The drawing stops at ${counted(points, "point")}.`;
  const finish = (): void => {
    [isHeld.value, pace.value] = [false, FULL_PACE];
    show({ points: undefined, ...(renderer === "steps" && { renderer: "chaos" }) });
  };
  return (
    !!reason && (
      <div class="footnote">
        <p class="grow">{reason}</p>
        <Button kind="quiet" onClick={finish}>
          Draw it all
        </Button>
      </div>
    )
  );
}

export function Stage({ code, reference, boxes }: { code: Code; reference: Region; boxes: Boxes }): JSX.Element {
  const [jump, setJump] = useState<Jump | null>(null);
  const [now, points, isSlow] = [view.value, placing.value?.points, pace.value < FULL_PACE || isHeld.value];
  const layers = factsOf(code).layers.length;
  // The frame must hold still while a handle is dragged.
  const home = useMemo(() => padded(layers ? factsOf(code).bounds : reference, 0.14), [reference, layers]);
  const change = (index: number, numbers: Six, isFirst: boolean): void =>
    editCode({ place: { item: { kind: selected.peek().kind, index }, numbers } }, isFirst);
  const overlay = (screen: Screen): JSX.Element => {
    const [[left, top], [right, bottom]] = [
      screen.toScreen([reference[0], reference[3]]),
      screen.toScreen([reference[2], reference[1]]),
    ];
    // Far into a zoom the handles are out of sight, and too large for SVG.
    const isHandy = now.handles && right - left < 2e4;
    const showsHandles = isHandy && tab.value !== "morph" && tab.value !== "points";
    return (
      <>
        {showsHandles && !layers && (
          <rect class="reference" x={left} y={top} width={right - left} height={bottom - top} />
        )}
        {showsHandles && (
          <Handles
            screen={screen}
            items={itemsOf(code, reference, boxes)}
            selected={selected.value.index}
            snap={snap.value}
            onSelect={select}
            onChange={change}
            onPoint={(index) => {
              lit.value = selected.peek().kind === "map" ? index : undefined;
            }}
          />
        )}
        {isHandy && tab.value === "points" && <GraphHandles code={code} screen={screen} />}
        {jump && isSlow && <JumpArrow jump={jump} screen={screen} />}
        {points && (
          <Placer screen={screen} reference={boxes[mapsOf(code)[selected.value.index]?.of ?? 0] ?? reference} />
        )}
      </>
    );
  };
  const usesShape = now.renderer === "steps" ? now.start === "shape" : now.behind;
  return (
    <div class="panes stage">
      <figure>
        <figcaption>{points ? <PlacingPrompt /> : <StageTools code={code} part={partOf(code)} />}</figcaption>
        <Plot
          subject={{
            style: styleOf(isSlow && now.renderer === "chaos" ? { ...now, points: now.points ?? SLOW_POINTS } : now),
            code,
            shape: usesShape ? shape.value : undefined,
            colouring: now.colouring,
            lit: isSlow ? undefined : litAmong(mapsOf(code).length),
          }}
          home={home}
          look={now}
          camera={now.camera}
          onCamera={(camera) => show({ camera })}
          label={`The attractor of ${counted(countMaps(code), "map")}.`}
          pace={isHeld.value ? 0 : isSlow ? 10 ** pace.value : undefined}
          nudges={nudges.value}
          take={take.value}
          onFrame={(frame) => {
            plotted.value = frame.points;
            setJump(frame.jump);
          }}
          overlay={overlay}
        />
        <Unfinished {...now} />
      </figure>
    </div>
  );
}
