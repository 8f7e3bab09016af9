// Opens the example page in a folder where the npm package is installed. scripts/check-packages runs this.
import assert from "node:assert/strict";
import * as h from "./harness.js";

const [site, browser] = [await h.serve(process.argv[2]), await h.launch()];
try {
  const page = await h.visit(browser, site.url);
  assert.equal(JSON.parse(await page.locator("pre:not(:empty)").textContent()).maps.length, 3);
} finally {
  await browser.close();
  site.close();
}
