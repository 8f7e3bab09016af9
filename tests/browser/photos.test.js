// A whole photo, from the offer to encode it to the link that it is sent in.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import * as h from "./harness.js";

const world = h.useSite();
const samplePath = (name) => join(h.ROOT, "tests/samples", name);
const sample = (name) => readFileSync(samplePath(name), "utf8");
const LINK = `#${sample("blocks-3.link").trim().split("#")[1]}`;
const { blocks: BLOCKS } = JSON.parse(sample("blocks-3.json"));

/** A picture with the look of a photo, as a PNG, which every program decodes alike. */
function photoFile() {
  const file = join(h.scratch(), "lakeside.png");
  h.ifs("render", samplePath("blocks-3.json"), "--size", 256, "-o", file);
  return file;
}

const seeDone = (page) => h.seeText(page, /made of [\d,]+ pieces of itself/);
const blocksOf = async (page) => (await h.documentOf(page)).blocks;

async function encoded(options) {
  const [page, file] = [await world.open("", options), photoFile()];
  await h.openFile(page, file);
  await h.press(page, "Encode the whole photo");
  await seeDone(page);
  return [page, file];
}

/** A canvas's pixels, once it has some. */
async function pixelsOf(canvas) {
  await canvas.and(canvas.page().locator("[aria-busy=false]")).waitFor({ state: "attached" });
  return canvas.evaluate((own) => [...own.getContext("2d").getImageData(0, 0, own.width, own.height).data]);
}
const meanDifference = (one, other) => one.reduce((sum, own, at) => sum + Math.abs(own - other[at]), 0) / one.length;

test("a photo is offered whole, gets the command line's code at any size, and fits a link", async () => {
  const [page, file] = await encoded();
  const own = (...more) => JSON.parse(h.ifs("encode", file, "--method", "blocks", ...more)).blocks;
  assert.equal(await blocksOf(page), own());
  assert.ok((await h.linkOf(page)).length <= 2000);
  const closeness = await h.figure(page, "Match");
  await page.getByRole("slider", { name: "Size" }).fill("2");
  await h.until(async () => (await blocksOf(page)) === own("--set", "bytes=300"));
  await h.figure(page, "Match", (psnr) => psnr < closeness - 2);
  await h.press(page, "Undo");
  assert.equal(await blocksOf(page), own());
});

test("it survives a reload and a visit to Build, and gives way to a shape and back", async () => {
  const [page] = await encoded();
  const blocks = await blocksOf(page);
  await page.reload();
  await page.getByRole("img", { name: "The photo to encode" }).waitFor();
  await page.getByRole("link", { name: "Build" }).click();
  await page.getByRole("link", { name: "back to the photo" }).click();
  assert.equal(await blocksOf(page), blocks);
  await page.getByLabel("Method").selectOption("ga");
  await h.button(page, "Adjust").waitFor();
  const { shape, settings, blocks: gone } = await h.documentOf(page);
  assert.deepEqual([!!shape, settings.method, gone], [true, "ga", undefined]);
  await h.press(page, "Undo");
  assert.equal(await blocksOf(page), blocks);
  await h.press(page, "Heart");
  await h.button(page, "Adjust").waitFor();
  await h.press(page, "Library");
  await page
    .getByRole("button", { name: /^lakeside/ })
    .filter({ has: page.locator(".pixels") })
    .click();
  await seeDone(page);
  assert.equal(await blocksOf(page), blocks);
});

test("it is among the methods for any shape, and can be paused", async () => {
  const page = await world.open("", { reducedMotion: "no-preference" });
  await page.getByLabel("Method").selectOption("blocks");
  await page.getByText("Partition", { exact: true }).waitFor();
  await h.press(page, "Pause");
  await h.seeText(page, "Paused.");
  await h.press(page, "Run");
  await seeDone(page);
});

test("pointing at a block marks one of twice its size, in every pane", async () => {
  const page = await world.follow(LINK);
  await seeDone(page);
  const frame = await page.locator(".main .photo-frame").boundingBox();
  let step = 0;
  await h.until(async () => {
    await page.mouse.move(frame.x + 7 * ++step, frame.y + 0.4 * frame.height);
    return /a copy of the dashed one/.test(await page.locator(".footnote").textContent());
  });
  assert.equal(await page.locator("path.domain").count(), 2);
  const areaOf = async (kind) => {
    const path = await page.locator(`.main path.${kind}`).getAttribute("d");
    const [, width, height] = /h([\d.]+)v([\d.]+)/.exec(path);
    return width * height;
  };
  assert.ok(Math.abs((await areaOf("domain")) / (await areaOf("range")) - 4) < 1e-6);
});

test("the frozen link grows out of a fern, and every start ends in the same picture", async () => {
  const page = await world.open(LINK, { reducedMotion: "no-preference" });
  await page.getByRole("img", { name: "after 0 of 7 steps, from a fern" }).waitFor();
  await page.getByRole("img", { name: "after 7 of 7 steps" }).waitFor();
  assert.equal(await blocksOf(page), BLOCKS);
  const ends = () =>
    page
      .locator(".step")
      .evaluateAll((steps) =>
        [steps[0], steps.at(-1)].map((own) => [...own.getContext("2d").getImageData(300, 200, 120, 120).data]),
      );
  const [fern, fromFern] = await ends();
  await h.press(page, "How it works");
  await h.press(page, "Decoding");
  await h.press(page, "Your drawing");
  const middle = await h.middleOf(page.locator(".sheet canvas"));
  await h.mouseDrag(page, { x: middle.x - 80, y: middle.y - 80 }, { x: middle.x + 80, y: middle.y + 80 });
  await h.press(page, "Use this shape");
  await h.until(async () => meanDifference((await ends())[0], fern) > 10);
  assert.ok(meanDifference((await ends())[1], fromFern) < 1);
  assert.equal(await blocksOf(page), BLOCKS);
});

test("a zoom has detail that the enlargement lacks, and says that it is invented", async () => {
  const page = await world.follow(LINK, h.PHONE);
  await h.press(page, "Zoom");
  await h.seeText(page, "The finer detail is invented");
  const [plain, drawn] = await Promise.all([0, 1].map((at) => pixelsOf(page.locator(".panes .pixels").nth(at))));
  const roughness = (all) => all.reduce((sum, own, at) => sum + (own - (all[at - 4] ?? own)) ** 2, 0);
  assert.ok(meanDifference(plain, drawn) < 6 && roughness(drawn) > 1.3 * roughness(plain));
  await page.getByRole("application").first().press("-");
  assert.equal(await page.getByRole("slider", { name: "Zoom" }).getAttribute("aria-valuetext"), "2×");
});

test("JPEG is shown in no more bytes, or is said not to fit", async () => {
  const [page] = await encoded();
  await h.press(page, "Against JPEG");
  await h.seeText(page, "the best JPEG that your browser can make");
  const captions = await page.locator("figcaption").allTextContents();
  const [own, jpeg] = captions.map((text) => Number(/([\d,]+) bytes/.exec(text)[1].replace(",", "")));
  assert.ok(jpeg <= own && jpeg > 0.8 * own, captions.join());
  await page.getByRole("slider", { name: "Size" }).fill("0");
  await h.seeText(page, "No JPEG is this small");
});

test("it exports as a picture of any size, a film and a file", async () => {
  const page = await world.follow(LINK);
  await h.press(page, "Export");
  await page.getByLabel("Longer side").selectOption("1024");
  const png = await h.saved(page, "PNG");
  assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [1024, 768]);
  const gif = await h.saved(page, "GIF");
  assert.deepEqual([gif.toString("latin1", 0, 6), gif.readUInt16LE(6), gif.readUInt16LE(8)], ["GIF89a", 480, 360]);
  assert.ok((await h.saved(page, "Video")).length > 10_000);
  const other = await world.open();
  await h.openFile(other, h.textFile("photo.json", await h.saved(page, "JSON")));
  await seeDone(other);
  assert.equal(await blocksOf(other), BLOCKS);
});

test("a cut-off link and a damaged code are refused by their cause", async () => {
  const page = await world.open(LINK.slice(0, -40));
  await h.seeText(page, "This link cannot be opened");
  await h.press(page, "Try the playground");
  const header = [0, 64, 0, 64, 0, 64, 0, 64, 0, 9];
  const blocks = deflateSync(Buffer.from([...header, ...Array(200).fill(171)])).toString("base64url");
  await h.openFile(page, h.textFile("photo.json", JSON.stringify({ version: 3, blocks })));
  await h.seeText(page, "The photo's code is damaged");
});

test("the frozen storage opens with its photo and its size", async () => {
  const page = await world.open("#learn");
  const stored = JSON.parse(sample("photo-storage-3.json"));
  await h.store(page, stored);
  await page.goto(page.url().replace(/#.*/, ""));
  await page.getByRole("img", { name: "The photo to encode" }).waitFor();
  assert.equal(await page.getByRole("slider", { name: "Size" }).getAttribute("aria-valuetext"), "300 bytes");
  assert.equal(await blocksOf(page), JSON.parse(JSON.parse(Object.values(stored.localStorage)[0]).json).blocks);
});
