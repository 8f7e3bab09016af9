// Encode, when the document is a whole photo.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { methodOf, methods } from "../core/catalogue";
import type { Point, Settings } from "../core/types";
import { SendButton } from "../export/SendButton";
import { findShapeInPhoto } from "../shapes/picture";
import type { PhotoSource } from "../state/document-schema";
import { doc, photo, transact, view } from "../state/document-store";
import { attempt, causeOf, sentence } from "../state/notices";
import { isEmbedded } from "../state/route";
import { Button, Choice, Figures, grouped, Select } from "../ui/controls";
import { AgainstJpeg } from "./AgainstJpeg";
import { BlockPanes } from "./BlockPanes";
import { useCloseness, useDescribed, useOriginal } from "./decoding";
import { type Job, useEncoding } from "./encoding";
import { Growing } from "./Growing";
import { SizeSlider } from "./SizeSlider";
import { bytesInWords, copiesIn, decibels, photoTitle } from "./words";
import { Zoom } from "./Zoom";

type Mode = "blocks" | "growing" | "zoom" | "jpeg";
const MODES: [Mode, string][] = [
  ["blocks", "Blocks"],
  ["growing", "Decoding"],
  ["zoom", "Zoom"],
  ["jpeg", "Against JPEG"],
];

const EXPLANATIONS: Record<Mode, string> = {
  blocks: "Each block has a colour, and many are also a shrunken copy of a larger block.",
  growing:
    "Paint every block from any picture, then from the result, and so on. The photo appears, whatever the start.",
  zoom: "The code has maps and no pixels, so it can be drawn at any size.",
  jpeg: "Two ways to spend the same number of bytes.",
};

function jobFor(source: PhotoSource): Job {
  const onCode = (code: string, isDone: boolean): void => {
    const now = photo.peek();
    if (now?.source !== source || (now.code === code && !isDone)) return;
    transact("search", { photo: { code, source: isDone ? { ...source, isDone } : source } }, "sequel");
  };
  return { file: source.file, settings: source.settings, onCode };
}

function resize(settings: Settings, isFirst: boolean): void {
  const { code, source } = photo.peek() ?? {};
  if (source)
    transact(
      "change the size",
      { photo: { code, source: { ...source, settings, isDone: false } } },
      isFirst ? "edit" : "sequel",
    );
}

function MethodChoice({ source: { file, settings } }: { source: PhotoSource }): JSX.Element {
  return (
    <div class="side">
      <Select
        label="Method"
        value={settings.method}
        options={methods().map(({ id, label }) => [id, label])}
        onChange={(id) => attempt(() => findShapeInPhoto(file, id))}
      />
      <small>{methodOf(settings.method).summary} The other methods look for one shape in it.</small>
    </div>
  );
}

function Work(): JSX.Element {
  const { code, source } = photo.value ?? {};
  const [wanted, setMode] = useState<Mode>("blocks");
  const [chosen, setChosen] = useState<Point | undefined>(undefined);
  const [paused, setPaused] = useState<Job | undefined>(undefined);
  const job = useMemo(() => (source && !source.isDone ? jobFor(source) : undefined), [source]);
  const isPaused = paused === job;
  const { error: failure } = useEncoding(job, !isPaused);
  const [{ value: described, error: damage }, original] = [useDescribed(code), useOriginal(source?.file)];
  const [psnr, error] = [useCloseness(described?.code, original), failure ?? damage];
  const isRunning = !!job && !isPaused && !failure;
  const mode = described && (original || wanted !== "jpeg") ? wanted : "blocks";
  const again = (): void => source && resize(source.settings, true);
  const [name, act] = isRunning
    ? ["Pause", () => setPaused(job)]
    : job && !failure
      ? ["Run", () => setPaused(undefined)]
      : ["Run again", again];
  const whose = source && !view.value.preset ? "Your" : "A";
  const account = isRunning
    ? "Cutting the photo into blocks, and matching each with a larger part of the photo."
    : `${job ? "Paused. " : ""}${EXPLANATIONS[mode]}`;
  return (
    <>
      <div class="status photo-status">
        <div class="grow">
          {described && !job && described.code === code && <h2>{photoTitle(described, whose)}.</h2>}
          <p role="status" class={error ? "error" : undefined}>
            {error ? sentence(causeOf(error)) : account}
          </p>
        </div>
        <Choice
          label="Show"
          value={mode}
          options={MODES.filter(([id]) => source || id !== "jpeg")}
          onChange={setMode}
        />
      </div>
      {mode === "blocks" && (
        <BlockPanes
          photo={described}
          original={original}
          label={view.value.label}
          isBusy={isRunning || described?.code !== code}
          chosen={chosen}
          onChoose={setChosen}
        />
      )}
      {mode === "growing" && described && <Growing photo={described} />}
      {mode === "zoom" && described && <Zoom photo={described} />}
      {mode === "jpeg" && described && original && <AgainstJpeg photo={described} {...{ original, psnr, isRunning }} />}
      <div class="transport">
        {source && (
          <Button kind={job ? "primary" : undefined} onClick={act}>
            {name}
          </Button>
        )}
        {!isEmbedded && <SendButton kind={job ? undefined : "primary"} disabled={!code} />}
      </div>
      <div class="choices photo-choices">
        {source && (
          <div class="likeness">
            <SizeSlider settings={source.settings} onChange={resize} />
          </div>
        )}
      </div>
      <div class="below">
        <div class="outcome">
          <Figures
            items={[
              ...(source ? [["Match (PSNR)", decibels(psnr)] as [string, string]] : []),
              ["Blocks", described ? grouped(described.blocks.length) : "–"],
              ["Of them copies", described ? grouped(copiesIn(described)) : "–"],
              [
                described ? `Size (${grouped(3 * described.size[0] * described.size[1])} as pixels)` : "Size",
                described ? bytesInWords(described.bytes) : "–",
              ],
            ]}
          />
          {!isEmbedded && <a href="#learn/photos">Why this works: a lesson in three steps</a>}
        </div>
        {source && <MethodChoice source={source} />}
      </div>
    </>
  );
}

/** Each piece of work starts afresh, so that nothing of the last photo shows. */
export const PhotoEncode = (): JSX.Element => <Work key={doc.value.work} />;
