import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ExportDialog } from "../export/ExportDialog";
import { session } from "../search/current";
import { doc, redo, redoName, undo, undoName } from "../state/document-store";
import { fragmentOf, siteAddress } from "../state/links";
import { attempt } from "../state/notices";
import { hashOf, isPresenting, route } from "../state/route";
import { sendLink } from "../state/sharing";
import { isDark, toggleTheme } from "../state/theme";
import { Button, Dialog, OnDemand } from "../ui/controls";

const PAGES = [
  ["encode", "Encode"],
  ["build", "Build"],
  ["learn", "Learn"],
] as const;

async function share(): Promise<void> {
  const here = route.peek();
  await sendLink(siteAddress + (here.page === "learn" || here.topic ? hashOf(here) : fragmentOf(doc.peek())), "Link");
}

function present(): void {
  isPresenting.value = true;
  document.documentElement.requestFullscreen?.().catch(() => undefined);
}

const loadLibrary = (): Promise<typeof import("../library/Library")> => import("../library/Library");
const hasCode = computed(() => doc.value.code !== undefined);

/** Until it `isReady`, the core has not arrived. */
export function Header({ isReady }: { isReady: boolean }): JSX.Element {
  const [isExporting, setExporting] = useState(false);
  const [showsLibrary, setShowsLibrary] = useState(false);
  const [isMenuOpen, setMenuOpen] = useState(false);
  const page = route.value.page === "puzzle" ? "learn" : route.value.page;
  const closeLibrary = (): void => setShowsLibrary(false);
  const openExport = (): void => {
    session.peek()?.pause();
    setExporting(true);
  };
  return (
    <header>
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
          <Button disabled={!hasCode.value} onClick={openExport}>
            Export
          </Button>
        )}
      </div>
      <div class="always">
        <Button disabled={!isReady} onClick={() => attempt(share, "Cannot make a link")}>
          Share
        </Button>
        <button type="button" class="menu" aria-expanded={isMenuOpen} onClick={() => setMenuOpen(!isMenuOpen)}>
          More
        </button>
      </div>
      {isExporting && hasCode.value && <ExportDialog onClose={() => setExporting(false)} />}
      {showsLibrary && (
        <Dialog title="Library" wide onClose={closeLibrary}>
          <OnDemand load={loadLibrary}>{({ Library }) => <Library onClose={closeLibrary} />}</OnDemand>
        </Dialog>
      )}
    </header>
  );
}
