// The link to what is on the screen, for an audience's phones.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { encode } from "uqr";
import { doc } from "../state/document-store";
import { linksTo, localWarning, siteAddress } from "../state/links";
import { hashOf, route, showsDocument } from "../state/route";
import { Alert, grouped } from "../ui/controls";

/** The most that the largest QR code holds. */
const MOST_CHARACTERS = 2953;
/** The standard asks for this many empty modules on each side. */
const QUIET_ZONE = 4;

export function QrCode(): JSX.Element {
  const [here, now] = [route.value, doc.value];
  const link = useMemo(() => {
    const links = showsDocument(here) ? linksTo(now) : undefined;
    return links ? (links.short ?? links.whole) : siteAddress + hashOf(here);
  }, [here, now]);
  if (link.length > MOST_CHARACTERS)
    return (
      <Alert
        error={`this link has ${grouped(link.length)} characters, and a QR code holds ${grouped(MOST_CHARACTERS)}`}
      />
    );
  const { data, size } = encode(link, { ecc: "L", border: QUIET_ZONE });
  const modules = data.flatMap((row, y) => row.flatMap((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : [])));
  return (
    <>
      <svg class="qr" viewBox={`0 0 ${size} ${size}`} role="img" aria-label="The link as a QR code">
        <path d={modules.join("")} />
      </svg>
      {localWarning && <small>{localWarning}</small>}
    </>
  );
}
