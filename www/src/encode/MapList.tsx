import type { ComponentChildren, JSX } from "preact";
import { factsOf, mapsOf } from "../core/catalogue";
import type { Code, MapFacts } from "../core/types";
import { show } from "../state/document-store";
import { go } from "../state/route";
import { CoordinateButtons } from "../ui/CoordinateButtons";
import { Button, counted } from "../ui/controls";
import { colourOf, Formula, pointing, Swatch } from "../ui/maps";

const MOST_ROWS = 64;

export const fixed = (value: number, digits: number): string =>
  value
    .toFixed(digits)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");

/** An affine map in words, and under them in numbers. */
function MapRows({ index, map, isInPixels }: { index: number; map: MapFacts; isInPixels: boolean }): JSX.Element {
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
            <td key={at}>{map.exact[at]?.replaceAll("-", "−") ?? fixed(value, at < 4 || !isInPixels ? 3 : 1)}</td>
          ))}
        </tr>
      )}
    </tbody>
  );
}

interface ListProps {
  title?: string;
  note?: string | false;
  /** The table's headings after the first, and each map's rows. */
  headings: ComponentChildren;
  maps: JSX.Element[];
  /** What goes under the table. */
  children?: ComponentChildren;
}

export function MapSection({ title = "The maps", note, headings, maps, children }: ListProps): JSX.Element {
  const openInBuild = (): void => {
    show({ behind: true, camera: undefined });
    go({ page: "build" });
  };
  return (
    <section class="map-list" aria-label="The maps">
      <div class="row">
        <h2 class="grow">{title}</h2>
        <Button disabled={maps.length === 0} onClick={openInBuild}>
          Open in Build
        </Button>
      </div>
      {note && <small>{note}</small>}
      {maps.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <section class="scroller" tabIndex={0} aria-label="Coefficients">
          <table>
            <thead>
              <tr>
                <th>Map</th>
                {headings}
              </tr>
            </thead>
            {maps.slice(0, MOST_ROWS)}
          </table>
          {maps.length > MOST_ROWS && <small>And {counted(maps.length - MOST_ROWS, "more map")}.</small>}
        </section>
      )}
      {children}
    </section>
  );
}

export function MapList({ code, isRunning }: { code?: Code; isRunning?: boolean }): JSX.Element {
  const maps = mapsOf(code);
  const { attractors, chosen } = code ? factsOf(code) : { attractors: [], chosen: 0 };
  const others = attractors.length - 1;
  const letters = [..."abcdef"].map((letter) => (
    <th key={letter}>
      <i>{letter}</i>
    </th>
  ));
  return (
    <MapSection
      title={others > 0 ? `The maps of ${attractors[chosen]?.name}` : undefined}
      note={others > 0 && `Build has the ${counted(others, "other part")}, and can move each.`}
      headings={maps.some((map) => !map.formulas) ? letters : <th colSpan={6}>Formulas</th>}
      maps={maps.map((map, index) => (
        <MapRows key={index} index={index} map={map} isInPixels={!!code?.origin && !code.unit} />
      ))}
    >
      {code && !isRunning && <CoordinateButtons code={code} />}
    </MapSection>
  );
}
