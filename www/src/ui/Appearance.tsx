// The colours and the guides of the document's picture, on the screen and in exports alike.
import type { JSX } from "preact";
import { factsOf } from "../core/catalogue";
import type { Code, Guides, Palette } from "../core/types";
import { core } from "../core/wasm";
import { doc, show, transact, view } from "../state/document-store";
import { isDark } from "../state/theme";
import { Button, Check, Select } from "./controls";

const PALETTES: [Palette, string][] = [
  ["bright", "Bright"],
  ["black", "Black"],
  ["greys", "Greys"],
  ["ocean", "Ocean"],
  ["forest", "Forest"],
  ["autumn", "Autumn"],
];
const GUIDES: [keyof Guides, string][] = [
  ["axes", "Axes"],
  ["grid", "Grid"],
  ["unitSquare", "The unit square"],
];
const WHITE = "#ffffff";

function setPalette(code: Code, palette: Palette): void {
  const { record, view: now } = doc.peek();
  // Inks that are meant for paper would be lost on the dark theme.
  const isLost = isDark.peek() && !now.background && (palette === "black" || palette === "greys");
  const change = { code: core.editCode(code, { setPalette: { palette } }), record };
  transact("change the palette", { ...change, view: isLost ? { background: WHITE } : undefined });
}

/** It needs the part `editing`. */
export function Appearance({ code }: { code: Code }): JSX.Element {
  const { background, guides, colouring } = view.value;
  const showsOwnColours = colouring === "own" && factsOf(code).isColoured;
  return (
    <>
      <div class="row">
        {!showsOwnColours && (
          <Select
            label="Palette"
            value={code.palette ?? "bright"}
            options={PALETTES}
            onChange={(next) => setPalette(code, next)}
          />
        )}
        <label class="field">
          Background
          <input
            type="color"
            value={background || WHITE}
            onInput={(event) => show({ background: event.currentTarget.value })}
          />
        </label>
        {background && (
          <Button kind="quiet" onClick={() => show({ background: "" })}>
            No background
          </Button>
        )}
      </div>
      <div class="row">
        {GUIDES.map(([guide, name]) => (
          <Check
            key={guide}
            label={name}
            value={guides[guide]}
            onChange={(on) => show({ guides: { ...guides, [guide]: on } })}
          />
        ))}
      </div>
    </>
  );
}
