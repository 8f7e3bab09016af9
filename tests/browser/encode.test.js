import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import * as h from "./harness.js";

const { open, follow } = h.useSite();
const ATTRACTOR = ".panes .main canvas";

async function flatOut(page) {
  await page.getByLabel("Speed").fill("4");
}

test("a first visit finds the fern with no click, and waits if motion is reduced", async () => {
  const page = await open("", { reducedMotion: "no-preference" });
  await h.seeText(page, "Found an exact code: these 4 maps");
  await h.figure(page, "Match", (match) => match > 95);
  assert.ok((await h.pixelsOf(page, ATTRACTOR)).lit > 10_000);
  await h.seeText(await open(), "Press Run");
});

test("a picture is encoded, and its link gives the same code and picture in another browser", async () => {
  const page = await open();
  await flatOut(page);
  await h.openFile(page, h.pictureOf("rand3"));
  await h.seeExact(page);
  const link = await h.linkOf(page);
  const other = await follow(link);
  await h.figure(other, "Match", (match) => match > 85);
  assert.deepEqual(await h.documentOf(other), await h.documentOf(page));
  for (const canvas of [".panes canvas", ATTRACTOR])
    assert.deepEqual(await h.pixelsOf(other, canvas), await h.pixelsOf(page, canvas));

  await other.reload();
  await h.figure(other, "Maps", (maps) => maps === 3);
  assert.equal(await h.linkOf(other), link);
});

/** Three overlapping discs, which have no exact code. */
function blot() {
  const discs = [
    [40, 40, 34],
    [90, 50, 26],
    [62, 88, 22],
  ];
  const isInked = (at) => discs.some(([x, y, radius]) => Math.hypot((at % 120) - x, Math.floor(at / 120) - y) < radius);
  const file = join(h.scratch(), "blot.pgm");
  writeFileSync(
    file,
    `P2 120 120 255 ${Array.from({ length: 120 * 120 }, (_, at) => (isInked(at) ? 0 : 255)).join(" ")}\n`,
  );
  return file;
}

for (const [method, workers, generations, shape = "snowflake"] of [
  // Far enough to anneal.
  ["memetic", 1, 140, "blot"],
  ["memetic", 2, 70],
  ["ga", 1, 10],
  ["boundary", 1, 30],
  ["gp", 1, 4],
  ["polar", 1, 4],
]) {
  test(`the browser and the command line agree: ${method} on ${workers}`, async () => {
    const [page, picture] = [await open(), shape === "blot" ? blot() : h.pictureOf(shape, 120)];
    await page.getByLabel("Method").selectOption(method);
    await page.getByText("More settings").click();
    if (method === "memetic") await h.type(page, "Workers", workers);
    await h.openFile(page, picture);
    await h.seeText(page, shape);
    await h.press(page, "Pause");
    await h.seeText(page, "Paused.");
    await h.type(page, "Seed", 5);
    await h.figure(page, "Generation", (generation) => generation === 0);
    for (let step = 0; step < generations; step++) await h.button(page, "Step").dispatchEvent("click");
    await h.figure(page, "Generation", (generation) => generation === generations);
    const length = { ga: 100, gp: 600, polar: 300 }[method];
    const options = [
      "--method",
      method,
      "--seed",
      5,
      "--threads",
      workers,
      "--generations",
      generations,
      ...(length ? ["--set", `gen=${length}`] : []),
    ];
    const json = method === "memetic" ? h.encodeAsPage(picture, ...options) : h.ifs("encode", picture, ...options);
    const [here, there] = [await h.documentOf(page), JSON.parse(json)];
    assert.deepEqual([here.maps, here.origin, here.shape], [there.maps, there.origin, there.shape]);
  });
}

test("Pause at full speed leaves the counter, the code and the table at the same generation", async () => {
  const [page, picture] = [await open(), h.pictureOf("wood", 120)];
  await page.getByLabel("Speed").fill("4");
  await page.getByText("More settings").click();
  await h.type(page, "Workers", 1);
  await h.type(page, "Maps", 20);
  await h.openFile(page, picture);
  await h.seeText(page, "wood");
  await h.figure(page, "Generation", (generation) => generation > 40);
  await h.press(page, "Pause");
  const shown = async () => {
    const generations = await h.figure(page, "Generation");
    const { maps } = JSON.parse(
      h.encodeAsPage(picture, "--seed", 1, "--threads", 1, "--maps", 20, "--generations", generations),
    );
    const cell = await page.locator(".map-list .coefficients td").first().textContent();
    return [(await h.documentOf(page)).maps, Math.abs(Number(cell.replace("−", "-")) - maps[0].a) < 6e-4, maps];
  };
  // A slice may still be under way, and the table follows it.
  let [here, isListed, there] = await shown();
  for (let tries = 0; tries < 5 && !(isListed && isDeepStrictEqual(here, there)); tries++)
    [here, isListed, there] = await shown();
  assert.deepEqual([here, isListed], [there, true]);
});

test("a bad file names its cause and leaves the work alone", async () => {
  const page = await open("#build");
  await h.figure(page, "Contractivity s");
  const [before, png] = [await h.linkOf(page), readFileSync(h.pictureOf("carpet"))];
  const vast = Buffer.from(png);
  vast.writeUInt32BE(900_000, 16);
  const cases = [
    [png.subarray(0, png.length >> 1), "corrupt or cut off"],
    [vast, "the limit is 100 megapixels"],
    ['<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"/>', "blank"],
    ["Dear reader", "not a picture"],
    ["x {\n1 2 three }", 'line 2: "three" is not a number'],
  ];
  for (const [content, cause] of cases) {
    await h.openFile(page, h.textFile("bad.png", content), "Open a file");
    await page.getByRole("alert").getByText(cause).waitFor();
  }
  assert.equal(await h.linkOf(page), before);
});

test("a 48-megapixel photo and a pasted SVG are read, and can be adjusted", async () => {
  const page = await open();
  const bring = (kind) =>
    page.evaluate(async (kind) => {
      const context = new OffscreenCanvas(kind === "drop" ? 8000 : 1, 6000).getContext("2d");
      context.fillStyle = "#ddd";
      context.fillRect(0, 0, 8000, 6000);
      context.fillStyle = "#264";
      context.fillRect(2000, 1000, 4000, 2000);
      const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><circle cx="4" cy="4" r="2"/></svg>';
      const data = new DataTransfer();
      data.items.add(
        new File([kind === "drop" ? await context.canvas.convertToBlob({ type: "image/jpeg" }) : svg], `by-${kind}.x`),
      );
      dispatchEvent(
        kind === "drop"
          ? new DragEvent("drop", { dataTransfer: data })
          : new ClipboardEvent("paste", { clipboardData: data }),
      );
    }, kind);
  await h.seeText(page, "Press Run");
  await bring("drop");
  await h.seeText(page, "by-drop");
  const { shape } = await h.documentOf(page);
  assert.deepEqual(
    [shape.picture, shape.corner.map((x) => Math.round(x / 20) * 20)],
    [
      [8000, 6000],
      [2000, 1000],
    ],
  );
  await bring("paste");
  await h.seeText(page, "by-paste");
  assert.ok(Math.abs((await h.documentOf(page)).shape.width - 256) <= 1);
  await h.press(page, "Adjust");
  await page.getByLabel("Invert").check();
  await h.press(page, "Use this shape");
  assert.deepEqual((await h.documentOf(page)).shape.corner, [0, 0]);
});

test("a drawing and a typed word become shapes on a phone", async () => {
  const page = await open("", h.PHONE);
  await h.press(page, "Draw");
  await h.press(page, "Filled outline");
  const box = await page.getByLabel("Drawing area").boundingBox();
  const stroke = async (...points) => {
    for (const [index, [x, y]] of points.entries()) {
      await page.mouse.move(box.x + x * box.width, box.y + y * box.height);
      if (index === 0) await page.mouse.down();
    }
    await page.mouse.up();
  };
  await stroke([0.25, 0.25], [0.75, 0.25], [0.75, 0.5], [0.25, 0.5]);
  await stroke([0.1, 0.9], [0.9, 0.9], [0.9, 0.7]);
  await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
  await h.press(page, "Use this shape");
  await h.seeText(page, "Your drawing");
  const { shape } = await h.documentOf(page);
  assert.ok(Math.abs(shape.width - 259) < 5 && Math.abs(shape.height - 131) < 5);

  await h.press(page, "Closest match");
  await h.press(page, "Type a word");
  await h.type(page, "Your name, or any short word", "<b>Al");
  await page.locator("figcaption").getByText("<b>Al").waitFor();
  await h.figure(page, "Match", (match) => match > 50);
  const run = await h.button(page, "Pause").boundingBox();
  assert.ok(run.y + run.height <= 844, "Run and Pause stay in reach");
});

test("the history can be scrubbed, and a search can be undone", async () => {
  const page = await open();
  await flatOut(page);
  await h.press(page, "L shape");
  await h.seeExact(page);
  const [found, plain] = [(await h.documentOf(page)).maps, await h.pixelsOf(page, ATTRACTOR)];
  await page.getByLabel("History").fill("0");
  await h.figure(page, "Match", (match) => match < 70);
  await page.getByLabel("History").press("End");
  await h.type(page, "Maps", 2);
  await h.figure(page, "Maps", (maps) => maps === 2);
  await h.press(page, "Undo");
  assert.deepEqual((await h.documentOf(page)).maps, found);
  await h.press(page, "Zoom in");
  assert.notEqual((await h.pixelsOf(page, ATTRACTOR)).hash, plain.hash);
  await h.type(page, "Maps", 999);
  await h.seeText(page, "from 2 to 256");
});

test("each map is described in words, in Encode and as it is edited in Build", async () => {
  const page = await open();
  await flatOut(page);
  await h.press(page, "Sierpinski triangle");
  await h.seeText(page, "Found an exact code");
  await h.until(async () => (await page.locator(".map-list .words", { hasText: /^half size/ }).count()) === 3);
  await h.press(page, "Open in Build");
  for (const [letter, value] of Object.entries({ a: 0, b: "-1/3", c: "1/3", d: 0 }))
    await h.type(page, `Map 1, ${letter}`, value);
  await page.locator(".map-table tbody").first().getByText("a third of the size, turned 90°").waitFor();
});

test("a likeness is called one while the search runs, when it pauses and when it ends", async () => {
  const page = await open();
  const status = (text) => page.getByRole("status").getByText(text).waitFor();
  await flatOut(page);
  await h.press(page, "Cat");
  await status("This is a likeness, and the search goes on");
  await h.seeText(page, "A cat, made of 24 cats.");
  await h.press(page, "Pause");
  await status("Paused. This is a likeness");
  await page.getByLabel("Method").selectOption("boundary");
  await h.press(page, "Run");
  await status("This is a likeness, and not an exact code. The search matched the whole outline");
  await h.seeText(page, /^A cat, attempted with \d+ maps\.$/);
});

test("the papers' methods show their workings, and race", async () => {
  const page = await open();
  await flatOut(page);
  await h.press(page, "Sierpinski triangle");
  await page.getByLabel("Method").selectOption("ga");
  await h.seeText(page, "ran all its generations");
  assert.equal((await h.documentOf(page)).shape.width, 61, "the thesis's own pixel scale");
  assert.equal(await page.locator(".bits tbody tr").count(), 4);
  assert.ok((await page.locator(".bits .crossed").count()) >= 2);
  await h.figure(page, "Never evaluated", (share) => share > 3 && share < 30);

  await page.getByLabel("Method").selectOption("boundary");
  await h.press(page, "Cat");
  await page.locator("figcaption").getByText("Cat").waitFor();
  await h.seeText(page, "matched the whole outline");
  const arcs = await h.figure(page, "Arcs");
  await page.getByRole("slider", { name: "Smoothing" }).fill("4.5");
  await h.figure(page, "Arcs", (count) => count < arcs);

  await h.press(page, "Sierpinski triangle");
  await h.press(page, "Race two methods");
  await h.until(async () => (await page.getByText("Finished in").count()) === 2);
  const lane = (index) => page.locator(".lanes > section").nth(index);
  const [theirs, ours] = [await h.figure(lane(0), "Match"), await h.figure(lane(1), "Match")];
  assert.ok(ours > 95 && theirs > 5 && theirs < 90, `${ours}% against ${theirs}%`);
  await h.press(lane(0), "Keep this code");
  await page.locator(".race").waitFor({ state: "detached" });
  await h.figure(page, "Match", (match) => match === theirs);
  assert.equal((await h.documentOf(page)).settings.method, "ga");
});

test("links open however they were passed on, and a cut-off one says so", async () => {
  const link = h.ifs("convert", "preset:koch", "--to", "link", "--site", "").trim();
  const page = await open(`${link.replaceAll("-", "%2D")}.`);
  await h.figure(page, "Similarity dimension", (dimension) => dimension === 1.262);
  const paste = (hash) => page.evaluate((hash) => location.assign(hash), hash);
  await paste(h.ifs("convert", "preset:carpet", "--to", "link", "--site", "").trim());
  await h.figure(page, "Similarity dimension", (dimension) => dimension === 1.893);
  await paste(link.slice(0, -9));
  await h.seeText(page, "the link is cut off");
  await h.press(page, "Undo");
  await h.figure(page, "Similarity dimension", (dimension) => dimension === 1.262);
});
