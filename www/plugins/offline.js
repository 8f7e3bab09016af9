import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

/** Writes sw.js: the service worker at `source`, after the list of the site's files and a hash of them all. */
export const offline = (source) => ({
  name: "offline",
  generateBundle: {
    order: "post",
    handler(_, bundle) {
      const hash = createHash("sha256");
      for (const file of Object.values(bundle)) hash.update(file.code ?? file.source);
      const build = { version: hash.digest("hex").slice(0, 16), files: Object.keys(bundle) };
      const text = `self.BUILD = ${JSON.stringify(build)};\n${readFileSync(source, "utf8")}`;
      this.emitFile({ type: "asset", fileName: "sw.js", source: text });
    },
  },
});
