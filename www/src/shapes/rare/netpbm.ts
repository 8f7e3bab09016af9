// PBM, PGM and PPM, as text or as bytes.
import { CORRUPT, type Pixels } from "./pixels";

const [ZERO, NINE, HASH, NEWLINE, RETURN, SPACE] = [48, 57, 35, 10, 13, 32];

export function readNetpbm(bytes: Uint8Array): Pixels {
  let at = 2;
  function byte(): number {
    const next = bytes[at++];
    if (next === undefined) throw new Error(CORRUPT);
    return next;
  }
  /** The next number. A PBM's are one digit each, and need no spaces. */
  function number(mostDigits = 9): number {
    let next = byte();
    for (let isComment = false; isComment || next <= SPACE || next === HASH; next = byte())
      isComment = next === HASH || (isComment && next !== NEWLINE && next !== RETURN);
    if (next < ZERO || next > NINE) throw new Error(CORRUPT);
    let value = next - ZERO;
    const isDigit = (code = 0): boolean => code >= ZERO && code <= NINE;
    for (let digits = 1; digits < mostDigits && isDigit(bytes[at]); digits++) value = 10 * value + byte() - ZERO;
    return value;
  }

  const kind = (bytes[1] ?? 0) - ZERO;
  const [isText, isBits, channels] = [kind <= 3, kind % 3 === 1, kind % 3 === 0 ? 3 : 1];
  const [width, height, most] = [number(), number(), isBits ? 1 : number()];
  if (most < 1 || most > 65535) throw new Error(CORRUPT);
  at++;
  let packed = 0;
  function sample(x: number): number {
    if (isText) return isBits ? 1 - number(1) : number();
    if (!isBits) return most > 255 ? 256 * byte() + byte() : byte();
    if (x % 8 === 0) packed = byte();
    return 1 - ((packed >> (7 - (x % 8))) & 1);
  }
  function decode(): Uint8ClampedArray<ArrayBuffer> {
    const rgba = new Uint8ClampedArray(4 * width * height).fill(255);
    for (let pixel = 0, level = 0; pixel < width * height; pixel++)
      for (let channel = 0; channel < 3; channel++) {
        if (channel < channels) level = (255 * sample(pixel % width)) / most;
        rgba[4 * pixel + channel] = level;
      }
    return rgba;
  }
  return { width, height, decode };
}
