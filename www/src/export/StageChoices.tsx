// A code's first stages side by side, as a figure for notes.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { factsOf } from "../core/catalogue";
import type { Medium, Start } from "../core/types";
import { shape } from "../state/document-store";
import { startOptions } from "../state/view";
import { Button, Select } from "../ui/controls";
import { useSlowCall } from "../ui/hooks";
import type { Task } from "../workers/remote";
import type { FigureProps } from "./PictureChoices";
import { svgFile, svgToPng } from "./picture";
import { layoutOf, stillOf } from "./subject";

const STAGES = Array.from({ length: 12 }, (_, stage) => [String(stage), String(stage)] as const);
const PREVIEW_WIDTH = 900;
const SVG: Medium = { svg: null };

type Bytes = Uint8Array<ArrayBuffer>;

function Preview({ task }: { task: Task<Uint8Array> }): JSX.Element | undefined {
  const bytes = useSlowCall(task);
  const address = useMemo(() => bytes && URL.createObjectURL(svgFile(bytes as Bytes)), [bytes]);
  useEffect(() => () => URL.revokeObjectURL(address ?? ""), [address]);
  return address ? <img class="stages-proof" src={address} alt="The stages, as they will be saved." /> : undefined;
}

export function StageChoices({ doc, code, saving: { remote, isBusy, isClear, side, save } }: FigureProps): JSX.Element {
  const hasOwn = !!factsOf(code).stages;
  const [[first, last], setRange] = useState(factsOf(code).fixedSets.length > 0 ? [1, 4] : [0, 3]);
  const [start, setStart] = useState<Start | "own">(hasOwn && doc.view.renderer !== "steps" ? "own" : doc.view.start);
  const stages = { first: first ?? 0, last: last ?? 0, start: start === "own" ? undefined : start };
  const taskFor = (width: number, medium: Medium, clear: boolean): Task<Uint8Array> => {
    const request = { ...stillOf(code, doc, width), size: [width, width] as [number, number], shape: shape.peek() };
    return (service) => service.illustrate(request, layoutOf(doc.view, clear), medium, stages);
  };
  const preview = useMemo(() => taskFor(PREVIEW_WIDTH, SVG, false), [doc, first, last, start]);
  const saveAs = (extension: "svg" | "pdf" | "png"): Promise<void> =>
    save(async () => {
      const bytes = (await remote.run(taskFor(side, extension === "pdf" ? "pdf" : SVG, isClear))) as Bytes;
      return [extension === "png" ? await svgToPng(bytes) : new Blob([bytes]), `stages.${extension}`];
    });
  return (
    <>
      <div class="row">
        <Select
          label="First stage"
          value={String(first)}
          options={STAGES}
          onChange={(own) => setRange([+own, Math.max(+own, stages.last)])}
        />
        <Select
          label="Last stage"
          value={String(last)}
          options={STAGES}
          onChange={(own) => setRange([Math.min(+own, stages.first), +own])}
        />
        <Select<Start | "own">
          label="Starting from"
          value={start}
          options={[...(hasOwn ? [["own", "Its own start"] as const] : []), ...startOptions(!!shape.value)]}
          onChange={setStart}
        />
      </div>
      <Preview task={preview} />
      <div class="row">
        {(["png", "svg", "pdf"] as const).map((extension) => (
          <Button key={extension} disabled={isBusy} onClick={() => saveAs(extension)}>
            Stages as {extension.toUpperCase()}
          </Button>
        ))}
      </div>
    </>
  );
}
