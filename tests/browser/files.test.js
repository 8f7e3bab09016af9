// Programs, grammars, tables of points and meshes as people bring them, and the package as other programs use it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Encoder, initSync, render } from "../../www/pkg/full/ifs_playground.js";
import * as h from "./harness.js";

const { open } = h.useSite();

const paste = (page, text) =>
  page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);

const program = (last) => `half = 0.5 # <b>not bold</b>
if r < 0.3:
    x, y = half * x, half * y
elif r < 0.6:
    x, y = half * x + half, half * y
else:
    x, y = half * x, half * y + ${last}`;

test("a pasted program is shown with each map's lines marked, and what was not read is named", async () => {
  const page = await open("#build");
  const marked = (kind) => page.locator(`.source-text li.${kind} .number`).allInnerTexts();
  await paste(page, program("half"));
  await h.seeText(page, "3 maps, read from these lines");
  await h.seeText(page, "<b>not bold</b>");
  assert.deepEqual(await marked("read"), ["3", "5", "7"]);
  const grounds = await page
    .locator(".source-text li.read")
    .evaluateAll((rows) => rows.map((row) => getComputedStyle(row).backgroundColor));
  assert.equal(new Set(grounds).size, 3);

  await paste(page, `${program("half")}\nextra = [0.2, 0, 0, 0.2, 0, 1]`);
  await h.seeText(page, "The code may be incomplete: line 8");
  assert.deepEqual(await marked("unread"), ["8"]);

  await paste(page, program("top"));
  await h.seeText(page, /Cannot open the pasted text: line [67]/);
  await h.until(async () => (await marked("read")).length === 0 && (await marked("unread")).length === 1);
  assert.equal((await h.documentOf(page)).maps.length, 3, "the code from before is kept");
});

test("a grammar with chances grows another plant, and says why it has no limit", async () => {
  const page = await open("#build");
  await paste(page, "axiom: F\nangle: 24\nF -> F[+F]F : 0.6\nF -> F[-F]F? : 0.4");
  await h.seeText(page, 'The turtle does nothing at "?"');
  await h.press(page, "Grow another");
  await h.until(async () => (await page.getByLabel("Grammar").inputValue()).endsWith("seed: 2\n"));
  await h.press(page, "Turn it into a code");
  await h.seeText(page, "There is no limit: its rules have chances");
});

test("a table of points is known by its content, and a mesh can be stood up and left hollow", async () => {
  const page = await open("#encode");
  const rows = Array.from({ length: 60 }, (_, at) => `${at},${at % 4},${(at * 7) % 5},${at === 9 ? "" : at % 3}`);
  await h.openFile(page, h.textFile("scan.csv", `ID,X (m),Y (m),Z (m)\n${rows.join("\n")}`));
  await h.seeText(page, "scan, a set of points");
  await h.seeText(page, "Line 11 is not a whole point");

  // A pyramid, one of whose sides lacks a small triangle at its foot.
  const corners = "v 0 0 0\nv 8 0 0\nv 8 8 0\nv 0 8 0\nv 4 4 8\nv 4 0.5 1\n";
  await h.openFile(page, h.textFile("tent.obj", `${corners}f 4 3 2 1\nf 2 3 5\nf 3 4 5\nf 4 1 5\nf 1 6 5\nf 6 2 5`));
  await h.seeText(page, "tent, a solid");
  await h.press(page, "Take only its surface");
  await h.seeText(page, "tent, a set of points");
  await h.press(page, "y is up");
  await h.button(page, "z is up").waitFor();
  await h.until(async () => (await h.documentOf(page)).up === "z");
  await page.reload();
  await h.button(page, "z is up").waitFor();
});

test("the package takes objects, draws whatever the command line reads, and names a wrong argument", () => {
  initSync({ module: readFileSync(join(h.ROOT, "www/pkg/full/ifs_playground_bg.wasm")) });
  const encoder = new Encoder(render("preset:sierpinski", 128), 128, 128, { seed: 1, values: { maps: 3 } });
  encoder.run(2000);
  assert.deepEqual([encoder.status(), encoder.best()], [JSON.parse(encoder.progress()), JSON.parse(encoder.code())]);
  assert.ok(encoder.status().exact);
  const two = "a {\n.5 0 0 .5 0 0\n.5 0 0 .5 1 0\n}\nb {\n.5 0 0 .5 0 0\n.5 0 0 .5 1 1\n}";
  const link = h.ifs("convert", "preset:fern", "--to", "link");
  const grammar = "axiom: F\nangle: 60\nF -> F+F--F+F";
  for (const code of [
    encoder.best(),
    encoder.code(),
    link,
    program("half"),
    grammar,
    "preset:sponge",
    Buffer.from(two),
  ])
    assert.ok(render(code, 32, "b").some(Boolean), String(code));
  for (const [call, message] of [
    [() => render(42, 32), /the code must be a string, bytes or an object, and not 42/],
    [() => render(link), /the size must be a number from 1 to 8192, and not undefined/],
    [() => render(two, 32), /it has 2 entries/],
    [() => render(`${program("half")}\nextra = [0.2, 0, 0, 0.2, 0, 1]`, 32), /may be incomplete/],
    [() => new Encoder({ width: 4 }, 4, 4), /rgba must be/],
    [() => new Encoder(render(link, 32), 32, 32, 7), /settings must be an object or its JSON/],
    [() => encoder.run(), /generations must be a number/],
  ])
    assert.throws(call, (error) => !(error instanceof WebAssembly.RuntimeError) && message.test(error.message));
});
