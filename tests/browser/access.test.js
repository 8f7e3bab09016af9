import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { plottedFern } from "./drawings.js";
import * as h from "./harness.js";

const { open } = h.useSite();
const AXE = createRequire(import.meta.url)("axe-core").source;

/** Goes through every view, panel and dialog, and calls `look` at each. */
async function tour(page, look) {
  const go = async (hash, ready) => {
    await page.evaluate((hash) => location.assign(hash), hash);
    await page.locator(ready).first().waitFor();
    await look(hash);
  };
  const dialog = async (name) => {
    if (!(await h.button(page, name).isVisible())) await h.press(page, "More");
    await h.press(page, name);
    await page.getByRole("dialog").waitFor();
    await look(name);
    await page.keyboard.press("Escape");
  };
  await h.openFile(page, await plottedFern(page));
  await h.seeText(page, "drag to crop");
  await h.press(page, "Pause");
  await look("a picture");
  await h.press(page, "Star");
  await page.locator("figcaption").getByText("Star").waitFor();
  await h.press(page, "Pause");
  await page.getByText("More settings").click();
  for (const method of ["ga", "boundary", "gp", "polar", "memetic"]) {
    await page.getByLabel("Method").selectOption(method);
    await h.press(page, "Step");
    await h.figure(page, "Generation", (generation) => generation === 1);
    await look(method);
  }
  for (const name of ["Draw", "Type a word", "Adjust", "Send", "Export", "Library", "What is this?"])
    await dialog(name);
  await h.press(page, "Race two methods");
  await look("race");
  await go("#picture", ".sent");
  await dialog("Make your own");
  await go("#encode", ".panes .main");
  await h.press(page, "Lake, as a whole photo");
  await h.seeText(page, "pieces of itself");
  await page.locator(".main .photo-frame").click();
  for (const mode of ["Blocks", "Decoding", "Zoom", "Against JPEG"]) {
    await h.press(page, mode);
    await look(mode);
  }
  await dialog("Export");
  await go("#picture", ".photo-room");
  await go("#build", ".picker");
  await h.press(page, "Square, no map twice (recurrent)");
  for (const tab of ["Maps", "Drawing", "Structure", "Morph", "Surprise"]) {
    await h.press(page, tab);
    await look(tab);
  }
  await h.press(page, "Graph");
  await look("a graph");
  await h.press(page, "Menger's sponge");
  await page.getByRole("img", { name: /in 3D/ }).waitFor();
  await look("space");
  await dialog("Export");
  await go("#encode", ".panes .main");
  await go("#learn", ".contents");
  const lessons = await page
    .locator(".lessons a")
    .evaluateAll((links) => links.map((link) => [link.hash, link.querySelector("progress").max]));
  for (const [hash, ready] of [
    ["#puzzle/koch", ".puzzle"],
    ["#learn/plan", ".plan"],
    ["#learn/worksheet", ".exercises"],
    ["#learn/key", ".answers"],
    ["#learn/mark", ".marking"],
  ])
    await go(hash, ready);
  for (const [hash, steps] of lessons)
    for (let step = 1; step <= steps; step++)
      await go(`${hash}/${step}`, `.steps [aria-current][href="${hash}/${step}"]`);
}

const overflow = (page) =>
  page.evaluate(() =>
    Math.max(
      ...[document.documentElement, ...document.querySelectorAll("dialog")].map(
        (box) => box.scrollWidth - box.clientWidth,
      ),
    ),
  );

/**
 * Sets all text in the widest common fonts. Whichever font the machine then picks is spaced out until its letters
 * average `ems`, so the test is as hard on a machine that has only narrow ones.
 */
function forceWideFont(ems) {
  const [family, sample] = ['"DejaVu Sans", Verdana, sans-serif', "The quick brown fox jumps over the lazy dog"];
  const context = new OffscreenCanvas(1, 1).getContext("2d");
  context.font = `100px ${family}`;
  const spacing = Math.max(0, ems - context.measureText(sample).width / 100 / sample.length);
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`:root { font-family: ${family}; --serif: ${family} } * { letter-spacing: ${spacing}em }`);
  document.adoptedStyleSheets = [sheet];
}
/** A little wider than DejaVu Sans and Verdana, at 0.52. Arial has 0.46. */
const WIDE_LETTER_EMS = 0.55;

// A window 1280 px wide at 200% zoom lays out as 640 px.
for (const [colorScheme, width, height] of [
  ["light", 360, 740],
  ["dark", 640, 400],
]) {
  test(`axe-core finds nothing, and nothing overflows in a wide font: ${colorScheme} at ${width} px`, async () => {
    const page = await open("", { colorScheme, viewport: { width, height } });
    await page.evaluate(forceWideFont, WIDE_LETTER_EMS);
    await page.evaluate(AXE);
    const found = [];
    await tour(page, async (where) => {
      const { violations } = await page.evaluate(() => window.axe.run({ preload: false, resultTypes: ["violations"] }));
      found.push(...violations.map(({ id, nodes }) => `${where}: ${id} at ${nodes[0].target}`));
      if ((await overflow(page)) > 0) found.push(`${where}: overflows`);
    });
    assert.deepEqual(found, []);
  });
}

test("the main job can be done by keyboard, with the focus in sight", async () => {
  const page = await open();
  const tabTo = async (name) => {
    for (let presses = 0; presses < 80; presses++) {
      await page.keyboard.press("Tab");
      const [label, outline] = await page.evaluate(() => [
        document.activeElement.ariaLabel ?? document.activeElement.textContent,
        getComputedStyle(document.activeElement).outlineStyle,
      ]);
      if (label.startsWith(name)) return assert.equal(outline, "solid");
    }
    assert.fail(`Tab never reached ${name}`);
  };
  await h.seeText(page, "Press Run");
  await tabTo("Draw");
  await page.keyboard.press("Enter");
  await tabTo("Drawing area");
  for (const key of ["Space", ...Array(9).fill("ArrowRight"), ...Array(9).fill("ArrowDown"), "Space"])
    await page.keyboard.press(key);
  await tabTo("Use this shape");
  await page.keyboard.press("Enter");
  await h.figure(page, "Match", (match) => match > 85);
  await tabTo("Picture.");
  await page.keyboard.press("+");
  await h.seeText(page, "Reset ×2");
});
