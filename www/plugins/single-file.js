import { createHash } from "node:crypto";

const allowed = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** Folds the script and the styles into the page, allows just those in its policy, and writes it as `name`. */
export const singleFile = (name) => ({
  name: "single-file",
  generateBundle: {
    order: "post",
    handler(_, bundle) {
      const files = Object.values(bundle);
      const script = files.find((file) => file.isEntry).code.replace(/<(?=\/script|!--)/gi, "\\x3c");
      const style = files.flatMap((file) => (file.fileName.endsWith(".css") ? [file.source] : [])).join("");
      const page = bundle["index.html"].source
        .replace("script-src 'self'", `script-src ${allowed(script)}`)
        .replace("style-src 'self'", `style-src ${allowed(style)}`)
        .replace("connect-src 'self'; worker-src 'self'", "connect-src data:; worker-src blob: data:")
        .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${style}</style>`)
        .replace(/<script type="module"[^>]*><\/script>/, () => `<script type="module">${script}</script>`);
      for (const key of Object.keys(bundle)) delete bundle[key];
      this.emitFile({ type: "asset", fileName: name, source: page });
    },
  },
});
