// A 3D code's maps, as a table that can be typed into. Each has a row for each axis.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { factsOf3 } from "../../core/space";
import type { Box, Code3, Edit3, MapFacts3 } from "../../core/types";
import { core } from "../../core/wasm";
import { brief, Choice, TextField } from "../../ui/controls";
import { pointing } from "../../ui/maps";
import { Contractivity, FigureHeadings, MapChooser, MapSlider, ProbabilityField, windowOn } from "../table-parts";
import { editCode, select, selected } from "./state";

const AXES = ["x", "y", "z"];
const COLUMNS = { matrix: AXES, pose: ["scale", "turn"] };

export function MapTable3({ code, reference }: { code: Code3; reference: Box }): JSX.Element {
  const [form, setForm] = useState<keyof typeof COLUMNS>("matrix");
  const { maps, isWeighted } = factsOf3(code);
  const field = (map: number, name: string, value: number | undefined, edit: (value: number) => Edit3): JSX.Element => (
    <td key={name}>
      <TextField
        bare
        label={`Map ${map + 1}, ${name}`}
        value={brief(value ?? 0)}
        onChange={(text) => editCode(edit(core.readNumber(text)))}
      />
    </td>
  );
  const cells = ({ numbers, pose }: MapFacts3, map: number, row: number): JSX.Element[] => {
    const number = (name: string, at: number): JSX.Element =>
      field(map, name, numbers[at], (value) => ({ setNumber: { map, at, value } }));
    const posed = (name: string, at: number): JSX.Element =>
      field(map, name, pose[at], (value) => ({ setPose: { map, at, value, reference } }));
    const axis = AXES[row];
    return [
      ...(form === "matrix"
        ? AXES.map((from, column) => number(`${axis}′ from ${from}`, 3 * row + column))
        : [posed(`scale along ${axis}`, row), posed(`turn about ${axis}`, 3 + row)]),
      number(`shift along ${axis}`, 9 + row),
    ];
  };
  const rows = (map: MapFacts3, index: number): JSX.Element[] =>
    AXES.map((axis, row) => (
      <tr key={axis}>
        {row === 0 && (
          <MapChooser
            index={index}
            colour={map.colour}
            rows={3}
            isSelected={index === selected.value}
            onSelect={select}
          />
        )}
        <th scope="row">
          <i>{form === "matrix" ? `${axis}′` : axis}</i>
        </th>
        {cells(map, index, row)}
        {row === 0 ? (
          <>
            <ProbabilityField index={index} value={map.probability} isGiven={isWeighted} onEdit={editCode} />
            <Contractivity value={map.contractivity} expands={map.contractivity >= 1} />
          </>
        ) : (
          <td colSpan={2} />
        )}
        <td>{map.fixed ? brief(map.fixed[row] ?? 0, 2) : row === 0 && "none"}</td>
      </tr>
    ));
  return (
    <div class="map-table in-space">
      <div class="scroller">
        <table>
          <thead>
            <tr>
              <th colSpan={2}>Map</th>
              {[...COLUMNS[form], "shift"].map((name) => (
                <th key={name}>{name.length > 1 ? name : <i>{name}</i>}</th>
              ))}
              <FigureHeadings />
            </tr>
          </thead>
          {windowOn(maps, selected.value).map(([map, index]) => (
            <tbody key={index} {...pointing(index)} onFocusIn={() => select(index)}>
              {rows(map, index)}
            </tbody>
          ))}
        </table>
      </div>
      <MapSlider count={maps.length} selected={selected.value} onSelect={select} />
      <div class="row">
        <Choice
          label="Show the maps as"
          value={form}
          options={[
            ["matrix", "Matrix"],
            ["pose", "Scales and angles"],
          ]}
          onChange={setForm}
        />
        <small class="grow">
          {form === "matrix"
            ? "Each row makes one coordinate, and y is up."
            : "A copy is scaled, and then turned by degrees about x, y and z."}{" "}
          Try 1/3 or sqrt(3)/2.
        </small>
      </div>
    </div>
  );
}
