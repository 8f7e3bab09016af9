// Checks that the crate's imports run one way: no circles between files, and none against docs/architecture.md's table.
// A name counts as coming from the file that defines it, however it is re-exported.
import { readdirSync, readFileSync } from "node:fs";

const SOURCE = new URL("../src/", import.meta.url);
const LEAVES = ["order", "settings"];
/** The folders that each may import, besides itself and the leaves. The shells may import anything. */
const LAYERS = {
  order: [],
  settings: ["ifs"],
  ifs: [],
  shape: [],
  blocks: [],
  picture: ["shape"],
  lsystem: ["ifs"],
  render: ["ifs", "shape"],
  encode: ["ifs", "shape", "render", "blocks"],
  recognise: ["ifs", "shape", "render"],
  format: ["ifs", "shape", "lsystem", "blocks"],
  teaching: ["ifs", "shape", "render", "format"],
};

/** Each module's code, without comments and tests, by its path: "crate::ifs::map". */
const modules = new Map(
  readdirSync(SOURCE, { recursive: true })
    .filter((file) => file.endsWith(".rs") && !/^bin\/|\btest(s|ing)\.rs$/.test(file))
    .map((file) => [
      `crate/${file}`.replace(/(\/mod|\/lib)?\.rs$/, "").replaceAll("/", "::"),
      readFileSync(new URL(file, SOURCE), "utf8")
        .split("#[cfg(test)]\nmod tests {")[0]
        .replaceAll(/\/\/.*|pub\(in [^)]*\)/g, ""),
    ]),
);

/** The paths in the `use` items that `pattern` finds, with their braces multiplied out. */
function usesIn(code, pattern) {
  return [...code.matchAll(pattern)].flatMap(([, item]) => {
    let text = item.replaceAll(/\s+as\s+\w+|\s/g, "");
    while (text.includes("{"))
      text = text.replaceAll(/([\w:]*)\{([^{}]*?),?\}/g, (_, stem, list) => list.split(",").map((end) => stem + end));
    return text.split(",");
  });
}

/** The module that defines `path`, as seen from `from`. Nothing if it is another crate's. */
function resolve(from, path) {
  const names = path.split("::");
  if (!["crate", "self", "super"].includes(names[0]) && !modules.has(`${from}::${names[0]}`)) return undefined;
  let at = from;
  for (const name of names) {
    if (name === "crate") at = name;
    else if (name === "super") at = at.replace(/::\w+$/, "");
    else if (modules.has(`${at}::${name}`)) at += `::${name}`;
    else if (name !== "self") {
      const passedOn = usesIn(modules.get(at), /\buse ([^;]+);/g).find((other) => other.endsWith(`::${name}`));
      return at !== "crate" && passedOn ? resolve(at, passedOn) : at;
    }
  }
  return at;
}

function importsOf(name) {
  const code = modules.get(name);
  const words = code.match(/\w+/g);
  const inline = code.replaceAll(/\buse [^;]+;/g, "").match(/(?<![\w:])\w+(::\w+)+/g) ?? [];
  // What a mod.rs takes from its own files without using it is only passed on to the others.
  const isUsed = (path) => words.filter((word) => word === path.split("::").at(-1)).length > 1;
  const used = usesIn(code, /\buse ([^;]+);/g).filter((path) => /^(crate|super)::/.test(path) || isUsed(path));
  const found = [...used, ...inline].map((path) => resolve(name, path));
  return [...new Set(found)].filter((other) => other && other !== name);
}

const imports = new Map([...modules.keys()].map((name) => [name, importsOf(name)]));
const faults = [];

for (const [name, others] of imports) {
  const folder = name.split("::")[1];
  if (!folder || folder === "wasm") continue;
  const allowed = [folder, ...LEAVES, ...LAYERS[folder]];
  for (const other of others.filter((other) => !allowed.includes(other.split("::")[1])))
    faults.push(`${name} may not import from ${other === "crate" ? "lib.rs" : other}`);
}

const cleared = new Set();
function visit(name, trail) {
  if (trail.includes(name)) faults.push(`a circle: ${[...trail.slice(trail.indexOf(name)), name].join(" → ")}`);
  else if (!cleared.has(name)) for (const other of imports.get(name)) visit(other, [...trail, name]);
  cleared.add(name);
}
for (const name of imports.keys()) visit(name, []);

for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
