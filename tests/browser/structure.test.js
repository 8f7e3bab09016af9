// Graphs of attractors, L-systems, and encoding by parts.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as h from "./harness.js";

const world = h.useSite();
const STAGE = ".stage canvas";
const node = (page, name) => page.getByRole("group", { name: "The graph" }).getByRole("button", { name });

test("attractors can be added, named and made of each other, and go into a link", async () => {
  const page = await world.open("#build");
  await h.press(page, "Structure");
  await h.press(page, "Add an attractor");
  await node(page, "B").click();
  await h.type(page.locator(".panel"), "Name", "<b>Twig");
  await h.press(page, "One copy fewer of <b>Twig");
  await h.press(page, "One more copy of A");
  await h.type(page.locator(".panel"), "Name", "A");
  await h.seeText(page, "Another attractor has this name");
  await node(page, /^A$/).click();
  await h.press(page, "Maps");
  await page.getByLabel("A copy of").selectOption({ label: "<b>Twig" });
  const other = await world.follow(await h.linkOf(page));
  assert.deepEqual(await h.pixelsOf(other, STAGE), await h.pixelsOf(page, STAGE));
  assert.equal(await other.locator(".graph path").count(), 4);
  const { version, maps, attractors } = await h.documentOf(other);
  assert.deepEqual([version, maps[0].of, attractors[1].name, attractors[1].maps[2].of], [2, 1, "<b>Twig", 0]);
});

test("a code from a file becomes a fixed set", async () => {
  const page = await world.open("#build");
  await h.press(page, "Structure");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByLabel("Another code").selectOption("file"),
  ]);
  await chooser.setFiles(h.textFile("mine.json", h.ifs("convert", "preset:wood", "--to", "json")));
  await h.until(async () => (await page.getByLabel("Another code").inputValue()) !== "file");
  await h.press(page, "Add as a fixed set");
  await node(page, "Leaf").waitFor();
  assert.equal((await h.documentOf(page)).maps[3].of, 1);
});

test("a grammar redraws as it is typed, shows its errors, and becomes a code", async () => {
  const page = await world.open("#build");
  await h.press(page, "L-system");
  await h.seeText(page, "Weed, order");
  const [field, weed] = [page.getByLabel("Grammar"), await h.pixelsOf(page, ".panes canvas")];
  await field.fill("axiom: F\nangle: 60\nF -> F+F--[F+F");
  await h.press(page, "Line 3, column 11");
  assert.equal(await field.evaluate(({ value, selectionStart }) => value[selectionStart]), "[");
  await page.keyboard.press("Delete");
  await page.getByRole("slider", { name: "Order" }).fill("2");
  await h.seeText(page, /^order 2$/);
  assert.ok((await h.pixelsOf(page, ".panes canvas")).lit < weed.lit / 2);
  await h.press(page, "Export");
  const [svg] = await Promise.all([page.waitForEvent("download"), h.press(page, "SVG lines")]);
  assert.equal(
    readFileSync(await svg.path(), "utf8")
      .match(/ d="([^"]*)"/)[1]
      .split(" ").length,
    2 * 17,
  );
  const [png] = await Promise.all([page.waitForEvent("download"), h.press(page, "PNG")]);
  assert.equal(readFileSync(await png.path()).readUInt32BE(16), 2048);
  await h.press(page, "Close");
  await h.press(page, "Turn it into a code");
  assert.equal(await h.figure(page, "Similarity dimension"), 1.262);
  const other = await world.open(await h.linkOf(page));
  await h.seeText(other, "4 maps");
  await h.press(other, "Edit its maps");
  assert.equal((await h.documentOf(other)).maps.length, 4);
  await field.fill("axiom: F\nangle: 45\nF -> F[+F][-F]");
  await h.seeText(page, "There is no limit: F holds a copy of itself");
  await page.getByRole("slider", { name: "Order" }).fill("9");
  await field.fill(`axiom: F\nangle: 45\nF -> ${"F+F-".repeat(30)}`);
  await h.seeText(page, "Stopped at order 3");
});

test("a file of L-systems gets a picker, and a recurrent system of many maps a window", async () => {
  const page = await world.open("");
  await h.openFile(
    page,
    h.textFile("two.l", "Box {\nAngle 4\nAxiom F+F+F+F\n}\nCurve { ; mine\nAngle 6\nAxiom F\nF=F+F--F+F\n}"),
  );
  await h.press(page, "Curve");
  assert.match(await page.getByLabel("Grammar").inputValue(), /^Curve { ; mine\n.*F\+F\n}\n$/s);
  const other = await world.open(readFileSync(`${h.ROOT}/tests/samples/attractors-2.link`, "utf8").trim());
  await node(other, "Row").click();
  await other.getByRole("slider", { name: "First column" }).fill("49");
  await other.getByLabel("Map 65 may follow map 1", { exact: true }).uncheck();
  assert.equal((await h.documentOf(other)).follows[0], "0 1*63 0");
});

test("a shape is encoded by parts, which can then be moved", async () => {
  const page = await world.open("");
  await page.getByRole("region", { name: "Shapes" }).getByRole("button", { name: "Cat" }).click();
  await page.getByText("More settings").click();
  await page.getByLabel("Parts", { exact: true }).selectOption("3");
  await h.press(page, "Step");
  await h.seeText(page, "The maps of Part 1");
  await h.press(page, "Open in Build");
  await h.press(page, "2: Part 2");
  const before = (await h.documentOf(page)).scene;
  const from = await h.middleOf(page.getByRole("button", { name: /^Attractor 2, turn and scale/ }));
  await h.mouseDrag(page, from, { x: from.x - 30, y: from.y - 10 });
  const after = (await h.documentOf(page)).scene;
  assert.ok(Math.abs(after[1].place[1]) > 0.02);
  assert.deepEqual([after[0], after[1].maps, after[2]], [before[0], before[1].maps, before[2]]);
});
