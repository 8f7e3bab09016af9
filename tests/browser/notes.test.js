// What a lecturer takes away: textbook numbers, text to paste, and figures. Each is tried in the program that it is for.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import * as h from "./harness.js";

const { open } = h.useSite();

const run = (program, ...args) => execFileSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 26 });
const preset = (page, name) => h.press(page.getByRole("region", { name: "Presets" }), name);
const cell = (page, name) => page.getByLabel(name, { exact: true }).inputValue();
const shows = (page, name, wanted) =>
  h.until(
    async () => (await cell(page, name)) === wanted,
    () => `${name} is not ${wanted}`,
  );

/** The sizes of the copies that the default method finds in a picture, to two decimals. */
function scalesIn(picture) {
  const { maps } = JSON.parse(h.ifs("encode", picture, "--seed", 1, "--threads", 1, "--generations", 2000));
  return maps.map(({ a, b, c, d }) => Math.sqrt(Math.abs(a * d - b * c)).toFixed(1));
}

/** The share of a picture's pixels that have about each of some colours. */
const sharesOf = (page, png, colours) =>
  page.evaluate(
    async ([bytes, colours]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const isLike = (colour, at) =>
        at % 4 === 0 && colour.every((own, channel) => Math.abs(data[at + channel] - own) < 8);
      return colours.map((colour) => data.filter((_, at) => isLike(colour, at)).length / (data.length / 4));
    },
    [[...png], colours],
  );

test("an exact code is shown in unit coordinates with simple numbers, and its picture stays in register", async () => {
  const page = await open("");
  await h.openFile(page, h.pictureOf("gasket", 200));
  await page.locator(".map-list").getByText("√3/4").first().waitFor();
  await h.seeText(page, "Found an exact code");
  await h.figure(page, "Widest gap (Hausdorff)", (distance) => distance < 2);
  await h.press(page, "Unit square");
  await page.locator(".map-list").getByText("√3/4").waitFor({ state: "detached" });
  const { maps, unit } = await h.documentOf(page);
  assert.deepEqual(maps.map(({ e, f }) => `${e} ${f}`).sort(), ["0 0", "0.25 0.5", "0.5 0"]);
  assert.ok(Math.abs(unit[3] / unit[0] - Math.sqrt(3) / 2) < 0.01);
  await page.getByText("Tap a piece").waitFor({ state: "detached" });
  await h.press(page, "Pixels");
  await h.until(async () => !(await h.documentOf(page)).unit);
  await h.figure(page, "Widest gap (Hausdorff)", (distance) => distance < 2);
});

test("two clicks choose the origin and the unit, and angles are shown in degrees", async () => {
  const page = await open("#build");
  await preset(page, "Koch curve");
  await shows(page, "Map 2, c", "√3/6");
  const corner = (name) => h.middleOf(page.getByRole("button", { name: `Map 1, ${name} corner` }));
  const points = [await corner("bottom-left"), await corner("bottom-right")];
  await h.press(page, "By two points");
  for (const { x, y } of points) await page.mouse.click(x + 2, y - 2);
  await shows(page, "Map 4, e", "2");
  await h.press(page, "Scales and angles");
  await shows(page, "Map 2, θ₁", "60°");
  await h.type(page, "Map 2, θ₁", "45°");
  await shows(page, "Map 2, θ₁", "45°");
});

test("the two programs draw the code, and the LaTeX compiles", async () => {
  const page = await open("#build");
  await h.press(page, "Export");
  const [python, script] = [
    h.fileOf("draw.py", await h.copied(page, "Python")),
    h.fileOf("draw.js", await h.copied(page, "JavaScript")),
  ];
  const picture = join(dirname(python), "drawn.png");
  run("/usr/bin/python3", python, picture);
  assert.deepEqual(scalesIn(picture), ["0.5", "0.5", "0.5"]);
  assert.deepEqual(scalesIn(h.fileOf("drawn.svg", run(process.execPath, script))), ["0.5", "0.5", "0.5"]);

  const weighted = h.fileOf("fern.txt", "0 0 0 0.16 0 0 0.1\n0.85 0.04 -0.04 0.85 0 1.6 0.9");
  const texts = [
    await h.copied(page, "LaTeX"),
    await h.copied(page, "A LaTeX table"),
    h.ifs("convert", weighted, "--to", "latex"),
  ];
  const notes = h.fileOf(
    "notes.tex",
    `\\documentclass{article}\\usepackage{amsmath}\\begin{document}\n${texts.join("\n")}\\end{document}`,
  );
  run("pdflatex", "-halt-on-error", "-interaction=batchmode", `-output-directory=${dirname(notes)}`, notes);
  assert.match(run("pdftotext", notes.replace(/tex$/, "pdf"), "-"), /0\.85/);
});

test("an export shows the stage, the colours and the axes that the screen shows, in each format", async () => {
  const page = await open("#build");
  for (const name of ["Drawing", "Deterministic"]) await h.press(page, name);
  await page.getByLabel("Start from").selectOption("triangle");
  await page.getByRole("slider", { name: "Steps" }).fill("2");
  await page.getByLabel("Palette").selectOption("black");
  await page.getByLabel("Background").fill("#ffeeaa");
  await page.getByLabel("Axes").check();
  await page.locator(".guides").getByText("0.5").first().waitFor();
  await h.press(page, "Export");
  await page.getByLabel("Longer side", { exact: true }).selectOption("512");
  const pictures = async (prefix) => {
    const [svg, pdf] = [
      h.fileOf("own.svg", await h.saved(page, `${prefix}SVG`)),
      h.fileOf("own.pdf", await h.saved(page, `${prefix}PDF`)),
    ];
    run("rsvg-convert", svg, "-o", `${svg}.png`);
    run("pdftoppm", "-png", "-singlefile", "-scale-to", "512", pdf, pdf);
    const all = [await h.saved(page, `${prefix}PNG`), readFileSync(`${svg}.png`), readFileSync(`${pdf}.png`)];
    return [
      await Promise.all(
        all.map((png) =>
          sharesOf(page, png, [
            [0, 0, 0],
            [255, 238, 170],
          ]),
        ),
      ),
      run("pdftotext", pdf, "-"),
    ];
  };
  // Nine sixteenths of a triangle, in a square with a margin.
  const [single, numbers] = await pictures("");
  for (const [black, ground] of single) assert.ok(Math.abs(black - 0.146) < 0.015 && ground > 0.8, `${single}`);
  assert.match(numbers, /0\.4/);

  await page.getByText("Stages side by side").click();
  await page.getByRole("img", { name: "The stages" }).waitFor();
  const [stages, captions] = await pictures("Stages as ");
  for (const [black] of stages) assert.ok(black > 0.08 && Math.abs(black - stages[0][0]) < 0.02, `${stages}`);
  assert.deepEqual(captions.match(/Stage \d/g).sort(), ["Stage 0", "Stage 1", "Stage 2", "Stage 3"]);

  await page.getByText("An outline for a cutter").click();
  await h.type(page, "Longer side, in mm", 60);
  const outline = String(await h.saved(page, "Save the outline"));
  assert.deepEqual([/width="60mm"/.test(outline), outline.match(/z$/gm).length], [true, 1 + 1 + 3]);

  await h.press(page, "Close");
  const receiver = await open(await h.linkOf(page));
  await receiver.locator('.plot[data-ground="light"] .guides').waitFor();
});

test("a graph goes through the points that are dragged, with the dimension of its vertical scales", async () => {
  const page = await open("#build");
  await h.press(page, "Graph");
  await h.type(page, "Point 2, x", "1/3");
  await h.type(page, "Point 3, x", "2/3");
  for (const piece of [1, 2, 3]) await page.getByRole("slider", { name: `Piece ${piece}` }).fill("0.6");
  await h.figure(page, "The graph's dimension", (own) => Math.abs(own - 1 - Math.log(1.8) / Math.log(3)) < 0.001);
  const from = await h.middleOf(page.getByRole("button", { name: /^Point 2\. / }));
  await h.mouseDrag(page, from, { x: from.x, y: from.y - 60 });
  await h.until(async () => (await cell(page, "Point 2, y")) > 0.65);
  await h.press(page, "Undo");
  await shows(page, "Point 2, y", "0.6");
  await h.type(page, "Point 2, x", 0.9);
  await h.seeText(page, "to the right of the one before");
  await h.press(page, "Add a point");
  await h.until(async () => (await h.documentOf(page)).maps.length === 4);
});
