// A code's maps as a table that can be typed into.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { factsOf } from "../core/catalogue";
import {
  type AffineMap,
  type Code,
  type FormulaMap,
  isAffine,
  type MapFacts,
  type Point,
  type Six,
  toSix,
} from "../core/types";
import { call } from "../core/wasm";
import { brief, Choice, Slider, TextField, TypingError } from "../ui/controls";
import { formulaNames, pointing, Swatch } from "../ui/maps";
import { withChance, withMap, withSix } from "./edits";

const ROWS = 40;
const COLUMNS = { matrix: ["a", "b", "c", "d", "e", "f"], polar: ["r₁", "r₂", "θ₁", "θ₂", "e", "f"] };

const numberFrom = (text: string): number => call("number", { text });

interface Props {
  code: Code;
  selected: number;
  locked?: number[];
  /** Leaves out probabilities and fixed points. */
  isBrief?: boolean;
  onSelect(index: number): void;
  onChange(code: Code): void;
}

export function MapTable({ code, selected, locked = [], isBrief, onSelect, onChange }: Props): JSX.Element {
  const [form, setForm] = useState<keyof typeof COLUMNS>("matrix");
  const facts = factsOf(code);
  const first = Math.floor(Math.min(selected, code.maps.length - 1) / ROWS) * ROWS;
  const change = (next: Code): void => {
    factsOf(next);
    onChange(next);
  };

  const numbers = (map: AffineMap, own: MapFacts, index: number): JSX.Element[] => {
    const values = form === "matrix" ? toSix(map) : own.polar;
    const set = (at: number, text: string): void => {
      const typed = values.with(at, numberFrom(text)) as Six;
      change(withSix(code, index, form === "matrix" ? typed : call("fromPolar", { map: typed })));
    };
    return values.map((value, at) => (
      <td key={at}>
        <TextField
          bare
          label={`Map ${index + 1}, ${COLUMNS[form][at]}`}
          value={brief(value)}
          disabled={locked.includes(index)}
          onChange={(text) => set(at, text)}
        />
      </td>
    ));
  };

  const formulas = (map: FormulaMap, index: number): JSX.Element => {
    const set = (axis: number, text: string): void => {
      const error = call("checkFormula", { text, flag: map.centre !== undefined });
      if (error) throw new TypingError(error[1], error[0]);
      change(withMap(code, index, { ...map, formulas: map.formulas.with(axis, text) as [string, string] }));
    };
    const moveCentre = (centre: Point, axis: number, text: string): void =>
      change(withMap(code, index, { ...map, centre: centre.with(axis, numberFrom(text)) as Point }));
    return (
      <td colSpan={6} class="formulas">
        {formulaNames(map).map((name, axis) => (
          <div key={name}>
            <i>{name}</i>
            <TextField
              bare
              label={`Map ${index + 1}, ${name}`}
              value={map.formulas[axis] ?? ""}
              onChange={(text) => set(axis, text)}
            />
          </div>
        ))}
        {map.centre && (
          <div>
            <i>P</i>
            {map.centre.map((value, axis, centre) => (
              <TextField
                key={axis}
                bare
                label={`Map ${index + 1}, centre ${"xy"[axis]}`}
                value={brief(value)}
                onChange={(text) => moveCentre(centre as Point, axis, text)}
              />
            ))}
          </div>
        )}
      </td>
    );
  };

  return (
    <div class="map-table">
      <div class="scroller">
        <table>
          <thead>
            <tr>
              <th>Map</th>
              {COLUMNS[form].map((name) => (
                <th key={name}>
                  <i>{name}</i>
                </th>
              ))}
              {!isBrief && (
                <th>
                  <abbr title="Probability">
                    <i>p</i>
                  </abbr>
                </th>
              )}
              <th>
                <abbr title="Contractivity">
                  <i>s</i>
                </abbr>
              </th>
              {!isBrief && <th>Fixed point</th>}
            </tr>
          </thead>
          {code.maps.slice(first, first + ROWS).map((map, offset) => {
            const [index, own] = [first + offset, facts.maps[first + offset] as MapFacts];
            return (
              <tbody key={index} {...pointing(index)} onFocusIn={() => onSelect(index)}>
                <tr>
                  <th scope="rowgroup" rowSpan={own.words ? 2 : 1}>
                    <button
                      type="button"
                      class="quiet"
                      aria-label={`Select map ${index + 1}`}
                      aria-pressed={index === selected}
                      onClick={() => onSelect(index)}
                    >
                      <Swatch index={index} colour={own.colour} />
                    </button>
                  </th>
                  {isAffine(map) ? numbers(map, own, index) : formulas(map, index)}
                  {!isBrief && (
                    <td>
                      <TextField
                        bare
                        label={`Map ${index + 1}, probability`}
                        value={map.p === undefined ? "" : brief(own.probability, 3)}
                        placeholder={brief(own.probability, 3)}
                        onChange={(text) => change(withChance(code, index, text.trim() ? numberFrom(text) : undefined))}
                      />
                    </td>
                  )}
                  <td class={own.contractivity >= 1 ? "error" : undefined}>
                    {own.contractivity >= 1 && "⚠ "}
                    {own.contractivity.toFixed(2)}
                  </td>
                  {!isBrief && <td>{own.fixed ? own.fixed.map((x) => brief(x, 2)).join(", ") : "none"}</td>}
                </tr>
                {own.words && (
                  <tr>
                    <td class="words" colSpan={isBrief ? 7 : 9}>
                      {own.words}
                    </td>
                  </tr>
                )}
              </tbody>
            );
          })}
        </table>
      </div>
      {code.maps.length > ROWS && (
        <Slider
          label="Go to map"
          min={1}
          max={code.maps.length}
          value={selected + 1}
          onChange={(number) => onSelect(number - 1)}
        />
      )}
      <div class="row">
        <Choice
          label="Show the maps as"
          value={form}
          options={[
            ["matrix", "a b c d e f"],
            ["polar", "Scales and angles"],
          ]}
          onChange={setForm}
        />
        <small class="grow">
          {form === "matrix"
            ? "x′ = ax + by + e, y′ = cx + dy + f."
            : "Each axis is scaled by r and turned by θ degrees."}{" "}
          Try 1/3 or sqrt(3)/2.
        </small>
      </div>
    </div>
  );
}
