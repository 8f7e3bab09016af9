// What is happening, in a sentence and in figures.
import type { JSX } from "preact";
import { mapsOf, methodOf } from "../core/catalogue";
import { scrubbed, session } from "../search/current";
import { encodeAttractor } from "../shapes/picture";
import { code, settings, shape } from "../state/document";
import { sentence } from "../state/notices";
import { Button, counted, Figures, grouped, matchFigure, pixels } from "../ui/controls";
import { useMeasurement } from "../ui/hooks";

const LIKENESS = "No exact code was found, so this is a likeness.";

/** It changes only when the search starts, settles for a likeness, stops or ends, so a screen reader can follow it. */
function describe(): string {
  const [search, maps] = [session.value, counted(mapsOf(code.value).length, "map")];
  const progress = search?.progress.value;
  if (!shape.value) return "There is no shape yet. Pick one above, or drop in a picture.";
  if (search?.failure.value)
    return `${sentence(search.failure.value)}${code.value ? " The best code so far is kept." : ""}`;
  if (scrubbed.value !== undefined) return "An earlier best code, from the search's history.";
  if (progress?.done && progress.exact) return `Found an exact code: these ${maps} draw the whole shape.`;
  if (progress?.done) return `${LIKENESS} The search ${progress.activity}, and its best code has ${maps}.`;
  if (search?.isRunning.value && progress?.likeness) return `${LIKENESS} The search goes on improving it.`;
  if (search?.isRunning.value) {
    const who = methodOf(settings.value.method).presentation.approach;
    return `${who} a few shrunken copies of the shape that fit together to make the shape itself.`;
  }
  if (progress?.generation) {
    const soFar = progress.exact
      ? "This code is exact, and a shorter one may yet turn up."
      : "No exact code has been found so far, so this is a likeness.";
    return `Paused. ${progress.likeness ? LIKENESS : soFar} Run goes on, and Step takes one generation.`;
  }
  return code.value
    ? `These ${maps} make the collage, and on their own they draw the attractor.`
    : "Press Run to look for a few shrunken copies of the shape that fit together to make the shape itself.";
}

export function Status(): JSX.Element {
  const [built, failed] = [shape.value ? undefined : code.value, session.value?.failure.value];
  return (
    <div class="status">
      <p role="status" class={failed ? "error" : undefined}>
        {describe()}
      </p>
      {built && (
        <Button kind="primary" onClick={() => encodeAttractor(built)}>
          Use this attractor as the shape
        </Button>
      )}
    </div>
  );
}

export function Scores(): JSX.Element {
  const { figures } = useMeasurement(shape.value, code.value);
  const search = session.value;
  const generation =
    scrubbed.value === undefined
      ? search?.progress.value?.generation
      : search?.history.value[scrubbed.value]?.generation;
  return (
    <Figures
      items={[
        matchFigure(figures),
        ["Hausdorff distance", pixels(figures?.hausdorff)],
        ["Maps", code.value ? grouped(mapsOf(code.value).length) : "–"],
        [
          figures ? `Size (bitmap: ${grouped(figures.bitmapBytes)})` : "Size",
          figures ? `${grouped(figures.bytes)} bytes` : "–",
        ],
        ["Generation", generation === undefined ? "–" : grouped(generation)],
      ]}
    />
  );
}
