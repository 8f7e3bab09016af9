// The parts that lessons are made of.
import type { ComponentChildren, ComponentProps, JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Handles, mapItems } from "../build/Handles";
import { MapTable } from "../build/MapTable";
import { factsOf, mapsOf, preset, SHAPE_SIDE, shapePlace, withNumbers } from "../core/catalogue";
import type { Code, Region, Settings, Shape, Subject } from "../core/types";
import { core } from "../core/wasm";
import { startSearch } from "../search/current";
import { docOf, type LSystem } from "../state/document-schema";
import { openDoc } from "../state/links";
import { attempt } from "../state/notices";
import { isEmbedded } from "../state/route";
import type { View } from "../state/view";
import { padded, referenceFor, type Screen } from "../ui/camera";
import { Button, Check, Choice, counted, Slider } from "../ui/controls";
import { Plot } from "../ui/Plot";

/** A slider, and its value. It shows as many decimals as its step has, and then its `unit`. */
export function useDial(
  label: string,
  first: number,
  [min, max, step = 1]: number[],
  unit = "",
): [number, JSX.Element] {
  const [value, setValue] = useState(first);
  const text = value.toFixed(String(step).split(".")[1]?.length ?? 0) + unit;
  return [
    value,
    <Slider key={label} {...{ label, value, step, text }} min={min ?? 0} max={max ?? 1} onChange={setValue} />,
  ];
}

/** A row of buttons, and the value of the one that is pressed. At first that is the first. */
export function useOptions<T>(label: string, options: [T, string][]): [T, JSX.Element] {
  const [value, setValue] = useState(options[0]?.[0] as T);
  return [value, <Choice key={label} {...{ label, value, options }} onChange={setValue} />];
}

interface Opened {
  code?: Code;
  shape?: Shape;
  settings?: Settings;
  view?: Partial<View>;
  lSystem?: LSystem;
}

/** Takes the figure's code to Build, or its shape to Encode. */
export function OpenIn({
  page,
  code,
  shape,
  settings,
  view,
  lSystem,
}: Opened & { page: "build" | "encode" }): JSX.Element | null {
  const open = (): void => {
    openDoc({ ...docOf({ code, shape, settings, view: { page, behind: !!shape, ...view } }), lSystem });
    if (page === "encode") startSearch("search", {}, true, "sequel");
  };
  return isEmbedded ? null : (
    <Button onClick={() => attempt(open)}>Open in {page === "build" ? "Build" : "Encode"}</Button>
  );
}

export function Pane({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <figure>
      <figcaption>
        <b>{title}</b>
      </figcaption>
      {children}
    </figure>
  );
}

/** A pane with a picture in it. */
export function Picture({ title, ...plot }: { title: string } & ComponentProps<typeof Plot>): JSX.Element {
  return (
    <Pane title={title}>
      <Plot {...plot} />
    </Pane>
  );
}

export const homeOf = (code: Code, margin?: number): Region => padded(factsOf(code).bounds, margin);

/** A preset as a shape `side` pixels long (or at its own unit), with its code in that shape's pixels and the shape's region. */
export function useTarget(id: string, side: number | null = SHAPE_SIDE): [Shape, Code, Region] {
  return useMemo(() => {
    const [shape, code] = core.drawAsShape(preset(id), side);
    return [shape, code, shapePlace(shape, code).region];
  }, [id, side]);
}

/** The look of a picture that has numbered axes and no other guide. */
export const WITH_AXES = { background: "", guides: { axes: true, grid: false, unitSquare: false } };

interface CollageProps {
  shape: Shape;
  code: Code;
  selected: number;
  onSelect(index: number): void;
  /** A drag's later changes are not the first. */
  onChange(code: Code, isFirst: boolean): void;
  /** The box whose images are the handles, if not the shape's. */
  box?: Region;
  hasAxes?: boolean;
  hint?(screen: Screen): ComponentChildren;
}

/** A collage to arrange by hand, beside its attractor, with a table for those who prefer to type. */
export function CollageEditor({
  shape,
  code,
  box,
  hasAxes,
  selected,
  onSelect,
  onChange,
  hint,
}: CollageProps): JSX.Element {
  const [snap, setSnap] = useState(false);
  // Editing never moves the code's origin.
  const reference = useMemo(() => box ?? referenceFor(shapePlace(shape, code).region), [shape, box]);
  const look = hasAxes ? WITH_AXES : undefined;
  const home = padded(reference, 0.14);
  const attractor: Subject = { style: { chaos: {} }, code, shape };
  const overlay = (screen: Screen): JSX.Element => (
    <>
      {hint?.(screen)}
      <Handles
        screen={screen}
        items={mapItems(code, reference)}
        selected={selected}
        snap={snap}
        onSelect={onSelect}
        onChange={(index, six, isFirst) => onChange(withNumbers(code, index, six), isFirst)}
      />
    </>
  );
  return (
    <>
      <div class="panes stacking">
        <figure>
          <figcaption>
            <b class="grow">Your collage</b>
            <Check label="Snap" value={snap} onChange={setSnap} />
          </figcaption>
          <Plot
            subject={{ style: "collage", code, shape }}
            home={home}
            label={`The shape, with ${counted(mapsOf(code).length, "map")} of it on top.`}
            overlay={overlay}
            look={look}
          />
        </figure>
        <Pane title="Its attractor">
          <Plot subject={attractor} home={home} label="The attractor of your maps, over the shape." />
        </Pane>
      </div>
      <details>
        <summary>The maps as numbers</summary>
        <MapTable
          code={code}
          selected={selected}
          isBrief
          onSelect={onSelect}
          onEdit={(edit) => onChange(core.editCode(code, edit), true)}
        />
      </details>
    </>
  );
}
