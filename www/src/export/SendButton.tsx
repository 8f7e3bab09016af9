import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { session } from "../search/current";
import { siteAddress } from "../state/links";
import { hashOf, route, showsDocument } from "../state/route";
import { pageLinks, sendLink } from "../state/sharing";
import { Button, Dialog, OnDemand } from "../ui/controls";

const loadSend = (): Promise<typeof import("./Send")> => import("./Send");

/** A lesson has only its link to send, so that goes at once. */
export function SendButton({ kind, disabled }: { kind?: "primary" | "quiet"; disabled?: boolean }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  const send = (): unknown => {
    if (!showsDocument(route.peek()) && !pageLinks.peek()) return sendLink(siteAddress + hashOf(route.peek()), "Link");
    session.peek()?.pause();
    return setOpen(true);
  };
  return (
    <span class="send">
      <Button kind={kind} disabled={disabled} onClick={send}>
        Send
      </Button>
      {isOpen && (
        <Dialog title="Send" onClose={close}>
          <OnDemand load={loadSend}>{({ Send }) => <Send onClose={close} />}</OnDemand>
        </Dialog>
      )}
    </span>
  );
}
