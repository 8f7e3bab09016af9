import { readFileSync, writeFileSync } from "node:fs";

/** Prints a table, and puts it after the mark `<!-- NAME -->` in the docs. */
export function writeTable(name, header, rows, page = "benchmarks") {
  const file = new URL(`../../docs/${page}.md`, import.meta.url);
  const text = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
  console.log(text);
  const marked = new RegExp(`(?<=<!-- ${name} -->\n).*?(?=<!-- end -->)`, "s");
  writeFileSync(
    file,
    readFileSync(file, "utf8").replace(marked, () => text),
  );
}
