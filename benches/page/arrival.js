// A first visit on a slow line. To compare an earlier release in the same run: node arrival.js FOLDER_OF_ITS_SITE NAME.
// Nothing else should be running.
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import * as h from "../../tests/browser/harness.js";
import { writeTable } from "./table.js";

/** Lighthouse's slow 4G. */
const [BYTES_A_MILLISECOND, LATENCY_MILLISECONDS] = [1600 / 8, 150];
const PACKET = 4000;
const VISITS = 5;

/** Serves a folder gzipped, through one line that all its responses share. */
async function serveSlowly(folder) {
  const [site, packed] = [{ bytes: 0 }, new Map()];
  let freeAt = 0;
  const server = createServer(async (request, response) => {
    const file = join(folder, request.url === "/" ? "index.html" : request.url);
    if (!existsSync(file)) return response.writeHead(404).end();
    if (!packed.has(file)) packed.set(file, gzipSync(readFileSync(file)));
    const body = packed.get(file);
    site.bytes += body.length;
    await sleep(LATENCY_MILLISECONDS);
    const type = h.TYPES[extname(file)] ?? "text/plain";
    response.writeHead(200, { "content-type": type, "content-encoding": "gzip", "cache-control": "max-age=600" });
    for (let at = 0; at < body.length; at += PACKET) {
      const packet = body.subarray(at, at + PACKET);
      // A late timer must not slow the line down.
      freeAt = Math.max(freeAt, performance.now() - PACKET / BYTES_A_MILLISECOND) + packet.length / BYTES_A_MILLISECOND;
      await sleep(freeAt - performance.now());
      response.write(packet);
    }
    response.end();
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return Object.assign(site, { url: `http://127.0.0.1:${server.address().port}/`, server });
}

/** Notes when an island is first asked for a generation. */
function script() {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (order, ...rest) {
    if (order.path?.[0] === "advance") window.searchedAt ??= performance.now();
    postMessage.call(this, order, ...rest);
  };
}

async function visit(browser, site) {
  site.bytes = 0;
  const page = await h.visit(browser, site.url, { isNew: true, reducedMotion: "no-preference", script });
  await page.waitForFunction(() => document.body.textContent.includes("Found an exact code"));
  const figures = [site.bytes, ...(await page.evaluate(() => [window.searchedAt, performance.now()]))];
  await page.context().close();
  return figures.map((figure) => figure / 1000);
}

const [folder, name] = process.argv.slice(2);
const [browser, sites] = [await h.launch(), await Promise.all([h.DIST, folder].filter(Boolean).map(serveSlowly))];
const visits = sites.map(() => []);
for (let count = 0; count < VISITS; count++)
  for (const [index, site] of sites.entries()) visits[index].push(await visit(browser, site));
await browser.close();
for (const { server } of sites) server.close().closeAllConnections();

const row = ([title, digits, unit], index) => {
  const medians = visits.map((all) => all.map((own) => own[index]).sort((a, b) => a - b)[VISITS >> 1]);
  const ratio = medians.slice(1).map((then) => (medians[0] / then).toFixed(2));
  return [title, ...medians.map((figure) => `${figure.toFixed(digits)} ${unit}`), ...ratio];
};
const rows = [
  ["Downloaded until the fern is found, gzipped", 0, "KB"],
  ["Until the search starts", 1, "s"],
  ["Until the fern is found", 1, "s"],
];
writeTable("arrival", ["A first visit", "Now", ...(folder ? [`Release ${name}`, "Ratio"] : [])], rows.map(row));
