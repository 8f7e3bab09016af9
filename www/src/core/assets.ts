// Where the workers come from. The one-file build uses assets.single.ts instead.
export { default as DecoderWorker } from "../shapes/rare/worker?worker";
export { default as CoreWorker } from "../workers/entry?worker";
export const isSingleFile: boolean = false;
