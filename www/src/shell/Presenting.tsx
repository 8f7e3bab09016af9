import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { SendButton } from "../export/SendButton";
import { session } from "../search/current";
import { isPresenting, planLinks } from "../state/route";
import { Button, Dialog, OnDemand } from "../ui/controls";
import { useRootClass } from "../ui/hooks";

const loadQrCode = (): Promise<typeof import("./QrCode")> => import("./QrCode");

export function present(): void {
  isPresenting.value = true;
  document.documentElement.requestFullscreen?.().catch(() => undefined);
}

export function stopPresenting(): void {
  isPresenting.value = false;
  if (document.fullscreenElement) void document.exitFullscreen();
}

/** What takes the header's place in a presentation. */
export function Presenting(): JSX.Element {
  const [showsLink, setShowsLink] = useState(false);
  useRootClass("presenting");
  const showLink = (): void => {
    session.peek()?.pause();
    setShowsLink(true);
  };
  return (
    <div class="presenter">
      {planLinks.value.map(([text, href]) => (
        <a key={text} href={href}>
          {text}
        </a>
      ))}
      <SendButton kind="quiet" />
      <Button kind="quiet" onClick={showLink}>
        Show the link
      </Button>
      <Button kind="quiet" onClick={stopPresenting}>
        Stop presenting (Esc)
      </Button>
      {showsLink && (
        <Dialog title="Point a phone's camera at this" onClose={() => setShowsLink(false)}>
          <OnDemand load={loadQrCode}>{({ QrCode }) => <QrCode />}</OnDemand>
        </Dialog>
      )}
    </div>
  );
}
