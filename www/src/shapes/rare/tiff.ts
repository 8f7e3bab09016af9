// The first page of a TIFF file, upright.
import "./utif-globals";
import UTIF from "utif2";
import { CORRUPT, type Pixels } from "./pixels";

const TAGS = { width: "t256", height: "t257", orientation: "t274", offsets: "t273", lengths: "t279", planes: "t284" };
const BIG_TIFF = 43;

/** Rows of `width` pixels, turned and mirrored as an orientation tag says. */
function upright(pixels: Uint32Array<ArrayBuffer>, width: number, orientation: number): Uint32Array<ArrayBuffer> {
  if (orientation === 1) return pixels;
  const [turned, height] = [new Uint32Array(pixels.length), pixels.length / width];
  const [flipsX, flipsY] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  pixels.forEach((pixel, at) => {
    const [column, row] = [at % width, Math.floor(at / width)];
    const [x, y] = [flipsX ? width - 1 - column : column, flipsY ? height - 1 - row : row];
    turned[orientation > 4 ? x * height + y : y * width + x] = pixel;
  });
  return turned;
}

export function readTiff(buffer: ArrayBuffer): Pixels {
  const unusual = new Error("this kind of TIFF cannot be opened here; save it as a PNG");
  if (new Uint8Array(buffer, 0, 4).includes(BIG_TIFF)) throw unusual;
  const [page] = UTIF.decode(buffer);
  const list = (name: keyof typeof TAGS): number[] => (page?.[TAGS[name]] as number[] | undefined) ?? [];
  const [[width], [height], [orientation = 1]] = [list("width"), list("height"), list("orientation")];
  const isCutOff = list("offsets").some((offset, strip) => offset + (list("lengths")[strip] ?? 0) > buffer.byteLength);
  if (!page || !width || !height || isCutOff) throw new Error(CORRUPT);
  if (list("planes")[0] === 2) throw unusual;
  const decode = (): Uint8ClampedArray<ArrayBuffer> => {
    UTIF.decodeImage(buffer, page);
    const pixels = new Uint32Array(UTIF.toRGBA8(page).buffer as ArrayBuffer);
    return new Uint8ClampedArray(upright(pixels, width, orientation).buffer);
  };
  return orientation > 4 ? { width: height, height: width, decode } : { width, height, decode };
}
