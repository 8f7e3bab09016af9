import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Alert, Button, Choice, Dialog } from "../ui/controls";
import { adoptPicture } from "./picture";

const [WIDTH, HEIGHT] = [640, 260];
const FONTS = [
  ["Arial, Helvetica, sans-serif", "Plain"],
  ["Georgia, serif", "Serif"],
] as const;

function write(context: CanvasRenderingContext2D, text: string, family: string): void {
  context.clearRect(0, 0, WIDTH, HEIGHT);
  const setSize = (size: number): void => {
    context.font = `bold ${size}px ${family}`;
    // Letters that nearly touch would be joined by the maps.
    context.letterSpacing = `${size * 0.06}px`;
  };
  setSize(100);
  setSize(Math.min(190, (100 * 0.92 * WIDTH) / Math.max(context.measureText(text).width, 1)));
  [context.textAlign, context.textBaseline, context.fillStyle] = ["center", "middle", "#1f7fc4"];
  context.fillText(text, WIDTH / 2, HEIGHT / 2);
}

export function TextDialog({ onClose }: { onClose(): void }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [text, setText] = useState("");
  const [family, setFamily] = useState<string>(FONTS[0][0]);
  const [error, setError] = useState<unknown>();
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (context) write(context, text.trim(), family);
  }, [text, family]);
  const use = (): unknown =>
    text.trim() && canvas.current && adoptPicture(canvas.current, text.trim()).then(onClose, setError);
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
        <small class="grow">Up to about eight letters works best.</small>
        <Button kind="primary" disabled={!text.trim()} onClick={use}>
          Use this word
        </Button>
      </div>
    </Dialog>
  );
}
