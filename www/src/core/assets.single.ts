// The one-file build's stand-in for assets.ts.
export { default as CoreWorker } from "../workers/entry?worker&inline";
export const isSingleFile: boolean = true;
