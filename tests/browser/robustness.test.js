// What must not stop a class: no network, no storage, no clipboard, a crash, or impatience.
import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import * as h from "./harness.js";

const { open } = h.useSite();
const sample = (name) => readFileSync(join(h.ROOT, "tests/samples", name), "utf8");

async function encodeTheLShape(page) {
  await page.getByLabel("Speed").fill("4");
  await h.press(page, "L shape");
  await h.seeExact(page, "Found an exact code: these 3 maps");
}

test("after one visit it works offline, and a new deployment takes over whole", async () => {
  const site = await h.serve();
  const page = await open(site.url, { serviceWorkers: "allow" });
  await page.waitForFunction(() => navigator.serviceWorker.controller);

  site.folder = h.scratch();
  cpSync(h.DIST, site.folder, { recursive: true });
  const change = (file, from, to) =>
    writeFileSync(join(site.folder, file), readFileSync(join(site.folder, file), "utf8").replace(from, to));
  change("index.html", "<title>IFS Playground", "<title>Newer");
  change("sw.js", '"version":"', '"version":"newer');
  await page.reload();
  assert.equal(await page.title(), "IFS Playground");
  await Promise.all([page.waitForEvent("load"), h.press(page, "Update")]);
  assert.equal(await page.title(), "Newer");

  site.close();
  await page.reload();
  await encodeTheLShape(page);
  await page.goto(`${site.url}#learn/dimension`);
  await h.figure(page, "Box-counting dimension");
});

test("the single file runs from a disk, and says that its links are local", async () => {
  const file = join(h.scratch(), "alone.html");
  cpSync(join(h.DIST, "ifs-playground.html"), file);
  const page = await open(pathToFileURL(file).href, { permissions: [] });
  await encodeTheLShape(page);
  await h.press(page, "Send");
  await h.seeText(page, "only works on this computer");
  await page.keyboard.press("Escape");
  await page.goto(`${pathToFileURL(file).href}#learn/dimension`);
  await h.figure(page, "Box-counting dimension");
});

test("a browser with no SIMD is told so, and one with no workers does without", async () => {
  await h.seeText(
    await open("", { script: () => Object.assign(WebAssembly, { validate: () => false }) }),
    "lacks WebAssembly SIMD",
  );
  await encodeTheLShape(await open("", { script: () => Object.assign(window, { Worker: undefined }) }));
});

test("a browser with no OffscreenCanvas paints on the page", async () => {
  const page = await open("#build", { script: "delete window.OffscreenCanvas" });
  assert.deepEqual(await h.pixelsOf(page, ".stage canvas"), await h.pixelsOf(await open("#build"), ".stage canvas"));
});

test("the page and the fern show before the core has arrived, and a failed download is named", async () => {
  const page = await open("#learn");
  const [first, asked] = [await page.context().newPage(), []];
  await first.route("**/core-*.wasm", (route) => asked.push(route));
  await first.goto(page.url().replace(/#.*/, ""));
  const before = await first.getByRole("img", { name: "A fern", exact: true }).boundingBox();
  await first.getByRole("link", { name: "Build" }).waitFor();
  await h.until(() => asked.length > 0);
  await asked[0].continue();
  await h.seeText(first, "Press Run");
  const after = await first.locator(".panes .plot").first().boundingBox();
  for (const side in before) assert.ok(Math.abs(before[side] - after[side]) < 12, `the fern's ${side} jumps`);
  await encodeTheLShape(first);
  assert.equal(asked.length, 1);

  await first.reload();
  await h.until(() => asked.length > 1);
  await asked[1].abort();
  await h.seeText(first, "could not be downloaded");
});

test("storage that is blocked, full or corrupt, and a denied clipboard, stop nothing", async () => {
  const faults = [
    () => {
      const get = () => {
        throw new DOMException("blocked", "SecurityError");
      };
      Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get } });
    },
    () => {
      Storage.prototype.setItem = () => {
        throw new DOMException("full", "QuotaExceededError");
      };
    },
    () => {
      for (const name of ["theme", "progress", "work:a"]) localStorage.setItem(`ifs-playground:${name}`, "{nonsense");
      localStorage.setItem(
        "ifs-playground:work:b",
        JSON.stringify({ key: "ifs-playground:work:b", time: 1, json: '{"maps":[{"a":"x"}]}' }),
      );
    },
  ];
  for (const [index, script] of faults.entries()) {
    const page = await open("", { script });
    await page.evaluate(() =>
      Object.assign(navigator.clipboard, { writeText: () => Promise.reject(new Error("denied")) }),
    );
    await h.press(page, "Run");
    await h.figure(page, "Match");
    if (index < 2) await h.seeText(page, "not keeping your work");
    for (const name of ["Send", "Copy the link"]) await h.press(page, name);
    assert.ok(JSON.parse(h.ifs("convert", await page.getByLabel("Text to copy").inputValue(), "--to", "json")).maps);
  }
});

/** Keeps every worker in `window.workers` until it is ended, with the tasks it was given. */
function watchWorkers() {
  window.workers = new Set();
  window.Worker = class extends Worker {
    postMessage(order, transfer) {
      window.workers.add(this);
      this.isIsland ||= order.path?.[0] === "startIsland";
      super.postMessage(order, transfer);
    }
    terminate() {
      window.workers.delete(this);
      super.terminate();
    }
  };
}

test("a crashed worker or a panic shows a message and keeps the best code", async () => {
  const crashes = [
    (worker) => worker.dispatchEvent(new ErrorEvent("error")),
    (worker) => {
      // Every order from now on gets the answer that a panic gives.
      const value = { isError: true, value: { name: "RuntimeError", message: "unreachable" } };
      worker.postMessage = ({ id }) =>
        worker.dispatchEvent(new MessageEvent("message", { data: { id, type: "HANDLER", name: "throw", value } }));
    },
  ];
  const page = await open("", { script: watchWorkers });
  for (const crash of crashes) {
    await h.press(page, "Cat");
    await h.button(page, "Pause").waitFor();
    await h.figure(page, "Match", (match) => match > 80);
    await page.evaluate(`(${crash})([...window.workers].find((worker) => worker.isIsland))`);
    await h.seeText(page, "crashed. The best code so far is kept.");
    assert.ok((await h.documentOf(page)).maps.length >= 2);
  }
  await encodeTheLShape(page);
});

/** Keeps the wasm's memory where a test can find it, in the page or in a worker. */
function watchMemory() {
  const [{ Instance, instantiate }, note] = [
    WebAssembly,
    (instance) => Object.assign(self, { wasm: instance.exports.memory ?? self.wasm }) && instance,
  ];
  WebAssembly.instantiate = (...args) => instantiate(...args).then(note);
  WebAssembly.Instance = new Proxy(Instance, { construct: (_, args) => note(new Instance(...args)) });
}

test("fifty changes of shape and method leak no workers or memory, and leave no stale result", async () => {
  const page = await open("", { script: watchMemory });
  await page.context().route(h.WORKER_SCRIPT, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${watchMemory})();${await response.text()}` });
  });
  await page.reload();
  const profiler = await page.context().newCDPSession(page);
  const churn = async (changes) => {
    for (let change = 0; change < changes; change++) {
      if (change % 2)
        await page.getByLabel("Method").selectOption(["ga", "gp", "polar", "boundary", "memetic"][(change >> 1) % 5]);
      else await h.press(page, ["Heart", "Twin dragon", "Fish", "Square"][(change >> 1) % 4]);
      // Pictures that are overtaken before they are finished must be let go too.
      for (const name of ["Zoom in", "Zoom out"]) await h.button(page, name).dispatchEvent("click");
    }
    await encodeTheLShape(page);
    await h.figure(page, "Match", (match) => match > 90);
    await h.painted(page);
    await profiler.send("HeapProfiler.collectGarbage");
    // The painter, the helper, the last picture's reader, and the islands.
    const most = 3 + (await h.documentOf(page)).settings.islands;
    await h.until(
      () => page.workers().length <= most,
      () => `${page.workers().length} workers are left`,
    );
    const sizes = await Promise.all(
      [page, ...page.workers()].map((host) => host.evaluate(() => self.wasm.buffer.byteLength)),
    );
    const { usedSize } = await profiler.send("Runtime.getHeapUsage");
    return { heap: usedSize, "page's wasm": sizes[0], "workers' wasm": sizes.slice(1).reduce((a, b) => a + b) };
  };
  const [warm, later] = [await churn(20), await churn(50)];
  for (const name in warm)
    assert.ok(later[name] < 1.5 * warm[name], `${name}: from ${warm[name]} to ${later[name]} bytes`);
});

test("a link or a second tab never destroys work", async () => {
  const page = await open("#build");
  await h.type(page, "Map 1, a", 0.123);
  const valueIn = (tab) => tab.getByLabel("Map 1, a", { exact: true }).inputValue();
  await page.waitForFunction(() => JSON.stringify(localStorage).includes("0.123"));
  const second = await page.context().newPage();
  await second.goto(page.url());
  assert.equal(await valueIn(second), "0.123");
  await h.type(second, "Map 1, a", 0.456);
  await second.waitForFunction(() => JSON.stringify(localStorage).includes("0.456"));
  await page.reload();
  assert.equal(await valueIn(page), "0.123");

  await page.goto(page.url().replace(/#.*/, h.ifs("convert", "preset:koch", "--to", "link", "--site", "").trim()));
  await h.until(async () => (await valueIn(page)) === "1/3");
  await page.reload();
  const kept = new Set();
  for (let turn = 0; turn < 2; turn++) {
    await h.press(page, "Library");
    await page.locator(".cards li > button:first-child").last().click();
    await h.until(async () => ![...kept, "1/3"].includes(await valueIn(page)));
    kept.add(await valueIn(page));
  }
  assert.deepEqual([...kept].sort(), ["0.123", "0.456"]);
});

test("the frozen link and storage of version 1 open whole", async () => {
  const wanted = JSON.parse(sample("everything-1.json"));
  const linked = await open(sample("everything-1.link").trim().replace(/.*#/, "#"));
  const stored = await open("", { script: `Object.assign(localStorage, ${sample("storage-1.json")})` });
  for (const page of [linked, stored]) {
    await h.figure(page, "Box-counting dimension");
    const { view, ...rest } = await h.documentOf(page);
    assert.deepEqual(
      { ...rest, view: { ...view, reference: 0 } },
      { ...wanted, view: { ...wanted.view, reference: 0 } },
    );
  }
  assert.equal(await stored.locator("html").getAttribute("data-theme"), "dark");
  await stored.getByRole("link", { name: "Learn" }).click();
  await h.until(async () => (await stored.locator(".contents .right").count()) === 2);
  await stored.getByRole("link", { name: "1. Sierpinski gasket" }).click();
  await h.seeText(stored, "Solved");
});

test("a frozen picture and search record of version 1 open with their work", async () => {
  const page = await open("#learn");
  await h.store(page, JSON.parse(sample("attachments-1.json")));
  await page.goto(page.url().replace(/#.*/, ""));
  await h.seeText(page, "Left out, in grey");
  assert.equal(await h.figure(page, "Generation"), 4);
  await h.seeText(page, "best 1 of 1");
});

test("the content security policy lets no script in and nothing out", async () => {
  const page = await open();
  const blocked = await page.evaluate(async () => {
    const breaches = [];
    document.addEventListener("securitypolicyviolation", (event) => breaches.push(event.effectiveDirective));
    document.head.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
    // Another name for the test's own server, and so another origin.
    await fetch(location.href.replace("127.0.0.1", "localhost"), { mode: "no-cors" }).catch(() => undefined);
    for (let frames = 0; frames < 300 && breaches.length < 2; frames++) await new Promise(requestAnimationFrame);
    return [window.ran, breaches.sort()];
  });
  assert.deepEqual(blocked, [undefined, ["connect-src", "script-src-elem"]]);
  page.problems.length = 0;
});
