// How long one query takes in wasm, as the library grows. Nothing else should be running.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as h from "../../tests/browser/harness.js";
import { inWorker } from "./measuring.js";
import { writeTable } from "./table.js";

const [browser, core] = [await h.launch(), await h.serve(join(h.ROOT, "www/pkg/full"))];
const gallery = JSON.parse(readFileSync(join(h.ROOT, "www/src/library/gallery.json"), "utf8"));

function measure({ internal }, gallery) {
  const [library, shapes] = [new internal.Library(), gallery.map((code) => internal.drawAsShape(code, 232)[0])];
  const [described, again] = [[], new internal.Library()];
  let [count, loading, reloading] = [0, 0, 0];
  return [250, 1000, 4000].map((size) => {
    const start = performance.now();
    // Each entry is one of the gallery's codes, with its maps nudged.
    for (; count < size; count++) {
      const maps = gallery[count % gallery.length].maps.map((map, at) => ({
        ...map,
        e: map.e + 6 * Math.sin(count * at),
      }));
      described.push([String(count), { maps }, library.add(String(count), { maps }, new Uint8Array())]);
    }
    const middle = performance.now();
    for (const entry of described.splice(0)) again.add(...entry);
    [loading, reloading] = [loading + middle - start, reloading + performance.now() - middle];
    const times = [...shapes, ...shapes, ...shapes].map((shape) => {
      const asked = performance.now();
      library.nearest(shape, 4);
      return performance.now() - asked;
    });
    return [
      size,
      `${times.sort((a, b) => a - b)[times.length >> 1].toFixed(0)} ms`,
      `${(loading / 1000).toFixed(1)} s`,
      `${(reloading / 1000).toFixed(2)} s`,
    ];
  });
}

const rows = await inWorker(await h.visit(browser, `${core.url}package.json`), measure, gallery);
await browser.close();
core.close();
writeTable(
  "speed",
  ["Codes", "One query, median", "Describing them all, once", "Adding them from stored descriptions"],
  rows,
  "recognition",
);
