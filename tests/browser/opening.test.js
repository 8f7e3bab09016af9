// Codes that are pasted, and pictures in the less usual formats.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import * as h from "./harness.js";

const { open } = h.useSite();
const FERN_BY_ROWS = "0 0 0 0 .16 0\n.85 .04 0 -.04 .85 1.6\n.2 -.26 0 .23 .22 1.6\n-.15 .28 0 .26 .24 .44";

async function paste(page, text) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+V");
}
const cell = (page, name) => page.getByLabel(name, { exact: true });
const waitForCell = (page, name, value) => h.until(async () => Number(await cell(page, name).inputValue()) === value);

test("a bare table opens in the usual order, and its other readings are one click away", async () => {
  const page = await open("#build");
  await h.painted(page);
  await paste(page, FERN_BY_ROWS);
  await h.seeText(page, "the order was taken to be a, b, c, d, e, f");
  await waitForCell(page, "Map 2, e", 0.85);
  assert.ok((await h.pixelsOf(page, ".readings li:nth-child(2) canvas")).lit > 100);
  await h.press(page, "a b e c d f");
  await waitForCell(page, "Map 2, d", 0.85);
  await h.press(page, "Undo");
  await waitForCell(page, "Map 2, e", 0.85);
  await h.press(page, "Undo");
  await page.locator(".readings").waitFor({ state: "detached" });
});

test("a code that is pasted into a cell opens, and a number stays in the cell", async () => {
  const page = await open("#build");
  await cell(page, "Map 1, a").selectText();
  await paste(page, "[[0.3, 0, 0, 0.3, 0, 0], [0.3, 0, 0, 0.3, 7, 0]]");
  await waitForCell(page, "Map 2, e", 7);
  await cell(page, "Map 2, f").selectText();
  await paste(page, "1/4");
  await page.keyboard.press("Enter");
  await waitForCell(page, "Map 2, f", 0.25);
  await cell(page, "Map 1, a").focus();
  await paste(page, "x' = 0.5x\ny' = 0.5y + h");
  await h.seeText(page, "Cannot open the pasted text: line 2");
  await waitForCell(page, "Map 2, e", 7);
});

/** An L, 20 wide and 30 high, in rows from the top. */
const L = Array.from({ length: 40 }, (_, y) =>
  Array.from({ length: 36 }, (_, x) => x >= 8 && y >= 5 && y < 35 && x < (y < 27 ? 15 : 28)),
);
const greys = (rows, samples) => rows.flat().flatMap((isInk) => Array(samples).fill(isInk ? 0 : 255));
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const little = (size, ...numbers) =>
  numbers.flatMap((number) => Array.from({ length: size }, (_, at) => (number >> (8 * at)) & 255));

function tiff(rows, orientation) {
  const [width, height] = [rows[0].length, rows.length];
  const pixels = deflateSync(Buffer.from(greys(rows, 1)));
  const tags = {
    256: width,
    257: height,
    258: 8,
    259: 8,
    262: 1,
    273: 134,
    274: orientation,
    277: 1,
    278: height,
    279: pixels.length,
  };
  const fields = Object.entries(tags).flatMap(([tag, value]) => [...little(2, tag, 3), ...little(4, 1, value)]);
  return bytes("II*\0", little(4, 8), little(2, 10), fields, little(4, 0), pixels);
}

function icon() {
  const pixels = L.toReversed().flatMap((row) => row.flatMap((isInk) => [0, 0, 0, isInk ? 255 : 0]));
  const image = [
    ...little(4, 40, 36, 80),
    ...little(2, 1, 32),
    ...Array(24).fill(0),
    ...pixels,
    ...Array(8 * 40).fill(0),
  ];
  return bytes(little(2, 0, 1, 1), [36, 40, 0, 0], little(2, 1, 32), little(4, image.length, 22), image);
}

const bits = (row) =>
  [0, 8, 16, 24, 32].map((start) =>
    [0, 1, 2, 3, 4, 5, 6, 7].reduce((byte, at) => 2 * byte + (row[start + at] ? 1 : 0), 0),
  );
const PICTURES = {
  "text.pbm": bytes(`P1\n# a comment\n36 40\n${L.map((row) => row.map(Number).join("")).join("\n")}\n`),
  "bits.pbm": bytes("P4 36 40\n", L.flatMap(bits)),
  "text.pgm": bytes(`P2 36 40 255 ${greys(L, 1).join(" ")}\n`),
  "deep.pgm": bytes("P5 36 40 65535\n", greys(L, 2)),
  "colour.ppm": bytes("P6\n36 40\n255\n", greys(L, 3)),
  "upright.tif": tiff(L, 1),
  "turned.tif": tiff(
    L[0].map((_, x) => L.map((row) => row[35 - x])),
    6,
  ),
  "icon.ico": icon(),
};

test("TIFF, ICO and Netpbm pictures give the same shape in the page as at the command line", async () => {
  const [page, folder] = [await open(), h.scratch()];
  const masks = new Set();
  for (const [name, buffer] of Object.entries(PICTURES)) {
    const [file, mask] = [join(folder, name), join(folder, "mask.png")];
    writeFileSync(file, buffer);
    h.ifs("mask", file, "-o", mask);
    masks.add(readFileSync(mask, "base64"));
    await h.openFile(page, file);
    await h.until(
      async () => (await h.documentOf(page)).view.label === name.split(".")[0] && (await h.documentOf(page)).shape,
    );
    const { shape } = JSON.parse(h.ifs("encode", file, "--generations", 1, "--threads", 1));
    assert.deepEqual((await h.documentOf(page)).shape, shape, name);
    await h.press(page, "Cat");
    await h.until(async () => (await h.documentOf(page)).view.label === "Cat");
  }
  assert.equal(masks.size, 1);
});

test("a HEIC photo, and a broken or vast picture, each get their own message", async () => {
  const page = await open();
  const heic = bytes([0, 0, 0, 24], "ftypheic\0\0\0\0mif1heic", Array(200).fill(1));
  const avif = bytes([0, 0, 0, 24], "ftypmif1\0\0\0\0mif1avif", Array(200).fill(1));
  for (const [name, buffer, wanted] of [
    ["a.heic", heic, "HEIC photo.*as a JPEG"],
    ["b.avif", avif, "AVIF picture.*as a JPEG"],
    ["c.tif", PICTURES["upright.tif"].subarray(0, 150), "cut off"],
    ["d.ppm", PICTURES["colour.ppm"].subarray(0, 500), "cut off"],
    ["e.pgm", bytes("P5 90000 90000 255\n"), "100 megapixels"],
  ]) {
    await h.openFile(page, { name, mimeType: "application/octet-stream", buffer });
    await h.seeText(page, new RegExp(`Cannot open ${name}: .*${wanted}`));
  }
});
