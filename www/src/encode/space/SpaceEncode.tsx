// Encode, when the shape is a model.
import type { JSX } from "preact";
import { factsOf3 } from "../../core/space";
import type { MapFacts3 } from "../../core/types";
import { moment3 } from "../../search/current";
import { useDisplay } from "../../search/display";
import { brief } from "../../ui/controls";
import { pointing, Swatch } from "../../ui/maps";
import { Below } from "../Below";
import { fixed, MapSection } from "../MapList";
import { Status } from "../Status";
import { SpacePanes } from "./SpacePanes";

function MapRows({ index, map }: { index: number; map: MapFacts3 }): JSX.Element {
  return (
    <tbody {...pointing(index)}>
      {[0, 1, 2].map((row) => (
        <tr key={row} class="coefficients">
          {row === 0 && (
            <th scope="rowgroup" rowSpan={3}>
              <Swatch index={index} colour={map.colour} />
            </th>
          )}
          {map.numbers.slice(3 * row, 3 * row + 3).map((value, at) => (
            <td key={at}>{fixed(value, 3)}</td>
          ))}
          <td>{brief(map.numbers[9 + row] ?? 0, 3).replace("-", "−")}</td>
        </tr>
      ))}
    </tbody>
  );
}

export function SpaceEncode(): JSX.Element {
  const shown = useDisplay(moment3);
  const { code } = shown;
  return (
    <>
      <Status {...shown} />
      <SpacePanes shown={shown} />
      <Below shown={shown}>
        <MapSection
          headings={["x", "y", "z", "shift"].map((name) => (
            <th key={name}>{name.length > 1 ? name : <i>{name}</i>}</th>
          ))}
          maps={(code ? factsOf3(code).maps : []).map((map, index) => <MapRows key={index} index={index} map={map} />)}
        />
      </Below>
    </>
  );
}
