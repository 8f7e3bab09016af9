// Making a file in a worker, with its progress, and a way to cancel.
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { AnyRequest, Script } from "../core/types";
import { readView, type View } from "../state/view";
import { Alert, Button, Check, Select } from "../ui/controls";
import { download } from "../ui/files";
import { newPainter, type Remote } from "../workers/remote";
import { type FilmFormat, type Footage, footageOf, toFilm } from "./film";
import { toPng } from "./picture";
import { layoutOf } from "./subject";

export const fileName = (title: string): string => (title || "ifs").replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60);

export interface Saving {
  remote: Remote;
  isBusy: boolean;
  /** A picture's longer side, the control that chooses it, and that control with the one for transparency. */
  side: number;
  sides: JSX.Element;
  sizing: JSX.Element;
  /** Whether a picture is to have no background. */
  isClear: boolean;
  progress: JSX.Element;
  /** `make` gives the content and the file's extension. */
  save(make: () => Promise<[Blob | string, string]>): Promise<void>;
  savePng(request: AnyRequest, look?: View): Promise<void>;
  saveFilm(request: AnyRequest, format: FilmFormat, script?: Script): Promise<void>;
  saveFootage(footage: Footage, format: FilmFormat): Promise<void>;
}

/** `deliver` takes each file that has been made. */
export function useSaving(name: string, sides: string[], deliver: typeof download = download): Saving {
  const [[side, setSide], [isClear, setClear]] = [useState("2048"), useState(false)];
  const [[share, setShare], [error, setError]] = [useState<number | undefined>(undefined), useState<unknown>()];
  const [remote, isCancelled] = [useMemo(newPainter, []), useRef(false)];
  const save: Saving["save"] = async (make) => {
    setShare(0);
    setError(undefined);
    isCancelled.current = false;
    await make().then(
      ([content, extension]) => isCancelled.current || deliver(content, `${name}.${extension}`),
      (thrown) => isCancelled.current || setError(thrown),
    );
    // Ending the worker gives back a large picture's memory.
    remote.stop();
    setShare(undefined);
  };
  const cancel = (): void => {
    isCancelled.current = true;
    remote.stop();
  };
  useEffect(() => cancel, [remote]);
  const saveFootage: Saving["saveFootage"] = (footage, format) => save(() => toFilm(remote, footage, format, setShare));
  const sideChoice = (
    <Select
      label="Longer side"
      value={side}
      options={sides.map((option) => [option, `${option} px`])}
      onChange={setSide}
    />
  );
  return {
    remote,
    isBusy: share !== undefined,
    side: Number(side),
    sides: sideChoice,
    isClear,
    sizing: (
      <>
        {sideChoice}
        <Check label="Transparent" value={isClear} onChange={setClear} />
      </>
    ),
    progress: (
      <div class="making">
        {share !== undefined && (
          <div class="row">
            <progress class="grow" value={share} aria-label="Drawing the picture" />
            <Button onClick={cancel}>Cancel</Button>
          </div>
        )}
        <Alert error={error} />
      </div>
    ),
    save,
    savePng: (request, look = readView({})) =>
      save(async () => [await toPng(remote, request, layoutOf(look, isClear), setShare), "png"]),
    saveFilm: (request, format, script) => saveFootage(footageOf(request, script), format),
    saveFootage,
  };
}
