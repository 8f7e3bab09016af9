// The first view: what it fetches, and what it shows meanwhile.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import * as h from "./harness.js";

const world = h.useSite();
const NEW = { isNew: true, reducedMotion: "no-preference" };
const MOST_FIRST_BYTES = 750_000;

/** A page that has not yet gone to the site. */
async function before(options) {
  const page = await world.open("#learn", options);
  await page.locator(".contents").waitFor();
  const fresh = await page.context().newPage();
  // Otherwise its own requests would be counted.
  await page.goto("about:blank");
  return [fresh, world.site.url];
}

test("the first search ends with the core alone, fetched once, and within the first view's budget", async () => {
  const [[page, url], files] = [await before({ ...NEW, viewport: { width: 2200, height: 900 } }), []];
  page.context().on("request", (request) => files.push(request.url().slice(url.length) || "index.html"));
  // The page releases its other files on two timers. On a busy machine they would run out before the result is shown.
  await page.addInitScript(() => {
    const later = window.setTimeout;
    window.setTimeout = (task, delay, ...rest) => ([1500, 10_000].includes(delay) ? 0 : later(task, delay, ...rest));
  });
  await page.goto(url);
  await page.waitForFunction(() => document.querySelector(".status h2")?.textContent.includes("made of 4 copies"));
  const first = files.filter((file) => file !== "sw.js");
  const bytes = [...new Set(first)].reduce((sum, file) => sum + gzipSync(readFileSync(join(h.DIST, file))).length, 0);
  assert.match(
    first.find((file) => file.endsWith(".wasm")),
    /^assets\/core-/,
  );
  assert.equal(first.filter((file) => /core-.*wasm/.test(file)).length, 1);
  assert.ok(bytes <= MOST_FIRST_BYTES, `${bytes} bytes in ${first}`);
});

test("neither the shape nor the attractor is ever blank between loading and the first code", async () => {
  const [page, url] = await before(NEW);
  await page.addInitScript(() => {
    const isBlank = (plot) => {
      const canvas = plot.querySelector("canvas");
      const pixels = canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
      return !plot.querySelector(".still") && !pixels?.some(Boolean);
    };
    window.looks = { seen: 0, blank: [] };
    const look = () => {
      const [shape, , attractor] = document.querySelectorAll(".panes .plot");
      window.looks.seen += shape ? 1 : 0;
      if (window.looks.seen && (!shape || isBlank(shape))) window.looks.blank.push("shape");
      if (attractor && isBlank(attractor)) window.looks.blank.push("attractor");
      if (window.looks.seen === 0 || document.querySelector(".still")) requestAnimationFrame(look);
    };
    requestAnimationFrame(look);
  });
  await page.goto(url);
  await h.seeText(page, "Found an exact code");
  const { seen, blank } = await page.evaluate(() => window.looks);
  assert.deepEqual([seen > 1, blank], [true, []]);
});

test("a job waits for its part, says so if that cannot be fetched, and works when it is tried again", async () => {
  const [page, held] = [await world.open(""), []];
  await page.route("**/pictures-*.wasm", (route) => held.push(route));
  await h.press(page, "Cat");
  await h.until(() => held.length === 1);
  await held[0].abort();
  await h.seeText(page, /could not be downloaded/);
  page.problems.length = 0;
  await h.press(page, "Fish");
  await h.until(() => held.length === 2);
  assert.equal((await h.documentOf(page)).view.label, "Barnsley's fern");
  await held[1].continue();
  await page.locator("figcaption").getByText("Fish").waitFor();
});

test("a host that sends wasm with the wrong type still works", async () => {
  const [page, url] = await before();
  await page.route("**/*.wasm", async (route) =>
    route.fulfill({ response: await route.fetch(), contentType: "application/octet-stream" }),
  );
  await page.goto(`${url}#build`);
  await h.figure(page, "Box-counting dimension");
});

test("the library describes each code once, and not on every visit", async () => {
  const script = () => {
    const { postMessage } = Worker.prototype;
    window.described = 0;
    Worker.prototype.postMessage = function (order, ...rest) {
      if (order.path?.[0] === "shelve") window.described += order.argumentList[0].value.filter((own) => !own[2]).length;
      postMessage.call(this, order, ...rest);
    };
  };
  const [page, counts] = [await world.open("", { script }), []];
  for (let visit = 0; visit < 2; visit++) {
    await h.press(page, "What is this?");
    await h.seeText(page, "Most like: Barnsley's fern");
    counts.push(await page.evaluate(() => window.described));
    await page.reload();
  }
  assert.ok(counts[0] > 40 && counts[1] === 0, String(counts));
});

test("the machinery is folded away until it is opened, and then stays open", async () => {
  const page = await world.open("", { ...h.PHONE, ...NEW });
  await h.seeText(page, "Barnsley's fern, made of 4 copies of itself.");
  assert.deepEqual(await page.locator(".transport button").allTextContents(), ["Run again", "Endless zoom", "Send"]);
  assert.equal(await page.getByLabel("Method").count(), 0);
  await page.getByText("How the search works").click();
  await page.reload();
  await page.getByLabel("Method").waitFor();
});

test("the site has a title and a picture for chat previews, and styles that Firefox 115 knows", () => {
  const page = readFileSync(join(h.DIST, "index.html"), "utf8");
  assert.match(page, /property="og:title"/);
  const [, picture] = page.match(/property="og:image" content="(?:.*\/)?([^"/]+)"/);
  assert.equal(readFileSync(join(h.DIST, picture)).readUInt32BE(16), 1200);
  assert.doesNotMatch(readFileSync(join(h.DIST, "ifs-playground.html"), "utf8"), /:has\(/);
});
