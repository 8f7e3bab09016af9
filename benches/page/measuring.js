// What the benchmarks in the browser share.

/** The highest of five of each rate, since other work can only lower one. They take turns, to share any busy spell. */
export async function bestsOfFive(...rates) {
  const bests = rates.map(() => 0);
  for (let trial = 0; trial < 5; trial++)
    for (const [index, rate] of rates.entries()) bests[index] = Math.max(bests[index], await rate());
  return bests;
}

/** Runs `job` in a worker that has the core as `wasm`. The page must be one of the core's own files. */
export function inWorker(page, job, argument) {
  const source = `import * as wasm from "${new URL(".", page.url())}ifs_playground.js";
    onmessage = async ({ data }) => { await wasm.default(); postMessage(await (${job})(wasm, data)); };`;
  return page.evaluate(
    ([source, argument]) =>
      new Promise((resolve) => {
        const worker = new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })), {
          type: "module",
        });
        worker.onmessage = ({ data }) => resolve(data);
        worker.postMessage(argument);
      }),
    [source, argument],
  );
}
