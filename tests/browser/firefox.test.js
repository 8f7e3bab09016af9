import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { animatedSquares } from "./drawings.js";
import * as h from "./harness.js";

test("Firefox reads pictures, finds a code and shares it, and has space, the library, the lessons and whole photos", async (context) => {
  const site = await h.serve();
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: h.pathOf("FIREFOX"),
  });
  context.after(() => browser.close().then(site.close));
  const problems = [];
  const open = async (url, where = browser) => {
    const page = await where.newPage();
    page.on("pageerror", (error) => problems.push(error.message));
    await page.goto(url);
    await page.waitForSelector(".plot");
    return page;
  };
  const see = (page, text) =>
    h.until(
      () => page.evaluate((text) => document.body.textContent.includes(text), text),
      () => `never saw ${text}`,
    );
  const drop = async (page, name, bytes) => {
    await page.evaluate(
      (name, bytes) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(bytes)], `${name}.x`));
        dispatchEvent(Object.assign(new Event("drop"), { dataTransfer }));
      },
      name,
      [...Buffer.from(bytes)],
    );
    await see(page, name);
  };
  const click = async (page, name) => {
    const find = (name) => [...document.querySelectorAll("button")].find((own) => own.textContent === name);
    await (await page.waitForFunction(find, {}, name)).evaluate((button) => button.click());
  };
  const share = async (page) => {
    await click(page, "Send");
    await see(page, "Copy the link");
    await page.evaluate(() => {
      document.querySelector("dialog input[type=checkbox]")?.click();
      navigator.clipboard.writeText = async (text) => Object.assign(window, { link: text });
    });
    await click(page, "Copy the link");
    return page.evaluate(() => window.link);
  };
  const read = (link) => JSON.parse(h.ifs("convert", link, "--to", "json"));

  const page = await open(site.url);
  for (const [name, size] of [
    ["tiny", 'width="8" height="8"'],
    ["sizeless", 'viewBox="0 0 8 8"'],
  ]) {
    await drop(page, name, `<svg xmlns="http://www.w3.org/2000/svg" ${size}><circle cx="4" cy="4" r="2"/></svg>`);
    assert.ok(Math.abs(read(await share(page)).shape.width - 256) <= 1, name);
  }
  await drop(page, "animated", animatedSquares([0, 60, 30]).buffer);
  await see(page, "frame 2 of 3");
  const picture = h.pictureOf("rand3");
  await drop(page, "dropped", readFileSync(picture));
  await see(page, "Found an exact code");
  await see(page, "Pixels");
  const link = await share(page);
  const own = h.encodeAsPage(picture, "--seed", 1, "--threads", read(link).settings.islands, "--generations", 99999);
  assert.deepEqual(
    read(link).maps,
    JSON.parse(h.ifs("convert", h.fileOf("own.json", own), "--coordinates", "unit")).maps,
  );

  const other = await open(link, await browser.createBrowserContext());
  await click(other, "How it works");
  await see(other, "These 3 maps");
  assert.equal(await share(other), link);

  await click(other, "What is this?");
  await see(other, "Most like: Random 3");
  const sponge = await open(h.ifs("convert", "preset:sponge", "--to", "link", "--site", site.url).trim());
  await sponge.waitForSelector('.stage canvas[data-done="true"]');
  await see(sponge, "2.727");
  await sponge.evaluate(() => location.assign("#learn/shift/3"));
  await see(sponge, "Steer the point");

  await page.bringToFront();
  const photo = join(h.ROOT, "tests/samples/blocks-3.png");
  await drop(page, "lakeside", readFileSync(photo));
  await click(page, "Encode the whole photo");
  await see(page, "pieces of itself");
  assert.equal(read(await share(page)).blocks, JSON.parse(h.ifs("encode", photo, "--method", "blocks")).blocks);
  await click(page, "Against JPEG");
  await see(page, "the best JPEG that your browser can make");
  assert.deepEqual(problems, []);
});
