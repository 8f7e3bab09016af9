import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { withParts } from "../core/wasm";
import { SendButton } from "../export/SendButton";
import { session } from "../search/current";
import { hasAttractor } from "../state/document-schema";
import { doc, redo, redoName, undo, undoName } from "../state/document-store";
import { route } from "../state/route";
import { isDark, toggleTheme } from "../state/theme";
import { Button, Dialog, OnDemand } from "../ui/controls";
import { present } from "./Presenting";

const PAGES = [
  ["encode", "Encode"],
  ["build", "Build"],
  ["learn", "Learn"],
] as const;

const loadLibrary = (): Promise<typeof import("../library/Library")> =>
  withParts(import("../library/Library"), "files");
const loadExport = (): Promise<typeof import("../export/Export")> =>
  withParts(import("../export/Export"), "files", "editing");
const canExport = computed(() => hasAttractor(doc.value) || (!!doc.value.lSystem && route.value.page === "build"));

/** Until it `isReady`, the core has not arrived. */
export function Header({ isReady }: { isReady: boolean }): JSX.Element {
  const [isExporting, setExporting] = useState(false);
  const [showsLibrary, setShowsLibrary] = useState(false);
  const [isMenuOpen, setMenuOpen] = useState(false);
  const page = route.value.page === "puzzle" ? "learn" : route.value.page;
  const closeLibrary = (): void => setShowsLibrary(false);
  const closeExport = (): void => setExporting(false);
  const openExport = (): void => {
    session.peek()?.pause();
    setExporting(true);
  };
  return (
    <header class={`in-${page}`}>
      <h1>IFS Playground</h1>
      <nav aria-label="Views">
        {PAGES.map(([id, name]) => (
          <a key={id} href={`#${id}`} aria-current={page === id ? "page" : undefined}>
            {name}
          </a>
        ))}
      </nav>
      <div class={`tools ${isMenuOpen ? "open" : ""}`}>
        {page !== "learn" && (
          <Button
            kind="quiet"
            disabled={!undoName.value}
            title={undoName.value && `Undo: ${undoName.value}`}
            onClick={undo}
          >
            Undo
          </Button>
        )}
        {page !== "learn" && (
          <Button
            kind="quiet"
            disabled={!redoName.value}
            title={redoName.value && `Redo: ${redoName.value}`}
            onClick={redo}
          >
            Redo
          </Button>
        )}
        <Button kind="quiet" disabled={!isReady} onClick={() => setShowsLibrary(true)}>
          Library
        </Button>
        <Button kind="quiet" onClick={present}>
          Present
        </Button>
        <Button kind="quiet" onClick={toggleTheme}>
          {isDark.value ? "Light" : "Dark"}
        </Button>
        {page !== "learn" && (
          <Button disabled={!canExport.value} onClick={openExport}>
            Export
          </Button>
        )}
      </div>
      <div class="always">
        <SendButton disabled={!isReady} />
        <button type="button" class="menu" aria-expanded={isMenuOpen} onClick={() => setMenuOpen(!isMenuOpen)}>
          More
        </button>
      </div>
      {isExporting && canExport.value && (
        <Dialog title="Export" onClose={closeExport}>
          <OnDemand load={loadExport}>{({ Export }) => <Export onClose={closeExport} />}</OnDemand>
        </Dialog>
      )}
      {showsLibrary && (
        <Dialog title="Library" wide onClose={closeLibrary}>
          <OnDemand load={loadLibrary}>{({ Library }) => <Library onClose={closeLibrary} />}</OnDemand>
        </Dialog>
      )}
    </header>
  );
}
