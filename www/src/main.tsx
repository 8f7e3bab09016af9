import "./styles/base.css";
import "./styles/controls.css";
import "./styles/shell.css";
import "./styles/plot.css";
import "./styles/encode.css";
import "./styles/workings.css";
import "./styles/result.css";
import { effect } from "@preact/signals";
import { render } from "preact";
import { checkBrowser } from "./core/browser";
import { core, loadCore } from "./core/wasm";
import { Prelude } from "./encode/Prelude";
import { session } from "./search/current";
import { acceptDropsAndPastes } from "./shapes/pasting";
import { adoptPreset, FIRST_SHAPE } from "./shapes/picture";
import { App } from "./shell/App";
import { stopPresenting } from "./shell/Presenting";
import { awaitArrival } from "./state/arrival";
import { hasAttractor, isEmpty } from "./state/document-schema";
import { doc, lit, redo, resume, show, undo } from "./state/document-store";
import { followHistory, linkFailure, workOfEntry } from "./state/history";
import { attempt, causeOf, complain } from "./state/notices";
import { saveForOffline } from "./state/offline";
import { go, isEmbedded, isPresenting, parseRoute, route } from "./state/route";
import { candidates, restore } from "./state/saving";
import { prefersStillness } from "./state/theme";

const MISCALCULATES =
  "this browser gets some of the arithmetic wrong, so pictures and searches will be wrong too; on an iPhone or iPad, update iOS";

function onKey(event: KeyboardEvent): void {
  if (event.key === "Escape" && !document.querySelector("dialog[open]")) stopPresenting();
  const isTyping =
    event.target instanceof Element &&
    event.target.closest("input:not([type=range], [type=checkbox], [data-entered]), textarea, dialog");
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

async function start(root: HTMLElement): Promise<void> {
  checkBrowser();
  route.value = parseRoute(location.hash) ?? route.peek();
  const isFirstView = candidates().length === 0 && ["", "#encode"].includes(location.hash);
  const loading = loadCore();
  root.textContent = "";
  render(<App placeholder={isFirstView ? <Prelude /> : <p class="waiting">Loading…</p>} />, root);
  await loading;
  const restored = await restore(workOfEntry());
  if (restored) resume(restored);
  if (restored && !location.hash) go({ page: restored.view.page }, true);
  followHistory();

  effect(() => {
    const { page, topic } = route.value;
    const [{ view }, needsShape] = [doc.peek(), isEmpty(doc.peek()) && !linkFailure.value];
    lit.value = undefined;
    if (page === "picture" && !hasAttractor(doc.peek())) return go({ page: view.page }, true);
    if (page === "encode" && needsShape) void attempt(() => adoptPreset(FIRST_SHAPE, !prefersStillness));
    if ((page === "encode" || page === "build") && !topic && view.page !== page) show({ page, camera: undefined });
  });
  addEventListener("keydown", onKey);
  addEventListener("error", ({ error }) => error && complain(error, "Something went wrong"));
  document.addEventListener(
    "fullscreenchange",
    () => !document.fullscreenElement && isPresenting.peek() && stopPresenting(),
  );
  render(<App />, root);
  if (!core.kernelsAgree()) complain(new Error(MISCALCULATES));
  // The page works without an offline copy.
  awaitArrival(() => !!session.value?.isRunning.value)
    .then(() => (isEmbedded ? undefined : saveForOffline()))
    .catch(() => undefined);
}

const root = document.getElementById("app") as HTMLElement;
const started = start(root);
if (!isEmbedded) acceptDropsAndPastes(started);
started.catch((error: unknown) => {
  render(null, root);
  root.textContent = `IFS Playground cannot start: ${causeOf(error)}.`;
  [root.className, root.role] = ["waiting", "alert"];
});
