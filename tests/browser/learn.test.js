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

/** What solves each step of each lesson. */
const SOLUTIONS = {
  contractions: [dial("Height", 0.9), dial("Scale", 1.1), all(dial("Across", 0.5), dial("Up", -0.5))],
  reading: [dial("Scale", 0.33), dial("Turn", 60), all(press("Mirrored"), dial("Turn", -90))],
  hausdorff: [all(press("Make B equal to A"), cell(12, 12)), cell(11, 5), cell(19, 19)],
  attractor: [dial("Steps", 4), dial("Steps", 9), press("The whole plane")],
  "chaos-game": [dial("Jumps", 10), dial("Top map's probability", 0), press("1, 2, 3 in turn")],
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
  inverse: [dial("Scale", 0.5), all(dial("Across", 25), dial("Up", 34)), dial("Threshold ε", 0)],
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
  beyond: [dial("Bend", 0.18), dial("Start at ρ =", 1.95), dial("Bars at x = ±", 2)],
  space: [keys("ArrowRight", "ArrowRight", "ArrowRight", "ArrowUp", "ArrowUp"), dial("Scale", 0.5)],
  recognition: [dial("Damage", 0.2), dial("Turn of the top copy", 120)],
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

test("the plan prints on one page, and the puzzles and their key on one each", async () => {
  for (const [topic, pages] of [
    ["plan", 1],
    ["worksheet", 2],
  ]) {
    const page = await open(`#learn/${topic}`);
    await h.button(page, "Print").waitFor();
    const pdf = await page.pdf({ format: "A4", margin: { top: "1cm", bottom: "1cm", left: "1cm", right: "1cm" } });
    assert.equal(pdf.toString("latin1").match(/\/Type \/Page\b/g).length, pages, topic);
  }
});

test("a puzzle is scored live, gives hints, and the computer can try it", async () => {
  const page = await open("#puzzle/gasket");
  await h.press(page, "Hint");
  await h.seeText(page, "It takes 3 maps.");
  await h.press(page, "Let the computer try");
  await h.seeText(page, "The computer found these maps");
  await h.press(page, "Back to my maps");
  await h.figure(page, "Maps", (maps) => maps === 2);
  await h.press(page, "Add a map");
  await typeMaps(page, GASKET);
  await h.seeText(page, "Solved");
  await page.reload();
  await h.seeText(page, "Solved");
  await page.getByRole("link", { name: "Contents" }).click();
  await h.until(async () => (await page.locator(".puzzles a").count()) === 12);
  assert.equal(await page.locator(".cards .right").count(), 1);
});

test("a teacher's puzzle link holds the shape and not the answer, and figures embed", async (context) => {
  const page = await open("#build");
  await h.press(page.getByRole("region", { name: "Presets" }), "Koch curve");
  await h.press(page, "Export");
  const link = await h.copied(page, "Copy a puzzle link");
  assert.deepEqual(Object.keys(JSON.parse(h.ifs("convert", link, "--to", "json"))), [
    "format",
    "version",
    "view",
    "shape",
  ]);
  const student = await open(link);
  await h.press(student, "Hint");
  await h.seeText(student, "It takes 4 maps.");

  await h.press(page, "Export");
  const snippets = [
    await h.copied(page, "Copy embedding code"),
    await h.copied(await open("#learn/dimension"), "Embed"),
  ];
  const course = await h.serve(h.scratch());
  context.after(course.close);
  writeFileSync(join(course.folder, "index.html"), `<link rel="icon" href="data:,">${snippets.join("")}`);
  await student.goto(course.url);
  // The course's own page is the one request to another origin.
  assert.deepEqual(student.problems.splice(0), [course.url]);
  for (const index of [0, 1]) {
    const frame = student.frameLocator("iframe").nth(index);
    await h.figure(frame, "Similarity dimension", (dimension) => dimension === [1.262, 1.51][index]);
    assert.equal(await frame.locator("header, .prose:visible, .panel:visible").count(), 0);
  }
});

test("linked puzzles with the same pixels keep separate attempts, and an earlier release's attempt opens", async () => {
  const encoded = JSON.parse(h.ifs("convert", await h.linkOf(await open("")), "--to", "json"));
  const { shape } = encoded;
  const [first, second] = [1, 3].map((scale) => {
    const [file, { format, version }] = [join(h.scratch(), "puzzle.json"), encoded];
    writeFileSync(file, JSON.stringify({ format, version, view: { page: "puzzle" }, shape: { ...shape, scale } }));
    return `#${h.ifs("convert", file, "--to", "link").trim().split("#")[1]}`;
  });
  const page = await open(first);
  const hasMaps = (count) => h.figure(page, "Maps", (maps) => maps === count);
  const follow = (link) => page.goto(page.url().replace(/#.*/, link));
  await h.press(page, "Add a map");
  await hasMaps(3);
  await follow(second);
  await hasMaps(2);
  await follow(first);
  await page.reload();
  await hasMaps(3);

  await page.evaluate(({ pixels }) => {
    const key = Object.keys(localStorage).find((key) => key.includes("attempt:"));
    localStorage[`ifs-playground:attempt:puzzle/link-${pixels.length}-${pixels.slice(-24)}`] = localStorage[key];
    localStorage.removeItem(key);
  }, shape);
  await page.reload();
  await hasMaps(3);
});

test("presenting enlarges the pictures and hides the rest", async () => {
  const page = await open("#build");
  const before = await page.locator(".stage .plot").boundingBox();
  await h.press(page, "Present");
  await page.locator("header").waitFor({ state: "detached" });
  assert.ok((await page.locator(".stage .plot").boundingBox()).width > 1.5 * before.width);
  await page.keyboard.press("Escape");
  await page.locator("header").waitFor();
});
