// Whether this browser is new enough. docs/hosting.md states the same minimum.

/** Whether the browser accepts a tiny wasm module whose one function makes a SIMD vector. */
function hasSimd(): boolean {
  const header = [0, 97, 115, 109, 1, 0, 0, 0];
  const sections = [1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];
  return typeof WebAssembly === "object" && WebAssembly.validate(new Uint8Array([...header, ...sections]));
}

/** SIMD was the last thing that Safari lacked, and `toSorted` the last for Chrome and Firefox. */
export function checkBrowser(): void {
  const lack = !hasSimd() ? "WebAssembly SIMD" : !Array.prototype.toSorted && "some of the JavaScript of 2023";
  if (lack)
    throw new Error(`this browser lacks ${lack}; it needs Chrome or Edge 110, Firefox 115, Safari 16.4, or later`);
}
