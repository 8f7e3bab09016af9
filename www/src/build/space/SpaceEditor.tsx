// Build, for a 3D code.
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { countMaps } from "../../core/catalogue";
import { cameraOn, factsOf3 } from "../../core/space";
import type { Box, Camera, Code3, Edit3, Point3 } from "../../core/types";
import { encodeAttractor } from "../../shapes/picture";
import { code3, litAmong, show, view } from "../../state/document-store";
import { attempt, clearErrors } from "../../state/notices";
import { Button, Choice, counted, dimensionFigure, Figures } from "../../ui/controls";
import { Plot3 } from "../../ui/Plot3";
import { UpButton } from "../../ui/UpButton";
import { MorphPanel } from "../MorphPanel";
import { StageTools } from "../StageTools";
import { Boxes } from "./Boxes";
import { MapTable3 } from "./MapTable3";
import { editCode, select, selected } from "./state";

/** The box is at least this share of its length each way, so that a flat attractor's handles can be told apart. */
const THINNEST = 0.25;

function boxAround([low, high]: Box): Box {
  const spans = high.map((own, axis) => own - (low[axis] ?? 0));
  const margins = spans.map((span) => Math.max(0, THINNEST * (Math.max(...spans) || 8) - span) / 2);
  const moved = (corner: Point3, way: number): Point3 =>
    corner.map((own, axis) => own + way * (margins[axis] ?? 0)) as Point3;
  return [moved(low, -1), moved(high, 1)];
}

function cameraAround([low, high]: Box): Camera {
  const halves = high.map((own, axis) => (own - (low[axis] ?? 0)) / 2);
  const target = low.map((own, axis) => own + (halves[axis] ?? 0)) as Point3;
  return { ...cameraOn(undefined), target, radius: Math.hypot(...halves) };
}

function MapTools({ code, reference }: { code: Code3; reference: Box }): JSX.Element {
  const [{ maps, caveat, error }, map] = [factsOf3(code), selected.value];
  const tryEdit = (change: Edit3, next: number = map): Promise<void> =>
    attempt(() => {
      editCode(change);
      clearErrors();
      select(next);
    });
  return (
    <>
      <MapTable3 code={code} reference={reference} />
      {caveat && <p class="error">{caveat}</p>}
      <fieldset class="row group">
        <legend>Map {map + 1}</legend>
        <Button onClick={() => tryEdit({ duplicate: { map, reference } }, maps.length)}>Duplicate</Button>
        <Button disabled={maps.length < 2} onClick={() => tryEdit({ remove: { map } }, map - 1)}>
          Delete
        </Button>
        <Button onClick={() => tryEdit({ mirror: { map, reference } })}>Mirror</Button>
        <small class="grow">Drag its number to move it, a letter to stretch it, and the ring to turn it.</small>
      </fieldset>
      <div class="row">
        <Button onClick={() => tryEdit({ addMap: { reference } }, maps.length)}>Add a map</Button>
        <Button disabled={!!error} onClick={() => encodeAttractor(code)}>
          Encode this attractor
        </Button>
      </div>
      <small>Drag the picture to turn it. Shift and a drag, or two fingers, move it.</small>
    </>
  );
}

function Stage({ code, reference, isMorphing }: { code: Code3; reference: Box; isMorphing: boolean }): JSX.Element {
  const { orbit, handles } = view.value;
  const home = { ...cameraAround(reference), ...(code.up === "z" && { isZUp: true }) };
  const camera = orbit ?? home;
  return (
    <div class="panes stage">
      <figure>
        <figcaption>
          <StageTools code={code} />
          <UpButton />
        </figcaption>
        <Plot3
          code={code}
          lit={litAmong(countMaps(code))}
          camera={camera}
          home={orbit && home}
          onCamera={(next) => show({ orbit: next })}
          label={`The attractor of ${counted(countMaps(code), "map")}, in 3D.`}
          overlay={(size) => handles && !isMorphing && <Boxes {...{ code, reference, camera, size }} />}
        />
      </figure>
    </div>
  );
}

/** The editor reads no more of the view than this, so that turning the picture does not redraw the table. */
const keptBox = computed(() => view.value.box);

function Editor({ code }: { code: Code3 }): JSX.Element {
  const [[tab, setTab], box, facts] = [useState("maps"), keptBox.value, factsOf3(code)];
  const reference = useMemo(
    () =>
      box ??
      boxAround(
        facts.bounds ?? [
          [-1, -1, -1],
          [1, 1, 1],
        ],
      ),
    [box, facts],
  );
  // The box is kept from here on, or the handles would change their meaning as the attractor moved.
  useLayoutEffect(() => void (box || show({ box: reference })), [box, reference]);
  return (
    <>
      <div class="bench">
        <Stage code={code} reference={reference} isMorphing={tab === "morph"} />
        <Figures items={[["Contractivity s", facts.contractivity.toFixed(3)], dimensionFigure(facts.dimension, 3)]} />
      </div>
      <div class="panel">
        <Choice
          label="Tools"
          value={tab}
          options={[
            ["maps", "Maps"],
            ["morph", "Morph"],
          ]}
          onChange={setTab}
        />
        {tab === "maps" ? <MapTools code={code} reference={reference} /> : <MorphPanel code={code} />}
      </div>
    </>
  );
}

export const SpaceEditor = (): JSX.Element | undefined => code3.value && <Editor code={code3.value} />;
