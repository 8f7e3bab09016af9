import "../styles/export.css";
import type { JSX } from "preact";
import type { Script } from "../core/types";
import type { LSystem } from "../state/document-schema";
import { doc as current } from "../state/document-store";
import { route } from "../state/route";
import { Button, Fold } from "../ui/controls";
import { download } from "../ui/files";
import { CodeFiles, type ExportProps } from "./CodeFiles";
import { FilmChoices } from "./FilmChoices";
import { FILM_SIDES, type FilmFormat } from "./film";
import { PhotoExport } from "./PhotoExport";
import { LARGEST_DRAWING, OutlineChoices, PictureChoices } from "./PictureChoices";
import { PuzzleChoices } from "./PuzzleChoices";
import { SpaceExport } from "./SpaceExport";
import { StageChoices } from "./StageChoices";
import { fileName, useSaving } from "./saving";
import { drawingOf, filmOf } from "./subject";

const SIDES = ["512", "1024", "2048", "4096", "8192"];

function GrammarExport({
  lSystem: { text, order, showsLimit },
  label,
}: {
  lSystem: LSystem;
  label: string;
}): JSX.Element {
  const name = fileName(label || "l-system");
  const { remote, isBusy, side, sizing, progress, save, savePng } = useSaving(name, SIDES);
  const lines = drawingOf({ text, order }, Math.min(side, LARGEST_DRAWING));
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
          onClick={() => save(async () => [await remote.run((service) => service.turtleSvg(lines)), "svg"])}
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
  const name = fileName(code.name || doc.view.label);
  const saving = useSaving(name, SIDES);
  const film = (script: Script, format: FilmFormat): Promise<void> =>
    saving.saveFilm(filmOf(code, doc, FILM_SIDES[format]), format, script);
  return (
    <>
      <PictureChoices doc={doc} code={code} saving={saving} />
      <Fold name="stages" title="Stages side by side">
        <StageChoices doc={doc} code={code} saving={saving} />
      </Fold>
      <Fold name="outline" title="An outline for a cutter">
        <OutlineChoices doc={doc} code={code} saving={saving} />
      </Fold>
      <h3>A film</h3>
      <FilmChoices code={code} record={doc.record} disabled={saving.isBusy} onMake={film} />
      <CodeFiles doc={doc} name={name} />
      <h3>For teaching</h3>
      <PuzzleChoices doc={doc} code={code} onClose={onClose} />
      {saving.progress}
    </>
  );
}

/** It follows the document, which a search may still change just after it is paused. */
export function Export({ onClose }: { onClose(): void }): JSX.Element | undefined {
  const doc = current.value;
  if (doc.lSystem && route.value.page === "build")
    return <GrammarExport lSystem={doc.lSystem} label={doc.view.label} />;
  if (doc.photo?.code) return <PhotoExport doc={doc} code={doc.photo.code} onClose={onClose} />;
  const Choices = doc.code?.maps3 ? SpaceExport : FlatExport;
  return doc.code && <Choices doc={doc} code={doc.code} onClose={onClose} />;
}
