import "./styles/base.css";
import "./styles/controls.css";
import "./styles/shell.css";
import "./styles/plot.css";
import "./styles/encode.css";
import { effect } from "@preact/signals";
import { render } from "preact";
import { checkBrowser } from "./core/browser";
import { core, loadCore } from "./core/wasm";
import { Prelude } from "./encode/Prelude";
import { session } from "./search/current";
import { acceptDropsAndPastes } from "./shapes/open";
import { adoptPreset } from "./shapes/picture";
import { App, stopPresenting } from "./shell/App";
import { docOf } from "./state/document-schema";
import { doc, lit, redo, resume, show, undo } from "./state/document-store";
import { openDoc } from "./state/links";
import { attempt, causeOf, complain } from "./state/notices";
import { saveForOffline } from "./state/offline";
import { go, isEmbedded, isPresenting, parseRoute, route } from "./state/route";
import { candidates, restore } from "./state/saving";
import { prefersStillness } from "./state/theme";

/** The rest of the site is fetched once the first search has ended, or after this long, or at a first touch. */
const PREFETCH_AFTER = 10_000;

/** Goes where the address says: to a view, or to the document that a link holds. */
function followAddress(): void {
  const named = parseRoute(location.hash || "#encode");
  if (named) return void go(named, true);
  // Once opened, a link leaves the address, so that a reload keeps what the user does next.
  try {
    openDoc(docOf(core.readLink(location.href)), true);
  } catch (error) {
    complain(error, "Cannot open the link");
    go(route.peek(), true);
  }
}

function onKey(event: KeyboardEvent): void {
  if (event.key === "Escape") stopPresenting();
  const isTyping =
    event.target instanceof Element &&
    event.target.closest("input:not([type=range], [type=checkbox]), textarea, dialog");
  const key = event.key.toLowerCase();
  if (
    isTyping ||
    !(event.ctrlKey || event.metaKey) ||
    !["z", "y"].includes(key) ||
    !["encode", "build"].includes(route.peek().page)
  )
    return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
}

function prefetchLater(): void {
  const wanted = new Promise((resolve) => {
    setTimeout(resolve, PREFETCH_AFTER);
    for (const name of ["pointerdown", "keydown", "dragenter"]) addEventListener(name, resolve, { once: true });
    effect(() => void (session.value?.isRunning.value || setTimeout(resolve, 500)));
  });
  // The page works without it.
  wanted.then(saveForOffline).catch(() => undefined);
}

async function start(root: HTMLElement): Promise<void> {
  checkBrowser();
  route.value = parseRoute(location.hash) ?? route.peek();
  const isFirstView = candidates().length === 0 && ["", "#encode"].includes(location.hash);
  const loading = loadCore();
  root.textContent = "";
  render(<App placeholder={isFirstView ? <Prelude /> : <p class="waiting">Loading…</p>} />, root);
  await loading;
  const restored = await restore();
  if (restored) resume(restored);
  if (restored && !location.hash) go({ page: restored.view.page }, true);
  followAddress();

  effect(() => {
    const { page, topic } = route.value;
    const { code, shape, view } = doc.peek();
    lit.value = undefined;
    if (page === "encode" && !code && !shape) void attempt(() => adoptPreset("fern", !prefersStillness));
    if ((page === "encode" || page === "build") && !topic && view.page !== page) show({ page, camera: undefined });
  });
  addEventListener("hashchange", followAddress);
  addEventListener("keydown", onKey);
  addEventListener("error", ({ error }) => error && complain(error, "Something went wrong"));
  document.addEventListener(
    "fullscreenchange",
    () => !document.fullscreenElement && isPresenting.peek() && stopPresenting(),
  );
  render(<App />, root);
  if (!isEmbedded) prefetchLater();
}

const root = document.getElementById("app") as HTMLElement;
const started = start(root);
if (!isEmbedded) acceptDropsAndPastes(started);
started.catch((error: unknown) => {
  render(null, root);
  root.textContent = `IFS Playground cannot start: ${causeOf(error)}.`;
  [root.className, root.role] = ["waiting", "alert"];
});
