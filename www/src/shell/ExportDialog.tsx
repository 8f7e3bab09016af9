import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { factsOf, mapsOf, SHAPE_SIDE } from "../core/catalogue";
import type { Code, Format, PaintRequest, Point, Region } from "../core/types";
import { core } from "../core/wasm";
import { contentsOf, type Doc } from "../state/doc";
import { doc as current } from "../state/document";
import { embedSnippet, fragmentOf, localWarning, siteAddress } from "../state/links";
import { attempt, causeOf, sentence } from "../state/notices";
import { copy, hasShareSheet, sendLink } from "../state/sharing";
import { readView } from "../state/view";
import { padded } from "../ui/camera";
import { Alert, Button, Check, Dialog, Select } from "../ui/controls";
import { ALL_POINTS } from "../ui/easel";
import { download } from "../ui/files";
import { newPainter, type Remote } from "../workers/remote";
import type { Frame } from "../workers/service";

const FORMATS: [Format, string][] = [
  ["json", "JSON"],
  ["ifs", "Fractint"],
  ["csv", "CSV"],
  ["flame", "Flame"],
];
const SIDES = ["512", "1024", "2048", "4096", "8192"];
/** An SVG is a tracing, and a finer one would be too large to open. */
const LARGEST_SVG = 2048;

/** A picture of `region` whose longer side is `side`. */
function sizeOf([x0, y0, x1, y1]: Region, side: number): Point {
  return [x1 - x0, y1 - y0].map((length) =>
    Math.max(1, Math.round((side * length) / Math.max(x1 - x0, y1 - y0))),
  ) as Point;
}

/** A canvas of `size`, if the browser has really made one. Past its limit, iOS gives one that ignores all drawing. */
function checkedCanvas([width, height]: Point): CanvasRenderingContext2D {
  const context = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
  try {
    context?.fillRect(width - 1, height - 1, 1, 1);
    if (context?.getImageData(width - 1, height - 1, 1, 1).data[3]) {
      context.clearRect(0, 0, width, height);
      return context;
    }
  } catch {
    // Some browsers throw instead.
  }
  throw new Error(`this browser cannot make a picture of ${width} × ${height} pixels; choose a shorter side`);
}

async function toPng(
  remote: Remote,
  { code, view }: Doc,
  region: Region,
  size: Point,
  isClear: boolean,
  onShare: (share: number) => void,
): Promise<Blob> {
  const context = checkedCanvas(size);
  const request: PaintRequest = {
    style: { chaos: {} },
    code,
    colouring: view.colouring,
    size,
    region,
    ink: [35, 39, 46],
  };
  let frame: Frame | undefined;
  while (!frame?.image) {
    onShare(frame?.share ?? 0);
    frame = await remote.run((service) => service.paint(0, request, ALL_POINTS, 1e7, false));
  }
  context.drawImage(frame.image, 0, 0);
  frame.image.close();
  [context.globalCompositeOperation, context.fillStyle] = ["destination-over", isClear ? "transparent" : "white"];
  context.fillRect(0, 0, size[0], size[1]);
  const blob = await new Promise<Blob | null>((resolve) => context.canvas.toBlob(resolve));
  // iOS counts a canvas against its total until it is collected, or has no size.
  context.canvas.width = 0;
  if (!blob) throw new Error("this browser cannot make a picture that large");
  return blob;
}

/** It follows the document, which a search may still change just after it is paused. */
export function ExportDialog({ onClose }: { onClose(): void }): JSX.Element {
  const doc = current.value;
  const code = doc.code as Code;
  const [side, setSide] = useState("2048");
  const [isClear, setClear] = useState(false);
  const [share, setShare] = useState<number | undefined>(undefined);
  const [error, setError] = useState<unknown>();
  const remote = useMemo(newPainter, []);
  useEffect(() => () => remote.stop(), [remote]);
  const name = (code.name || doc.view.label || "ifs").replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60);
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

  const savePicture = async (make: () => Promise<Blob | string>, extension: string): Promise<void> => {
    setShare(0);
    setError(undefined);
    await make().then((content) => download(content, `${name}.${extension}`), setError);
    // Ending the worker gives back a large picture's memory.
    remote.stop();
    setShare(undefined);
  };
  const copyEmbedding = (): Promise<void> => {
    onClose();
    return copy(embedSnippet(fragmentOf(doc)), "Embedding code");
  };
  const puzzleLink = async (): Promise<string> => {
    const [shape] = await remote.run((service) => service.drawAsShape(code, SHAPE_SIDE)).finally(onClose);
    return siteAddress + fragmentOf({ shape, view: readView({ page: "puzzle", answer: mapsOf(code).length }) });
  };
  return (
    <Dialog title="Export" onClose={onClose}>
      <h3>The code</h3>
      <ul class="exports">
        {files.map(({ format, title, text, loss }) => (
          <li key={format}>
            <Button disabled={!text} onClick={() => download(text ?? "", `${name}.${format}`)}>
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
        <Select
          label="Longer side"
          value={side}
          options={SIDES.map((option) => [option, `${option} px`])}
          onChange={setSide}
        />
        <Check label="Transparent" value={isClear} onChange={setClear} />
        <Button
          disabled={share !== undefined}
          onClick={() =>
            savePicture(() => toPng(remote, doc, region, sizeOf(region, Number(side)), isClear, setShare), "png")
          }
        >
          PNG
        </Button>
        <Button
          disabled={share !== undefined}
          onClick={() =>
            savePicture(
              () =>
                remote.run((service) =>
                  service.toSvg(code, region, ...sizeOf(region, Math.min(Number(side), LARGEST_SVG))),
                ),
              "svg",
            )
          }
        >
          SVG
        </Button>
      </div>
      {share === undefined ? (
        <small>An SVG is traced on a grid of at most {LARGEST_SVG} px.</small>
      ) : (
        <progress value={share} aria-label="Drawing the picture" />
      )}
      <Alert error={error} />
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
