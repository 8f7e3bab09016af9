export interface Recorder {
  extension: string;
  /** Takes a frame's RGBA pixels, to be shown for so long. */
  add(rgba: Uint8Array, milliseconds: number): Promise<void>;
  finish(): Promise<Blob>;
  cancel(): Promise<void>;
}
