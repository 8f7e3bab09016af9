// Where the wasm and the workers come from. The one-file build uses assets.single.ts instead.
import full from "../../pkg/full/ifs_playground_bg.wasm?url";
import slim from "../../pkg/slim/ifs_playground_bg.wasm?url";

export { default as CoreWorker } from "../workers/entry?worker";
export const wasmUrls: { slim?: string; full: string } = { slim, full };
export const isSingleFile: boolean = false;
