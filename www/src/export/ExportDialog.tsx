import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { countMaps, factsOf, SHAPE_SIDE } from "../core/catalogue";
import type { Code, Format, PaintRequest, Point, Script } from "../core/types";
import { core } from "../core/wasm";
import { contentsOf } from "../state/doc";
import { doc as current } from "../state/document";
import { embedSnippet, fragmentOf, localWarning, siteAddress } from "../state/links";
import { attempt, causeOf, sentence } from "../state/notices";
import { copy, hasShareSheet, sendLink } from "../state/sharing";
import { readView } from "../state/view";
import { padded } from "../ui/camera";
import { Alert, Button, Check, Dialog, Select } from "../ui/controls";
import { download } from "../ui/files";
import { newPainter } from "../workers/remote";
import { FilmChoices } from "./FilmChoices";
import { type FilmFormat, toFilm } from "./film";
import { sizeOf, toPng } from "./picture";

const FORMATS: [Format, string][] = [
  ["json", "JSON"],
  ["ifs", "Fractint"],
  ["csv", "CSV"],
  ["flame", "Flame"],
  ["lsystem", "L-system"],
];
const SIDES = ["512", "1024", "2048", "4096", "8192"];
/** An SVG of formulas is a tracing, and a finer one would be too large to open. */
const LARGEST_SVG = 2048;
const DEPTHS = ["1", "2", "3", "4", "5", "6", "8", "12"];
/** A GIF is kept small enough to send. Video encoders want even sides. */
const FILM_SIDES: Record<FilmFormat, number> = { gif: 480, video: 720 };

/** It follows the document, which a search may still change just after it is paused. */
export function ExportDialog({ onClose }: { onClose(): void }): JSX.Element {
  const doc = current.value;
  const code = doc.code as Code;
  const [side, setSide] = useState("2048");
  const [depth, setDepth] = useState("");
  const [isClear, setClear] = useState(false);
  const [share, setShare] = useState<number | undefined>(undefined);
  const [error, setError] = useState<unknown>();
  const remote = useMemo(newPainter, []);
  const [isCancelled, isBusy] = [useRef(false), share !== undefined];
  const { isGrammar, grammar, order, showsLimit, page } = doc.view;
  const turtle = isGrammar && page === "build" ? { text: grammar, order } : undefined;
  const name = ((turtle && (doc.view.label || "l-system")) || code.name || doc.view.label || "ifs")
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .slice(0, 60);
  const region = doc.view.camera ?? padded(factsOf(code).bounds, 0.04);
  const files = useMemo(
    () =>
      FORMATS.map(([format, title]): { format: Format; title: string; text?: string; loss: string | null } => {
        try {
          return { format, title, ...core.writeDocument(contentsOf(doc), format) };
        } catch (thrown) {
          return { format, title, loss: sentence(causeOf(thrown)) };
        }
      }),
    [doc],
  );

  const request: PaintRequest = {
    style: doc.view.page === "build" ? { chaos: {} } : "nested",
    code,
    colouring: doc.view.colouring,
    size: sizeOf(region, Number(side)),
    region,
    ink: [35, 39, 46],
  };
  const save = async (make: () => Promise<[Blob | string, string]>): Promise<void> => {
    setShare(0);
    setError(undefined);
    isCancelled.current = false;
    await make().then(
      ([content, extension]) => isCancelled.current || download(content, `${name}.${extension}`),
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
  const savePng = (of: PaintRequest): Promise<void> =>
    save(async () => [await toPng(remote, of, isClear, setShare), "png"]);
  const saveSvg = (of: PaintRequest): Promise<void> => {
    const sized = { ...of, size: sizeOf(of.region, Math.min(Number(side), LARGEST_SVG)) };
    return save(async () => [await remote.run((service) => service.toSvg(sized, Number(depth) || undefined)), "svg"]);
  };
  const film = (script: Script, format: FilmFormat): Promise<void> => {
    const whole = padded(factsOf(code).bounds, 0.08);
    // A long word needs room above and below it to turn in.
    const size = sizeOf(whole, FILM_SIDES[format]).map(
      (length) => 2 * Math.round(Math.max(length, 0.6 * FILM_SIDES[format]) / 2),
    );
    return save(() => toFilm(remote, { ...request, region: whole, size: size as Point }, script, format, setShare));
  };
  const copyEmbedding = (): Promise<void> => {
    onClose();
    return copy(embedSnippet(fragmentOf(doc)), "Embedding code");
  };
  const puzzleLink = async (): Promise<string> => {
    const [shape] = await remote.run((service) => service.drawAsShape(code, SHAPE_SIDE)).finally(onClose);
    return siteAddress + fragmentOf({ shape, view: readView({ page: "puzzle", answer: countMaps(code) }) });
  };
  const sizing = (
    <>
      <Select
        label="Longer side"
        value={side}
        options={SIDES.map((option) => [option, `${option} px`])}
        onChange={setSide}
      />
      <Check label="Transparent" value={isClear} onChange={setClear} />
    </>
  );
  const progress = (
    <>
      {isBusy && (
        <div class="row">
          <progress class="grow" value={share} aria-label="Drawing the picture" />
          <Button onClick={cancel}>Cancel</Button>
        </div>
      )}
      <Alert error={error} />
    </>
  );
  if (turtle) {
    const drawing: PaintRequest = { ...request, turtle, region: [0, 0, 1, 1], size: [Number(side), Number(side)] };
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
      <h3>The code</h3>
      <ul class="exports">
        {files.map(({ format, title, text, loss }) => (
          <li key={format}>
            <Button
              disabled={!text}
              onClick={() => download(text ?? "", `${name}.${format === "lsystem" ? "txt" : format}`)}
            >
              {title}
            </Button>
            <small>
              {loss ?? (format === "json" ? "Holds everything, and opens here again." : "Holds the whole code.")}
            </small>
          </li>
        ))}
      </ul>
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
        <Button onClick={() => attempt(copyEmbedding)}>Copy embedding code</Button>
      </div>
      <small>A puzzle link holds the attractor's shape and not the maps.{localWarning}</small>
    </Dialog>
  );
}
