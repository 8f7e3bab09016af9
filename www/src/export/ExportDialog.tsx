import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { countMaps, factsOf, SHAPE_SIDE } from "../core/catalogue";
import type { PaintRequest, Point, Script } from "../core/types";
import { doc as current } from "../state/document-store";
import { fragmentOf, localWarning, siteAddress } from "../state/links";
import { attempt } from "../state/notices";
import { hasShareSheet, sendLink } from "../state/sharing";
import { readView } from "../state/view";
import { padded } from "../ui/camera";
import { Button, Dialog, Select } from "../ui/controls";
import { download } from "../ui/files";
import { CodeFiles, EmbedButton, type ExportProps } from "./CodeFiles";
import { FilmChoices } from "./FilmChoices";
import { FILM_SIDES, type FilmFormat } from "./film";
import { sizeOf } from "./picture";
import { SpaceExport } from "./SpaceExport";
import { fileName, useSaving } from "./saving";

const SIDES = ["512", "1024", "2048", "4096", "8192"];
/** An SVG of formulas is a tracing, and a finer one would be too large to open. */
const LARGEST_SVG = 2048;
const DEPTHS = ["1", "2", "3", "4", "5", "6", "8", "12"];
function FlatExport({ doc, code, onClose }: ExportProps): JSX.Element {
  const [depth, setDepth] = useState("");
  const { isGrammar, grammar, order, showsLimit, page } = doc.view;
  const turtle = isGrammar && page === "build" ? { text: grammar, order } : undefined;
  const name = fileName((turtle && (doc.view.label || "l-system")) || code.name || doc.view.label);
  const { remote, isBusy, side, sizing, progress, save, savePng, saveFilm } = useSaving(name, SIDES);
  const region = doc.view.camera ?? padded(factsOf(code).bounds, 0.04);
  const request: PaintRequest = {
    style: doc.view.page === "build" ? { chaos: {} } : "nested",
    code,
    colouring: doc.view.colouring,
    size: sizeOf(region, side),
    region,
    ink: [35, 39, 46],
  };
  const saveSvg = (of: PaintRequest): Promise<void> => {
    const sized = { ...of, size: sizeOf(of.region, Math.min(side, LARGEST_SVG)) };
    return save(async () => [await remote.run((service) => service.toSvg(sized, Number(depth) || undefined)), "svg"]);
  };
  const film = (script: Script, format: FilmFormat): Promise<void> => {
    const whole = padded(factsOf(code).bounds, 0.08);
    // A long word needs room above and below it to turn in.
    const size = sizeOf(whole, FILM_SIDES[format]).map(
      (length) => 2 * Math.round(Math.max(length, 0.6 * FILM_SIDES[format]) / 2),
    );
    return saveFilm({ ...request, region: whole, size: size as Point }, format, script);
  };
  const puzzleLink = async (): Promise<string> => {
    const [shape] = await remote.run((service) => service.drawAsShape(code, SHAPE_SIDE)).finally(onClose);
    return siteAddress + fragmentOf({ shape, view: readView({ page: "puzzle", answer: countMaps(code) }) });
  };
  if (turtle) {
    const drawing: PaintRequest = { ...request, turtle, region: [0, 0, 1, 1], size: [side, side] };
    return (
      <Dialog title="Export" onClose={onClose}>
        <h3>The turtle's drawing</h3>
        <div class="row">
          {sizing}
          <Button disabled={isBusy} onClick={() => savePng(drawing)}>
            PNG
          </Button>
          <Button disabled={isBusy} onClick={() => saveSvg(drawing)}>
            SVG lines
          </Button>
        </div>
        {progress}
        <h3>The grammar</h3>
        <div class="row">
          <Button onClick={() => download(grammar, `${name}.l`)}>Text</Button>
          <small class="grow">
            Opens here again.{showsLimit && " To export its code, choose “Edit its maps” first."}
          </small>
        </div>
      </Dialog>
    );
  }
  return (
    <Dialog title="Export" onClose={onClose}>
      <CodeFiles doc={doc} name={name} />
      <h3>A picture of the attractor{doc.view.camera && ", as zoomed"}</h3>
      <div class="row">
        {sizing}
        <Button disabled={isBusy} onClick={() => savePng(request)}>
          PNG
        </Button>
      </div>
      <div class="row">
        <Select
          label="Levels of copies"
          value={depth}
          options={[["", "As many as fit"], ...DEPTHS.map((option) => [option, option] as const)]}
          onChange={setDepth}
        />
        <Button disabled={isBusy} onClick={() => saveSvg(request)}>
          SVG
        </Button>
      </div>
      <h3>A film</h3>
      <FilmChoices code={code} record={doc.record} disabled={isBusy} onMake={film} />
      {progress}
      <h3>For teaching</h3>
      <div class="row">
        <Button onClick={() => attempt(() => sendLink(puzzleLink(), "Puzzle link"))}>
          {hasShareSheet() ? "Share" : "Copy"} a puzzle link
        </Button>
        <EmbedButton doc={doc} onClose={onClose} />
      </div>
      <small>A puzzle link holds the attractor's shape and not the maps.{localWarning}</small>
    </Dialog>
  );
}

/** It follows the document, which a search may still change just after it is paused. */
export function ExportDialog({ onClose }: { onClose(): void }): JSX.Element | undefined {
  const doc = current.value;
  const Export = doc.code?.maps3 ? SpaceExport : FlatExport;
  return doc.code && <Export doc={doc} code={doc.code} onClose={onClose} />;
}
