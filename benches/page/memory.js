// One worker's memory over ten minutes of search. Wasm memory never shrinks, so its size is the peak.
import { readFileSync } from "node:fs";
import { internal as core, initSync } from "../../www/pkg/full/ifs_playground.js";
import { writeTable } from "./table.js";

const { memory } = initSync({
  module: readFileSync(new URL("../../www/pkg/full/ifs_playground_bg.wasm", import.meta.url)),
});

// A solid shape at full size has the most points, and this one has no exact code, so the search never ends.
const disc = {
  maps: [{ a: 0, b: 0, c: 0, d: 0, e: 0, f: 0 }],
  fixed: [
    { figure: "disc", place: [1, 0, 0, 1, 0, 0] },
    { figure: "line", place: [1, 0.9, 0, 0.2, 0, 0.5] },
  ],
};
const island = new core.Island(core.drawAsShape(disc, 320)[0], {}, 0);
const start = performance.now();
const rows = [1, 2, 5, 10].map((minutes) => {
  let report;
  while (performance.now() - start < minutes * 60_000) report = island.advance(32, []);
  return [minutes, report.progress.generation, `${(memory.buffer.byteLength / 1e6).toFixed(1)} MB`];
});
writeTable("memory", ["Minutes", "Generations", "Memory"], rows);
