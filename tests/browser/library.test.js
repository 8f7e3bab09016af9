// The library, and naming shapes.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as h from "./harness.js";

const world = h.useSite();
const FRACTINT =
  "<b>Bar { .5 0 0 .1 0 0 .5 .5 0 0 .1 1 0 .5 }\nHook { .5 0 0 .5 0 0 .4 0 -.6 .6 0 2 0 .3 .4 0 0 .4 2 2 .3 }\nNone { }";

test("a search that ends on a known fractal names it, and one that does not says nothing", async () => {
  const [page, folder] = [await world.open(""), h.scratch()];
  const { maps } = JSON.parse(h.ifs("convert", "preset:levy", "--to", "json"));
  const stretched = maps.map((map) => ({ ...map, b: map.b / 2, c: map.c * 2, f: map.f * 2 }));
  writeFileSync(join(folder, "code.json"), JSON.stringify({ maps: stretched }));
  h.ifs("render", join(folder, "code.json"), "--mask", "--size", 240, "-o", join(folder, "a.png"));
  await page.getByLabel("Speed").fill("4");
  await h.openFile(page, join(folder, "a.png"));
  await h.seeText(page, "This is the Lévy C curve, stretched.");
  await page.getByRole("link", { name: "the Lévy C curve" }).click();
  await page.getByLabel("Map 1, a", { exact: true }).waitFor();
  assert.deepEqual((await h.documentOf(page)).maps, maps);
  await page.getByRole("link", { name: "Encode" }).click();
  await h.press(page, "Cat");
  await h.seeText(page, "This is a likeness");
  assert.equal(await page.getByText("This is the").count(), 0);
});

test("on a first visit the shape is looked up, and again as one draws", async () => {
  const page = await world.open("");
  await h.press(page, "Fish");
  await h.press(page, "Pause");
  await h.press(page, "What is this?");
  await h.seeText(page, "Most like: Fish");
  assert.ok((await h.pixelsOf(page, ".lookalikes canvas")).lit > 1000);
  await h.press(page, "Clear");
  const { x, y, width } = await page.locator(".sheet canvas").boundingBox();
  for (let corner = 0; corner <= 10; corner++) {
    const [radius, angle] = [width * (corner % 2 ? 0.16 : 0.4), 0.4 + (corner * Math.PI) / 5];
    await page.mouse.move(x + width / 2 + radius * Math.cos(angle), y + width / 2 + radius * Math.sin(angle));
    if (corner === 0) await page.mouse.down();
  }
  await h.seeText(page, "Most like: Star");
  await page.mouse.up();
  await page.getByRole("button", { name: /^Star distance/ }).click();
  assert.equal((await h.documentOf(page)).maps.length, 16);
});

test("codes are kept, imported, renamed, removed and exported, and are then recognised", async () => {
  const page = await world.open("#build");
  await h.press(page, "Library");
  await h.type(page, "A name for the code on the page", "Mine");
  await h.openFile(page, h.textFile("some.ifs", FRACTINT), "Import a file");
  await h.seeText(page, /Kept 2 codes\. Skipped 1\. None: .*empty/);
  await page.reload();
  await h.press(page, "Library");
  await h.press(page, "Rename or remove");
  await h.type(page, "Name of Hook", "Crook");
  await h.press(page, "Remove Mine");
  await h.seeText(page, "2 codes kept");
  await h.press(page, "Put back Mine");
  await h.seeText(page, "3 codes kept");
  const [download] = await Promise.all([page.waitForEvent("download"), h.press(page, "Export all")]);
  const text = readFileSync(await download.path(), "utf8");
  assert.deepEqual(
    JSON.parse(text).library.map(({ name }) => name),
    ["<b>Bar", "Crook", "Mine"],
  );
  const other = await world.open("#build");
  await h.openFile(other, h.textFile("library.json", text), "Open a file");
  await h.press(other, "Keep them all in the library");
  await h.seeText(other, "Kept 3 codes.");
  await h.press(other, "Library");
  await h.press(other, "Crook");
  await h.press(other, "Encode this attractor");
  await h.press(other, "What is this?");
  await h.seeText(other, "Most like: Crook");
});

test("the frozen sample of the library's storage opens, beside an entry that is damaged", async () => {
  const page = await world.open("#build");
  const stored = JSON.parse(readFileSync(join(h.ROOT, "tests/samples/library-storage-1.json"), "utf8"));
  const fill = (entries) =>
    new Promise((resolve) => {
      const request = indexedDB.open("ifs-playground-library");
      request.onupgradeneeded = () => {
        const store = request.result.createObjectStore("codes");
        for (const [key, value] of entries) store.put(value, key);
      };
      request.onsuccess = () => resolve(request.result.close());
    });
  await page.evaluate(fill, [...Object.entries(stored), ["bad", { json: "{" }]]);
  await h.press(page, "Library");
  await h.seeText(page, "1 code kept");
  await h.press(page, "Cantor");
  assert.equal((await h.documentOf(page)).maps[1].e, 1);
});
