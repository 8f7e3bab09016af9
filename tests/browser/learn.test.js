import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as h from "./harness.js";

const { open } = h.useSite();
const slide = (page, name, value) => page.getByRole("slider", { name }).fill(String(value));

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

/** Each lesson's exercise: something wrong to do, then something right. */
const EXERCISES = {
  contractions: [(page) => slide(page, "Scale", 0.95), (page) => slide(page, "Scale", 1.1)],
  hausdorff: [
    (page) => h.press(page, "Make B equal to A"),
    (page) => page.locator(".cells").click({ position: { x: 400, y: 400 } }),
  ],
  attractor: [(page) => slide(page, "Steps", 10), (page) => slide(page, "Steps", 9)],
  "chaos-game": [(page) => slide(page, "Top map", 0.5), (page) => slide(page, "Top map", 0.67)],
  addresses: [
    (page) => page.getByLabel("Type an address").fill("132"),
    (page) => page.getByLabel("Type an address").fill("231"),
  ],
  drawing: [(page) => h.press(page, "Chaos game"), (page) => h.press(page, "Balanced tree")],
  collage: [
    (page) => page.getByRole("button", { name: "Map 1. Arrow" }).press("ArrowLeft"),
    (page) => typeMaps(page, GASKET),
  ],
  stability: [(page) => slide(page, "Noise", 0.004), (page) => slide(page, "Noise", 0.034)],
  dimension: [(page) => slide(page, "Scale", 0.5), (page) => slide(page, "Scale", 0.25)],
  inverse: [(page) => slide(page, "Across", 25), (page) => slide(page, "Up", 34)],
  genetic: [
    (page) => h.press(page, "B").then(() => finished(page)),
    (page) =>
      page
        .getByLabel("Factor 1 − s")
        .uncheck()
        .then(() => finished(page)),
  ],
  beyond: [(page) => slide(page, "Bars", 2.5), (page) => slide(page, "Bars", 2)],
};

async function finished(page) {
  await h.figure(page, "Generation", (generation) => generation === 100);
}

for (const [lesson, [wrongly, rightly]] of Object.entries(EXERCISES)) {
  test(`the exercise in ${lesson} is checked, and the lesson leads on to the tools`, async () => {
    const page = await open(`#learn/${lesson}`);
    for (const [act, verdict] of [
      [wrongly, "Not yet"],
      [rightly, "Right"],
    ]) {
      await act(page);
      await h.press(page, "Check");
      assert.match(await page.locator(".exercise p").textContent(), new RegExp(verdict));
    }
    assert.ok((await page.locator("math").count()) > 0);
    await page.getByRole("button", { name: "Open in" }).last().click();
    await page.waitForURL(/#(build|encode)$/);
    await page.goto(page.url().replace(/#.*/, "#learn"));
    await page.reload();
    await page.locator(".contents li .right").waitFor();
  });
}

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
  await h.until(async () => (await page.locator(".cards a").count()) === 12);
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

test("presenting enlarges the pictures and hides the rest", async () => {
  const page = await open("#build");
  const before = await page.locator(".stage .plot").boundingBox();
  await h.press(page, "Present");
  await page.locator("header").waitFor({ state: "detached" });
  assert.ok((await page.locator(".stage .plot").boundingBox()).width > 1.5 * before.width);
  await page.keyboard.press("Escape");
  await page.locator("header").waitFor();
});
