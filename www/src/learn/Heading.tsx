import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { embedSnippet } from "../state/links";
import { hashOf, route } from "../state/route";
import { copy } from "../state/sharing";
import { Button } from "../ui/controls";

/** Enough for a step's text, its figure and its question. */
const EMBEDDED_HEIGHT = 900;

/** A title with the way back and onwards. A new title takes the focus, as a new page would. */
export function Heading({
  title,
  kind,
  ids,
  index,
}: {
  title: string;
  kind: string;
  ids: string[];
  index: number;
}): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }, []);
  const [before, after] = [ids[index - 1], ids[index + 1]];
  return (
    <div class="heading">
      <h2 class="grow" tabIndex={-1} ref={heading}>
        {title}
      </h2>
      <nav aria-label="Course">
        {before && <a href={`#${kind}/${before}`}>Previous</a>}
        <a href="#learn">Contents</a>
        {after && <a href={`#${kind}/${after}`}>Next</a>}
      </nav>
      {ids[index] && (
        <Button
          kind="quiet"
          onClick={() => copy(embedSnippet(hashOf(route.peek()), EMBEDDED_HEIGHT), "Embedding code")}
        >
          Embed
        </Button>
      )}
    </div>
  );
}
