import type { JSX } from "preact";
import { factsOf, mapsOf } from "../core/catalogue";
import type { Code, MapFacts } from "../core/types";
import { show } from "../state/document";
import { go } from "../state/route";
import { Button, counted } from "../ui/controls";
import { colourOf, Formula, pointing, Swatch } from "../ui/maps";

const MOST_ROWS = 64;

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
          <Swatch index={index} colour={colourOf(map)} />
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

export function MapList({ code }: { code?: Code }): JSX.Element {
  const maps = mapsOf(code);
  const { attractors, chosen } = code ? factsOf(code) : { attractors: [], chosen: 0 };
  const others = attractors.filter((_, index) => index !== chosen);
  const openInBuild = (): void => {
    show({ behind: true, camera: undefined });
    go({ page: "build" });
  };
  return (
    <section class="map-list" aria-label="The maps">
      <div class="row">
        <h2 class="grow">The maps{others.length > 0 && ` of ${attractors[chosen]?.name}`}</h2>
        <Button disabled={!code} onClick={openInBuild}>
          Open in Build
        </Button>
      </div>
      {others.length > 0 && <small>Build has the {counted(others.length, "other part")}, and can move each.</small>}
      {code && (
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
