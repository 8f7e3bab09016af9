import { spawn } from "node:child_process";
import { join, relative, sep } from "node:path";

/** What the wasm is built from. scripts/build-wasm has the same list. */
const SOURCES = ["src", "tools", "Cargo.toml", "Cargo.lock", ".cargo"];

/** Builds the development wasm, and shows the compiler's output. Gives that output if the build failed. */
function build(root) {
  return new Promise((resolve) => {
    const child = spawn(join(root, "scripts/build-wasm"), ["--dev"], { stdio: ["ignore", "inherit", "pipe"] });
    const output = [];
    child.stderr.on("data", (chunk) => output.push(chunk)).pipe(process.stderr, { end: false });
    child.on("error", (error) => resolve(error.message));
    child.on("close", (status) =>
      resolve(status === 0 ? undefined : `${Buffer.concat(output)}` || "The build failed."),
    );
  });
}

function isSource(root, file) {
  const [first, second] = relative(root, file).split(sep);
  // Editors' backup and swap files are not sources, and the command line is no part of the wasm.
  return SOURCES.includes(first) && second !== "bin" && /\.(rs|toml|lock)$/.test(file);
}

/** Rebuilds the wasm when the crate at `root` changes, and then reloads the page or shows the errors over it. */
export const watchRust = (root) => ({
  name: "watch-rust",
  // Vite must not reload the page by itself when half of a build has been written.
  config: () => ({ server: { watch: { ignored: [join(root, "www/pkg/**")] } } }),
  async configureServer(server) {
    let failure;
    let building = Promise.resolve();
    let isQueued = false;

    function showFailure() {
      if (failure) server.ws.send({ type: "error", err: { message: failure, stack: "" } });
    }

    async function rebuild() {
      isQueued = false;
      server.config.logger.info("Building the wasm…", { timestamp: true });
      failure = await build(root);
      server.config.logger.info(failure ? "The wasm did not build." : "The wasm is ready.", { timestamp: true });
      server.environments.client.moduleGraph.invalidateAll();
      if (failure) showFailure();
      else if (!isQueued) server.ws.send({ type: "full-reload" });
    }

    /** Builds run one at a time, and all the changes made during one share the next. */
    function queueBuild() {
      if (isQueued) return;
      isQueued = true;
      building = building.then(rebuild);
    }

    server.watcher.add(SOURCES.map((source) => join(root, source)));
    server.watcher.on("all", (_, file) => isSource(root, file) && queueBuild());
    server.ws.on("connection", showFailure);
    // Requests wait for a build to end, so that a page never gets the bindings of one and the wasm of another.
    server.middlewares.use((_request, _response, next) => building.then(() => next()));
    queueBuild();
    await building;
  },
});

/** Loosens the page's content security policy for Vite's client, which adds styles, a socket and a worker. */
export const allowViteClient = () => ({
  name: "allow-vite-client",
  transformIndexHtml: (html) =>
    html
      .replace("style-src 'self'", "$& 'unsafe-inline'")
      .replace("connect-src 'self'", "$& ws:")
      .replace("worker-src 'self'", "$& blob:"),
});
