/** A picture whose size is known, and whose pixels are decoded only if that is allowed. */
export interface Pixels {
  width: number;
  height: number;
  /** Red, green, blue and alpha, by rows from the top. */
  decode(): Uint8ClampedArray<ArrayBuffer>;
}

export const CORRUPT = "the picture is corrupt or cut off";
