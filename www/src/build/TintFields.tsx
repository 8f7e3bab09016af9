// One map's own colour.
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { factsOf, hexColour, rgbOf } from "../core/catalogue";
import type { Code, Rgb } from "../core/types";
import { show } from "../state/document-store";
import { Button, Slider } from "../ui/controls";
import { editCode, tryEdit } from "./state";

/** Changes that follow one another this closely, in milliseconds, are one drag, and one step to undo. */
const ONE_DRAG = 800;
const MOST_KEPT = 95;

export function TintFields({ code, map }: { code: Code; map: number }): JSX.Element | null {
  const [{ maps, isColoured, isPlain }, last] = [factsOf(code), useRef({ map, time: Number.NEGATIVE_INFINITY })];
  const [colour, keep] = maps[map]?.tint ?? [];
  if (!colour || keep === undefined) return null;
  const set = (next: Rgb, kept: number): void => {
    const time = performance.now();
    editCode(
      { setTint: { map, colour: next, keep: kept } },
      last.current.map !== map || time - last.current.time > ONE_DRAG,
    );
    last.current = { map, time };
    show({ colouring: "own" });
  };
  const pick = (text: string): void => set(rgbOf(text), keep);
  return (
    <div class="row tint">
      <label class="check">
        Colour
        <input type="color" value={hexColour(colour)} onInput={(event) => pick(event.currentTarget.value)} />
      </label>
      {isPlain && (
        <Slider
          label="The whole shows through"
          min={0}
          max={MOST_KEPT}
          value={keep}
          text={`${keep}%`}
          onChange={(next) => set(colour, next)}
        />
      )}
      {isColoured && (
        <>
          <Button
            disabled={map === maps.length - 1}
            onClick={() => tryEdit({ bringToFront: { map } }, { kind: "map", index: maps.length - 1 })}
          >
            Bring to the front
          </Button>
          <Button onClick={() => tryEdit("clearTints")}>Remove all colours</Button>
        </>
      )}
    </div>
  );
}
