// What is happening, in a sentence and in figures.
import { computed } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { countMaps, factsOf, hasTrueCopies, methodOf } from "../core/catalogue";
import { isModel } from "../core/space";
import type { AnyShape, Claim, Code, Resemblance } from "../core/types";
import { core } from "../core/wasm";
import { moment } from "../search/current";
import type { Moment, Shown } from "../search/display";
import { encodeAttractor, encodeWholePicture, reading } from "../shapes/picture";
import { isCutOut } from "../shapes/reading";
import { settings, view } from "../state/document-store";
import { sentence } from "../state/notices";
import { Button, counted, dimensionFigure, Figures, grouped, matchFigure, percent, pixels } from "../ui/controls";
import { attemptTitleOf, titleOf } from "./title";

/** A lacy attractor that matches less of a solid shape than this is not meant to fill it, as with a word made of words. */
const FILLED = 0.8;
/** A share of the ink that rounds to 100%. */
const ALL_EXPLAINED = 0.9995;

/** What there is to say of a likeness, beyond that it is one. */
const REMARKS: Partial<Record<Resemblance, string>> = {
  plant:
    "This is approximate: a few maps give the plant's form, and not its every leaf. “Closest match” follows the picture with many more.",
  poor: "This does not look much like the shape. Try “Closest match” or more copies, or drag a box round one thing in the picture.",
};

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
  const sense = shown.shape && !isModel(shown.shape) && shown.shape.sense;
  const meaning = sense ? ` The shape is ${core.senseInWords(sense)}.` : "";
  if (claimOf(shown) === "stage" && factsOf(code).kind) {
    const goesOn =
      factsOf(code).stages?.[0] == null
        ? ""
        : " The picture stops after a few rounds of copies, and the slider goes on.";
    return `Found an exact code of ${size}.${goesOn}${meaning}`;
  }
  if (code.maps && factsOf(code).juliaPower)
    return `Found an exact code: its ${size} are the roots of z − c, which undo that formula.${meaning}`;
  return hasStrayMarks(shown)
    ? `Found an exact code: these ${size} draw the shape, but for a few stray marks, which are shown in grey.`
    : `Found an exact code: these ${size} draw the whole shape.${meaning}`;
}

/** What was made, once there is a result to speak of. */
function headlineOf({ code, record, isRunning }: Shown<AnyShape>): string | undefined {
  const { done, exact, likeness, resemblance } = record?.progress ?? {};
  if (!code || record?.at !== undefined || (record && !(done || likeness || (exact && !isRunning)))) return undefined;
  const isFaithful = exact || !record || (methodOf(settings.value.method).abilities.improves && resemblance !== "poor");
  return `${isFaithful ? titleOf(code, view.value, true) : attemptTitleOf(code, view.value)}.`;
}

/** It changes only when the search starts, settles for a likeness, stops or ends, so a screen reader can follow it. */
function describe(shown: Shown<AnyShape>): string {
  const { shape, code, record, isRunning, isCatchingUp } = shown;
  const progress = record?.progress;
  if (!shape)
    return `${code ? "To search for its maps, make it the shape. Or pick another" : "Pick a shape"} above, or drop in a picture.`;
  if (record?.failure) return `${sentence(record.failure)}${code ? " The best code so far is kept." : ""}`;
  if (record?.at !== undefined) return "An earlier best code, from the search's history.";
  if (isCatchingUp) return "The search is working its way back to this code, and will go on from it.";
  if (progress?.done && progress.exact && code) return describeExact(shown, code);
  const remark = progress?.likeness && REMARKS[progress.resemblance ?? "filled"];
  if (remark) return isRunning || progress.done ? remark : `Paused. ${remark}`;
  if (progress?.done) return `This is a likeness, and not an exact code. The search ${progress.activity}.`;
  if (progress?.likeness && progress.resemblance === "traced")
    return `${isRunning ? "" : "Paused. "}This is a likeness, with copies along each stroke. The search for an exact code is not over.`;
  if (isRunning && progress?.likeness) return "This is a likeness, and the search goes on improving it.";
  if (isRunning) {
    const who = methodOf(settings.value.method).presentation.approach;
    return `${who} a few shrunken copies of the shape that fit together to make the shape itself.`;
  }
  if (progress?.exact) return "Paused. This code is exact, and Run looks for a shorter one.";
  if (progress?.likeness) return "Paused. This is a likeness, and Run goes on improving it.";
  if (progress?.generation) return "Paused. These copies do not make the shape yet, and Run goes on with the search.";
  return code
    ? `These ${counted(countMaps(code), "map")} each shrink the shape into one copy. Repeated, they draw the attractor.`
    : "Press Run to look for a few shrunken copies of the shape that fit together to make the shape itself.";
}

/** Its `children` go on with the sentence. */
export function Status({ children, ...shown }: Shown<AnyShape> & { children?: ComponentChildren }): JSX.Element {
  const [built, headline] = [shown.shape ? undefined : shown.code, headlineOf(shown)];
  return (
    <div class="status">
      <div class="grow">
        {headline && <h2>{headline}</h2>}
        <p role="status" class={shown.record?.failure ? "error" : undefined}>
          {describe(shown)}
          {children}
        </p>
      </div>
      {reading.value && isCutOut(reading.value) && (
        <Button kind={reading.value.parting === "wholePhoto" ? "primary" : undefined} onClick={encodeWholePicture}>
          Encode the whole photo
        </Button>
      )}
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

/** Whether a likeness is lace on purpose: true copies laid along a shape's strokes, with gaps between them. */
function isLace({ code, figures, record }: Shown<AnyShape>): boolean {
  const isSettled = !record || record.progress?.likeness || view.value.isWord;
  const isLacy = !!code?.maps && (factsOf(code).dimension?.value ?? 2) < 2 && (figures?.agreement ?? 0) < FILLED;
  return !!isSettled && isLacy && !record?.progress?.exact && hasTrueCopies(settings.value);
}

/** A plot, a stage or a stroke is not the attractor, so comparing the two pixel for pixel would say nothing of the verdict. */
function fitFigures(shown: Shown<AnyShape>): [name: string, value: string][] {
  const [{ figures, record }, inSpace] = [shown, isModel(shown.shape)];
  if (record?.at === undefined && record?.progress?.resemblance === "plant") return [];
  if (shown.code && isLace(shown)) return [dimensionFigure(factsOf(shown.code).dimension)];
  switch (claimOf(shown)) {
    case "stage":
    case "outline":
      return [["Match (share of the edge)", percent(1 - (record?.progress?.best ?? 0))]];
    case "density":
      return [["Match (share of the ink)", figures ? percent(figures.explained) : "–"]];
    default:
      return [
        matchFigure(figures, inSpace),
        ["Widest gap (Hausdorff)", (inSpace ? shareOfModel : pixels)(figures?.hausdorff)],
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
          figures ? `Size (${grouped(figures.bitmapBytes)} as ${inSpace ? "voxels" : "pixels"})` : "Size",
          figures ? `${grouped(figures.bytes)} bytes` : "–",
        ],
      ]}
    />
  );
}

export const Generation = (shown: Moment<AnyShape>): JSX.Element => (
  <Figures items={[["Generation", unhurriedGeneration.value ?? generationOf(shown)]]} />
);
