import type { ComponentChildren, JSX } from "preact";
import type { Code, Coordinates } from "../core/types";
import { changeCoordinates } from "../state/coordinates";
import { shape } from "../state/document-store";
import { attempt } from "../state/notices";
import { Button } from "./controls";

/** Buttons that give the document's `code` in other coordinates. Its `children` are more of them. */
export function CoordinateButtons({ code, children }: { code: Code; children?: ComponentChildren }): JSX.Element {
  const button = (name: string, title: string, coordinates: Coordinates): JSX.Element => (
    <Button title={title} onClick={() => attempt(() => changeCoordinates(coordinates))}>
      {name}
    </Button>
  );
  return (
    <fieldset class="row coordinates" aria-label="Coordinates">
      <small>Coordinates</small>
      {button("Unit width", "The attractor's box starts at (0, 0), and is 1 wide", "unit")}
      {button("Unit square", "Stretch the attractor's box to the unit square", "square")}
      {code.unit && shape.value && button("Pixels", "The pixels of the picture", { like: {} })}
      {children}
    </fieldset>
  );
}
