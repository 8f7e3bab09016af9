// From a picture file to something that can be drawn. The browser does the decoding.
import type { Point } from "../core/types";
import { core } from "../core/wasm";

export interface Decoded {
  source: CanvasImageSource;
  size: Point;
  /** Which frame of an animation it is. */
  note?: string;
}

const CORRUPT = "the picture is corrupt or cut off";

export const latin = async (blob: Blob): Promise<string> => new TextDecoder("latin1").decode(await blob.arrayBuffer());

const isIcon = (head: string): boolean => head.startsWith("\0\0\x01\0") && head[4] !== "\0";

/** Which of the formats that phones use a file is in, by the brands in its first box. */
function phoneFormat(head: string): "AVIF" | "HEIC" | undefined {
  const brands = head.slice(4, 8) === "ftyp" ? head.slice(8, 64) : "";
  return /avi[fs]/.test(brands) ? "AVIF" : /hei[cxms]|hev[cxms]|m[is]f1/.test(brands) ? "HEIC" : undefined;
}

/** Why the browser could not decode a file. */
async function refusal(file: Blob): Promise<never> {
  const format = phoneFormat(await latin(file.slice(0, 64)));
  const way = "open it in a photo viewer, and save or export it as a JPEG";
  if (format === "HEIC")
    throw new Error(
      `it is a HEIC photo, which this browser cannot read; ${way}, or set an iPhone's Camera › Formats to Most Compatible`,
    );
  throw new Error(
    format ? `it is an AVIF picture, which is cut off or which this browser cannot read; ${way}` : CORRUPT,
  );
}

/** What a file is, by its content and never its name. */
export async function kindOf(file: Blob): Promise<"raster" | "rare" | "svg" | undefined> {
  const head = await latin(file.slice(0, 4096));
  if (/^(.PNG\r\n|ÿØÿ|GIF8[79]a|RIFF....WEBP|BM....\0\0\0\0)/s.test(head) || isIcon(head) || phoneFormat(head))
    return "raster";
  if (/^(II[*+]\0|MM\0[*+])/.test(head) || /^P[1-6]\s+\d+\s+\d+\s/.test(head.replace(/#.*/g, ""))) return "rare";
  return /^[^{]*?<(\w+:)?svg[\s>]/is.test(head.replaceAll("\0", "")) && !head.includes("<flame") ? "svg" : undefined;
}

/** Loading reads a picture's header, and leaves decoding until it is drawn. */
function load(blob: Blob): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = URL.createObjectURL(blob);
  return new Promise<HTMLImageElement>((resolve, reject) => {
    image.onload = () => resolve(image);
    image.onerror = () => reject(new Error(CORRUPT));
  }).finally(() => URL.revokeObjectURL(image.src));
}

/** Reads only the header, and refuses a picture that is too large. */
export async function rasterSize(file: Blob): Promise<Point> {
  // A browser refuses a vast PNG as if it were broken, so its size is read here first.
  const head = new DataView(await file.slice(0, 24).arrayBuffer());
  if (head.byteLength === 24 && head.getUint32(12) === 0x49484452)
    core.checkPictureSize(head.getUint32(16), head.getUint32(20));
  const { naturalWidth, naturalHeight } = await load(file).catch(() => refusal(file));
  core.checkPictureSize(naturalWidth, naturalHeight);
  return [naturalWidth, naturalHeight];
}

export async function decodeRaster(file: Blob): Promise<Decoded> {
  await rasterSize(file);
  const bitmap = await createImageBitmap(file).catch(() => refusal(file));
  return { source: bitmap, size: [bitmap.width, bitmap.height] };
}

/** Gives the drawing an explicit size, whatever it declares, so that every browser draws it smoothly. */
export async function decodeSvg(file: Blob): Promise<Decoded> {
  const text = core.decodeText(new Uint8Array(await file.arrayBuffer())).trimStart();
  const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  if (root.localName !== "svg" || root.querySelector("parsererror")) throw new Error("the SVG is corrupt or cut off");
  const svg = root as unknown as SVGSVGElement;
  const declared = (name: "width" | "height"): number =>
    (/^[\d.]+(px|pt|mm|cm|in|pc)?$/.test(root.getAttribute(name) ?? "") && svg[name]?.baseVal.value) || 0;
  const [, , boxWidth, boxHeight] = (root.getAttribute("viewBox") ?? "")
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const [width, height] =
    declared("width") && declared("height")
      ? [declared("width"), declared("height")]
      : [boxWidth || 300, boxHeight || 150];
  if (!boxWidth) root.setAttribute("viewBox", `0 0 ${width} ${height}`);
  const size = [width, height].map((side) =>
    Math.max(1, Math.round((side * core.limits().vectorSide) / Math.max(width, height))),
  ) as Point;
  root.setAttribute("width", String(size[0]));
  root.setAttribute("height", String(size[1]));
  const sized = new XMLSerializer().serializeToString(root);
  const blob = new Blob(
    [root.namespaceURI ? sized : sized.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"')],
    { type: "image/svg+xml" },
  );
  return { source: await load(blob), size };
}
