// How a map appears in a table.
import type { HTMLAttributes, JSX } from "preact";
import { cssColour } from "../core/catalogue";
import type { FormulaFacts, MapFacts, Rgb } from "../core/types";
import { lit, view } from "../state/document-store";
import { brief } from "./controls";

/** The colour that the pictures give a map. */
export const colourOf = (map: MapFacts): Rgb => (view.value.colouring === "own" ? map.own : map.colour);

export function Swatch({ index, colour }: { index: number; colour: Rgb | undefined }): JSX.Element {
  return (
    <span class="swatch">
      <i style={{ background: cssColour(colour) }} />
      {index + 1}
    </span>
  );
}

/**
 * Attributes for a map's rows in a table. Hovering over them highlights the map everywhere, and they are highlighted
 * whenever it is.
 */
export function pointing(index: number): HTMLAttributes<HTMLTableSectionElement> {
  return {
    class: lit.value === index ? "lit" : undefined,
    onPointerEnter: (event) => {
      if (event.pointerType === "mouse") lit.value = index;
    },
    onPointerLeave: () => {
      lit.value = undefined;
    },
  };
}

/** A complex map's second formula is its constant, which all the maps share. */
export const formulaNames = (map: FormulaFacts): string[] =>
  map.isComplex ? ["z′"] : map.centre ? ["F", "G"] : ["x′", "y′"];

const typeset = (text: string): string =>
  text
    .replaceAll("theta", "θ")
    .replaceAll("rho", "ρ")
    .replaceAll(" * ", "·")
    .replaceAll("+ -", "− ")
    .replaceAll(/e?-/g, (sign) => (sign === "-" ? "−" : sign));

export function Formula({ map }: { map: FormulaFacts }): JSX.Element {
  return (
    <div class="formula">
      {map.centre && (
        <div>
          about ({brief(map.centre[0], 2)}, {brief(map.centre[1], 2)})
        </div>
      )}
      {formulaNames(map).map((name, axis) => (
        <div key={name}>
          <i>{name}</i> = {typeset(map.texts[axis] ?? "")}
        </div>
      ))}
    </div>
  );
}
