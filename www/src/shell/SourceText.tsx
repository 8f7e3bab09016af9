// The text that a code was read from, with each line marked in the colours of its maps.
import "../styles/source.css";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { cssColour, factsOf } from "../core/catalogue";
import { readings, type Source, source } from "../shapes/open";
import { lit } from "../state/document-store";
import { Button, counted } from "../ui/controls";
import { colourOf, Swatch } from "../ui/maps";

/** Of a longer text, only the marked lines and their neighbours are shown. */
const MOST_LINES = 60;
const LONGEST_LINE = 400;
/** A line's margin has room for this many maps. */
const MOST_SWATCHES = 4;

export function SourceText({ lines, marks, code, warning }: Source): JSX.Element {
  const box = useRef<HTMLOListElement>(null);
  const colours = code ? factsOf(code).maps.map(colourOf) : [];
  const mapsOn = new Map(marks.map(({ line, maps }) => [line, maps]));
  const isShown = (number: number): boolean =>
    lines.length <= MOST_LINES || [-1, 0, 1].some((step) => mapsOn.has(number + step));
  useLayoutEffect(() => {
    const first =
      box.current?.querySelector<HTMLElement>(".unread") ?? box.current?.querySelector<HTMLElement>(".read");
    box.current?.scrollTo(0, (first?.offsetTop ?? 0) - 2 * (first?.offsetHeight ?? 0));
  }, [marks]);
  const row = (text: string, number: number): JSX.Element => {
    const maps = mapsOn.get(number);
    const own = maps?.length === 1 ? maps[0] : undefined;
    const kind = maps && (maps.length > 0 ? "read" : "unread");
    const point = (map?: number) => (): void => {
      lit.value = map;
    };
    return (
      <li
        key={number}
        class={`${kind ?? ""} ${own !== undefined && lit.value === own ? "lit" : ""}`}
        style={own === undefined ? undefined : { "--map": cssColour(colours[own]) }}
        onPointerEnter={point(own)}
        onPointerLeave={point()}
      >
        <span class="number">{number}</span>
        <span class="maps">
          {kind === "unread" && "not read"}
          {maps?.slice(0, MOST_SWATCHES).map((map) => (
            <Swatch key={map} index={map} colour={colours[map]} />
          ))}
          {maps && maps.length > MOST_SWATCHES && "…"}
        </span>
        <code>{text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text}</code>
      </li>
    );
  };
  const close = (): void => {
    source.value = undefined;
  };
  const end = lines.findLastIndex((text) => text.trim()) + 1;
  return (
    <div class={`notice source-text ${warning || !code ? "failed" : ""}`}>
      <details class="grow" open={!!warning || !readings.peek()}>
        <summary>{warning ?? (code ? `${counted(colours.length, "map")}, read from these lines` : "The text")}</summary>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
        <ol ref={box} tabIndex={0} aria-label="The text that was read">
          {lines.slice(0, end).map((text, at) => isShown(at + 1) && row(text, at + 1))}
        </ol>
      </details>
      <Button kind="quiet" aria-label="Hide the text" onClick={close}>
        ✕
      </Button>
    </div>
  );
}
