// Speed and memory in real Chromium, as ratios from one run. It prints a table and writes it into
// docs/benchmarks.md. Nothing else should be running.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as h from "../../tests/browser/harness.js";
import { bestsOfFive, inWorker } from "./measuring.js";
import { writeTable } from "./table.js";

const POINTS = 5e7;
const [browser, site, core] = [await h.launch(), await h.serve(), await h.serve(join(h.ROOT, "www/pkg/full"))];
const folder = h.scratch();
const rows = [];
const sleep = (seconds) => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));

function timed(job) {
  const start = performance.now();
  job();
  return (performance.now() - start) / 1000;
}

/** Runs 640 generations of `count` islands, in a worker each. They exchange individuals, and nothing is painted. */
function runIslands(page, count, { shape, settings }) {
  const source = `import * as wasm from "${core.url}ifs_playground.js";
    let island;
    onmessage = async ({ data }) => {
      if (!island) {
        await wasm.default();
        // The browser optimises wasm on another core as it runs, so that is got over first.
        const trial = new wasm.internal.Island(...data.island);
        for (let slice = 0; slice < 10; slice++) trial.advance(32, []);
        island = new wasm.internal.Island(...data.island);
      }
      postMessage(data.island ? island.advance(0, []) : island.advance(32, data));
    };`;
  return page.evaluate(
    async ([source, count, shape, settings]) => {
      const address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
      const workers = Array.from({ length: count }, () => new Worker(address, { type: "module" }));
      const ask = (worker, message) =>
        new Promise((resolve) => {
          worker.onmessage = ({ data }) => resolve(data);
          worker.postMessage(message);
        });
      let reports = await Promise.all(
        workers.map((worker, index) => ask(worker, { island: [shape, settings, index] })),
      );
      const start = performance.now();
      for (let slice = 0; slice < 20; slice++)
        reports = await Promise.all(workers.map((worker) => ask(worker, reports)));
      const seconds = (performance.now() - start) / 1000;
      for (const worker of workers) worker.terminate();
      return { seconds, evaluations: reports.reduce((sum, report) => sum + report.progress.evaluations, 0) };
    },
    [source, count, shape, { ...settings, islands: count }],
  );
}

async function searchRates(page) {
  const options = ["--maps", 16, "--seed", 1, "--threads", 1, "--generations"];
  const picture = h.pictureOf("leaf", 256);
  const encode = (generations) => h.ifs("encode", picture, ...options, generations);
  const job = JSON.parse(encode(1));
  const rate = (count) => runIslands(page, count, job).then(({ evaluations, seconds }) => evaluations / seconds);
  // The same generations make the same evaluations on every platform.
  const { evaluations } = await runIslands(page, 1, job);
  const [one, two, native] = await bestsOfFive(
    () => rate(1),
    () => rate(2),
    () => evaluations / (timed(() => encode(640)) - timed(() => encode(1))),
  );
  rows.push(
    ["Evaluations a second, wasm against native", (one / native).toFixed(2)],
    ["Evaluations a second, two workers against one", (two / one).toFixed(2)],
  );
}

/** Millions of points a second, into a 1024² histogram. */
async function chaosRates(page) {
  const fern = JSON.parse(h.ifs("convert", "preset:barnsley-fern", "--to", "json"));
  const many = JSON.parse(h.ifs("encode", h.pictureOf("leaf"), "--maps", 64, "--seed", 1, "--generations", 30));
  const wasmLoop = (wasm, { code, region, points }) => {
    const painting = new wasm.internal.Painting({
      size: [1024, 1024],
      region,
      style: { chaos: { points: 1e12 } },
      code,
      ink: [0, 0, 0],
    });
    for (let warming = 0; warming < 20; warming++) painting.advance(1e6, 1e12);
    const start = performance.now();
    painting.advance(points, 1e12);
    return points / (performance.now() - start) / 1000;
  };
  const plainLoop = (_, { code: { maps }, region: [left, bottom, right], points }) => {
    const [counts, scale, start] = [new Uint32Array(1024 * 1024), 1024 / (right - left), performance.now()];
    for (let [x, y, count] = [0, 0, 0]; count < points / 4; count++) {
      let [draw, index] = [Math.random(), 0];
      for (; index < maps.length - 1 && draw > maps[index].p; index++) draw -= maps[index].p;
      const { a, b, c, d, e, f } = maps[index];
      const next = a * x + b * y + e;
      y = c * x + d * y + f;
      x = next;
      counts[(((y - bottom) * scale) << 10) + (((x - left) * scale) | 0)]++;
    }
    return points / 4 / (performance.now() - start) / 1000;
  };
  for (const [name, code, region] of [
    ["the fern", fern, [-5, -0.1, 5.2, 10.1]],
    ["64 maps", many, [-100, -100, 100, 100]],
  ]) {
    const job = { code, region, points: POINTS };
    const others = {
      numba: () =>
        Number(execFileSync("python3", [join(h.ROOT, "benches/page/chaos.py")], { input: JSON.stringify(job) })),
      "plain JavaScript": () => inWorker(page, plainLoop, job),
      flam3: () => {
        writeFileSync(join(folder, "code.json"), JSON.stringify(code));
        const flame = h.ifs("convert", join(folder, "code.json"), "--to", "flame");
        const render = (quality) =>
          timed(() =>
            execFileSync("flam3-render", {
              input: flame.replace('quality="50"', `quality="${quality}"`),
              env: { ...process.env, nthreads: "1", out: join(folder, "flame.png") },
              stdio: "pipe",
            }),
          );
        return (10 * 1024 ** 2) / (render(11) - render(1)) / 1e6;
      },
    };
    for (const [other, measure] of Object.entries(others)) {
      const [ours, theirs] = await bestsOfFive(() => inWorker(page, wasmLoop, job), measure).catch(() => []);
      rows.push([
        `Chaos game in wasm against ${other}, ${name}`,
        theirs
          ? `${(ours / theirs).toFixed(1)} (${ours.toFixed(0)} and ${theirs.toFixed(0)} million points a second)`
          : "not installed",
      ]);
    }
  }
}

/** How often the attractor's picture changes in each second of a search. */
async function updates() {
  const script = () => {
    const draw = CanvasRenderingContext2D.prototype.drawImage;
    window.draws = [];
    CanvasRenderingContext2D.prototype.drawImage = function (...rest) {
      if (this.canvas.closest(".panes .main")) window.draws.push(performance.now());
      return draw.apply(this, rest);
    };
  };
  const page = await h.visit(browser, site.url, { isNew: true, reducedMotion: "no-preference", script });
  await h.seeText(page, "Found an exact code");
  await h.press(page, "Cat");
  const start = await page.evaluate(() => performance.now());
  await sleep(12);
  const seconds = (await page.evaluate(() => window.draws)).map((time) => Math.floor((time - start) / 1000));
  const counts = Array.from({ length: 12 }, (_, second) => seconds.filter((own) => own === second).length).sort(
    (a, b) => a - b,
  );
  rows.push(["Pictures a second in a search's first 12 s: median, and the fewest", `${counts[6]}, ${counts[0]}`]);
  await page.context().close();
}

async function workers() {
  const page = await h.visit(browser, site.url, { reducedMotion: "no-preference" });
  await h.seeText(page, "Found an exact code");
  await page.getByLabel("Speed").fill("4");
  await page.getByText("More settings").click();
  await h.press(page, "Cat");
  await h.button(page, "Pause").waitFor();
  const rates = [];
  for (const count of [1, 2]) {
    await h.type(page, "Workers", count);
    await h.press(page, "Restart");
    if (count > 1) await h.press(page, "Run");
    await sleep(10);
    await h.press(page, "Pause");
    await sleep(0.3);
    rates.push(count * (await h.figure(page, "Generation")));
  }
  rows.push(["Work a second in the page as it paints, two workers against one", (rates[1] / rates[0]).toFixed(2)]);

  await h.type(page, "Workers", 1);
  await h.button(page, "Run").waitFor();
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await h.press(page, "Run");
  await sleep(3);
  const delays = [];
  for (let trial = 0; trial < 10; trial++) {
    delays.push(
      await page.evaluate(async () => {
        const [control, counter] = [
          document.querySelector(".transport button"),
          document.querySelector(".stepping .figures dd"),
        ];
        const start = performance.now();
        let last = start;
        const observer = new MutationObserver(() => {
          last = performance.now();
        });
        for (const element of [control, counter])
          observer.observe(element, { subtree: true, characterData: true, childList: true });
        control.click();
        await new Promise((resolve) => setTimeout(resolve, 500));
        observer.disconnect();
        control.click();
        return last - start;
      }),
    );
    await sleep(0.3);
  }
  delays.sort((a, b) => a - b);
  rows.push([
    "From Pause to the last change, throttled: median and worst of 10",
    `${delays[5].toFixed(0)} ms, ${delays[9].toFixed(0)} ms`,
  ]);
  await page.context().close();
}

const bare = await h.visit(browser, `${core.url}package.json`);
await searchRates(bare);
await chaosRates(bare);
await updates();
await workers();
await browser.close();
for (const server of [site, core]) server.close();
writeTable("page", ["In Chromium", "Result"], rows);
