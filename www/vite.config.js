import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { allowViteClient, watchRust } from "./plugins/dev.js";
import { head } from "./plugins/head.js";
import { offline } from "./plugins/offline.js";
import { singleFile } from "./plugins/single-file.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The page hands the bindings a compiled module, so their own reference to the wasm must not be bundled. */
const noDefaultWasm = () => ({
  name: "no-default-wasm",
  enforce: "pre",
  transform: (code, id) =>
    id.endsWith("ifs_playground.js") ? code.replace(/new URL\('ifs_playground_bg\.wasm'.*?\)/, "undefined") : null,
});

// The default mode builds the site. The mode "single" then adds the one-file version to it.
export default defineConfig(({ command, mode, isPreview }) => {
  const dev = command === "serve" && !isPreview;
  const single = mode === "single";
  return {
    root: here("."),
    base: "./",
    envPrefix: "IFS_SITE",
    resolve: {
      alias: [
        { find: "#wasm", replacement: here(dev ? "pkg/dev" : "pkg/full") },
        ...(single ? [{ find: /^.*\/assets$/, replacement: here("src/core/assets.single.ts") }] : []),
      ],
    },
    plugins: [
      noDefaultWasm(),
      head(process.env.IFS_SITE),
      single ? singleFile("ifs-playground.html") : offline(here("src/offline-worker.js")),
      dev && [watchRust(here("..")), allowViteClient()],
    ],
    worker: { plugins: () => [noDefaultWasm()] },
    build: {
      // Older than the page needs, so that an old browser gets as far as being told so.
      target: "es2020",
      cssTarget: ["chrome110", "firefox115", "safari16.4"],
      emptyOutDir: !single,
      modulePreload: single ? false : { polyfill: false },
      assetsInlineLimit: single ? Number.POSITIVE_INFINITY : 0,
      chunkSizeWarningLimit: single ? 6000 : 500,
      rolldownOptions: single ? { output: { codeSplitting: false } } : {},
    },
    // A dependency that only a worker imports would otherwise be found late, and the page reloaded for it.
    optimizeDeps: { entries: ["index.html", "src/shapes/rare/worker.ts"] },
    // Not the preview's port, where a service worker may be installed that would answer with its saved files.
    server: { host: "127.0.0.1", port: 5273 },
    preview: { host: "127.0.0.1", port: 5173 },
  };
});
