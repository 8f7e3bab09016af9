import type { JSX } from "preact";
import { methodOf } from "../core/catalogue";
import type { Settings } from "../core/types";
import { Slider } from "../ui/controls";
import { bytesInWords } from "./words";

/** The sizes that the slider stops at, in bytes, from the method's least to its most. */
const NOTCHES = [100, 200, 300, 500, 700, 1000, 1400, 2000, 3000, 4000, 6000, 9000, 12_000, 16_000, 24_000];

interface Props {
  settings: Settings;
  onChange(settings: Settings, isFirst: boolean): void;
}

/** Sets the most that a photo's code may take. */
export function SizeSlider({ settings, onChange }: Props): JSX.Element {
  const usual = methodOf(settings.method).parameters.find(({ name }) => name === "bytes")?.default;
  const bytes = Number(settings.values.bytes ?? usual);
  return (
    <Slider
      label="Size"
      min={0}
      max={NOTCHES.length - 1}
      value={NOTCHES.findLastIndex((notch) => notch <= bytes)}
      text={bytesInWords(bytes)}
      onChange={(at, isFirst) => onChange({ ...settings, values: { bytes: String(NOTCHES[at]) } }, isFirst)}
    />
  );
}
