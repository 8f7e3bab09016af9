// Puzzles: solving them, setting them, handing them in and marking them.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as h from "./harness.js";

const { open } = h.useSite();

const sample = (name) => `#${readFileSync(join(h.ROOT, "tests/samples", name), "utf8").trim()}`;
const hasMaps = (page, count) => h.figure(page, "Maps", (maps) => maps === count);
const preset = (page, name) => h.press(page.getByRole("region", { name: "Presets" }), name);

/** Types the gasket's maps as a textbook gives them. */
async function solve(page) {
  await h.press(page, "Add a map");
  await page.getByText("The maps as numbers").click();
  for (const [index, [e, f]] of [
    [0, 0],
    ["1/2", 0],
    ["1/4", "sqrt(3)/4"],
  ].entries())
    for (const [name, value] of Object.entries({ a: "1/2", d: "1/2", e, f }))
      await h.type(page, `Map ${index + 1}, ${name}`, value);
  await h.seeText(page, "Solved");
}

async function handIn(page, name) {
  await h.press(page, "Hand in");
  await page.getByLabel("Your name").fill(name);
  return h.copied(page, "Copy my answer");
}

test("a puzzle is scored live, gives hints, can be undone, and the computer can try it", async () => {
  const page = await open("#puzzle/gasket");
  await h.press(page, "Hint");
  await h.seeText(page, "It takes 3 maps.");
  await h.press(page, "Let the computer try");
  await h.seeText(page, "The computer found these maps");
  await h.figure(page, "Match", (match) => match > 80);
  await h.press(page, "Back to my maps");
  await hasMaps(page, 2);
  await solve(page);
  await h.figure(page, "Match", (match) => match === 100);
  await h.press(page, "Start again");
  await hasMaps(page, 2);
  await h.press(page, "Undo");
  await page.reload();
  await h.seeText(page, "Solved");

  await h.press(page, "Send");
  await h.seeText(
    await open(await h.copied(page, "Copy a link to the puzzle with my maps")),
    "The maps that were sent draw the shape",
  );
  await h.press(page, "Send");
  assert.match(await h.copied(page, "Copy a link to the blank puzzle"), /#puzzle\/gasket$/);

  await page.getByRole("link", { name: "Contents" }).click();
  await h.until(async () => (await page.locator(".puzzles a").count()) === 12);
  assert.equal(await page.locator(".cards .right").count(), 1);
});

test("homework is set with its own words and rules, handed in, and marked", async () => {
  const teacher = await open("#build");
  await preset(teacher, "Pythagoras tree (fixed set)");
  await h.press(teacher, "Export");
  await h.seeText(teacher, "this code has a fixed set");
  assert.ok(await h.button(teacher, "Copy a puzzle link").isDisabled());
  await h.press(teacher, "Close");
  await preset(teacher, "Sierpinski gasket");
  await h.press(teacher, "Export");
  await teacher.getByText("The puzzle's title and rules").click();
  await teacher.getByLabel("Title", { exact: true }).fill("<b>Week 3</b>");
  await teacher.getByLabel("Instruction").fill("Use fractions.");
  for (const rule of ["Offer hints", "Let the computer try"]) await teacher.getByLabel(rule).uncheck();
  const link = await h.copied(teacher, "Copy a puzzle link");
  assert.deepEqual(Object.keys(JSON.parse(h.ifs("convert", link))), ["format", "version", "view", "shape"]);

  const student = await open(link, h.PHONE);
  await student.evaluate(() => Object.assign(navigator, { share: undefined }));
  await student.getByRole("heading", { name: "<b>Week 3</b>" }).waitFor();
  await h.seeText(student, "Use fractions.");
  assert.equal(await student.getByRole("button", { name: /Hint|computer|Open in/ }).count(), 0);
  const early = await handIn(student, "=HYPERLINK(1)");
  await solve(student);
  const { y } = await student.getByText("Solved").boundingBox();
  assert.ok(y >= 0 && y < h.PHONE.viewport.height, "Solved is in sight");
  const [right, other] = [await handIn(student, "<i>Zoë</i>"), await handIn(await open("#puzzle/koch"), "Elsewhere")];

  const text = `Hello,\n${right}\n> ${early}\n${other}\nLate: ${right.slice(0, -20)}`;
  await teacher.goto(teacher.url().replace(/#.*/, "#learn/mark"));
  await teacher.getByLabel("The puzzle's link").fill(link);
  await teacher.getByLabel("Any text").fill(text);
  await h.seeText(teacher, "4 links: 1 solved, 1 not solved, and 2 that cannot be marked");
  const rows = await teacher.locator(".marks tbody tr").allInnerTexts();
  [/<i>Zoë<\/i>.*Yes.*100%/s, /=HYPERLINK.*No/s, /Elsewhere.*another puzzle/s, /Late.*cut off/s].forEach(
    (wanted, at) => {
      assert.match(rows[at], wanted);
    },
  );
  assert.ok((await h.pixelsOf(teacher, ".marks canvas")).lit > 100);
  const csv = String(await h.saved(teacher, "Save as CSV"));
  assert.equal(csv, `\ufeff${h.ifs("mark", link, h.fileOf("answers.txt", text))}`);
  assert.match(csv, /^"'=HYPERLINK\(1\)",no/m);
});

test("a linked puzzle is still there after a lesson has opened something in Build", async () => {
  const page = await open(sample("puzzle-1.link"));
  await h.press(page, "Add a map");
  await page.getByRole("link", { name: "Contents" }).click();
  await page.getByRole("link", { name: "The collage theorem" }).click();
  await h.press(page, "Open in Build");
  await page.waitForURL(/#build$/);
  for (let step = 0; step < 3; step++) await page.goBack();
  await page.getByRole("heading", { name: "Homework 1" }).waitFor();
  await hasMaps(page, 3);
});

test("linked puzzles with the same pixels keep separate attempts, and an earlier release's attempts open", async () => {
  const encoded = JSON.parse(h.ifs("convert", await h.linkOf(await open("")), "--to", "json"));
  const { shape } = encoded;
  const [first, second] = [1, 3].map((scale) => {
    const [file, { format, version }] = [join(h.scratch(), "puzzle.json"), encoded];
    writeFileSync(file, JSON.stringify({ format, version, view: { page: "puzzle" }, shape: { ...shape, scale } }));
    return `#${h.ifs("convert", file, "--to", "link").trim().split("#")[1]}`;
  });
  const page = await open(first);
  const follow = (link) => page.goto(page.url().replace(/#.*/, link));
  await h.press(page, "Add a map");
  await hasMaps(page, 3);
  await follow(second);
  await hasMaps(page, 2);
  await follow(first);
  await page.reload();
  await hasMaps(page, 3);

  await page.evaluate(({ pixels }) => {
    const key = Object.keys(localStorage).find((key) => key.includes("attempt:"));
    localStorage[`ifs-playground:attempt:puzzle/link-${pixels.length}-${pixels.slice(-24)}`] = localStorage[key];
    localStorage.removeItem(key);
    const maps = [
      [0, 0],
      [116, 0],
      [58, 100.46],
    ].map(([e, f]) => ({ a: 0.5, b: 0, c: 0, d: 0.5, e, f }));
    localStorage["ifs-playground:attempt:puzzle/gasket"] = JSON.stringify({
      maps,
      size: [259, 259],
      origin: [13.5, 229.96],
    });
  }, shape);
  await page.reload();
  await hasMaps(page, 3);
  await follow("#puzzle/gasket");
  await h.seeText(page, "Solved");
});

test("a finger on copy 2 of a new puzzle moves copy 2, and the keyboard reaches any copy's corners", async () => {
  for (const id of ["gasket", "koch"]) {
    const page = await open(`#puzzle/${id}`, h.PHONE);
    await page.getByText("The maps as numbers").click();
    await page.evaluate(() => scrollTo(0, 0));
    const values = (map) =>
      Promise.all([..."ade"].map((name) => page.getByLabel(`Map ${map}, ${name}`, { exact: true }).inputValue()));
    const [first, second, from] = [
      await values(1),
      await values(2),
      await h.middleOf(page.locator(".handles .number", { hasText: "2" })),
    ];
    await h.touchDrag(page, from, { x: from.x - 20, y: from.y - 30 });
    await h.until(async () => (await values(2))[2] !== second[2]);
    assert.deepEqual([await values(1), (await values(2)).slice(0, 2)], [first, second.slice(0, 2)]);
  }
  const page = await open("#puzzle/gasket");
  await h.press(page, "Add a map");
  await page.getByRole("button", { name: /^Map 1\. / }).press("Enter");
  const focused = () => page.evaluate(() => document.activeElement.getAttribute("aria-label"));
  await h.until(async () => /corner/.test(await focused()) || page.keyboard.press("Tab"));
  assert.match(await focused(), /^Map 1, /);
});
