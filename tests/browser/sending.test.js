// Sending a result, and opening one that was sent.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { encode } from "uqr";
import { plottedFern } from "./drawings.js";
import * as h from "./harness.js";

const world = h.useSite();
const read = (link) => JSON.parse(h.ifs("convert", link, "--to", "json"));
const sample = (name) => readFileSync(join(h.ROOT, "tests/samples", name), "utf8").trim();

test("a plot's link is short unless its shape is asked for, and opens on the picture", async () => {
  const page = await world.open();
  await h.openFile(page, { ...(await plottedFern(page)), name: "frond.png" });
  await h.seeText(page, "Your frond, made of 4 fronds.");
  await h.seeExact(page);
  const [short, whole, own] = [await h.linkOf(page, true), await h.linkOf(page), await h.documentOf(page)];
  assert.ok(short.length < 2000 && whole.length > 2000 && !/[-_]$/.test(short));
  assert.deepEqual([read(short).maps, read(short).shape, read(whole).shape], [own.maps, undefined, own.shape]);

  const friend = await world.open(short, { ...h.PHONE, isNew: true });
  await friend.getByRole("heading", { name: "A frond, made of 4 fronds" }).waitFor();
  const [still, box] = [await h.pixelsOf(friend, ".sent canvas"), await friend.locator(".sent canvas").boundingBox()];
  assert.ok(still.lit > 20_000 && box.height > 450);
  await h.press(friend, "Endless zoom");
  const frames = new Set();
  await h.until(
    async () => frames.add(await friend.locator(".sent canvas").evaluate((own) => own.toDataURL())).size > 3,
  );
  await h.press(friend, "How it works");
  await h.seeText(friend, "These 4 maps");
  assert.ok((await h.pixelsOf(friend, ".panes figure:nth-child(2) canvas")).lit > 1000);
  await friend.goBack();
  await h.press(friend, "Make your own");
  await h.press(friend, "Star");
  await friend.locator("figcaption").getByText("Star").waitFor();
  await friend.goBack();
  await friend.getByRole("heading", { name: "A frond, made of 4 fronds" }).waitFor();
});

test("the frozen packed link opens whole, and is no longer when it is sent on", async () => {
  const page = await world.open(sample("packed-3.link"));
  await h.painted(page);
  assert.deepEqual((await h.documentOf(page)).maps, JSON.parse(sample("packed-3.json")).maps);
  assert.ok((await h.linkOf(page, true)).length < 2000);
});

test("a picture and a film are saved, or go to the share sheet with a second tap if the first has expired", async () => {
  const page = await world.open("#build");
  await h.press(page, "Send");
  assert.equal((await h.saved(page, "A picture")).readUInt32BE(16), 1440);

  const script = () => {
    window.shared = [];
    navigator.canShare = ({ files }) => files.every(({ type }) => /^(image|video)\//.test(type));
    navigator.share = async ({ files: [{ type, size }] }) => {
      if (window.event?.type !== "click") throw new DOMException("", "NotAllowedError");
      window.shared.push([type.split("/")[0], size > 5000]);
    };
  };
  const phone = await world.open("#build", { ...h.PHONE, viewport: { width: 390, height: 560 }, script });
  for (const name of ["Send", "A picture", "Share it", "A film", "Share it"]) await h.press(phone, name);
  assert.deepEqual(await phone.evaluate(() => window.shared), [
    ["image", true],
    ["video", true],
  ]);
});

test("Present shows the link as a QR code", async () => {
  const page = await world.open("#build");
  const { data } = encode(await h.linkOf(page, true), { ecc: "L", border: 4 });
  for (const name of ["Present", "Show the link"]) await h.press(page, name);
  const path = await page.locator(".qr path").getAttribute("d");
  const drawn = data.map((row) => row.map(() => false));
  for (const [, x, y] of path.matchAll(/M(\d+) (\d+)/g)) drawn[y][x] = true;
  assert.deepEqual(drawn, data);
});

test("a word is titled, and is given no match, since it is not meant to fill its letters", async () => {
  const page = await world.open();
  await h.press(page, "Type a word");
  await h.type(page, "Your name, or any short word", "Hello");
  await h.seeText(page, /^“Hello”, made of \d+ copies of itself\.$/);
  await h.figure(page, "Similarity dimension");
  assert.equal(await h.figureOf(page, "Match").count(), 0);
});

test("Build starts blank, and a name that is typed there is the title of its link", async () => {
  const page = await world.open("#build", { isNew: true });
  for (const name of ["Start blank", "Add a map", "Add a map"]) await h.press(page, name);
  await h.type(page, "Name", "<i>Mine");
  assert.equal(await h.button(page, "Write as formulas").count(), 0);
  await h.seeText(await world.open(await h.linkOf(page)), "<i>Mine, made of 3 copies of itself");
});

test("every preset is in one of Build's groups", async () => {
  const page = await world.open("#build");
  const tiles = page.getByRole("region", { name: "Presets" }).locator(".strip button");
  await tiles.first().waitFor();
  const { internal, initSync } = await import("../../www/pkg/full/ifs_playground.js");
  initSync({ module: readFileSync(join(h.ROOT, "www/pkg/full/ifs_playground_bg.wasm")) });
  assert.deepEqual(
    (await tiles.evaluateAll((all) => all.map((tile) => tile.ariaLabel))).sort(),
    [...internal.presets(), ...internal.presets3()].map(([, { name }]) => name).sort(),
  );
});
