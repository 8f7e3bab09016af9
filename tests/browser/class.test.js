// A lecturer's class: the plan, followed in Present.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as h from "./harness.js";

const { open } = h.useSite();

const follow = (page, name) => page.getByRole("link", { name }).click();
const heading = (page, name) => page.getByRole("heading", { name }).first().waitFor();
const slide = (page, name, value) => page.getByRole("slider", { name, exact: true }).fill(String(value));

test("the plan can be followed from start to end in Present, whatever was open before", async () => {
  const page = await open("", { viewport: { width: 1920, height: 1080 } });
  await h.press(page, "Cat");
  await page.getByLabel("Method").selectOption("boundary");
  await follow(page, /^Learn$/);
  await follow(page, "a plan for a 50-minute class");
  await h.press(page, "Present");

  await follow(page, "Encode, on the fern");
  await h.seeText(page, "Barnsley's fern, made of 4 copies");
  await h.press(page, "Endless zoom");

  await follow(page, "Next: Every orbit falls in");
  await slide(page, "Scale", 1.1);
  await follow(page, "Next: Copies of a picture");
  await h.seeText(page, "From a disc");

  await follow(page, "Next: The chaos game");
  await page.getByRole("img", { name: "100 points of the chaos game" }).waitFor();
  assert.doesNotMatch(await page.locator("main").innerText(), /leaf|gasket/i);
  await h.press(page, "200,000");

  await follow(page, "Next: Reading maps");
  await heading(page, "Scale");
  await follow(page, "The plan");
  await follow(page, /^The printed puzzles/);
  await heading(page, "Find the maps");
  await follow(page, "Next: The collage theorem");
  await slide(page, "Scale", 0.99);

  await follow(page, "Next: Encode, on a drawing");
  await heading(page, "Draw a shape");
  await h.press(page, "Close");
  await h.press(page, "Type a word");
  await page.getByLabel("Your name, or any short word").fill("Hi");
  await h.press(page, "Use this word");
  await h.seeText(page, "“Hi”");
  assert.match(await h.linkOf(page), /#ifs\d-/);
  assert.equal(await page.locator("header").count(), 0);
});

test("Present enlarges a lesson's pictures at every size", async () => {
  const sizes = [
    [1920, 1080],
    [1280, 720],
    [1024, 768],
    [768, 1024],
    [390, 844],
  ];
  for (const [width, height] of sizes) {
    const page = await open("", { viewport: { width, height } });
    for (const route of ["contractions/2", "attractor/1", "reading/1"]) {
      await page.goto(page.url().replace(/#.*|$/, `#learn/${route}`));
      await page.locator(`.steps a[aria-current][href="#learn/${route}"]`).waitFor();
      // A wide pane's picture is limited by its width or by its height.
      const size = async () => {
        const box = await page.locator(".figure .plot").first().boundingBox();
        return Math.min(box.width / (route === "reading/1" ? 2.8 : 1), box.height);
      };
      const before = await size();
      if (!(await h.button(page, "Present").isVisible())) await h.press(page, "More");
      await h.press(page, "Present");
      await page.locator("header").waitFor({ state: "detached" });
      const after = await size();
      assert.ok(after > before * (width > 800 ? 1.1 : 1), `${route} at ${width}: ${before} to ${after}`);
      await page.keyboard.press("Escape");
    }
  }
});

test("Present enlarges Build's picture and hides the rest", async () => {
  const page = await open("#build");
  const before = await page.locator(".stage .plot").boundingBox();
  await h.press(page, "Present");
  await page.locator("header").waitFor({ state: "detached" });
  assert.ok((await page.locator(".stage .plot").boundingBox()).width > 1.5 * before.width);
  await page.keyboard.press("Escape");
  await page.locator("header").waitFor();
});
