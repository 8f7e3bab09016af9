// What is kept, measured and exported is what is on the screen, and no action loses it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { plottedFern } from "./drawings.js";
import * as h from "./harness.js";

const { open } = h.useSite();
const STAGE = ".stage canvas";
const KOCH = "axiom: F\nangle: 60\nF -> F+F--F+F";
const goTo = (page, name) => page.getByRole("link", { name, exact: true }).click();
const cell = (page, name = "Map 1, a") => page.getByLabel(name, { exact: true });
const seeCell = (page, value) => h.until(async () => (await cell(page).inputValue()) === value);
const mapsOf = async (page) => (await h.documentOf(page)).maps;
const flatOut = (page) => page.getByLabel("Speed").fill("4");

test("Back from a preset that a result named brings back the picture and its code", async () => {
  const page = await open();
  await h.openFile(page, await plottedFern(page));
  await h.seeExact(page);
  const found = await h.documentOf(page);
  await page.getByRole("link", { name: "Barnsley's fern" }).click();
  await cell(page).waitFor();
  // After a reload the work has to come from storage.
  for (const isReloaded of [false, true]) {
    if (isReloaded) await page.reload().then(() => cell(page).waitFor());
    await page.goBack();
    await h.seeText(page, "Left out, in grey");
    await h.seeText(page, "Found an exact code");
    assert.deepEqual(await h.documentOf(page), found);
    await page.goForward();
    await h.until(async () => (await cell(page, "Name").inputValue()) === "Barnsley's fern");
  }
});

test("a second tab keeps the work that it opened with, whatever the first does", async () => {
  const page = await open("#build");
  await h.type(page, "Map 1, a", 0.123);
  const second = await page.context().newPage();
  await second.goto(page.url());
  await seeCell(second, "0.123");
  await h.press(page, "Library");
  await h.until(async () => (await page.locator(".cards li").count()) === 1);
  await h.press(page, "Close");
  await h.type(page, "Map 1, a", 0.456);
  await second.reload();
  assert.equal(await cell(second).inputValue(), "0.123");
  await h.press(page, "Library");
  await h.until(async () => (await page.locator(".cards li").count()) === 2);
});

test("a closed dialog gives the focus back, but does not take it from a field", async () => {
  const page = await open("#build");
  const focused = () =>
    page.evaluate(async () => {
      await new Promise((resolve) => setTimeout(resolve));
      return document.activeElement.ariaLabel ?? document.activeElement.textContent;
    });
  await h.press(page, "Library");
  await h.press(page, "Close");
  await h.until(async () => (await focused()) === "Library");

  await h.press(page, "Library");
  await page.getByRole("dialog").waitFor();
  await cell(page).evaluate((field) => {
    const watch = new MutationObserver(() => {
      if (document.querySelector("dialog")) return;
      watch.disconnect();
      field.focus();
    });
    watch.observe(document.body, { childList: true, subtree: true });
  });
  await h.press(page, "Close");
  await page.getByRole("dialog").waitFor({ state: "detached" });
  assert.equal(await focused(), "Map 1, a");
});

test("a cut-off link tells a first-time visitor so, and starts nothing", async () => {
  const link = h.ifs("convert", "preset:koch", "--to", "link", "--site", "").trim();
  const page = await open(link.slice(0, -9), { isNew: true, reducedMotion: "no-preference" });
  await page.getByRole("alert").getByText("link is cut off").waitFor();
  assert.equal(await page.locator(".panes").count(), 0);
  await h.press(page, "Try the playground");
  await h.seeText(page, "Found an exact code");
});

test("a grammar's limit never overwrites a code that was found later", async () => {
  const page = await open("#build");
  for (const name of ["L-system", "Koch snowflake", "Turn it into a code"]) await h.press(page, name);
  await h.figure(page, "Maps");
  await goTo(page, "Encode");
  await flatOut(page);
  await h.press(page, "Twin dragon");
  await h.seeExact(page);
  const found = await mapsOf(page);
  await goTo(page, "Build");
  await h.figure(page, "Box-counting dimension");
  assert.deepEqual(await mapsOf(page), found);
});

test("the L-system editor keeps and edits its own code, and an example does not lose a typed grammar", async () => {
  const page = await open("#build");
  await h.press(page, "L-system");
  await page.getByLabel("Grammar").fill(KOCH);
  await h.press(page, "Library");
  await h.type(page, "A name for the code on the page", "Curve");
  await h.seeText(page, "Kept Curve.");
  assert.equal(JSON.parse(await h.saved(page, "Export all")).library[0].maps.length, 4);
  for (const name of ["Close", "Turn it into a code", "Edit its maps", "Undo", "Heighway dragon", "Undo"])
    await h.press(page, name);
  assert.equal(await page.getByLabel("Grammar").inputValue(), KOCH);
  await h.press(page, "Edit its maps");
  assert.equal((await mapsOf(page)).length, 4);

  for (const name of ["L-system", "Bush"]) await h.press(page, name);
  await page.reload();
  await h.press(page, "Library");
  await page
    .locator(".cards button")
    .getByText(/^L-system, /)
    .first()
    .click();
  await h.until(async () => (await page.getByLabel("Grammar").inputValue()) === KOCH);
});

test("an earlier release's link to a grammar still has the code that was behind it", async () => {
  const maps = [{ a: 0.123, b: 0, c: 0, d: 0.5, e: 0, f: 0 }];
  const file = h.fileOf("old.json", JSON.stringify({ maps, view: { page: "build", isGrammar: true, grammar: KOCH } }));
  const page = await open(h.ifs("convert", file, "--to", "link", "--site", "").trim());
  assert.equal(await page.getByLabel("Grammar").inputValue(), KOCH);
  await page.reload();
  await h.press(page, "Back to maps");
  await seeCell(page, "0.123");
});

test("the library survives double clicks, an emptied filter and a file of L-systems", async () => {
  const page = await open("#build");
  await h.press(page, "Library");
  await h.button(page, "Keep it").dblclick();
  await h.seeText(page, "is already kept");
  await h.seeText(page, "1 code kept");
  const entry = (_, at) => `code${at} { .5 0 0 .5 0 0 .5 .5 0 0 .5 ${at + 1} 1 .5 }`;
  await h.openFile(page, h.textFile("many.ifs", Array.from({ length: 26 }, entry).join("\n")), "Import a file");
  await h.press(page, "Rename or remove");
  await h.button(page, "Remove code0").dblclick({ delay: 150 });
  await h.seeText(page, "26 codes kept");
  await h.press(page, "Remove code1");
  await page.getByLabel("Find by name").fill("code25");
  await h.press(page, "Remove code25");
  await h.seeText(page, "Nothing here has that name");
  await page.getByLabel("Find by name").fill("");
  for (const name of ["code0", "code1", "code25"]) await h.press(page, `Put back ${name}`);
  await h.seeText(page, "27 codes kept");

  const grammars = "Curve {\nAngle 6\nAxiom F\nF=F+F--F+F\n}\nBad {\nAngle 8\nAxiom F\nF=F[+F][-F]\n}";
  await h.openFile(page, h.textFile("two.l", grammars), "Import a file");
  await h.seeText(page, /Kept 1 code\. Skipped 1\. Bad: it has no limit/);
  await h.press(page, "Curve");
  assert.equal(await h.figure(page, "Similarity dimension"), 1.262);
});

for (const method of ["memetic", "ga"])
  test(`after a reload or Undo, Step goes on from the code, with the speed and the workings: ${method}`, async () => {
    const [page, twin] = [await open(), await open()];
    const step = async (tab, to) => {
      const from = (await h.figureOf(tab, "Generation").textContent()).replace("–", "0");
      for (let count = Number(from); count < to; count++) await h.button(tab, "Step").dispatchEvent("click");
      await h.figure(tab, "Generation", (generation) => generation === to);
    };
    for (const tab of [page, twin]) {
      await h.press(tab, "Step");
      await tab.getByLabel("Method").selectOption(method);
    }
    await page.getByLabel("Speed").fill("1");
    await step(page, 6);
    await h.until(async () => {
      await h.documentOf(page);
      await page.reload();
      return (await h.figure(page, "Generation")) === 6;
    });
    await page.locator(".workings").first().waitFor();
    assert.equal(await page.getByLabel("Speed").inputValue(), "1");
    await step(page, 8);
    await h.type(page, "Seed", 9);
    await h.press(page, "Undo");
    await h.figure(page, "Generation", (generation) => generation === 8);
    await step(page, 9);
    await step(twin, 9);
    assert.deepEqual(await mapsOf(page), await mapsOf(twin));
  });

test("a settled likeness goes on from its code", async () => {
  const page = await open();
  await flatOut(page);
  await h.press(page, "Heart");
  await h.seeText(page, "A heart, made of 24 hearts.");
  await h.press(page, "Pause");
  await h.press(page, "Star");
  await page.locator("figcaption").getByText("Star").waitFor();
  await h.press(page, "Undo");
  await h.seeText(page, "Paused. This is a likeness");
  const [generation, match] = [
    await h.figure(page, "Generation", (count) => count >= 1000),
    await h.figure(page, "Match"),
  ];
  await h.press(page, "Step");
  await h.figure(page, "Generation", (count) => count > generation && count < generation + 40);
  assert.ok((await h.figure(page, "Match")) > match - 1);
});

test("settings that are refused leave the code as it was", async () => {
  const page = await open();
  await h.press(page, "Step");
  await h.figure(page, "Maps");
  await page.getByText("More settings").click();
  const found = await mapsOf(page);
  await h.type(page, "Workers", 17);
  await h.seeText(page, "at most 16 workers");
  assert.deepEqual(await mapsOf(page), found);
  await page.getByLabel("Method").selectOption("ga");
  await h.press(page, "Step");
  await h.figure(page, "Never evaluated");
  const bred = await mapsOf(page);
  await h.openFile(page, h.textFile("wrong.txt", "Dear reader"), "Resume a saved one");
  await h.seeText(page, "Cannot open wrong.txt");
  assert.deepEqual([bred.length > 0, await mapsOf(page)], [true, bred]);
});

test("a morph plays, its figures and its export are of what is shown, and one Undo takes it back", async () => {
  const page = await open("#build");
  const [start, contractivity] = [await h.pixelsOf(page, STAGE), await h.figure(page, "Contractivity s")];
  for (const name of ["Morph", "Play"]) await h.press(page, name);
  await h.figure(page, "Contractivity s", (value) => Math.abs(value - contractivity) > 0.01);
  await h.press(page, "Pause");
  const shown = await h.figure(page, "Contractivity s");
  await h.press(page, "Export");
  const exported = h.fileOf("morph.json", await h.saved(page, "JSON"));
  const other = await open(h.ifs("convert", exported, "--to", "link", "--site", "").trim());
  assert.equal(await h.figure(other, "Contractivity s"), shown);
  for (const name of ["Close", "Undo"]) await h.press(page, name);
  await h.figure(page, "Contractivity s", (value) => value === contractivity);
  assert.deepEqual(await h.pixelsOf(page, STAGE), start);
});

test("a word's slider comes back to its first result, and one drag is one step to undo", async () => {
  const page = await open();
  await h.press(page, "Type a word");
  await h.type(page, "Your name, or any short word", "Hello");
  await h.seeText(page, "laid copies along each stroke");
  const [first, slider] = [await mapsOf(page), page.getByLabel("How many")];
  await slider.press("ArrowLeft");
  await h.figure(page, "Maps", (count) => count < first.length);
  await slider.press("ArrowRight");
  await h.figure(page, "Maps", (count) => count === first.length);
  assert.deepEqual(await mapsOf(page), first);
  const middle = await h.middleOf(slider);
  await h.mouseDrag(page, { ...middle, x: middle.x + 30 }, { ...middle, x: middle.x + 200 });
  await h.figure(page, "Maps", (count) => count > 40);
  await h.press(page, "Undo");
  assert.deepEqual(await mapsOf(page), first);
});

test("the race has the number of maps that was set, and ends when another shape is chosen", async () => {
  const page = await open();
  await h.type(page, "Maps", 5);
  await h.press(page, "Race two methods");
  await page.locator(".lanes").waitFor();
  const counts = await page.getByLabel(/^Maps( \(MAP\))?$/).evaluateAll((all) => all.map((own) => own.value));
  assert.deepEqual(counts, ["5", "5"]);
  await h.press(page, "Twin dragon");
  await page.locator(".race").waitFor({ state: "detached" });
  await page.locator("figcaption").getByText("Twin dragon").waitFor();
});

test("a paused drawing does not outlast its code, and a stage says what it is", async () => {
  const page = await open("#build");
  for (const name of ["Drawing", "Pause", "Start again"]) await h.press(page, name);
  await h.seeText(page, "The drawing is paused.");
  await h.press(page, "Sierpinski carpet");
  const whole = await h.pixelsOf(page, STAGE);
  assert.ok(whole.lit > 10_000);
  for (const name of ["Deterministic", "Maps", "Koch curve"]) await h.press(page, name);
  await h.seeText(page, "This is stage 0");
  for (const name of ["Draw it all", "Sierpinski carpet"]) await h.press(page, name);
  await h.until(async () => (await h.pixelsOf(page, STAGE)).hash === whole.hash);
});

test("placing by three points obeys Snap, Locked and Escape, and Ctrl+Z undoes a number just entered", async () => {
  const page = await open("#build");
  for (const end of [() => page.keyboard.press("Escape"), () => page.getByLabel("Locked", { exact: true }).check()]) {
    await h.press(page, "Place by three points");
    await page.locator(".placer").waitFor();
    await h.until(() => end().then(async () => (await page.locator(".placer").count()) === 0));
  }
  await page.getByLabel("Locked", { exact: true }).uncheck();
  await page.getByLabel("Snap").check();
  await h.press(page, "Place by three points");
  const { x, y, width, height } = await page.locator(".reference").boundingBox();
  for (const [across, down] of [
    [0.01, 0.99],
    [0.26, 0.995],
    [0.005, 0.74],
  ])
    await page.mouse.click(x + across * width, y + down * height);
  const [{ a, b, c, d }] = await mapsOf(page);
  assert.deepEqual([a, b, c, d], [0.25, 0, 0, 0.25]);
  await h.type(page, "Map 1, a", 0.4);
  await page.keyboard.press("Control+z");
  await seeCell(page, "1/4");
});

test("at 1280 px the table is whole and the status is clear, and on a phone a film's progress is in sight", async () => {
  const page = await open("#build", { viewport: { width: 1280, height: 720 } });
  await h.press(page, "Barnsley's fern");
  assert.equal(await page.locator(".map-table .scroller").evaluate((own) => own.scrollWidth - own.clientWidth), 0);
  await goTo(page, "Encode");
  await h.press(page, "Present");
  const [button, status] = [
    await h.button(page, "Stop presenting (Esc)").boundingBox(),
    await page.locator(".status").boundingBox(),
  ];
  assert.ok(button.y + button.height <= status.y + 1);

  const phone = await open("#build", { ...h.PHONE, viewport: { width: 390, height: 560 } });
  for (const name of ["More", "Export", "GIF"]) await h.press(phone, name);
  const { y, height } = await phone.getByRole("progressbar").boundingBox();
  assert.ok(y > 0 && y + height <= 560);
});
