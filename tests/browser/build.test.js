import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as h from "./harness.js";

const { open, follow } = h.useSite();
const STAGE = ".stage canvas";

const centreOf = async (locator) => {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
};
const cell = (page, name) => page.getByLabel(`Map 1, ${name}`, { exact: true }).inputValue();

for (const [name, options, drag] of [
  ["a mouse at ratio 1", {}, h.mouseDrag],
  ["a mouse at ratio 2", { deviceScaleFactor: 2 }, h.mouseDrag],
  ["a finger", h.PHONE, h.touchDrag],
]) {
  test(`a handle stays under ${name}, and one drag is one undo`, async () => {
    const page = await open("#build", options);
    const before = await h.pixelsOf(page, STAGE);
    const ratio = await page.locator(STAGE).evaluate((canvas) => canvas.width / canvas.clientWidth);
    assert.ok(Math.abs(ratio - (options.deviceScaleFactor ?? 1)) < 0.01);

    const grip = page.getByRole("button", { name: "Map 1, top-left corner" });
    const from = await centreOf(grip);
    const to = { x: from.x + 30, y: from.y - 40 };
    await drag(page, from, to);
    await h.until(async () => Math.hypot((await centreOf(grip)).x - to.x, (await centreOf(grip)).y - to.y) < 1.5);
    assert.ok(Number(await cell(page, "b")) > 0 && Number(await cell(page, "d")) > 0.5);
    assert.notEqual((await h.pixelsOf(page, STAGE)).hash, before.hash);

    await page.keyboard.press("Control+z");
    await h.until(async () => (await cell(page, "d")) === "1/2");
    assert.deepEqual(await h.pixelsOf(page, STAGE), before);
  });
}

test("the table, the keyboard and three points all edit a map", async () => {
  const page = await open("#build");
  for (const [name, text] of [
    ["a", "1/3"],
    ["d", "sqrt(3)/2"],
    ["e", "0,25"],
  ])
    await h.type(page, `Map 1, ${name}`, text);
  const { a, d, e } = (await h.documentOf(page)).maps[0];
  assert.deepEqual([a, d, e], [1 / 3, Math.sqrt(3) / 2, 0.25]);
  await h.type(page, "Map 1, b", "half");
  await h.seeText(page, '"half" is not a number');
  await h.type(page, "Map 1, b", "1");
  await h.seeText(page, "Map 1 does not contract");

  await page.getByRole("button", { name: /^Map 1\. .*Arrow keys/ }).press("ArrowRight");
  assert.ok(Number(await cell(page, "e")) > 0.25);

  await h.press(page, "Place by three points");
  const box = await page.locator(".reference").boundingBox();
  for (const [x, y] of [
    [0, 1],
    [0.25, 1],
    [0, 0.75],
  ])
    await page.mouse.click(box.x + x * box.width, box.y + y * box.height);
  for (const name of ["a", "d"]) assert.ok(Math.abs(Number(await cell(page, name)) - 0.25) < 0.01);

  for (const [action, maps] of [
    ["Replace by the collage", 5],
    ["Duplicate", 6],
    ["Delete", 5],
    ["Add a map", 6],
  ]) {
    await h.press(page, action);
    await h.until(async () => (await page.locator(".map-table tbody").count()) === maps);
  }
});

test("a recurrent system with a fixed set and a scene travels by link", async () => {
  const page = await open("#build");
  const plain = await h.pixelsOf(page, STAGE);
  await h.press(page, "Structure");
  await page.getByLabel("Choose which map may follow which").check();
  await page.getByLabel("Map 2 may follow map 1").uncheck();
  assert.ok((await h.pixelsOf(page, STAGE)).lit < 0.8 * plain.lit);
  await h.press(page, "Add a disc");
  await h.press(page, "Add to the scene");
  const other = await follow(await h.linkOf(page));
  assert.deepEqual(await h.pixelsOf(other, STAGE), await h.pixelsOf(page, STAGE));
  const { follows, fixed, scene } = await h.documentOf(other);
  assert.deepEqual([follows, fixed.length, scene.length], [["101", "111", "111"], 1, 2]);
});

test("the renderers plot exactly the points asked for, one at a time if need be", async () => {
  const page = await open("#build");
  await h.press(page, "Drawing");
  for (const renderer of ["Chaos game", "Balanced tree", "Pruned tree"]) {
    await h.press(page, renderer);
    await h.type(page, "Points", 12345 + renderer.length);
    await h.seeText(page, `Points plotted: ${(12345 + renderer.length).toLocaleString("en")}`);
  }
  await h.press(page, "Chaos game");
  await h.press(page, "Pause");
  await h.press(page, "Start again");
  await h.seeText(page, "Points plotted: 0");
  await h.press(page, "One point");
  await h.seeText(page, /Points plotted: 1$/);
  assert.equal(await page.locator(".jump line").count(), 1);
  await h.press(page, "Deterministic");
  const square = await h.pixelsOf(page, STAGE);
  await h.press(page, "Next step");
  assert.ok(Math.abs((await h.pixelsOf(page, STAGE)).lit / square.lit - 0.75) < 0.06);
});

test("Improve this finishes a collage by hand, and leaves a locked map alone", async () => {
  const page = await open("#build");
  await page.getByText("Choose a shape to put behind the handles").click();
  await page.getByRole("region", { name: "Shapes" }).getByRole("button", { name: "Sierpinski triangle" }).click();
  await h.type(page, "Map 2, a", 0.3);
  await h.figure(page, "Bound ε / (1 − s)", (bound) => bound > 20);
  await h.press(page, "Select map 3");
  await page.getByLabel("Locked").check();
  const before = (await h.documentOf(page)).maps;
  await h.press(page, "Improve this");
  await h.figure(page, "Widest gap (Hausdorff)", (distance) => distance < 20);
  assert.deepEqual({ ...(await h.documentOf(page)).maps[2], p: 0 }, { ...before[2], p: 0 });
});

test("a file of many entries gets a picker, and exports open again", async () => {
  const page = await open("#build");
  await h.openFile(
    page,
    h.textFile("many.ifs", "<img>one { .5 0 0 .5 0 0 1 .5 0 0 .5 1 1 1 }\nsolid (3D) { 1 }"),
    "Open a file",
  );
  await h.seeText(page, "three-dimensional map needs 12");
  await h.press(page, "<img>one");
  await h.seeText(page, "normalised");
  await h.press(page, "Export");
  const save = async (name) => {
    const [download] = await Promise.all([page.waitForEvent("download"), h.press(page, name)]);
    return download.path();
  };
  for (const format of ["JSON", "Fractint", "CSV", "Flame"])
    assert.match(h.ifs("convert", await save(format), "--to", "csv"), /0.5,0,0,0.5,1,1,0.5\n$/);
  await page.getByLabel("Longer side").selectOption("512");
  assert.equal(readFileSync(await save("PNG")).readUInt32BE(16), 512);
  assert.match(readFileSync(await save("SVG"), "utf8"), /<title>&lt;img&gt;one</);
});

test("formulas can be typed, surprises bred and codes morphed", async () => {
  const page = await open("#build");
  await h.press(page, "Morph");
  const start = await h.pixelsOf(page, STAGE);
  await page.getByRole("slider", { name: "Morph" }).fill("0.5");
  assert.notEqual((await h.pixelsOf(page, STAGE)).hash, start.hash);

  await h.press(page, "Maps");
  await h.press(page, "Write as formulas");
  await h.type(page, "Map 1, x′", "sin(x) / 2 + z");
  assert.equal(await page.locator(".error mark").textContent(), "z");
  await h.type(page, "Map 1, x′", "sin(x) / 2");
  assert.equal((await h.documentOf(page)).maps[0].formulas[0], "sin(x) / 2");

  await h.press(page, "Surprise");
  await page.getByLabel("Favourite 8").check();
  await h.press(page, "Breed the favourites");
  await h.press(page, "Open surprise 5");
  assert.ok((await h.documentOf(page)).maps.every((map) => map.centre));
});
