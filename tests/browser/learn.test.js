import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as h from "./harness.js";

const { open } = h.useSite();

/** Makes a collage of the gasket, whose maps halve it towards its corners. */
async function typeMaps(page, maps) {
  await page.getByText("The maps as numbers").click();
  for (const [index, map] of maps.entries()) {
    for (const name of "ef") await h.type(page, `Map ${index + 1}, ${name}`, map[name]);
  }
}
const GASKET = [
  { e: 0, f: 0 },
  { e: 116, f: 0 },
  { e: 58, f: 100.46 },
];

const all =
  (...acts) =>
  async (page) => {
    for (const act of acts) await act(page);
  };
const dial = (name, value) => (page) => page.getByRole("slider", { name, exact: true }).fill(String(value));
const press = (name) => (page) => h.press(page, name);
const address = (digits) => (page) => page.getByLabel("Type an address").fill(digits);
const untick = (label) => (page) => page.getByLabel(label).uncheck();
const cell = (x, y) => async (page) => {
  const { width } = await page.locator(".cells").boundingBox();
  await page.locator(".cells").click({ position: { x: ((x + 0.5) * width) / 20, y: ((y + 0.5) * width) / 20 } });
};
const keys = (...names) => all(...names.map((name) => (page) => page.locator(".surface").press(name)));

/** Nudges a piece's vertical scale until it is about 0. */
const flatten = (piece, key) => async (page) => {
  const scale = async () => Number((await h.figureOf(page, "Vertical scales").textContent()).split(", ")[piece - 1]);
  const lever = page.getByRole("button", { name: `Piece ${piece}, vertical scale` });
  await h.until(async () => Math.abs(await scale()) < 0.015 || lever.press(`Shift+${key}`));
};

/** Walks through the finished partition until it is on a mirrored copy. */
async function mirroredBlock(page) {
  await page.locator(".photo-panes[aria-busy=false]").waitFor();
  await h.until(async () => {
    await page.getByRole("application", { name: "The partition" }).press("ArrowRight");
    return /mirrored/.test(await page.locator(".footnote").textContent());
  });
}
const closer = (page) => h.figure(page, "From photo to attractor", (distance) => distance < 6);

/** What solves each step of each lesson. */
const SOLUTIONS = {
  contractions: [dial("Height", 0.9), dial("Scale", 1.1), all(dial("Across", 0.5), dial("Up", -0.5))],
  reading: [dial("Scale", 0.33), dial("Turn", 60), all(press("Mirrored"), dial("Turn", -90))],
  hausdorff: [all(press("Make B equal to A"), cell(12, 12)), cell(11, 5), cell(19, 19)],
  attractor: [dial("Steps", 4), dial("Steps", 9), press("The whole plane"), dial("Stage", 5)],
  "chaos-game": [
    dial("Jumps", 10),
    dial("Top map's probability", 0),
    press("1, 2, 3 in turn"),
    press("How much of the shape shows"),
  ],
  measures: [
    dial("Top map's probability", 0.67),
    dial("Left column's probability", 0.25),
    dial("Top map's probability", 0.68),
  ],
  addresses: [address("231"), address("2111"), address("133")],
  shift: [dial("Shifts", 4), dial("Shifts", 6), all(...[1, 3, 2].map((map) => press(`Apply map ${map}`)))],
  drawing: [dial("Uses of the main map", 15), press("Balanced tree")],
  collage: [
    (page) => typeMaps(page, GASKET),
    dial("Scale", 0.98),
    all(...[1, 1].map((map) => press(`Replace map ${map} by the collage`))),
  ],
  stability: [dial("Noise", 0.034), dial("Top map's scale", 0.8), dial("Decimals", 2)],
  dimension: [dial("Scale", 0.5), dial("Scale", 0.25), dial("Scale", 0.6)],
  inverse: [dial("Scale", 0.5), all(dial("Across", 25), dial("Up", 34)), dial("Threshold ε", -1)],
  genetic: [
    dial("Longest crossover", 16),
    all(...[6, 12, 2, 3].map((bit) => press(new RegExp(`^Bit ${bit}:`)))),
    all(press("B"), untick("Factor 1 − s")),
    press("Default method"),
  ],
  structure: [
    press("The tips of the twigs"),
    all(...[2, 3, 4].map((map) => untick(`Map ${map} may follow map ${map}`))),
    dial("Angle", 75),
  ],
  beyond: [dial("Bend", 0.18), dial("Start at ρ =", 1.95), dial("Bars at x = ±", 2), dial("c =", 0.25)],
  space: [keys("ArrowRight", "ArrowRight", "ArrowRight", "ArrowUp", "ArrowUp"), dial("Scale", 0.5)],
  recognition: [dial("Damage", 0.2), dial("Turn of the top copy", 120)],
  interpolation: [all(flatten(1, "ArrowDown"), flatten(3, "ArrowUp")), dial("Vertical scale", 0.5)],
  photos: [mirroredBlock, all(dial("Size", 10), closer), press("In the maps")],
};

/** Some figures are still at work when they are first checked. */
async function verdict(page) {
  let text;
  await h.until(async () => {
    await h.press(page, "Check");
    text = await page.locator(".exercise > p").textContent();
    return !/finish first|is still (looking|matching)/.test(text);
  });
  return text;
}

for (const [lesson, solutions] of Object.entries(SOLUTIONS)) {
  test(`each step of ${lesson} shows something, hints after a wrong try, and can be solved`, async () => {
    const page = await open(`#learn/${lesson}`);
    for (const [step, solve] of solutions.entries()) {
      if (step > 0) await page.getByRole("link", { name: "Next step" }).click();
      await page.locator(`.steps a:nth-child(${step + 1})[aria-current]`).waitFor();
      await page.locator(".figure :is(canvas, .cells, .schema)").first().waitFor();
      assert.match(await verdict(page), /Not yet.*Hint: /, `step ${step + 1}`);
      await solve(page);
      assert.doesNotMatch(
        await page.locator(".exercise > p").textContent(),
        /Not yet/,
        "a verdict outlived its answer",
      );
      assert.match(await verdict(page), /Right/, `step ${step + 1}`);
      assert.equal(await page.locator(".plot-message").count(), 0);
    }
    await page.getByRole("button", { name: "Open in" }).last().click();
    await page.waitForURL(/#(build|encode)$/);
    await page.goto(page.url().replace(/#.*/, "#learn"));
    await page.reload();
    await page.locator(".lessons .right").waitFor();
    await page.getByLabel(`${solutions.length} of ${solutions.length} steps done`).waitFor();
    assert.equal(await page.locator(".lessons a").count(), Object.keys(SOLUTIONS).length);
  });
}

test("progress that was saved by lesson still counts, and the contents go on from the next step", async () => {
  const script = () => localStorage.setItem("ifs-playground:progress", '["learn/contractions", "learn/reading/1"]');
  const page = await open("#learn", { script });
  await h.seeText(page, "You have done 1 of");
  await page.getByRole("link", { name: "Go on" }).click();
  await page.getByRole("heading", { name: "Turn" }).waitFor();
  await page.getByRole("link", { name: "Previous" }).click();
  await h.until(async () => (await page.locator(".steps .done").count()) === 3);
});

test("a wrong answer is never right, and a right verdict goes when the answer changes", async () => {
  const page = await open("#learn/addresses");
  const visit = (route) => page.goto(page.url().replace(/#.*/, `#learn/${route}`));
  const check = async (route, act, wanted) => {
    await visit(route);
    await page.locator(`.steps a[aria-current][href="#learn/${route}"]`).waitFor();
    await act(page);
    assert.match(await verdict(page), wanted, route);
  };
  await check("addresses/1", address("2314"), /Not yet/);
  await check("addresses/1", address("231"), /Right/);
  await address("23")(page);
  await h.until(async () => !(await page.locator(".exercise > p").textContent()));
  await check("addresses/3", address("133999"), /Not yet/);
  await check("beyond/2", dial("Start at ρ =", 0.9), /Not yet.*P is its limit/);
  await check("dimension/1", all(dial("Scale", 0.25), dial("Boxes a side", 2)), /Not yet/);
  await h.figure(page, "Boxes with some of it inside", (count) => count === 4);
  await check("genetic/3", all(press("C"), untick("Factor 1 − s")), /Not yet.*the distance h/);

  const identity = async () => {
    await page.getByText("The maps as numbers").click();
    for (const map of [1, 2, 3]) for (const name of "ad") await h.type(page, `Map ${map}, ${name}`, 1);
  };
  await check("collage/1", identity, /Not yet\. .*attractor/);
  assert.equal(await page.locator(".notice").count(), 0);
});

test("a quick drag marks every cell on its way, and an empty set has no distance", async () => {
  const page = await open("#learn/hausdorff/2");
  const { x, y, width } = await page.locator(".cells").boundingBox();
  const sweep = async (row, from, to) => {
    const at = (column) => [x + ((column + 0.5) * width) / 20, y + ((row + 0.5) * width) / 20];
    await page.mouse.move(...at(from));
    await page.mouse.down();
    await page.mouse.move(...at(to));
    await page.mouse.up();
  };
  for (let row = 3; row < 9; row++) await sweep(row, 4, 9);
  assert.equal(await page.locator(".cells circle").count(), 0);
  assert.match(await verdict(page), /An empty set has no distance/);
  await sweep(15, 0, 19);
  await h.until(async () => (await page.locator(".cells circle").count()) === 20);
});

test("the plan, the puzzles and their key each print on a page of their own", async () => {
  for (const topic of ["plan", "worksheet", "key"]) {
    const page = await open(`#learn/${topic}`);
    await h.button(page, "Print").waitFor();
    const pdf = await page.pdf({ format: "A4", margin: { top: "1cm", bottom: "1cm", left: "1cm", right: "1cm" } });
    assert.equal(pdf.toString("latin1").match(/\/Type \/Page\b/g).length, 1, topic);
    assert.equal((await page.getByText("half size").count()) > 0, topic === "key");
  }
});

test("figures embed, and a lesson's step keeps its text", async (context) => {
  const page = await open("#build");
  await h.press(page.getByRole("region", { name: "Presets" }), "Koch curve");
  await h.press(page, "Export");
  const snippets = [
    await h.copied(page, "Copy embedding code"),
    await h.copied(await open("#learn/dimension"), "Embed"),
  ];
  const course = await h.serve(h.scratch());
  context.after(course.close);
  writeFileSync(join(course.folder, "index.html"), `<link rel="icon" href="data:,">${snippets.join("")}`);
  await page.goto(course.url);
  // The course's own page is the one request to another origin.
  assert.deepEqual(page.problems.splice(0), [course.url]);
  for (const index of [0, 1]) {
    const frame = page.frameLocator("iframe").nth(index);
    await h.figure(frame, "Similarity dimension", (dimension) => dimension === [1.262, 1.51][index]);
    assert.equal(await frame.locator("header, .panel:visible").count(), 0);
    assert.equal(await frame.getByText("Halve the boxes").isVisible(), index === 1);
  }
});
