// What kind of likeness to look for, of how many copies, and in which colours.
import type { JSX } from "preact";
import { countMaps, factsOf, hasTrueCopies, suggestedValues } from "../core/catalogue";
import { isModel } from "../core/space";
import type { AnyShape } from "../core/types";
import { searchWithCount } from "../search/counts";
import { startSearch } from "../search/current";
import type { Shown } from "../search/display";
import { settings, show, view } from "../state/document-store";
import { Check, Choice, Slider } from "../ui/controls";

/** Each is about a quarter more than the last, which is the least difference that shows. */
const COUNTS = [3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48, 64, 80, 100, 128, 160, 200, 256];
/** A search in 3D is too slow with more. */
const MOST_IN_3D = 64;

function chooseKind(isTrue: boolean): void {
  const now = settings.peek();
  if (isTrue === hasTrueCopies(now)) return;
  startSearch("change the kind of likeness", {
    settings: { ...now, values: { ...now.values, copies: isTrue ? "auto" : "any" } },
  });
}

export function Likeness({ shown }: { shown: Shown<AnyShape> }): JSX.Element {
  const [now, { code, shape, record }] = [settings.value, shown];
  const isColoured = !!code?.maps && factsOf(code).isColoured;
  // A tree or a Julia set that was found exactly has no likeness to choose.
  const isNamed = !!code?.maps && !!factsOf(code).kind && !!record?.progress?.exact;
  const isOffered = !!shape && !isNamed && "copies" in suggestedValues(now.method);
  const count = Number(now.values.maps) || countMaps(code);
  // The search's own choice gets a notch too, so that the slider can come back to it.
  const first = view.value.isCountSlid ? view.value.firstCount : count;
  const counts = COUNTS.filter((own) => !isModel(shape) || own <= MOST_IN_3D);
  const notches = [...new Set([...counts, ...(first ? [first] : [])])].sort((a, b) => a - b);
  const gaps = notches.map((own) => Math.abs(own - count));
  return (
    <div class="likeness">
      {isOffered && (
        <>
          <Choice
            label="Kind of likeness"
            value={hasTrueCopies(now)}
            options={[
              [true, "True copies"],
              [false, "Closest match"],
            ]}
            onChange={chooseKind}
          />
          <Slider
            label="How many"
            min={0}
            max={notches.length - 1}
            value={gaps.indexOf(Math.min(...gaps))}
            text={count ? `${count} copies` : "–"}
            disabled={!code || (!!record?.progress?.exact && !view.value.isCountSlid)}
            onChange={(index, isFirst) => searchWithCount(notches[index] ?? count, isFirst)}
          />
        </>
      )}
      {isColoured && (
        <Check
          label="Colour by map"
          value={view.value.colouring === "map"}
          onChange={(on) => show({ colouring: on ? "map" : "own" })}
        />
      )}
    </div>
  );
}
