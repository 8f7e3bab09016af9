// True copies, colours, and what plays in the attractor's pane.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import * as h from "./harness.js";

const world = h.useSite();
const ATTRACTOR = ".panes .main canvas";
const MOVING = { reducedMotion: "no-preference" };
const FLAG = {
  name: "flag.svg",
  mimeType: "image/svg+xml",
  buffer: Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"><circle cx="50" cy="50" r="40" fill="#d02030"/>
     <path d="M10 50a40 40 0 0 0 80 0z" fill="#1050b0"/></svg>`,
  ),
};
const sample = (name) => readFileSync(join(h.ROOT, "tests/samples", name), "utf8").trim();
const isSimilarity = ({ a, b, c, d }) => Math.min(Math.hypot(a - d, b + c), Math.hypot(a + d, b - c)) < 0.002;
const presetInEncode = async (id, options) => {
  const page = await world.open(`#${h.ifs("convert", `preset:${id}`, "--to", "link").split("#")[1]}`, options);
  await page.getByRole("link", { name: "Encode", exact: true }).click();
  await h.painted(page);
  return page;
};

async function searched(page, generations) {
  await h.button(page, "Pause").waitFor();
  await h.figure(page, "Generation", (count) => count > generations);
  await h.press(page, "Pause");
  await h.painted(page);
  return h.documentOf(page);
}

const colourAt = (page, across, down) =>
  page
    .locator(ATTRACTOR)
    .evaluate(
      (canvas, [x, y]) => [...canvas.getContext("2d").getImageData(x * canvas.width, y * canvas.height, 1, 1).data],
      [across, down],
    );

test("a shape gets true copies, one switch gives the closest match, and the choice lasts", async () => {
  const page = await world.open();
  await h.press(page, "Cat");
  assert.ok((await searched(page, 40)).maps.every(isSimilarity));
  await h.seeText(page, "Just tried");
  await h.press(page, "Closest match");
  await h.press(page, "Heart");
  await h.seeText(page, "Heart");
  const { maps, settings } = await searched(page, 40);
  assert.ok(settings.values.copies === "any" && !maps.every(isSimilarity));
});

test("a link with no word of copies means the closest match, and shows no empty chart", async () => {
  const file = join(h.scratch(), "old.json");
  h.ifs("encode", h.pictureOf("leaf"), "--generations", 5, "--threads", 1, "-o", file);
  const page = await world.open(`#${h.ifs("convert", file, "--to", "link").split("#")[1]}`);
  assert.equal(await h.button(page, "Closest match").getAttribute("aria-pressed"), "true");
  assert.equal(await page.locator(".chart").count(), 0);
});

test("the slider comes back to the best code for a number, which the next shape does not inherit", async () => {
  const page = await world.open();
  await h.press(page, "Heart");
  await searched(page, 150);
  const best = await h.figure(page, "Match");
  await page.getByLabel("How many").fill("3");
  await h.figure(page, "Maps", (count) => count === 6);
  await page.getByLabel("How many").fill("9");
  await h.figure(page, "Maps", (count) => count === 24);
  assert.ok((await h.figure(page, "Match")) > best - 1);
  await h.press(page, "Sierpinski triangle");
  await h.seeText(page, "these 3 maps draw");
});

test("a long text is written on two lines, in copies of itself", async () => {
  const page = await world.open();
  await h.press(page, "Type a word");
  await h.type(page, "Your name, or any short word", "hello world");
  await h.seeText(page, "laid copies along each stroke");
  const { maps, shape } = await h.documentOf(page);
  assert.ok(shape.width < 2.2 * shape.height && maps.length > 15 && maps.every(isSimilarity));
});

test("Draw starts with the brush, and a ring comes out as a ring of rings", async () => {
  const page = await world.open();
  await h.press(page, "Draw");
  const { x, y } = await h.middleOf(page.getByLabel("Drawing area"));
  await page.mouse.move(x + 120, y);
  await page.mouse.down();
  for (let step = 1; step <= 40; step++)
    await page.mouse.move(x + 120 * Math.cos((step * Math.PI) / 20), y + 120 * Math.sin((step * Math.PI) / 20));
  await page.mouse.up();
  await h.press(page, "Use this shape");
  await h.seeText(page, "laid copies along each stroke");
  const { maps } = await h.documentOf(page);
  const radii = maps.map(({ e, f }) => Math.hypot(e, f));
  assert.ok(maps.length > 30 && Math.min(...radii) > 0.9 * Math.max(...radii));
});

test("a picture's colours are fitted, shared, kept, edited, and one click from colour by map", async () => {
  const page = await world.open();
  await h.openFile(page, FLAG);
  await h.seeText(page, "flag");
  const found = await searched(page, 150);
  assert.ok(found.version === 2 && found.maps.every(({ colour }) => /^#[0-9a-f]{6}$/.test(colour)));
  const [[red, , little], [less, , blue]] = [await colourAt(page, 0.5, 0.25), await colourAt(page, 0.5, 0.75)];
  assert.ok(red > little && blue > less);
  const own = await h.pixelsOf(page, ATTRACTOR);
  await page.getByLabel("Colour by map").check();
  await h.until(async () => (await h.pixelsOf(page, ATTRACTOR)).hash !== own.hash);

  await h.press(page, "Open in Build");
  await page.getByLabel("Colour", { exact: true }).fill("#00ff00");
  await h.press(page, "Bring to the front");
  await page.reload();
  assert.equal((await h.documentOf(page)).maps.at(-1).colour, "#00ff00");
});

test("the browser and the command line agree on colours", async () => {
  const [page, picture] = [await world.open(), join(h.scratch(), "square.png")];
  h.ifs("render", "preset:square", "--size", 120, "-o", picture);
  await page.getByText("More settings").click();
  await h.type(page, "Workers", 1);
  await h.openFile(page, picture);
  await h.seeText(page, "square");
  await searched(page, 60);
  await h.until(async () => {
    const [generations, { maps }] = [await h.figure(page, "Generation"), await h.documentOf(page)];
    const there = JSON.parse(h.encodeAsPage(picture, "--seed", 1, "--threads", 1, "--generations", generations));
    return maps[0].colour && isDeepStrictEqual(maps, there.maps);
  });
});

test("the frozen link and storage of version 2 open whole", async () => {
  const { maps, shape } = JSON.parse(sample("colours-2.json"));
  const linked = await world.open(sample("colours-2.link"));
  const script = `for (const [key, value] of Object.entries(${sample("storage-2.json")})) localStorage.setItem(key, value)`;
  for (const page of [linked, await world.open("", { script })]) {
    await h.figure(page, "Maps", (count) => count === 6);
    const opened = await h.documentOf(page);
    assert.deepEqual([opened.maps, opened.shape], [maps, shape]);
  }
});

test("copies glide: more pictures are shown than there are best codes", async () => {
  const script = () => {
    const draw = CanvasRenderingContext2D.prototype.drawImage;
    window.draws = 0;
    CanvasRenderingContext2D.prototype.drawImage = function (...rest) {
      window.draws += this.canvas.closest(".panes .main") ? 1 : 0;
      return draw.apply(this, rest);
    };
  };
  const page = await world.open(sample("colours-2.link"), { ...MOVING, script });
  await h.press(page, "Restart");
  await h.until(async () => Number(await page.getByLabel("History").getAttribute("max")) > 1);
  await h.press(page, "Pause");
  await h.painted(page);
  const before = await page.evaluate(() => window.draws);
  await page.getByLabel("History").fill("0");
  await h.until(() => page.evaluate((count) => window.draws > count + 1, before));
  await h.painted(page);
  assert.ok(
    await page
      .locator(ATTRACTOR)
      .evaluate((canvas) => canvas.width === Math.round(canvas.getBoundingClientRect().width)),
  );
});

test("pointing at a copy lifts it out with an arrow, and a zoom on a thin attractor is never blank", async () => {
  const page = await presetInEncode("gasket");
  const box = await page.locator(ATTRACTOR).boundingBox();
  await page.mouse.move(box.x + 0.2 * box.width, box.y + 0.87 * box.height);
  await page.locator(".lift path").waitFor({ state: "attached" });
  assert.equal(await page.locator(".map-list .lit").count(), 1);
  // The middle of the largest hole.
  await page.mouse.move(box.x + 0.5 * box.width, box.y + 0.62 * box.height);
  for (let turn = 0; turn < 12; turn++) await page.mouse.wheel(0, -200);
  await page.getByRole("button", { name: "Reset ×4100" }).waitFor();
  assert.ok((await h.pixelsOf(page, ATTRACTOR)).lit > 1000);
});

test("the chaos game plays point by point, and the endless zoom plays until it is stopped", async () => {
  const page = await presetInEncode("gasket");
  const still = await h.pixelsOf(page, ATTRACTOR);
  await h.press(page, "Point by point");
  await page.locator(".jump").waitFor({ state: "attached" });
  await h.seeText(page, /^\d\d points$/);
  await h.press(page, "Endless zoom");
  const frames = new Set();
  await h.until(
    async () => frames.add(await page.locator(ATTRACTOR).evaluate((canvas) => canvas.toDataURL())).size > 4,
  );
  await h.press(page, "Endless zoom");
  assert.deepEqual(await h.pixelsOf(page, ATTRACTOR), still);
});

test("films export as a GIF and as a video, and can be cancelled", async () => {
  const page = await presetInEncode("gasket");
  await h.press(page, "Export");
  await page.getByLabel("Film of").selectOption("morph");
  await h.press(page, "GIF");
  await page.getByRole("progressbar").waitFor();
  await h.press(page, "Cancel");
  await page.getByRole("progressbar").waitFor({ state: "detached" });
  assert.equal(await page.getByRole("alert").count(), 0);

  await page.getByLabel("Film of").selectOption("zoom");
  const gif = await h.saved(page, "GIF");
  const frames = await page.evaluate(
    async (bytes) => {
      const decoder = new ImageDecoder({ data: new Uint8Array(bytes), type: "image/gif" });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      return decoder.tracks.selectedTrack.frameCount;
    },
    [...gif],
  );
  assert.ok(frames > 20);
  const video = await h.saved(page, "Video");
  assert.ok(video.length > 10_000 && /ftyp|webm/.test(video.toString("latin1", 0, 64)));
  await page.getByLabel("Levels of copies").selectOption("3");
  assert.equal(String(await h.saved(page, "SVG")).match(/<use/g).length, 9);
});
