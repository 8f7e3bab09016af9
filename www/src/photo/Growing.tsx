// Decoding, step by step: the photo grows out of another picture.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { prefersStillness } from "../state/theme";
import { sizeWithin } from "../ui/camera";
import { Button, Slider } from "../ui/controls";
import { Pixels } from "../ui/Pixels";
import type { Task } from "../workers/remote";
import { type Described, useDecoder } from "./decoding";
import { Frame, PhotoPane } from "./parts";
import { StartChoice, start, startInWords, startPixels } from "./starts";

/** The longer side of the steps' pictures. */
const SIDE = 720;
/** How long the start is shown, and then each step, in milliseconds. */
const [FIRST_PAUSE, PAUSE] = [1300, 750];

export interface Growth {
  /** The start, and the picture after each step. */
  steps: ImageData[];
  step: number;
  /** Stops at a step. */
  goTo(step: number): void;
  /** Plays from the start. */
  replay(): void;
}

/** It plays by itself whenever the start changes. With reduced motion it shows the last step instead. */
export function useGrowth({ code, size }: Described): Growth {
  const first = useMemo(() => startPixels(start.value, sizeWithin(size, SIDE)), [start.value, String(size)]);
  const task = useMemo(
    (): Task<[ImageData, ImageData[]]> => async (service) => [first, await service.growPhoto(code, first)],
    [code, first],
  );
  const [grownFrom, steps = []] = useDecoder(task).value ?? [];
  const [[step, isPlaying], setState] = useState<[number, boolean]>([0, false]);
  const last = steps.length - 1;
  useEffect(() => grownFrom && setState(prefersStillness ? [last, false] : [0, true]), [grownFrom]);
  useEffect(() => {
    if (!isPlaying || step >= last) return;
    const timer = setTimeout(() => setState([step + 1, true]), step === 0 ? FIRST_PAUSE : PAUSE);
    return () => clearTimeout(timer);
  }, [step, isPlaying, last]);
  return { steps, step, goTo: (next) => setState([next, false]), replay: () => setState([0, true]) };
}

/** Each step lies over the one before, and fades in. */
export function GrowthPicture({ photo, growth: { steps, step } }: { photo: Described; growth: Growth }): JSX.Element {
  const label = `The picture after ${step} of ${steps.length - 1} steps, from ${startInWords(start.value)}.`;
  return (
    <Frame size={photo.size} role="img" aria-label={label}>
      {steps.map((image, at) => (
        <Pixels key={at} image={image} class={at <= step ? "step" : "step to-come"} />
      ))}
    </Frame>
  );
}

export function Growing({ photo }: { photo: Described }): JSX.Element {
  const growth = useGrowth(photo);
  const { steps, step, goTo, replay } = growth;
  return (
    <div class="panes photo-panes pair">
      <PhotoPane title="Start" gloss="any picture at all">
        <Frame size={photo.size}>
          <Pixels image={steps[0]} label={`The start: ${startInWords(start.value)}.`} />
        </Frame>
      </PhotoPane>
      <PhotoPane title={`Step ${step}`} gloss="each step paints every block from the last" isMain>
        <GrowthPicture photo={photo} growth={growth} />
      </PhotoPane>
      <div class="footnote">
        <StartChoice />
        <Slider label="Step" min={0} max={Math.max(1, steps.length - 1)} value={step} onChange={goTo} />
        <Button onClick={replay}>Play</Button>
      </div>
    </div>
  );
}
