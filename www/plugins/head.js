/**
 * Adds to the page's head what only the build knows: the core's address, so that it is fetched beside the script and not
 * after it, and the address of the picture for chat previews, which some programs take only in full.
 */
export const head = (site = "") => ({
  name: "head",
  transformIndexHtml(_, { bundle = {} }) {
    const core = Object.keys(bundle).filter((file) => /\/core-[\w-]+\.wasm$/.test(file));
    const preload = (file) => ({ rel: "preload", as: "fetch", crossorigin: true, href: `./${file}` });
    const preview = site ? new URL("preview.png", site).href : "preview.png";
    return [
      ...core.map((file) => ({ tag: "link", attrs: preload(file), injectTo: "head" })),
      { tag: "meta", attrs: { property: "og:image", content: preview }, injectTo: "head" },
    ];
  },
});
