// The library's nearest entries, each laid over a shape.
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { shapePlace } from "../core/catalogue";
import type { Code, Shape } from "../core/types";
import { docOf } from "../state/document-schema";
import { openDoc } from "../state/links";
import { attempt } from "../state/notices";
import { padded } from "../ui/camera";
import { Alert, Button } from "../ui/controls";
import { useNewest } from "../ui/hooks";
import { Plot } from "../ui/Plot";
import { type Found, lookUp, restock, stocked } from "./matching";

const SHOWN = 4;
/** A shape is at under 0.2 from its own code, and shapes that have little in common are at about 0.5. */
const FAR = 0.4;

type Answer = { shape?: Shape; found?: Found[]; error?: unknown };

const answerFor = (shape: Shape): Promise<Answer> =>
  lookUp(shape, SHOWN).then(
    (found) => ({ shape, found }),
    (error) => ({ error }),
  );

/** The answer for the newest shape that there has been time for. */
export function useAnswer(shape: Shape | undefined): Answer {
  useEffect(restock, []);
  return useNewest(useMemo(() => shape && (() => answerFor(shape)), [shape])) ?? {};
}

function verdict(nearest: Found | undefined, hasShape: boolean): string {
  if (!nearest) return hasShape ? "Looking through the library…" : "Draw something, and its lookalikes appear here.";
  const name = nearest.original.name || "Unnamed";
  return nearest.distance < FAR
    ? `Most like: ${name}`
    : `Nothing in the library is much like it. The nearest is: ${name}`;
}

interface ListProps {
  answer: Answer;
  hasShape: boolean;
  /** Called before an entry opens in Build. */
  onLeave?(): void;
}

export function FoundList({ answer: { shape, found = [], error }, hasShape, onLeave }: ListProps): JSX.Element {
  const onChoose = (code: Code): void => {
    onLeave?.();
    void attempt(() => openDoc(docOf({ code })));
  };
  const home = padded(shape && shapePlace(shape).region, 0.12);
  return (
    <section class="lookalikes" aria-label="Lookalikes">
      {error ? <Alert error={error} /> : <p role="status">{verdict(found[0], hasShape)}</p>}
      {stocked.value !== undefined && <progress value={stocked.value} aria-label="Drawing the library" />}
      <ol class="cards">
        {found.map(({ code, original, distance }, rank) => (
          <li key={rank}>
            <Button title="Open it in Build" onClick={() => onChoose(original)}>
              <div class="thumbnail">
                <Plot subject={{ style: { chaos: { points: 60_000 } }, code, shape }} home={home} />
              </div>
              <span class="name">{original.name || "Unnamed"}</span>
              <small>distance {distance.toFixed(2)}</small>
            </Button>
          </li>
        ))}
      </ol>
      {found.length > 0 && (
        <small>The library has the presets, the gallery's shapes, and the codes that you keep.</small>
      )}
    </section>
  );
}

export function Lookalikes({ shape, onLeave }: { shape?: Shape; onLeave(): void }): JSX.Element {
  return <FoundList answer={useAnswer(shape)} hasShape={!!shape} onLeave={onLeave} />;
}
