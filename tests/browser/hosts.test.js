// Hosts and devices that behave otherwise than a local server and Chromium. Each stub does what its original documents.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { findBrowser } from "./browsers.js";
import * as h from "./harness.js";

const { open } = h.useSite();

test("a host that redirects index.html still serves a second visit, and an offline one", async (context) => {
  const site = Object.assign(await h.serve(), { redirects: true });
  context.after(site.close);
  const page = await open(`${site.url}#build`, { serviceWorkers: "allow" });
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.reload();
  await h.painted(page);
  site.close();
  await page.reload();
  await h.painted(page);
});

test("the file input is in the page while a file is chosen, and only one is left there", async () => {
  const page = await open();
  for (let trial = 0; trial < 2; trial++) {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), h.press(page, "Open a picture")]);
    assert.ok(await chooser.element().evaluate((input) => input.isConnected));
  }
  assert.equal(await page.locator("input[type=file]").count(), 1);
});

/** As in Safari, the clipboard refuses unless a click is being handled. */
function guardTheClipboard() {
  for (const name of ["write", "writeText"]) {
    const original = navigator.clipboard[name].bind(navigator.clipboard);
    navigator.clipboard[name] = (content) =>
      window.event?.type === "click" || content === ""
        ? original(content)
        : Promise.reject(new DOMException("", "NotAllowedError"));
  }
}

test("every link is copied during the click that asks for it", async () => {
  const page = await open("#build", { script: guardTheClipboard });
  assert.ok(JSON.parse(h.ifs("convert", await h.linkOf(page), "--to", "json")).maps);
  await h.press(page, "Export");
  assert.ok(JSON.parse(h.ifs("convert", await h.copied(page, "Copy a puzzle link"), "--to", "json")).shape);
  await h.press(page, "Export");
  assert.match(await h.copied(page, "Copy embedding code"), /^<iframe/);
});

test("a phone shares by its share sheet, and offers a second tap if the first is refused", async () => {
  const script = () => {
    window.shared = [];
    navigator.share = async ({ url }) => {
      if (window.event?.type !== "click" || window.refusals-- > 0) throw new DOMException("", "NotAllowedError");
      window.shared.push(url);
    };
  };
  const page = await open("#build", { ...h.PHONE, script });
  const shared = async (index) => {
    const link = await (await page.waitForFunction((at) => window.shared[at], index)).jsonValue();
    return JSON.parse(h.ifs("convert", link, "--to", "json"));
  };
  await h.painted(page);
  for (const name of ["Send", "Share the link"]) await h.press(page, name);
  assert.ok((await shared(0)).maps);
  await page.evaluate(() => Object.assign(window, { refusals: 1 }));
  for (const name of ["More", "Export", "Share a puzzle link", "Share it"]) await h.press(page, name);
  assert.ok((await shared(1)).shape);
});

test("a picture too large for the browser's canvas is refused before it is drawn", async () => {
  // Past 4096 × 4096 pixels, iOS gives a canvas that ignores all drawing.
  const script = () => {
    const { fillRect } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillRect = function (...rectangle) {
      if (this.canvas.width * this.canvas.height <= 4096 ** 2) fillRect.apply(this, rectangle);
    };
  };
  const page = await open("#build", { script });
  await h.painted(page);
  await h.press(page, "Export");
  await page.getByLabel("Longer side").selectOption("8192");
  const started = [];
  page.on("worker", (worker) => started.push(worker));
  await h.press(page, "PNG");
  await h.seeText(page, /cannot make a picture of 8192 × \d+ pixels; choose a shorter side/);
  assert.equal(started.length, 0);
  await page.getByLabel("Longer side").selectOption("512");
  await Promise.all([page.waitForEvent("download"), h.press(page, "PNG")]);
});

test("a browser with SIMD and no toSorted is told which versions will do", async () => {
  const script =
    "for (const name of ['toSorted', 'toReversed', 'with', 'findLast', 'at']) delete Array.prototype[name]";
  const page = await open("", { script });
  await page.waitForFunction(() => document.body.textContent.includes("Chrome or Edge 110, Firefox 115, Safari 16.4"));
});

test("browsers are found in macOS's application folders", () => {
  const [folder, env] = [h.scratch(), { PATH: h.scratch() }];
  const program = join(folder, "Google Chrome.app/Contents/MacOS/Google Chrome");
  mkdirSync(dirname(program), { recursive: true });
  writeFileSync(program, "");
  assert.equal(findBrowser("CHROMIUM", env, [folder]), program);
  assert.equal(findBrowser("FIREFOX", env, [folder]), undefined);
});
