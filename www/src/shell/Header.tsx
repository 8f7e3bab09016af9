import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { session } from "../search/current";
import { canRedo, canUndo, code, type Doc, doc, redo, undo } from "../state/document";
import { copy, fragmentOf, siteAddress } from "../state/links";
import { attempt } from "../state/notices";
import { hashOf, isPresenting, route } from "../state/route";
import { isDark, toggleTheme } from "../state/theme";
import { Button } from "../ui/controls";
import { RecentDialog } from "./Dialogs";
import { ExportDialog } from "./ExportDialog";

const PAGES = [
  ["encode", "Encode"],
  ["build", "Build"],
  ["learn", "Learn"],
] as const;

async function share(): Promise<void> {
  const here = route.peek();
  await copy(siteAddress + (here.page === "learn" || here.topic ? hashOf(here) : fragmentOf(doc.peek())), "Link");
}

function present(): void {
  isPresenting.value = true;
  document.documentElement.requestFullscreen?.().catch(() => undefined);
}

export function Header(): JSX.Element {
  const [exported, setExported] = useState<Doc | undefined>(undefined);
  const [showsRecent, setShowsRecent] = useState(false);
  const [isMenuOpen, setMenuOpen] = useState(false);
  const page = route.value.page === "puzzle" ? "learn" : route.value.page;
  const openExport = (): void => {
    session.peek()?.pause();
    setExported(doc.peek());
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
          <Button kind="quiet" disabled={!canUndo.value} onClick={undo}>
            Undo
          </Button>
        )}
        {page !== "learn" && (
          <Button kind="quiet" disabled={!canRedo.value} onClick={redo}>
            Redo
          </Button>
        )}
        <Button kind="quiet" onClick={() => setShowsRecent(true)}>
          Recent
        </Button>
        <Button kind="quiet" onClick={present}>
          Present
        </Button>
        <Button kind="quiet" onClick={toggleTheme}>
          {isDark.value ? "Light" : "Dark"}
        </Button>
        {page !== "learn" && (
          <Button disabled={!code.value} onClick={openExport}>
            Export
          </Button>
        )}
      </div>
      <div class="always">
        <Button onClick={() => attempt(share, "Cannot make a link")}>Share</Button>
        <button type="button" class="menu" aria-expanded={isMenuOpen} onClick={() => setMenuOpen(!isMenuOpen)}>
          More
        </button>
      </div>
      {exported?.code && <ExportDialog doc={exported} code={exported.code} onClose={() => setExported(undefined)} />}
      {showsRecent && <RecentDialog onClose={() => setShowsRecent(false)} />}
    </header>
  );
}
