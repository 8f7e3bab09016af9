// Sending what is on the screen: as a link, a picture or a film.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { cameraOn } from "../core/space";
import type { AnyRequest, Code, Links } from "../core/types";
import { core } from "../core/wasm";
import { titleOf } from "../encode/title";
import { type Doc, hasAttractor } from "../state/document-schema";
import { doc as current } from "../state/document-store";
import { linksTo, localWarning } from "../state/links";
import { canShareFile, hasShareSheet, pageLinks, sendLink, shareFile } from "../state/sharing";
import { Alert, Button, Check, grouped } from "../ui/controls";
import { download } from "../ui/files";
import { Thumbnail } from "../ui/Thumbnail";
import { FILM_SIDES, type FilmFormat } from "./film";
import { savePhoto, savePhotoFilm } from "./photo";
import { fileName, useSaving } from "./saving";
import { drawingOf, filmOf, stillOf } from "./subject";

/** Sharp on a phone's screen, and small enough for a message. */
const PICTURE_SIDE = 1440;
/** The most characters that every common chat program passes on. */
const SAFE_LINK_LENGTH = 2000;

function LinkChoice({ doc, onClose }: { doc: Doc; onClose(): void }): JSX.Element {
  const [withShape, setWithShape] = useState(false);
  const links = useMemo((): Links | Error => {
    try {
      return linksTo(doc);
    } catch (error) {
      return error as Error;
    }
  }, [doc]);
  if (links instanceof Error) return <Alert error={links} />;
  const { whole, short } = links;
  const send = (): Promise<void> => {
    onClose();
    return sendLink((!withShape && short) || whole, "Link");
  };
  return (
    <>
      <Button kind="primary" onClick={send}>
        {hasShareSheet() ? "Share the link" : "Copy the link"}
      </Button>
      <small>The link holds the fractal itself, and nothing is uploaded.{localWarning}</small>
      {doc.photo && whole.length > SAFE_LINK_LENGTH && (
        <small>
          It has {grouped(whole.length)} characters, which some chat programs cut off. A smaller size gives a shorter
          link.
        </small>
      )}
      {short && (
        <>
          <Check label="Include the original shape" value={withShape} onChange={setWithShape} />
          <small>With it the link has {grouped(whole.length)} characters, which some chat programs cut off.</small>
        </>
      )}
    </>
  );
}

function PageLinks({ links, onClose }: { links: [string, string][]; onClose(): void }): JSX.Element {
  const send = (link: string): Promise<void> => {
    onClose();
    return sendLink(link, "Link");
  };
  return (
    <div class="sending">
      {links.map(([what, link], index) => (
        <Button key={what} kind={index === 0 ? "primary" : undefined} onClick={() => send(link)}>
          {hasShareSheet() ? "Share" : "Copy"} a link to {what}
        </Button>
      ))}
      <small>Nothing is uploaded.{localWarning}</small>
    </div>
  );
}

function hasEndlessZoom(code: Code): boolean {
  try {
    return core.diveSeconds(code) > 0;
  } catch {
    return false;
  }
}

function FileChoices({ doc }: { doc: Doc }): JSX.Element {
  const [{ code, view, lSystem }, photo] = [doc, doc.photo?.code];
  const [waiting, setWaiting] = useState<File | undefined>(undefined);
  const share = async (file: File): Promise<void> => setWaiting((await shareFile(file)) ? undefined : file);
  const deliver = (content: Blob | string, name: string): void => {
    const file = new File([content], name, { type: content instanceof Blob ? content.type : "" });
    if (canShareFile(file)) void share(file);
    else download(content, name);
  };
  const saving = useSaving(fileName(code?.name || view.label), [], deliver);
  const { isBusy, progress, savePng, saveFilm } = saving;
  const requestFor = (code: Code, side: number, flat: typeof stillOf): AnyRequest =>
    code.maps3 ? { code, camera: view.orbit ?? cameraOn(code), size: [side, side] } : flat(code, doc, side);
  const picture = (): unknown => {
    if (photo) return savePhoto(saving, photo, PICTURE_SIDE);
    if (lSystem) return savePng(drawingOf({ text: lSystem.text, order: lSystem.order }, PICTURE_SIDE));
    return code && savePng(requestFor(code, PICTURE_SIDE, stillOf), code.maps && view);
  };
  const film = (): unknown => {
    const format: FilmFormat = "VideoEncoder" in window ? "video" : "gif";
    if (photo) return savePhotoFilm(saving, photo, format);
    return (
      code && saveFilm(requestFor(code, FILM_SIDES[format], filmOf), format, hasEndlessZoom(code) ? "zoom" : "build")
    );
  };
  return (
    <>
      <div class="row">
        <Button disabled={isBusy} onClick={picture}>
          A picture
        </Button>
        <Button disabled={isBusy || !(code || photo)} onClick={film}>
          A film
        </Button>
      </div>
      {waiting && (
        <div class="row" role="status">
          <span class="grow">{waiting.name} is ready.</span>
          <Button kind="primary" onClick={() => share(waiting)}>
            Share it
          </Button>
          <Button onClick={() => download(waiting, waiting.name)}>Save it</Button>
        </div>
      )}
      {progress}
    </>
  );
}

/** It follows the document, which a search may still change just after it is paused. */
export function Send({ onClose }: { onClose(): void }): JSX.Element {
  const doc = current.value;
  const { code, view, lSystem, photo } = doc;
  const hasPicture = hasAttractor(doc) || !!lSystem;
  if (pageLinks.value) return <PageLinks links={pageLinks.value()} onClose={onClose} />;
  return (
    <div class="sending">
      {hasPicture && (
        <figure>
          <Thumbnail code={lSystem ? undefined : code} grammar={lSystem?.text} photo={photo?.code} />
          <figcaption>
            {code && !lSystem ? titleOf(code, view, false) : view.label || (photo ? "A photo" : "An L-system")}
          </figcaption>
        </figure>
      )}
      <LinkChoice doc={doc} onClose={onClose} />
      {hasPicture && <FileChoices doc={doc} />}
    </div>
  );
}
