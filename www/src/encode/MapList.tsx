import { effect, type ReadonlySignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { mapsOf } from "../core/catalogue";
import type { Code, MapFacts } from "../core/types";
import { session } from "../search/current";
import { Chore } from "../state/chore";
import { show } from "../state/document";
import { go } from "../state/route";
import { Button, counted } from "../ui/controls";
import { Formula, pointing, Swatch } from "../ui/maps";

const MOST_ROWS = 64;
/** Numbers that change quickly cannot be read, and are dear to lay out, so the table rests longer than other parts. */
const restMilliseconds = (): number => 400 + 3 * (session.peek()?.rest(1500) ?? 0);
/** After a pause it waits this long, for the search's last code. */
const SETTLE_MILLISECONDS = 150;

function useUnhurried<T>(source: ReadonlySignal<T>): T {
  const [value, setValue] = useState(source.peek());
  useEffect(() => {
    const chore = new Chore(() => setValue(source.peek()));
    const stops = [
      source.subscribe(() => chore.request(restMilliseconds())),
      effect(() => {
        if (session.value?.isRunning.value) return undefined;
        const timer = setTimeout(() => chore.hurry(), SETTLE_MILLISECONDS);
        return () => clearTimeout(timer);
      }),
      () => chore.cancel(),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, [source]);
  return value;
}

const fixed = (value: number, digits: number): string =>
  value
    .toFixed(digits)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");

/** An affine map in words, and under them in numbers. */
function MapRows({ index, map }: { index: number; map: MapFacts }): JSX.Element {
  return (
    <tbody {...pointing(index)}>
      <tr>
        <th scope="rowgroup" rowSpan={map.formulas ? 1 : 2}>
          <Swatch index={index} colour={map.colour} />
        </th>
        <td colSpan={6} class="words">
          {map.formulas ? <Formula map={map.formulas} /> : map.words}
        </td>
      </tr>
      {!map.formulas && (
        <tr class="coefficients">
          {map.numbers.map((value, at) => (
            <td key={at}>{fixed(value, at < 4 ? 3 : 1)}</td>
          ))}
        </tr>
      )}
    </tbody>
  );
}

export function MapList({ code }: { code: ReadonlySignal<Code | undefined> }): JSX.Element {
  const shown = useUnhurried(code);
  const maps = mapsOf(shown);
  const openInBuild = (): void => {
    show({ behind: true, camera: undefined });
    go({ page: "build" });
  };
  return (
    <section class="map-list" aria-label="The maps">
      <div class="row">
        <h2 class="grow">The maps</h2>
        <Button disabled={!shown} onClick={openInBuild}>
          Open in Build
        </Button>
      </div>
      {shown && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <section class="scroller" tabIndex={0} aria-label="Coefficients">
          <table>
            <thead>
              <tr>
                <th>Map</th>
                {maps.some((map) => !map.formulas) ? (
                  [..."abcdef"].map((letter) => (
                    <th key={letter}>
                      <i>{letter}</i>
                    </th>
                  ))
                ) : (
                  <th colSpan={6}>Formulas</th>
                )}
              </tr>
            </thead>
            {maps.slice(0, MOST_ROWS).map((map, index) => (
              <MapRows key={index} index={index} map={map} />
            ))}
          </table>
          {maps.length > MOST_ROWS && <small>And {counted(maps.length - MOST_ROWS, "more map")}.</small>}
        </section>
      )}
    </section>
  );
}
