// Three dimensions: looking, editing, files and encoding.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as h from "./harness.js";

const world = h.useSite();
const STAGE = ".stage canvas";
const sample = (name) => readFileSync(join(h.ROOT, "tests/samples", name), "utf8").trim();
const handle = (page, name) => page.getByRole("button", { name });

async function build(preset, options) {
  const page = await world.open("#build", options);
  await h.press(page, preset);
  await page.getByRole("img", { name: /in 3D/ }).waitFor();
  return page;
}

test("the view turns, pans and zooms by mouse, keyboard and touch, and goes into links and embeds", async () => {
  const page = await build("Menger's sponge");
  assert.equal(await h.figure(page, "Similarity dimension"), 2.727);
  const [first, box] = [await h.pixelsOf(page, STAGE), await page.locator(STAGE).boundingBox()];
  await h.mouseDrag(page, { x: box.x + 20, y: box.y + 20 }, { x: box.x + 140, y: box.y + 40 });
  const turned = (await h.documentOf(page)).view.orbit;
  assert.ok(turned.yaw > 0 && turned.pitch > 22 && first.lit > 100_000);
  await page.locator(".stage .surface").focus();
  for (const key of ["Shift+ArrowLeft", "+"]) await page.keyboard.press(key);
  const moved = (await h.documentOf(page)).view.orbit;
  assert.ok(moved.yaw === turned.yaw && Math.abs(2 * moved.radius - turned.radius) < 1e-9 && moved.target[0] < -0.1);
  const link = await h.linkOf(page);
  const [other, embed] = [await world.follow(link), await world.open(link.replace("#", "?embed#"))];
  await other.getByRole("img", { name: /in 3D/ }).waitFor();
  assert.deepEqual(await h.pixelsOf(other, STAGE), await h.pixelsOf(page, STAGE));
  await embed.getByRole("img", { name: /in 3D/ }).waitFor();
  await h.press(page, "Reset ×2");
  assert.deepEqual(await h.pixelsOf(page, STAGE), first);

  const phone = await build("Menger's sponge", h.PHONE);
  const { x, y } = await phone.locator(STAGE).boundingBox();
  await h.touchDrag(phone, { x: x + 15, y: y + 15 }, { x: x + 115, y: y + 15 });
  await h.button(phone, "Reset ×1").waitFor();
});

test("a map is moved, stretched, turned and typed, and each is one step to undo", async () => {
  const page = await build("Sierpinski tetrahedron");
  const firstMap = async () => (await h.documentOf(page)).maps3[0];
  const before = await firstMap();
  const drags = [
    [/^Map 1\. /, ({ matrix, shift }) => `${matrix}` === `${before.matrix}` && shift[1] > before.shift[1]],
    [/^Map 1, stretch along y/, ({ matrix }) => matrix[4] > 0.6 && matrix[0] === 0.5],
    [/^Map 1, turn and scale/, ({ matrix }) => Math.abs(matrix[1]) > 0.02],
  ];
  for (const [name, isRight] of drags) {
    const from = await h.middleOf(handle(page, name).locator(".reach"));
    await h.mouseDrag(page, from, { x: from.x, y: from.y - 50 });
    assert.ok(isRight(await firstMap()), String(name));
    await h.press(page, "Undo");
    assert.deepEqual(await firstMap(), before);
  }
  await h.press(page, "Scales and angles");
  await h.type(page, "Map 1, turn about z", 90);
  assert.deepEqual((await firstMap()).matrix, [0, -0.5, 0, 0.5, 0, 0, 0, 0, 0.5]);
  await h.type(page, "Map 1, scale along x", 400);
  await h.seeText(page, "⚠ 400.00");
  await h.press(page, "Delete");
  await h.press(page, "Morph");
  await page.getByRole("slider", { name: "Morph" }).fill("1");
  await page.reload();
  assert.equal((await h.documentOf(page)).maps3.length, 6);
});

test("a flat code is lifted, and exported as every kind of file", async () => {
  const page = await world.open("#build");
  await h.press(page, "Lift into 3D");
  await h.press(page, "Export");
  assert.equal(await h.button(page, "Flame").count(), 0);
  const save = async (name) => {
    const [download] = await Promise.all([page.waitForEvent("download"), h.press(page, name)]);
    return readFileSync(await download.path());
  };
  await page.getByLabel("Longer side").selectOption("512");
  assert.equal((await save("PNG")).readUInt32BE(16), 512);
  assert.match(String(await save("PLY")), /^ply\n.*\nelement vertex 200000\n/);
  const [stl, fractint, gif] = [await save("STL"), await save("Fractint"), await save("GIF")];
  assert.equal(stl.length, 84 + 50 * stl.readUInt32LE(80));
  assert.equal(gif.readUInt16LE(6), 480);
  const other = await world.open("#build");
  await h.openFile(other, h.textFile("lifted.ifs", fractint), "Open a file");
  await other.getByLabel("Map 3, shift along z").waitFor();
});

test("a dropped cloud gets the code that the command line finds, and a broken model a message", async () => {
  const [page, file] = [await world.open(""), join(h.scratch(), "cloud.ply")];
  h.ifs("render", "preset:tetrahedron", "--points", 30_000, "-o", file);
  await page.getByLabel("Speed").fill("4");
  await h.openFile(page, file);
  await h.seeText(page, "these 4 maps draw the whole shape");
  await h.figure(page, "Match", (match) => match > 98);
  const { maps3, settings } = await h.documentOf(page);
  const native = h.ifs("encode", file, "--seed", 1, "--threads", settings.islands, "--generations", 2000);
  assert.deepEqual(maps3, JSON.parse(native).maps3);
  for (const pane of [1, 2, 3])
    assert.ok((await h.pixelsOf(page, `.panes figure:nth-child(${pane}) canvas`)).lit > 5000);
  await h.openFile(page, h.textFile("bad.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 7"));
  await h.seeText(page, "Cannot open bad.obj: a face uses a point that the model does not have");
  assert.deepEqual((await h.documentOf(page)).maps3, maps3);
  await h.press(page, "Heart");
  await h.button(page, "Endless zoom").waitFor();
  await h.press(page, "Undo");
  await h.seeText(page, "cloud, a set of points");
});

test("a model is drawn at its own size after another that has the same voxels", async () => {
  const page = await world.open("");
  async function drawCube(name, side) {
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map(
      (bits) => `v ${[1, 2, 4].map((bit) => (bits & bit ? side : 0)).join(" ")}`,
    );
    const faces = ["1 3 4 2", "5 6 8 7", "1 2 6 5", "3 7 8 4", "1 5 7 3", "2 4 8 6"].map((face) => `f ${face}`);
    await h.openFile(page, h.textFile(`${name}.obj`, [...corners, ...faces].join("\n")));
    await h.seeText(page, `${name}, a solid`);
    await h.seeText(page, "draw the whole shape");
    return (await h.pixelsOf(page, ".panes canvas")).lit;
  }
  // The camera fits each model, so both should fill as much of the pane.
  const [small, large] = [await drawCube("small", 1), await drawCube("large", 25)];
  assert.ok(small > 5000 && Math.abs(large / small - 1) < 0.02, `${small} pixels, and then ${large}`);
});

test("a gallery model turns while the search runs, and the thesis's GA shows its nine genes", async () => {
  const page = await world.open("", { reducedMotion: "no-preference" });
  await h.press(page, "Ring, in 3D");
  await h.seeText(page, "Ring, a solid");
  const seen = new Set();
  await h.until(
    async () =>
      seen.add(
        await page
          .locator(".panes canvas")
          .first()
          .evaluate((own) => own.toDataURL()),
      ).size > 8,
  );
  assert.equal(await page.getByLabel("Method").locator("option").count(), 2);
  await h.press(page, "Pause");
  await page.getByLabel("Method").selectOption("ga");
  for (const generation of [1, 2]) {
    await h.press(page, "Step");
    await h.figure(page, "Generation", (count) => count === generation);
  }
  await h.seeText(page, "θ₃");
});

test("the frozen link in space opens", async () => {
  const page = await world.open(sample("space-2.link"));
  await h.seeText(page, "a solid");
  await h.figure(page, "Match", (match) => match > 90);
});
