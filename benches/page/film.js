// Records the README's film from the real page.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import gifenc from "gifenc";
import * as h from "../../tests/browser/harness.js";

const [WIDTH, HEIGHT, MILLISECONDS] = [840, 476, 125];
/** The palette's last entry stands for a pixel that has not changed by more than this. */
const UNCHANGED = 255;
const NOISE = 14;

const [site, browser] = [await h.serve(), await h.launch()];
const page = await h.visit(browser, site.url, {
  reducedMotion: "no-preference",
  viewport: { width: 1200, height: 680 },
});
await h.seeText(page, "Found an exact code");
await h.painted(page);

const [recorder, shots] = [await page.context().newCDPSession(page), []];
recorder.on("Page.screencastFrame", ({ data, metadata, sessionId }) => {
  shots.push({ data, time: metadata.timestamp * 1000 });
  recorder.send("Page.screencastFrameAck", { sessionId }).catch(() => undefined);
});
await recorder.send("Page.startScreencast", {
  format: "jpeg",
  quality: 95,
  maxWidth: WIDTH,
  maxHeight: HEIGHT,
  everyNthFrame: 2,
});
await page.waitForTimeout(900);
await h.press(page, "Heart");
await page.waitForTimeout(7000);
await h.press(page, "Endless zoom");
await page.waitForTimeout(3500);
await recorder.send("Page.stopScreencast");

const decoder = await browser.newPage();
await page.close();
const pixelsOf = async (data) => {
  const decode = async ([data, width, height]) => {
    const context = new OffscreenCanvas(width, height).getContext("2d");
    context.drawImage(
      await createImageBitmap(await (await fetch(`data:image/jpeg;base64,${data}`)).blob()),
      0,
      0,
      width,
      height,
    );
    const reader = new FileReader();
    reader.readAsDataURL(new Blob([context.getImageData(0, 0, width, height).data]));
    return new Promise((resolve) => reader.addEventListener("load", () => resolve(reader.result.split(",")[1])));
  };
  return new Uint8Array(Buffer.from(await decoder.evaluate(decode, [data, WIDTH, HEIGHT]), "base64"));
};
const encoder = gifenc.GIFEncoder();
let shown;
for (let time = shots[0].time; time < shots.at(-1).time; time += MILLISECONDS) {
  const rgba = await pixelsOf(shots.findLast((shot) => shot.time <= time).data);
  const palette = gifenc.quantize(rgba, 127);
  const indices = gifenc.applyPalette(rgba, palette);
  indices.forEach((_, at) => {
    const isSame =
      shown && [0, 1, 2].every((channel) => Math.abs(rgba[4 * at + channel] - shown[4 * at + channel]) <= NOISE);
    if (isSame) indices[at] = UNCHANGED;
    else shown?.set(rgba.subarray(4 * at, 4 * at + 3), 4 * at);
  });
  shown ??= rgba;
  while (palette.length <= UNCHANGED) palette.push([0, 0, 0]);
  encoder.writeFrame(indices, WIDTH, HEIGHT, {
    palette,
    delay: MILLISECONDS,
    transparent: true,
    transparentIndex: UNCHANGED,
    dispose: 1,
  });
}
encoder.finish();
writeFileSync(join(h.ROOT, "docs/images/encode.gif"), encoder.bytes());
await browser.close();
site.close();
