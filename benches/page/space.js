// Speed and memory in 3D, in real Chromium with no GPU. Nothing else should be running.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import * as h from "../../tests/browser/harness.js";
import { bestsOfFive, inWorker } from "./measuring.js";
import { writeTable } from "./table.js";

const [browser, site, core] = [await h.launch(), await h.serve(), await h.serve(join(h.ROOT, "www/pkg/full"))];
const [bare, rows] = [await h.visit(browser, `${core.url}package.json`), []];

async function chaosRate(id) {
  const code = JSON.parse(h.ifs("convert", `preset:${id}`, "--to", "json"));
  const frame = ({ internal }, code) => {
    const camera = internal.cameraOnCode(code);
    return { camera, ...internal.projection(camera, [1024, 1024]) };
  };
  const job = { code, points: 5e7, ...(await inWorker(bare, frame, code)) };
  const wasmLoop = ({ internal }, { code, camera, points }) => {
    const painting = new internal.Painting3({ size: [1024, 1024], camera, code, points: 1e12 });
    for (let warming = 0; warming < 20; warming++) painting.advance(0, 1e6);
    const start = performance.now();
    painting.advance(0, points);
    return points / (performance.now() - start) / 1000;
  };
  const numba = () =>
    Number(execFileSync("python3", [join(h.ROOT, "benches/page/chaos3.py")], { input: JSON.stringify(job) }));
  const [ours, theirs] = await bestsOfFive(() => inWorker(bare, wasmLoop, job), numba).catch(() => []);
  rows.push([
    `Chaos game in wasm against numba, \`${id}\``,
    theirs
      ? `${(ours / theirs).toFixed(1)} (${ours.toFixed(0)} and ${theirs.toFixed(0)} million points a second)`
      : "not installed",
  ]);
}

/** Holds an arrow key down on the sponge, in a pane of 800 px. */
async function turning() {
  const page = await h.visit(browser, `${site.url}#build`, { viewport: { width: 1900, height: 1100 } });
  await h.press(page, "Menger's sponge");
  await page.getByRole("img", { name: /in 3D/ }).waitFor();
  await page.locator(".stage .plot").evaluate(({ style }) => Object.assign(style, { width: "800px", height: "800px" }));
  await h.painted(page);
  const sides = await page.locator(".stage .surface").evaluate(async (surface) => {
    const [draw, sides, start] = [CanvasRenderingContext2D.prototype.drawImage, [], performance.now()];
    CanvasRenderingContext2D.prototype.drawImage = function (image, ...rest) {
      if (performance.now() > start + 1000) sides.push(image.width);
      return draw.call(this, image, ...rest);
    };
    while (performance.now() < start + 6000) {
      surface.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
      await new Promise(requestAnimationFrame);
    }
    return sides.sort((a, b) => a - b);
  });
  rows.push([
    "Turning the sponge in a pane of 800 px",
    `${Math.round(sides.length / 5)} frames a second, painted at ${sides[sides.length >> 1]} px`,
  ]);
  await page.context().close();
}

/** Wasm memory never shrinks, so its size is the peak. */
async function memory() {
  const search = async (wasm) => {
    const [island, start] = [
      wasm.internal.Island.inSpace(wasm.internal.galleryModel("mushroom"), { values: { maps: "64" } }, 0),
      performance.now(),
    ];
    while (performance.now() < start + 60_000) island.advance(32, []);
    return (await wasm.default()).memory.buffer.byteLength;
  };
  rows.push([
    "One island's memory after a minute, with 64 maps on a solid",
    `${((await inWorker(bare, search)) / 1e6).toFixed(0)} MB`,
  ]);
}

for (const id of ["tetrahedron", "sponge", "fern-3d"]) await chaosRate(id);
await turning();
await memory();
await browser.close();
for (const server of [site, core]) server.close();
writeTable("speed", ["In Chromium", "Result"], rows, "space");
