// What the tables of flat maps and of 3D maps have in common.
import type { JSX } from "preact";
import type { Rgb } from "../core/types";
import { core } from "../core/wasm";
import { brief, Slider, TextField } from "../ui/controls";
import { Swatch } from "../ui/maps";

/** A table shows this many maps at a time. */
const SHOWN = 40;

/** The maps to show while one is selected, each with its index. */
export function windowOn<T>(maps: T[], selected: number): [T, number][] {
  const first = Math.floor(Math.min(selected, maps.length - 1) / SHOWN) * SHOWN;
  return maps.slice(first, first + SHOWN).map((map, offset) => [map, first + offset]);
}

type Selecting = { onSelect(index: number): void };

export function MapSlider({
  count,
  selected,
  onSelect,
}: Selecting & { count: number; selected: number }): JSX.Element | false {
  return (
    count > SHOWN && (
      <Slider label="Go to map" min={1} max={count} value={selected + 1} onChange={(number) => onSelect(number - 1)} />
    )
  );
}

/** A brief table leaves out probabilities and fixed points. */
export function FigureHeadings({ isBrief }: { isBrief?: boolean }): JSX.Element {
  const heading = (letter: string, title: string): JSX.Element => (
    <th>
      <abbr title={title}>
        <i>{letter}</i>
      </abbr>
    </th>
  );
  return (
    <>
      {!isBrief && heading("p", "Probability")}
      {heading("s", "Contractivity")}
      {!isBrief && <th>Fixed point</th>}
    </>
  );
}

interface ChooserProps extends Selecting {
  index: number;
  colour: Rgb;
  rows: number;
  isSelected: boolean;
}

export function MapChooser({ index, colour, rows, isSelected, onSelect }: ChooserProps): JSX.Element {
  return (
    <th scope="rowgroup" rowSpan={rows}>
      <button
        type="button"
        class="quiet"
        aria-label={`Select map ${index + 1}`}
        aria-pressed={isSelected}
        onClick={() => onSelect(index)}
      >
        <Swatch index={index} colour={colour} />
      </button>
    </th>
  );
}

interface ProbabilityProps {
  index: number;
  value: number;
  /** It is not automatic. */
  isGiven: boolean;
  onEdit(edit: { setProbability: { map: number; probability: number | null } }): void;
}

export function ProbabilityField({ index, value, isGiven, onEdit }: ProbabilityProps): JSX.Element {
  return (
    <td>
      <TextField
        bare
        label={`Map ${index + 1}, probability`}
        value={isGiven ? brief(value, 3) : ""}
        placeholder={brief(value, 3)}
        onChange={(text) =>
          onEdit({ setProbability: { map: index, probability: text.trim() ? core.readNumber(text) : null } })
        }
      />
    </td>
  );
}

export function Contractivity({ value, expands }: { value: number; expands: boolean }): JSX.Element {
  return (
    <td class={expands ? "error" : undefined}>
      {expands && "⚠ "}
      {value.toFixed(2)}
    </td>
  );
}
