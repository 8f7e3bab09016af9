// Serves the built site from a sub-path on loopback, and drives it in a real browser.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { after, afterEach, before } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { findBrowser } from "./browsers.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = join(ROOT, "www/dist");
/** Only a failing test waits this long. */
const PATIENCE = Number(process.env.PATIENCE ?? 90_000);
const BASE = "/some/course/";
export const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};

export const scratch = () => mkdtempSync(join(tmpdir(), "ifs-"));

export const pathOf = (browser) =>
  findBrowser(browser) ?? assert.fail(`install the browser, or put its path in the variable ${browser}`);

/** The command line, as `cargo test` built it. */
export function ifs(...args) {
  const binary = process.env.IFS_BINARY ?? join(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"), "debug/ifs");
  return execFileSync(binary, args.map(String), { encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
}

/** `ifs encode`, with the values that the page starts the default method with. */
export const encodeAsPage = (...args) => ifs("encode", ...args, "--set", "copies=auto", "--set", "colour=auto");

/** `site.folder` can be changed, to stand for a new deployment, and `site.redirects` set, for a host with tidy addresses. */
export async function serve(folder = DIST) {
  const site = { folder };
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    if (site.redirects && pathname.endsWith("/index.html")) return response.writeHead(308, { location: BASE }).end();
    const file = join(site.folder, pathname.slice(BASE.length) || "index.html");
    if (!pathname.startsWith(BASE) || !existsSync(file)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "text/plain" }).end(readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  site.url = `http://127.0.0.1:${server.address().port}${BASE}`;
  site.close = () => {
    server.close();
    server.closeAllConnections();
  };
  return site;
}

export function launch() {
  return chromium.launch({ executablePath: pathOf("CHROMIUM"), args: ["--disable-quic"] });
}

function openFolds() {
  try {
    for (const name of ["search", "tools", "formats"]) localStorage.setItem(`ifs-playground:open:${name}`, "true");
  } catch {
    // A blank page has no storage.
  }
}

/**
 * A page in a fresh profile. `page.problems` collects uncaught errors, console errors (which include
 * breaches of the content security policy) and requests to other origins. Motion is reduced unless
 * `options` says otherwise, so that no search starts by itself. Unless the visitor `isNew`, every fold has been opened.
 */
export async function visit(browser, url, { script, isNew, ...options } = {}) {
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    reducedMotion: "reduce",
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  if (!isNew) await context.addInitScript(openFolds);
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE);
  page.problems = [];
  page.on("pageerror", (error) => page.problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && page.problems.push(message.text()));
  page.on(
    "request",
    (request) =>
      request.url().startsWith("http") &&
      new URL(request.url()).origin !== new URL(url).origin &&
      page.problems.push(request.url()),
  );
  if (script) await page.addInitScript(script);
  await page.goto(url);
  return page;
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const press = (page, name) => button(page, name).click();
export const seeText = (page, text) => page.getByText(text).first().waitFor();
export const figureOf = (page, name) =>
  page
    .locator(".figures div", {
      has: (page.page?.() ?? page).getByText(name === "Match" ? /^Match\b/ : name, { exact: true }),
    })
    .locator("dd")
    .first();

/** Waits until a figure's number satisfies `wanted`, and gives it. */
export async function figure(page, name, wanted = Number.isFinite) {
  let value;
  await until(
    async () => {
      value = Number.parseFloat((await figureOf(page, name).textContent()).replaceAll(",", ""));
      return wanted(value);
    },
    () => `${name} stayed at ${value}`,
  );
  return value;
}

export async function until(condition, explain = () => `never true: ${condition}`) {
  for (let tries = 0; tries < PATIENCE / 50; tries++) {
    if (await condition()) return;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  assert.fail(explain());
}

export async function type(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(String(text));
  await page.getByLabel(label, { exact: true }).press("Enter");
}

export async function openFile(page, file, through = "Open a picture") {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, through)]);
  await chooser.setFiles(file);
}

export async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

export async function mouseDrag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 5 });
  await page.mouse.up();
}

export async function touchDrag(page, from, to) {
  const input = await page.context().newCDPSession(page);
  await input.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from] });
  for (const share of [0.3, 0.6, 1]) {
    await input.send("Input.dispatchTouchEvent", {
      type: "touchMove",
      touchPoints: [{ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }],
    });
  }
  await input.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

export const textFile = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

export async function copied(page, through) {
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await press(page, through);
  await until(() => page.evaluate(() => navigator.clipboard.readText()));
  return page.evaluate(() => navigator.clipboard.readText());
}

/** The link that Send gives, with the shape in it unless `isShort`. */
export async function linkOf(page, isShort = false) {
  await press(page, "Send");
  await button(page, "Copy the link").waitFor();
  const choice = page.getByLabel("Include the original shape");
  if (!isShort && (await choice.count())) await choice.check();
  return copied(page, "Copy the link");
}

/** The page's whole document, by way of the copy that it keeps for a reload. This disturbs nothing, as sending would. */
export async function documentOf(page) {
  await page.locator("header .send > button:enabled").waitFor({ state: "attached" });
  const json = await page.evaluate(() => {
    document.dispatchEvent(new Event("visibilitychange"));
    return JSON.parse(sessionStorage.getItem("ifs-playground:tab")).json;
  });
  return JSON.parse(ifs("convert", fileOf("stored.json", json), "--to", "json"));
}

/** Waits for an exact code, and for the unit coordinates that it is then given. */
export async function seeExact(page, text = "Found an exact code") {
  await seeText(page, text);
  await until(async () => (await documentOf(page)).unit);
}

/** Fills the browser's storage from a frozen sample, in which files are Base64. */
export async function store(page, sample) {
  await page.evaluate(async (frozen) => {
    Object.assign(localStorage, frozen.localStorage);
    const opening = indexedDB.open("ifs-playground");
    opening.onupgradeneeded = () => opening.result.createObjectStore("work");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const transaction = opening.result.transaction("work", "readwrite");
    for (const [key, value] of Object.entries(frozen.indexedDB)) {
      const file = value.file && new Blob([Uint8Array.from(atob(value.file), (byte) => byte.charCodeAt(0))]);
      transaction.objectStore("work").put(file ? { ...value, file } : value, key);
    }
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
  }, sample);
}

export function fileOf(name, content) {
  const file = join(scratch(), name);
  writeFileSync(file, content);
  return file;
}

/** Presses a button, and gives the bytes of the file that it saves. */
export async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFileSync(await download.path());
}

/** Waits until every picture has been painted in full. */
export const painted = (page) =>
  page.waitForFunction(
    () => document.querySelector("canvas[data-done]") && !document.querySelector("canvas[data-done=false]"),
  );

/** How many pixels of a canvas are painted, and a hash of them all. */
export async function pixelsOf(page, selector) {
  await painted(page);
  return page
    .locator(selector)
    .first()
    .evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return {
        lit: data.filter((value, at) => at % 4 === 3 && value > 0).length,
        hash: data.reduce((hash, value) => (hash * 31 + value) | 0, 0),
      };
    });
}

/** Gives a test file a site and a browser. `open` makes a page that is checked for problems and closed afterwards. */
export function useSite() {
  const world = { pages: [] };
  before(async () => Object.assign(world, { site: await serve(), browser: await launch() }));
  afterEach(async () => {
    const pages = world.pages.splice(0);
    await Promise.all(pages.map((page) => page.context().close()));
    assert.deepEqual(
      pages.flatMap((page) => page.problems),
      [],
    );
  });
  after(async () => {
    await world.browser.close();
    world.site.close();
  });
  /** Opens a link that was sent, and goes on from its picture to the view that it was made in. */
  world.follow = async (link, options) => {
    const page = await world.open(link, options);
    await press(page, "How it works");
    return page;
  };
  world.open = async (address = "", options = {}) => {
    const page = await visit(world.browser, address.includes("://") ? address : world.site.url + address, options);
    world.pages.push(page);
    return page;
  };
  return world;
}

/** A preset's attractor as a picture file. */
export function pictureOf(preset, size = 160) {
  const file = join(scratch(), `${preset}.png`);
  ifs("render", `preset:${preset}`, "--mask", "--size", size, "-o", file);
  return file;
}

export const WORKER_SCRIPT = "**/assets/entry-*.js";

export const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };
