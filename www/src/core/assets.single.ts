// The single-file build uses this in place of assets.ts.
export { default as DecoderWorker } from "../shapes/rare/worker?worker&inline";
export { default as CoreWorker } from "../workers/entry?worker&inline";
export const isSingleFile: boolean = true;
