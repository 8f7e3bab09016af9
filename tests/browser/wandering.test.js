// Random moves, after each of which nothing that was made may be lost, and what is exported must be what is shown.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as h from "./harness.js";

const { open } = h.useSite();
/** With this many moves, no more pieces of work are made than storage keeps. */
const MOVES = 30;
const PRESETS = ["Koch curve", "Heighway dragon", "Vicsek cross"];

/** Whole numbers below a limit, from the generator of Park and Miller. */
function randomFrom(seed) {
  let state = seed;
  return (limit) => {
    state = (state * 48_271) % 2_147_483_647;
    return Math.floor(state / 1000) % limit;
  };
}

const isIn = (page, view) => new URL(page.url()).hash === `#${view}`;
const isOn = async (page, name) => (await h.button(page, name).count()) > 0 && h.button(page, name).isEnabled();

/** Waits until a view is there, and the work that a move brings back from storage has come. */
async function settle(page) {
  await page.locator(".map-table, .map-list, .source, .contents").first().waitFor();
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 150)));
}

async function toMaps(page) {
  await page.getByRole("link", { name: "Build", exact: true }).click();
  await page.locator(".map-table, .source").waitFor();
  if (await isOn(page, "Back to maps")) await h.press(page, "Back to maps");
}

/** The value of a number as the page writes it, such as −0.3, 1/3, √3/4 or (√5 − 1)/2. */
function numberOf(text) {
  const [, sign, sum, below = 1] = /^(-(?=\())?\(?(.*?)\)?(?:\/(\d+))?$/.exec(
    text.replaceAll("−", "-").replaceAll(" ", ""),
  );
  const term = (own) => {
    const [factor, root = 1] = own.split("√");
    return Number(/\d/.test(factor) ? factor : `${factor}1`) * Math.sqrt(root);
  };
  return ((sign ? -1 : 1) * sum.split(/(?<!e)(?=[+-])/).reduce((total, own) => total + term(own), 0)) / below;
}

/** The numbers in Build's or Encode's first column. */
async function shownNumbers(page) {
  const texts = isIn(page, "build")
    ? page.getByLabel(/^Map \d+, a$/).evaluateAll((cells) => cells.map((cell) => cell.value))
    : page.locator(".coefficients td:first-child").allTextContents();
  return (await texts).map(numberOf);
}

async function checkExport(page) {
  if (isIn(page, "learn") || !(await isOn(page, "Export"))) return;
  await h.press(page, "Export");
  if (await page.getByLabel("Grammar", { exact: true }).count()) {
    assert.equal(String(await h.saved(page, "Text")), await page.getByLabel("Grammar", { exact: true }).inputValue());
  } else {
    const { maps } = JSON.parse(await h.saved(page, "JSON"));
    const isSame = (shown) => shown.length === maps.length && shown.every((a, at) => Math.abs(a - maps[at].a) < 6e-4);
    await h.until(async () => isSame(await shownNumbers(page)));
  }
  await h.press(page, "Close");
}

for (const seed of [11_111, 222_222, 3_333_333])
  test(`random moves lose nothing, and export what is shown: seed ${seed}`, async () => {
    const [random, tabs, story] = [randomFrom(seed), [await open("#learn")], []];
    /** The mark of each thing that was made. One that is undone or typed over is given up on purpose. */
    const made = new Set();
    let [page] = tabs;
    const stored = () => page.evaluate(() => sessionStorage.getItem("ifs-playground:tab") ?? "");
    const giveUp = async (action) => {
      const before = await stored();
      await action();
      const after = await stored();
      for (const mark of made) if (before.includes(mark) && !after.includes(mark)) made.delete(mark);
    };
    const moves = {
      async edit(mark) {
        await toMaps(page);
        await page.getByLabel("Map 1, a", { exact: true }).waitFor();
        await giveUp(() => h.type(page, "Map 1, a", mark));
        made.add(mark);
      },
      async grammar(mark) {
        await toMaps(page);
        await h.press(page, "L-system");
        await giveUp(async () => {
          await page.getByLabel("Grammar", { exact: true }).fill(`axiom: F\nangle: 6${mark}\nF -> F+F--F+F`);
          await h.documentOf(page).catch(() => undefined);
        });
        made.add(mark);
      },
      preset: () => toMaps(page).then(() => h.press(page.getByRole("region", { name: "Presets" }), PRESETS[random(3)])),
      link: () =>
        page.evaluate(
          (hash) => location.assign(hash),
          h.ifs("convert", "preset:levy", "--to", "link", "--site", "").trim(),
        ),
      async shape() {
        await page.getByRole("link", { name: "Encode", exact: true }).click();
        await page.locator(".encode").waitFor();
        await h.press(page, "L shape");
        await h.seeExact(page);
      },
      view: () => page.getByRole("link", { name: ["Encode", "Build", "Learn"][random(3)], exact: true }).click(),
      // The first entry of a tab is the blank page that it began with.
      back: async () => (await page.evaluate(() => navigation.canGoBack)) && page.goBack(),
      undo: async () => (await isOn(page, "Undo")) && giveUp(() => h.press(page, "Undo")),
      reload: () => page.reload(),
      async tab() {
        if (tabs.length < 2) {
          tabs.push(await page.context().newPage());
          await tabs[1].goto(page.url());
        }
        page = tabs.find((other) => other !== page);
        await page.bringToFront();
      },
    };
    await settle(page);
    for (let count = 0; count < MOVES; count++) {
      const names = ["edit", "back", ...Object.keys(moves)];
      story.push(names[random(names.length)]);
      await moves[story.at(-1)](`0.${21 + count}73`);
      await settle(page);
      const kept = await page.evaluate(
        () => document.dispatchEvent(new Event("visibilitychange")) && JSON.stringify(localStorage),
      );
      assert.deepEqual(
        [...made].filter((mark) => !kept.includes(mark)),
        [],
        story.join(", "),
      );
      await checkExport(page);
    }
    assert.ok(made.size > 0, story.join(", "));
  });
