// What is happening, in a sentence and in figures.
import { computed } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { countMaps, factsOf, methodOf } from "../core/catalogue";
import { isModel } from "../core/space";
import type { AnyShape, Claim, Code } from "../core/types";
import { moment, session } from "../search/current";
import type { Moment, Shown } from "../search/display";
import { encodeAttractor } from "../shapes/picture";
import { settings } from "../state/document-store";
import { sentence } from "../state/notices";
import { Button, counted, Figures, grouped, matchFigure, percent, pixels } from "../ui/controls";

const LIKENESS = "No exact code was found, so this is a likeness.";
/** A share of the ink that rounds to 100%. */
const ALL_EXPLAINED = 0.9995;

/** What the search says of the code that is shown. An earlier code from its history makes no claim. */
function claimOf({ record }: Shown<AnyShape>): Claim {
  const progress = record?.at === undefined ? record?.progress : undefined;
  // A record that an earlier release stored has no claim.
  return progress?.exact ? (progress.claim ?? "pixels") : "likeness";
}

/** Whether the Shape pane shows some marks in grey, because an exact code leaves them unexplained. */
export const hasStrayMarks = (shown: Shown<AnyShape>): boolean =>
  claimOf(shown) === "density" && !!shown.record?.progress?.done && (shown.figures?.explained ?? 1) < ALL_EXPLAINED;

function describeExact(shown: Shown<AnyShape>, code: Code): string {
  const size = code.maps3 ? counted(countMaps(code), "map") : factsOf(code).size;
  if (claimOf(shown) === "stage") {
    return `Found an exact code of ${size}. The picture stops after a few rounds of copies, and the attractor goes on.`;
  }
  return hasStrayMarks(shown)
    ? `Found an exact code: these ${size} draw the shape, but for a few stray marks, which are shown in grey.`
    : `Found an exact code: these ${size} draw the whole shape.`;
}

/** It changes only when the search starts, settles for a likeness, stops or ends, so a screen reader can follow it. */
function describe(shown: Shown<AnyShape>): string {
  const { shape, code, record, isRunning } = shown;
  const [progress, maps] = [record?.progress, counted(countMaps(code), "map")];
  if (!shape) return "There is no shape yet. Pick one above, or drop in a picture.";
  if (record?.failure) return `${sentence(record.failure)}${code ? " The best code so far is kept." : ""}`;
  if (record?.at !== undefined) return "An earlier best code, from the search's history.";
  if (progress?.done && progress.exact && code) return describeExact(shown, code);
  if (progress?.done) return `${LIKENESS} The search ${progress.activity}, and its best code has ${maps}.`;
  if (isRunning && progress?.likeness) return `${LIKENESS} The search goes on improving it.`;
  if (isRunning) {
    const who = methodOf(settings.value.method).presentation.approach;
    return `${who} a few shrunken copies of the shape that fit together to make the shape itself.`;
  }
  if (progress?.generation) {
    const soFar = progress.exact
      ? "This code is exact, and a shorter one may yet turn up."
      : "No exact code has been found so far, so this is a likeness.";
    const next = session.value ? "Run goes on, and Step takes one generation." : "Run starts the search again.";
    return `${session.value ? "Paused" : "Stopped"}. ${progress.likeness ? LIKENESS : soFar} ${next}`;
  }
  return code
    ? `These ${maps} make the collage, and on their own they draw the attractor.`
    : "Press Run to look for a few shrunken copies of the shape that fit together to make the shape itself.";
}

/** Its `children` go on with the sentence. */
export function Status({ children, ...shown }: Shown<AnyShape> & { children?: ComponentChildren }): JSX.Element {
  const built = shown.shape ? undefined : shown.code;
  return (
    <div class="status">
      <p role="status" class={shown.record?.failure ? "error" : undefined}>
        {describe(shown)}
        {children}
      </p>
      {built && (
        <Button kind="primary" onClick={() => encodeAttractor(built)}>
          Use this attractor as the shape
        </Button>
      )}
    </div>
  );
}

function generationOf({ record }: Moment<AnyShape>): string {
  const count = (record?.at === undefined ? record?.progress : record.history[record.at])?.generation;
  return count === undefined ? "–" : grouped(count);
}

/** The count answers Step and Pause at once. In a hurried search it waits for the display, to spare a layout a slice. */
const unhurriedGeneration = computed(() => (moment.value.isHurried ? undefined : generationOf(moment.value)));

/** In 3D a distance is in 64ths of the model's length. */
const shareOfModel = (distance: number | null | undefined): string => (distance == null ? "–" : percent(distance / 64));

/** A plot or a stage is not the attractor, so comparing the two pixel for pixel would say nothing of the verdict. */
function fitFigures(shown: Shown<AnyShape>): [name: string, value: string][] {
  const [{ figures, record }, inSpace] = [shown, isModel(shown.shape)];
  switch (claimOf(shown)) {
    case "stage":
      return [["Match at that stage", percent(1 - (record?.progress?.best ?? 0))]];
    case "density":
      return [["Match (share of the ink)", figures ? percent(figures.explained) : "–"]];
    default:
      return [
        matchFigure(figures, inSpace),
        ["Hausdorff distance", (inSpace ? shareOfModel : pixels)(figures?.hausdorff)],
      ];
  }
}

export function Scores(shown: Shown<AnyShape>): JSX.Element {
  const [{ code, figures }, inSpace] = [shown, isModel(shown.shape)];
  return (
    <Figures
      items={[
        ...fitFigures(shown),
        ["Maps", code ? grouped(countMaps(code)) : "–"],
        [
          figures ? `Size (${inSpace ? "voxels" : "bitmap"}: ${grouped(figures.bitmapBytes)})` : "Size",
          figures ? `${grouped(figures.bytes)} bytes` : "–",
        ],
        ["Generation", unhurriedGeneration.value ?? generationOf(shown)],
      ]}
    />
  );
}
