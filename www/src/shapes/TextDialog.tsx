import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Alert, Button, Choice, Dialog } from "../ui/controls";
import { adoptPicture } from "./picture";

const [WIDTH, HEIGHT] = [720, 380];
const FONTS = [
  ["Arial, Helvetica, sans-serif", "Plain"],
  ["Georgia, serif", "Serif"],
] as const;

/** Lines lie this far apart, in the font's size, which keeps descenders clear of the next line's ascenders. */
const LEADING = 1.12;
/** A longer line than this makes its copies too thin to read, so it is broken at a space. */
const LONGEST_LINE = 9;

const MOST_LINES = 3;

/** Every way to set some words on so many lines. */
function splitsOf(words: string[], count: number): string[][] {
  if (count === 1) return [[words.join(" ")]];
  return words
    .slice(1)
    .flatMap((_, at) =>
      splitsOf(words.slice(at + 1), count - 1).map((rest) => [words.slice(0, at + 1).join(" "), ...rest]),
    );
}

/** The text on as few lines as will hold it, which are as even as its spaces allow. */
function linesOf(text: string): string[] {
  const longest = (lines: string[]): number => Math.max(...lines.map((line) => [...line].length));
  let best = [text];
  for (let count = 2; count <= MOST_LINES && longest(best) > LONGEST_LINE; count++)
    for (const lines of splitsOf(text.split(/\s+/), count)) if (longest(lines) < longest(best)) best = lines;
  return best;
}

/** Letters that nearly touch would be joined by the maps, so they are set apart by this share of the font's size. */
const TRACKING = 0.06;
/** A letter of a script whose letters stand apart, with its accents, or else a run of other text. */
const PIECE = /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\d]\p{M}*|[^\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\d]+/gu;

/** Each piece of a line with where it ends, in the context's font of this `size`. Older Safari has no `letterSpacing`. */
function spaced(context: CanvasRenderingContext2D, line: string, size: number): [piece: string, end: number][] {
  return [...line.matchAll(PIECE)].map(({ 0: piece, index }, count) => [
    piece,
    context.measureText(line.slice(0, index) + piece).width + count * TRACKING * size,
  ]);
}

function write(context: CanvasRenderingContext2D, lines: string[], family: string): void {
  const setIn = (size: number): [string, number][][] => {
    context.font = `bold ${size}px ${family}`;
    return lines.map((line) => spaced(context, line, size));
  };
  const widthOf = (pieces: [string, number][]): number => pieces.at(-1)?.[1] ?? 0;
  const widest = Math.max(1, ...setIn(100).map(widthOf));
  const size = Math.min(HEIGHT / (LEADING * lines.length + 0.25), (100 * 0.92 * WIDTH) / widest);
  context.clearRect(0, 0, WIDTH, HEIGHT);
  [context.textAlign, context.textBaseline, context.fillStyle] = ["right", "middle", "#1f7fc4"];
  for (const [at, pieces] of setIn(size).entries()) {
    const [left, middle] = [(WIDTH - widthOf(pieces)) / 2, HEIGHT / 2 + (at - (lines.length - 1) / 2) * LEADING * size];
    for (const [piece, end] of pieces) context.fillText(piece, left + end, middle);
  }
}

export function TextDialog({ onClose }: { onClose(): void }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [text, setText] = useState("");
  const [family, setFamily] = useState<string>(FONTS[0][0]);
  const [error, setError] = useState<unknown>();
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (context) write(context, linesOf(text.trim()), family);
  }, [text, family]);
  const use = (): unknown =>
    text.trim() &&
    canvas.current &&
    adoptPicture(canvas.current, { label: text.trim(), isWord: true }).then(onClose, setError);
  return (
    <Dialog title="Type a word" onClose={onClose}>
      <div class="row">
        <label class="field grow">
          Your name, or any short word
          <input
            data-first
            maxLength={24}
            value={text}
            onInput={(event) => setText(event.currentTarget.value)}
            onKeyDown={(event) => event.key === "Enter" && !event.isComposing && use()}
          />
        </label>
        <Choice label="Lettering" value={family} options={FONTS} onChange={setFamily} />
      </div>
      <div class="sheet">
        <canvas ref={canvas} width={WIDTH} height={HEIGHT} role="img" aria-label="The word as it will be used" />
      </div>
      <Alert error={error} />
      <div class="row">
        <small class="grow">Up to about eight letters a line works best. A longer text breaks at its spaces.</small>
        <Button kind="primary" disabled={!text.trim()} onClick={use}>
          Use this word
        </Button>
      </div>
    </Dialog>
  );
}
