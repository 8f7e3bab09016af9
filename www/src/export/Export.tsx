import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { countMaps, SHAPE_SIDE } from "../core/catalogue";
import type { Script } from "../core/types";
import type { LSystem } from "../state/document-schema";
import { doc as current } from "../state/document-store";
import { fragmentOf, localWarning, siteAddress } from "../state/links";
import { attempt } from "../state/notices";
import { route } from "../state/route";
import { hasShareSheet, sendLink } from "../state/sharing";
import { readView } from "../state/view";
import { Button, Select } from "../ui/controls";
import { download } from "../ui/files";
import { CodeFiles, EmbedButton, type ExportProps } from "./CodeFiles";
import { FilmChoices } from "./FilmChoices";
import { FILM_SIDES, type FilmFormat } from "./film";
import { SpaceExport } from "./SpaceExport";
import { fileName, useSaving } from "./saving";
import { drawingOf, filmOf, stillOf } from "./subject";

const SIDES = ["512", "1024", "2048", "4096", "8192"];
/** An SVG of formulas is a tracing, and a finer one would be too large to open. */
const LARGEST_SVG = 2048;
const DEPTHS = ["1", "2", "3", "4", "5", "6", "8", "12"];

function GrammarExport({
  lSystem: { text, order, showsLimit },
  label,
}: {
  lSystem: LSystem;
  label: string;
}): JSX.Element {
  const name = fileName(label || "l-system");
  const { remote, isBusy, side, sizing, progress, save, savePng } = useSaving(name, SIDES);
  const lines = drawingOf({ text, order }, Math.min(side, LARGEST_SVG));
  return (
    <>
      <h3>The turtle's drawing</h3>
      <div class="row">
        {sizing}
        <Button disabled={isBusy} onClick={() => savePng(drawingOf({ text, order }, side))}>
          PNG
        </Button>
        <Button
          disabled={isBusy}
          onClick={() => save(async () => [await remote.run((service) => service.toSvg(lines)), "svg"])}
        >
          SVG lines
        </Button>
      </div>
      <h3>The grammar</h3>
      <div class="row">
        <Button onClick={() => download(text, `${name}.l`)}>Text</Button>
        <small class="grow">
          Opens here again.{showsLimit && " To export its code, choose “Edit its maps” first."}
        </small>
      </div>
      {progress}
    </>
  );
}

function FlatExport({ doc, code, onClose }: ExportProps): JSX.Element {
  const [[depth, setDepth], name] = [useState(""), fileName(code.name || doc.view.label)];
  const { remote, isBusy, side, sizing, progress, save, savePng, saveFilm } = useSaving(name, SIDES);
  const saveSvg = (): Promise<void> => {
    const request = stillOf(code, doc.view, Math.min(side, LARGEST_SVG));
    return save(async () => [await remote.run((service) => service.toSvg(request, Number(depth) || undefined)), "svg"]);
  };
  const film = (script: Script, format: FilmFormat): Promise<void> =>
    saveFilm(filmOf(code, doc.view, FILM_SIDES[format]), format, script);
  const puzzleLink = async (): Promise<string> => {
    const [shape] = await remote.run((service) => service.drawAsShape(code, SHAPE_SIDE)).finally(onClose);
    return siteAddress + fragmentOf({ shape, view: readView({ page: "puzzle", answer: countMaps(code) }) });
  };
  return (
    <>
      <h3>A picture{doc.view.camera && ", as zoomed"}</h3>
      <div class="row">
        {sizing}
        <Button disabled={isBusy} onClick={() => savePng(stillOf(code, doc.view, side))}>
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
        <Button disabled={isBusy} onClick={saveSvg}>
          SVG
        </Button>
      </div>
      <h3>A film</h3>
      <FilmChoices code={code} record={doc.record} disabled={isBusy} onMake={film} />
      <CodeFiles doc={doc} name={name} />
      <h3>For teaching</h3>
      <div class="row">
        <Button onClick={() => attempt(() => sendLink(puzzleLink(), "Puzzle link"))}>
          {hasShareSheet() ? "Share" : "Copy"} a puzzle link
        </Button>
        <EmbedButton doc={doc} onClose={onClose} />
      </div>
      <small>A puzzle link holds the attractor's shape and not the maps.{localWarning}</small>
      {progress}
    </>
  );
}

/** It follows the document, which a search may still change just after it is paused. */
export function Export({ onClose }: { onClose(): void }): JSX.Element | undefined {
  const doc = current.value;
  if (doc.lSystem && route.value.page === "build")
    return <GrammarExport lSystem={doc.lSystem} label={doc.view.label} />;
  const Choices = doc.code?.maps3 ? SpaceExport : FlatExport;
  return doc.code && <Choices doc={doc} code={doc.code} onClose={onClose} />;
}
