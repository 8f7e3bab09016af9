// A code's maps as a table that can be typed into.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { factsOf } from "../core/catalogue";
import type { Code, Edit, FormulaFacts, MapFacts, Point, Six } from "../core/types";
import { core } from "../core/wasm";
import { brief, Choice, TextField } from "../ui/controls";
import { colourOf, formulaNames, pointing } from "../ui/maps";
import { Contractivity, FigureHeadings, MapChooser, MapSlider, ProbabilityField, windowOn } from "./table-parts";

const COLUMNS = { matrix: ["a", "b", "c", "d", "e", "f"], polar: ["r₁", "r₂", "θ₁", "θ₂", "e", "f"] };

interface Props {
  code: Code;
  selected: number;
  locked?: number[];
  /** Leaves out probabilities and fixed points. */
  isBrief?: boolean;
  onSelect(index: number): void;
  /** Throws if the edit cannot be made. */
  onEdit(edit: Edit): void;
}

export function MapTable({ code, selected, locked = [], isBrief, onSelect, onEdit }: Props): JSX.Element {
  const [form, setForm] = useState<keyof typeof COLUMNS>("matrix");
  const { maps, isWeighted, attractors } = factsOf(code);

  const hasNumbers = maps.some((own) => !own.formulas);
  const numbers = (own: MapFacts, index: number): JSX.Element[] => {
    const values = form === "matrix" ? own.numbers : own.polar;
    const [, , , , e, f, ...scales] = own.exact;
    const exact =
      form === "matrix" ? own.exact : [...scales, ...values.slice(2, 4).map((angle) => `${brief(angle, 2)}°`), e, f];
    const set = (at: number, text: string): void => {
      const typed = values.with(at, core.readNumber(text.replace(/°\s*$/, ""))) as Six;
      const numbers = form === "matrix" ? typed : core.fromScalesAndAngles(typed);
      onEdit({ place: { item: { kind: "map", index }, numbers } });
    };
    return values.map((value, at) => (
      <td key={at}>
        <TextField
          bare
          label={`Map ${index + 1}, ${COLUMNS[form][at]}`}
          value={exact[at] ?? brief(value)}
          disabled={locked.includes(index)}
          onChange={(text) => set(at, text)}
        />
      </td>
    ));
  };

  const formulas = (map: FormulaFacts, index: number): JSX.Element => {
    const set = (axis: number, text: string): void => onEdit({ setFormula: { map: index, axis, text } });
    const moveCentre = (centre: Point, axis: number, text: string): void =>
      onEdit({ setCentre: { map: index, centre: centre.with(axis, core.readNumber(text)) as Point } });
    return (
      <td colSpan={6} class="formulas">
        {formulaNames(map).map((name, axis) => (
          <div key={name}>
            <i>{name}</i>
            <TextField
              bare
              label={`Map ${index + 1}, ${name}`}
              value={map.texts[axis] ?? ""}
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
                  <i class={hasNumbers ? undefined : "unused"}>{name}</i>
                </th>
              ))}
              <FigureHeadings isBrief={isBrief} />
            </tr>
          </thead>
          {windowOn(maps, selected).map(([own, index]) => (
            <tbody key={index} {...pointing(index)} onFocusIn={() => onSelect(index)}>
              <tr>
                <MapChooser
                  index={index}
                  colour={colourOf(own)}
                  rows={own.words ? 2 : 1}
                  isSelected={index === selected}
                  onSelect={onSelect}
                />
                {own.formulas ? formulas(own.formulas, index) : numbers(own, index)}
                {!isBrief && (
                  <ProbabilityField index={index} value={own.probability} isGiven={isWeighted} onEdit={onEdit} />
                )}
                <Contractivity value={own.contractivity} expands={own.expands} />
                {!isBrief && <td>{own.fixed ? own.fixed.map((x) => brief(x, 2)).join(", ") : "none"}</td>}
              </tr>
              {own.words && (
                <tr>
                  <td class="words" colSpan={isBrief ? 7 : 9}>
                    {attractors.length > 1 && `${attractors[own.of]?.name}: `}
                    {own.words}
                  </td>
                </tr>
              )}
            </tbody>
          ))}
        </table>
      </div>
      <MapSlider count={maps.length} selected={selected} onSelect={onSelect} />
      {hasNumbers && (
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
      )}
    </div>
  );
}
