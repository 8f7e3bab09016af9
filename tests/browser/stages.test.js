// Trees and their stages, complex maps, and other readings of a picture.
import assert from "node:assert/strict";
import { test } from "node:test";
import { colouredGasket, tree } from "./drawings.js";
import * as h from "./harness.js";

const world = h.useSite();
const MAIN = ".panes .main canvas";

async function encoded(drawing) {
  const page = await world.open("", { reducedMotion: "no-preference" });
  await h.seeText(page, "Found an exact code");
  await h.openFile(page, await drawing(page));
  return page;
}

test("a dropped tree gives its rules and its stage, grows to its limit, and opens as an L-system", async () => {
  const page = await encoded(tree);
  await h.seeText(page, "Stage 7 of a tree of 2 maps and a trunk");
  const slider = page.getByLabel("Stage", { exact: true });
  await slider.fill("3");
  await h.seeText(page, "Stage 3 of a tree");
  const early = await h.pixelsOf(page, MAIN);
  const friend = await world.open(await h.linkOf(page));
  await h.seeText(friend, "Stage 3 of a tree");
  await page.keyboard.press("Escape");
  await slider.press("End");
  await h.until(async () => (await h.pixelsOf(page, MAIN)).lit > 3 * early.lit);
  assert.equal((await h.documentOf(page)).stage?.number, undefined);
  await slider.fill("5");
  await h.seeText(page, "Stage 5 of a tree");
  await h.press(page, "Open as an L-system");
  await page.getByText("order 5", { exact: true }).waitFor();
  assert.match(await page.getByLabel("Grammar").inputValue(), /X=D\[.*@0\.[67].*X\]\[.*X\]/);
});

test("the page says which reading of a picture has the code", async () => {
  const page = await encoded(colouredGasket);
  await h.seeText(page, "The shape is one of the picture's colours");
  assert.equal((await h.documentOf(page)).maps.length, 3);
});

test("a Julia set's constant is typed, dragged over the Mandelbrot set, and undone in one step", async () => {
  const page = await world.open("", { reducedMotion: "no-preference" });
  await h.press(page, "Douady's rabbit");
  await h.seeText(page, "The Julia set of z² − 0.12");
  await h.press(page, "Open in Build");
  await h.type(page, "c", "-1");
  const constant = async () => (await h.documentOf(page)).maps[1].formulas[1];
  await h.until(async () => (await constant()) === "-1");
  const from = await h.middleOf(page.locator(".constant circle"));
  await h.mouseDrag(page, from, { x: from.x + 40, y: from.y - 30 });
  await h.until(async () => /^-0\.\d+ \+ 0\.\d+i$/.test(await constant()));
  const to = await h.middleOf(page.locator(".constant circle"));
  assert.ok(Math.hypot(to.x - from.x - 40, to.y - from.y + 30) < 2, "the point stays under the pointer");
  await h.press(page, "Undo");
  await h.until(async () => (await constant()) === "-1");
});
