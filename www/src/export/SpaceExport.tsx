import type { JSX } from "preact";
import { cameraOn } from "../core/space";
import { Button } from "../ui/controls";
import { CodeFiles, EmbedButton, type ExportProps } from "./CodeFiles";
import { FilmButtons } from "./FilmChoices";
import { FILM_SIDES, type FilmFormat } from "./film";
import { fileName, useSaving } from "./saving";

/** A larger depth buffer would take too much memory. */
const SIDES = ["512", "1024", "2048", "4096"];

export function SpaceExport({ doc, code, onClose }: ExportProps): JSX.Element {
  const name = fileName(code.name || doc.view.label);
  const { remote, isBusy, side, sizing, progress, save, savePng, saveFilm } = useSaving(name, SIDES);
  const camera = doc.view.orbit ?? cameraOn(code);
  const film = (format: FilmFormat): Promise<void> =>
    saveFilm({ code, camera, size: [FILM_SIDES[format], FILM_SIDES[format]] }, format);
  const saveModel = (extension: "ply" | "stl"): Promise<void> =>
    save(async () => {
      const bytes = await remote.run((service) => (extension === "ply" ? service.toPly(code) : service.toStl(code)));
      return [new Blob([bytes as Uint8Array<ArrayBuffer>]), extension];
    });
  return (
    <>
      <h3>A picture{doc.view.orbit && ", as turned"}</h3>
      <div class="row">
        {sizing}
        <Button disabled={isBusy} onClick={() => savePng({ code, camera, size: [side, side] })}>
          PNG
        </Button>
      </div>
      <h3>A film of it turning</h3>
      <div class="row">
        <FilmButtons disabled={isBusy} onMake={film} />
      </div>
      <h3>The attractor as a model</h3>
      <ul class="exports">
        <li>
          <Button disabled={isBusy} onClick={() => saveModel("stl")}>
            STL
          </Button>
          <small>A closed solid of small cubes, to print. Thin parts are thickened.</small>
        </li>
        <li>
          <Button disabled={isBusy} onClick={() => saveModel("ply")}>
            PLY
          </Button>
          <small>A cloud of points, in the maps' colours.</small>
        </li>
      </ul>
      <CodeFiles doc={doc} name={name} />
      <h3>For teaching</h3>
      <div class="row">
        <EmbedButton doc={doc} onClose={onClose} />
      </div>
      {progress}
    </>
  );
}
