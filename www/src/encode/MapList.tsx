import type { ReadonlySignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { factsOf } from "../core/catalogue";
import { type Code, isAffine, toSix } from "../core/types";
import { show } from "../state/document";
import { go } from "../state/route";
import { Button, counted } from "../ui/controls";
import { Formula, pointing, Swatch } from "../ui/maps";

const MOST_ROWS = 64;
/** Numbers that change faster than this cannot be read, and a long table is dear to lay out. */
const REFRESH_MILLISECONDS = 400;

function useUnhurried<T>(source: ReadonlySignal<T>): T {
  const [value, setValue] = useState(source.peek());
  useEffect(() => {
    const timer = setInterval(() => setValue(source.peek()), REFRESH_MILLISECONDS);
    return () => clearInterval(timer);
  }, [source]);
  return value;
}

export function MapList({ code }: { code: ReadonlySignal<Code | undefined> }): JSX.Element {
  const shown = useUnhurried(code);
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
                {shown.maps.some(isAffine) ? (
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
            <tbody>
              {shown.maps.slice(0, MOST_ROWS).map((map, index) => (
                <tr key={index} {...pointing(index)}>
                  <th scope="row">
                    <Swatch index={index} colour={factsOf(shown).maps[index]?.colour} />
                  </th>
                  {isAffine(map) ? (
                    toSix(map).map((value, at) => (
                      <td key={at}>
                        {value
                          .toFixed(at < 4 ? 3 : 1)
                          .replace(/^-(?=[0.]*$)/, "")
                          .replace("-", "−")}
                      </td>
                    ))
                  ) : (
                    <td colSpan={6}>
                      <Formula map={map} />
                    </td>
                  )}
                </tr>
              ))}
            </tbody>
          </table>
          {shown.maps.length > MOST_ROWS && <small>And {counted(shown.maps.length - MOST_ROWS, "more map")}.</small>}
        </section>
      )}
    </section>
  );
}
