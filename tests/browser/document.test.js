// No action loses work, and all that is shown is of one code.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Encoder, initSync } from "../../www/pkg/full/ifs_playground.js";
import { plottedFern, twoDiscs } from "./drawings.js";
import * as h from "./harness.js";

const { open } = h.useSite();
const firstCell = (page) => page.getByLabel("Map 1, a", { exact: true }).inputValue();
const goTo = (page, name) => page.getByRole("link", { name, exact: true }).click();
const flatOut = (page) => page.getByLabel("Speed").fill("4");

test("a code from Build is among the recent work after another shape and a reload", async () => {
  const page = await open("#build");
  await h.type(page, "Map 1, a", 0.123);
  await goTo(page, "Encode");
  // More shapes than Recent has room for.
  for (let clicks = 0; clicks < 22; clicks++) await h.press(page, clicks % 2 ? "Twin dragon" : "L shape");
  await h.press(page, "Cat");
  await h.figure(page, "Match");
  await page.locator("figcaption").getByText("Cat").waitFor();
  await page.reload();
  await page.locator("figcaption").getByText("Cat").waitFor();
  await h.press(page, "Library");
  await page.locator(".cards button").getByText("Sierpinski gasket").click();
  assert.equal((await h.documentOf(page)).maps[0].a, 0.123);
});

test("choosing another method can be undone, and brings back the code and its search", async () => {
  const page = await open("", { reducedMotion: "no-preference" });
  await h.seeExact(page);
  const found = await h.documentOf(page);
  await page.getByLabel("Method").selectOption("ga");
  await h.seeText(page, "The population's collages");
  assert.equal(await h.button(page, "Undo").getAttribute("title"), "Undo: change the settings");
  await h.press(page, "Undo");
  await h.seeText(page, "Found an exact code");
  assert.deepEqual(await h.documentOf(page), found);
  await h.press(page, "Redo");
  assert.equal((await h.documentOf(page)).settings.method, "ga");
});

/** For each frame in which the table or the match changed, which of the parts that show the code changed with it. */
async function changesTogether(wanted) {
  const hash = (canvas) =>
    new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer).reduce(
      (sum, pixel) => (sum * 31 + pixel) | 0,
      0,
    );
  const look = () => {
    const [, collage, attractor] = [...document.querySelectorAll(".panes .surface > canvas")].map(hash);
    const [table, match] = [".map-list table", ".figures dd"].map((part) => document.querySelector(part).textContent);
    return { table, match, collage, attractor };
  };
  const changes = [];
  for (let before = look(); changes.length < wanted; ) {
    await new Promise(requestAnimationFrame);
    const now = look();
    // On a slow machine the figures may be left out for a while, but they are never another code's.
    const hasMatchChanged = now.match !== before.match && before.match !== "–";
    if (now.table !== before.table || hasMatchChanged)
      changes.push(["table", "collage", "attractor"].filter((part) => now[part] !== before[part]).join());
    before = now;
  }
  return changes;
}

test("during a fast search the pictures and figures change together, and Export has the newest code", async () => {
  // The shape has no exact code, so the search goes on changing its likeness.
  const [page, picture] = [await open(), join(h.scratch(), "discs.png")];
  writeFileSync(picture, (await twoDiscs(page)).buffer);
  await flatOut(page);
  await page.getByText("More settings").click();
  await h.type(page, "Workers", 1);
  await h.type(page, "Maps", 30);
  await h.openFile(page, picture);
  await h.seeText(page, "discs");
  await h.figure(page, "Match");
  await page.waitForFunction(() => document.querySelector(".panes .main canvas").dataset.done === "true");
  assert.deepEqual(await page.evaluate(changesTogether, 4), Array(4).fill("table,collage,attractor"));

  await h.press(page, "Export");
  await h.seeText(page, "Paused.");
  await h.painted(page);
  const [download] = await Promise.all([page.waitForEvent("download"), h.press(page, "JSON")]);
  const options = ["--seed", 1, "--threads", 1, "--maps", 30, "--generations", await h.figure(page, "Generation")];
  const [exported, newest] = [readFileSync(await download.path()), h.encodeAsPage(picture, ...options)];
  assert.deepEqual(JSON.parse(exported).maps, JSON.parse(newest).maps);
});

test("a scene stays when a shape is put behind it, and its bound is no less than its distance", async () => {
  const page = await open("#build");
  await h.press(page, "Ferns (scene)");
  await page.getByText("Choose a shape to put behind the handles").click();
  await h.press(page.getByRole("region", { name: "Shapes" }), "Heart");
  const distance = await h.figure(page, "Hausdorff distance");
  assert.ok(distance > 5 && (await h.figure(page, "Bound ε / (1 − s)")) >= distance);
  assert.equal((await h.documentOf(page)).scene.length, 5);
});

test("Improve this starts from the user's maps with any number of maps, and on two workers as natively", async () => {
  const page = await open();
  const { buffer } = await twoDiscs(page);
  const file = join(h.scratch(), "discs.png");
  writeFileSync(file, buffer);
  const start = h.ifs("encode", file, "--maps", 12, "--seed", 2, "--threads", 1, "--generations", 150);
  await h.openFile(page, h.textFile("start.json", start));
  await h.seeText(page, "These 12 maps");
  await h.press(page, "Open in Build");
  await h.press(page, "Improve this");
  await h.press(page, "Pause");
  await page.getByText("More settings").click();
  await h.type(page, "Workers", 2);
  await h.type(page, "Maps", 13);
  await h.seeText(page, "The search starts from your maps");
  for (let step = 0; step < 4; step++) await h.button(page, "Step").dispatchEvent("click");
  await h.figure(page, "Generation", (generation) => generation === 4);
  const { maps, settings } = await h.documentOf(page);
  const isKept = (old) => maps.some((map) => [..."abcd"].every((letter) => Math.abs(map[letter] - old[letter]) < 0.1));
  assert.deepEqual([maps.length, JSON.parse(start).maps.filter(isKept).length > 8], [13, true]);

  // The package's Encoder runs its islands as the command line does.
  const rgba = await page.evaluate(
    async (bytes) => {
      const context = new OffscreenCanvas(400, 300).getContext("2d");
      context.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
      return [...context.getImageData(0, 0, 400, 300).data];
    },
    [...buffer],
  );
  initSync({ module: readFileSync(join(h.ROOT, "www/pkg/full/ifs_playground_bg.wasm")) });
  const encoder = new Encoder(new Uint8Array(rgba), 400, 300, JSON.stringify(settings));
  encoder.run(4);
  assert.deepEqual(maps, JSON.parse(encoder.code()).maps);
});

test("a map is placed by three points after the one that was selected has been undone", async () => {
  const page = await open("#build");
  for (const name of ["Add a map", "Undo", "Place by three points"]) await h.press(page, name);
  const { x, y, width, height } = await page.locator(".reference").boundingBox();
  for (const [across, down] of [
    [0, 1],
    [0.25, 1],
    [0, 0.75],
  ])
    await page.mouse.click(x + across * width, y + down * height);
  assert.deepEqual(
    (await h.documentOf(page)).maps.map(({ a }) => a.toFixed(2)),
    ["0.50", "0.50", "0.25"],
  );
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("full storage makes room by dropping the oldest work, and no more than it must", async () => {
  const page = await open("#learn");
  const keys = () =>
    page.evaluate(() =>
      Object.keys(localStorage)
        .filter((key) => key.includes("work:old"))
        .sort(),
    );
  // A page that is still starting would open the newest of these.
  await page.locator(".contents").waitFor();
  await page.evaluate(() => {
    const json = JSON.stringify({ name: "x".repeat(20_000), maps: [{ a: 0.5, b: 0, c: 0, d: 0.5, e: 0, f: 0 }] });
    for (const time of [1, 2, 3]) {
      const key = `ifs-playground:work:old${time}`;
      localStorage.setItem(key, JSON.stringify({ key, time, json }));
    }
    // Another page of the same site has taken all the rest.
    for (let size = 1 << 22, count = 0; size > 0; ) {
      try {
        localStorage.setItem(`other${count++}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await goTo(page, "Build");
  await h.type(page, "Map 1, a", 0.123);
  await page.waitForFunction(() => Object.values(localStorage).some((text) => text.includes("0.123")));
  assert.deepEqual(await keys(), ["ifs-playground:work:old2", "ifs-playground:work:old3"]);
  assert.equal(await page.getByText("not keeping your work").count(), 0);
  await page.reload();
  assert.equal(await firstCell(page), "0.123");
});

test("where the workers' script is blocked, the page does the work itself", async () => {
  const page = await open("#learn");
  let refusals = 0;
  await page.context().route(h.WORKER_SCRIPT, (route) => route.abort().then(() => refusals++));
  await page.goto(page.url().replace(/#.*/, ""));
  await flatOut(page);
  await h.press(page, "L shape");
  await h.seeText(page, "Found an exact code: these 3 maps");
  await h.figure(page, "Match", (match) => match > 90);
  assert.ok(refusals > 0 && (await h.pixelsOf(page, ".panes .main canvas")).lit > 10_000);
  assert.equal(await page.getByText("crashed").count(), 0);
});

/** Waits until the browser's database holds a finished search. */
const searchIsSaved = (page) =>
  h.until(() =>
    page.evaluate(async () => {
      const result = (request) =>
        new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
      const store = (await result(indexedDB.open("ifs-playground"))).transaction("work").objectStore("work");
      return (await result(store.getAll())).some((value) => value.progress?.done);
    }),
  );

test("a reload keeps the opened picture, its corrections and the search's history", async () => {
  const page = await open();
  await h.openFile(page, await plottedFern(page));
  await h.seeExact(page, "Found an exact code: these 4 maps");
  const look = async () => [
    await h.documentOf(page),
    await h.figure(page, "Generation"),
    await page.getByLabel("History").getAttribute("aria-valuetext"),
    await page.locator(".reading-note").textContent(),
    await h.pixelsOf(page, ".corrections canvas"),
  ];
  const before = await look();
  await searchIsSaved(page);
  await page.reload();
  await h.seeText(page, "Left out, in grey");
  await h.seeText(page, "Found an exact code: these 4 maps");
  assert.deepEqual(await look(), before);

  await page.getByLabel("History").fill("0");
  await h.seeText(page, "An earlier best code");
  assert.notDeepEqual((await h.documentOf(page)).maps, before[0].maps);
  await h.press(page, "Adjust");
  await page.getByLabel("Leave out").selectOption("Nothing");
  await h.press(page, "Use this shape");
  assert.ok((await h.documentOf(page)).shape.corner[0] < 75);
  await page.reload();
  await h.press(page, "Adjust");
  assert.equal(await page.getByLabel("Leave out").inputValue(), "false");
});
