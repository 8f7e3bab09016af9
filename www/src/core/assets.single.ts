// The one-file build's stand-in for assets.ts: everything is inline, so the slim core would only add bulk.
import full from "../../pkg/full/ifs_playground_bg.wasm?url";

export { default as CoreWorker } from "../workers/entry?worker&inline";
export const wasmUrls: { slim?: string; full: string } = { full };
export const isSingleFile: boolean = true;
