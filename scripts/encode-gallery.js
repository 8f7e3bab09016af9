// Finds a code for each of the gallery's silhouettes, for the library that a first visit has. Run it when they change.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ifs, ROOT, scratch } from "../tests/browser/harness.js";

const silhouettes = JSON.parse(readFileSync(join(ROOT, "www/src/shapes/silhouettes.json"), "utf8"));
const codes = Object.values(silhouettes).map(({ name, path }) => {
  const file = join(scratch(), "shape.svg");
  writeFileSync(
    file,
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"><path fill-rule="evenodd" d="${path}"/></svg>`,
  );
  const { maps } = JSON.parse(ifs("encode", file, "--maps", 16, "--seed", 1, "--threads", 1, "--generations", 800));
  return JSON.stringify({ name, maps: maps.map(({ p, ...map }) => map) });
});
writeFileSync(join(ROOT, "www/src/library/gallery.json"), `[\n${codes.join(",\n")}\n]\n`);
