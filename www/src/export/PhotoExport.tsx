// Export, when the document is a whole photo.
import type { JSX } from "preact";
import { StartChoice } from "../photo/starts";
import type { Doc } from "../state/document-schema";
import { Button } from "../ui/controls";
import { CodeFiles, EmbedButton } from "./CodeFiles";
import { FilmButtons } from "./FilmChoices";
import { savePhoto, savePhotoFilm } from "./photo";
import { fileName, useSaving } from "./saving";

const SIDES = ["256", "512", "1024", "2048", "4096"];

export function PhotoExport({ doc, code, onClose }: { doc: Doc; code: string; onClose(): void }): JSX.Element {
  const name = fileName(doc.view.label || "photo");
  const saving = useSaving(name, SIDES);
  return (
    <>
      <h3>A picture</h3>
      <div class="row">
        {saving.sides}
        <Button disabled={saving.isBusy} onClick={() => savePhoto(saving, code, saving.side)}>
          PNG
        </Button>
      </div>
      <small>It can be drawn at any size, but the finest detail of a large one is invented.</small>
      <h3>A film of it growing out of</h3>
      <div class="row">
        <StartChoice />
        <FilmButtons disabled={saving.isBusy} onMake={(format) => savePhotoFilm(saving, code, format)} />
      </div>
      <CodeFiles doc={doc} name={name} />
      <div class="row">
        <EmbedButton doc={doc} onClose={onClose} />
      </div>
      {saving.progress}
    </>
  );
}
