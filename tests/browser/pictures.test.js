// Pictures as people have them: what is left out, correcting that, and animations.
import assert from "node:assert/strict";
import { test } from "node:test";
import { animatedSquares, ballsInRoom, blottedGasket, plottedFern, twoDiscs } from "./drawings.js";
import * as h from "./harness.js";

const { open } = h.useSite();
const GREY = ".panes .corrections canvas";

const note = (page, text) => page.locator(".panes .reading-note").getByText(text).waitFor();
const shapeOf = async (page) => (await h.documentOf(page)).shape;

async function openDrawing(draw, options) {
  const page = await open("", options);
  await h.openFile(page, await draw(page));
  await note(page, "drag to crop");
  return page;
}

/** Waits until the shape's left, top, right and bottom in the picture are about `wanted`. */
async function spans(page, wanted) {
  let sides;
  await h.until(
    async () => {
      const { corner, width, height, scale } = await shapeOf(page);
      sides = [...corner, corner[0] + width * scale, corner[1] + height * scale];
      return sides.every((side, at) => Math.abs(side - wanted[at]) < 5);
    },
    () => `the shape spans ${sides}, not ${wanted}`,
  );
}

/** Gives a function from the picture's pixels to the window's, going by where the shape is painted. */
async function placer(page) {
  const { corner, width, scale } = await shapeOf(page);
  await h.painted(page);
  const [left, top, right] = await page
    .locator(".panes .surface canvas")
    .first()
    .evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      let [left, top, right] = [canvas.width, canvas.height, 0];
      for (let at = 0; at < data.length / 4; at++) {
        const [x, y] = [at % canvas.width, Math.floor(at / canvas.width)];
        if (data[4 * at + 3]) [left, top, right] = [Math.min(left, x), Math.min(top, y), Math.max(right, x + 1)];
      }
      const box = canvas.getBoundingClientRect();
      const ratio = box.width / canvas.width;
      return [box.x + left * ratio, box.y + top * ratio, box.x + right * ratio];
    });
  const zoom = (right - left) / (width * scale);
  return (x, y) => ({ x: left + (x - corner[0]) * zoom, y: top + (y - corner[1]) * zoom });
}

const click = (page, { x, y }) => page.mouse.click(x, y);
const touch = (page, { x, y }) => page.touchscreen.tap(x, y);

const BOTH_DISCS = [40, 80, 360, 220];
const LEFT_DISC = [40, 80, 180, 220];
const RIGHT_DISC = [220, 80, 360, 220];

test("a dotted fern with axes, tick labels and a title gets Barnsley's four maps", async () => {
  const page = await openDrawing(plottedFern);
  await h.seeText(page, "Found an exact code: these 4 maps");
  await note(page, /Left out, in grey: .*axes/);
  // The plot stretches one axis, which leaves determinants as they are.
  const areas = (await h.documentOf(page)).maps.map(({ a, b, c, d }) => Math.abs(a * d - b * c)).sort((a, b) => a - b);
  for (const [at, area] of [0, 0.104, 0.109, 0.724].entries())
    assert.ok(Math.abs(areas[at] - area) < 0.02, `the areas are ${areas}`);
});

test("a plot's axes and title are named, shown in grey, and kept by a tap", async () => {
  const page = await openDrawing(plottedFern);
  await h.press(page, "Pause");
  await note(page, /Left out, in grey: .*axes/);
  const fern = await shapeOf(page);
  assert.ok(fern.corner[0] > 140 && fern.corner[1] > 80, `the shape starts at ${fern.corner}`);
  const grey = await h.pixelsOf(page, GREY);
  assert.ok(grey.lit > 1000);

  const place = await placer(page);
  await click(page, place(610, 300));
  await h.until(async () => (await shapeOf(page)).corner[0] < 75);
  assert.ok((await h.pixelsOf(page, GREY)).lit < grey.lit / 2);
  await h.press(page, "Take back");
  assert.deepEqual(await shapeOf(page), fern);
});

for (const [name, options, tap, drag] of [
  ["a mouse", {}, click, h.mouseDrag],
  ["a finger", h.PHONE, touch, h.touchDrag],
]) {
  test(`${name} drops a piece, keeps it again, and crops`, async () => {
    const page = await openDrawing(twoDiscs, options);
    await spans(page, BOTH_DISCS);
    await tap(page, (await placer(page))(290, 150));
    await spans(page, LEFT_DISC);
    assert.ok((await h.pixelsOf(page, GREY)).lit > 500, "the piece is still shown");
    await h.figure(page, "Match", (match) => match > 50);

    let place = await placer(page);
    await tap(page, place(110, 150));
    await note(page, "That is the only piece");
    await tap(page, place(228, 150));
    await spans(page, BOTH_DISCS);

    place = await placer(page);
    await drag(page, place(200, 70), place(300, 230));
    await spans(page, [220, 80, 300, 220]);
    await note(page, "what is outside the crop");
    await h.press(page, "Take back");
    await spans(page, BOTH_DISCS);
  });
}

test("a finger that swipes up the Shape pane scrolls the page, and crops nothing", async () => {
  const page = await openDrawing(twoDiscs, h.PHONE);
  const place = await placer(page);
  const from = place(110, 200);
  await h.touchDrag(page, from, { x: from.x + 12, y: from.y - 90 });
  await h.until(() => page.evaluate(() => scrollY > 0));
  await spans(page, BOTH_DISCS);
});

test("the keyboard drops a piece and crops, and Undo brings back the code", async () => {
  const page = await openDrawing(twoDiscs);
  const keys = async (...presses) => {
    for (const [key, times = 1] of presses) for (let done = 0; done < times; done++) await page.keyboard.press(key);
  };
  await h.figure(page, "Match", (match) => match > 50);
  await h.press(page, "Pause");
  await h.button(page, "Adjust").focus();
  await keys(["Tab"], ["Enter"]);
  await note(page, "Arrow keys move the cross");
  await note(page, "There is no piece there");
  await keys(["ArrowLeft", 8], ["Enter"]);
  await spans(page, RIGHT_DISC);
  await h.press(page, "Undo");
  await spans(page, BOTH_DISCS);
  assert.ok((await h.documentOf(page)).maps.length > 1);

  await h.button(page, "Adjust").focus();
  await keys(["Tab"], ["ArrowUp", 20], ["Shift+ArrowDown", 40], ["Shift+ArrowLeft", 30], ["Enter"]);
  await spans(page, LEFT_DISC);
});

test("Adjust shows the picture large on a phone, and a tap there changes nothing until the shape is used", async () => {
  const page = await openDrawing(twoDiscs, h.PHONE);
  await h.press(page, "Adjust");
  const pane = page.getByRole("dialog").locator(".corrections");
  const { width, height } = await pane.boundingBox();
  assert.ok(height > 300);
  const dropRight = async () => {
    await pane.click({ position: { x: 0.75 * width, y: height / 2 } });
    await h.until(async () => (await h.pixelsOf(page, "dialog .corrections canvas")).lit > 500);
  };
  await dropRight();
  await h.press(page, "Close");
  await spans(page, BOTH_DISCS);
  await h.press(page, "Adjust");
  await dropRight();
  await h.press(page, "Use this shape");
  await spans(page, LEFT_DISC);
});

test("an animation gives its fullest frame, and says so", async () => {
  const page = await open();
  await h.openFile(page, animatedSquares([0, 20, 60, 60, 30]));
  await note(page, "frame 4 of 5");
  await spans(page, [10, 10, 70, 70]);
  await h.openFile(page, animatedSquares(Array.from({ length: 300 }, (_, frame) => Math.floor(frame / 6))));
  await note(page, "frame 300 of 300");
});

test("a browser that cannot decode frames says that it read only the first", async () => {
  const page = await open("", { script: "delete window.ImageDecoder" });
  await h.openFile(page, animatedSquares([0, 60]));
  await page.getByRole("alert").getByText("only the animation's first frame").waitFor();
  await h.openFile(page, animatedSquares([20, 60]));
  await note(page, "only the animation's first frame");
  await spans(page, [10, 10, 30, 30]);
});

test("a stray mark gets no map, and no figure speaks against the verdict", async () => {
  const page = await openDrawing(blottedGasket);
  const before = await h.pixelsOf(page, ".panes .surface canvas");
  if (await h.button(page, "Run").isVisible()) await h.press(page, "Run");
  await h.seeText(page, "these 3 maps draw the shape, but for a few stray marks, which are shown in grey");
  assert.ok((await h.figure(page, "Match", (match) => match < 100)) > 99);
  assert.equal(await h.figureOf(page, "Hausdorff distance").count(), 0);
  await h.until(async () => (await h.pixelsOf(page, ".panes .surface canvas")).hash !== before.hash);
});

test("on a phone, a photo comes from the camera, and a finger's stroke or box corrects its subject", async () => {
  const page = await open("", h.PHONE);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), h.press(page, "Camera")]);
  assert.equal(await chooser.element().getAttribute("capture"), "environment");
  await chooser.setFiles(await ballsInRoom(page));
  await note(page, "background is dimmed");
  await spans(page, [60, 90, 340, 220]);
  assert.ok((await h.pixelsOf(page, GREY)).lit > 10_000);

  await h.press(page, "Drop");
  await page.locator(GREY).scrollIntoViewIfNeeded();
  let place = await placer(page);
  await h.touchDrag(page, place(120, 120), place(122, 200));
  await spans(page, [220, 90, 340, 210]);
  await h.press(page, "Take back");
  await spans(page, [60, 90, 340, 220]);
  await h.press(page, "Box");
  await page.locator(GREY).scrollIntoViewIfNeeded();
  place = await placer(page);
  await h.touchDrag(page, place(45, 85), place(195, 235));
  await spans(page, [60, 100, 180, 220]);
});
