import { readFileSync } from "node:fs";
import { Encoder, initSync } from "ifs-playground";

initSync({ module: readFileSync(new URL(import.meta.resolve("ifs-playground/ifs_playground_bg.wasm"))) });
// Sierpinski's triangle, as the opaque pixels of a 128 × 128 RGBA picture.
const rgba = new Uint8Array(4 * 128 * 128).map((_, at) => ((at >> 2) & 127 & (at >> 9) ? 0 : 255));
const encoder = new Encoder(rgba, 128, 128, { values: { maps: 3 } });
encoder.run(2000);
console.log(encoder.code());
