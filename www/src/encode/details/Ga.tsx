// The workings of the thesis's GA: its population, and one mating bit by bit.
import type { JSX } from "preact";
import { decodeText } from "../../core/wasm";
import type { Session } from "../../search/session";
import { attempt } from "../../state/notices";
import { Button, brief, Figures } from "../../ui/controls";
import { chooseFile, download } from "../../ui/files";
import { type Member, Wall } from "./Wall";

interface Solution {
  genome: number[];
  fitness: number | null;
}

interface Mating {
  parent: Solution;
  candidates: Solution[];
  chosen: number;
  birth: { child: number[]; crossed: number[]; mutated: number | null };
}

interface GaDetail {
  involvement: number;
  contributing: number;
  unevaluated: number;
  wall: Member[];
  mating: Mating | null;
}

const GENES = ["r₁", "r₂", "θ₁", "θ₂", "x₀", "y₀"];

const bitOf = (bytes: number[], at: number): number => ((bytes[at >> 3] ?? 0) >> (7 - (at % 8))) & 1;

function MatingTable({ mating: { parent, candidates, chosen, birth } }: { mating: Mating }): JSX.Element {
  const row = (
    name: string,
    genome: number[],
    fitness: number | null,
    isMarked: boolean,
    mutated?: number | null,
  ): JSX.Element => (
    <tr key={name}>
      <th scope="row">
        {name}
        {fitness !== null && <small> ({brief(fitness)})</small>}
      </th>
      {genome.map((_, byte) => (
        <td key={byte} class={byte % 6 === 0 ? "first" : undefined}>
          {Array.from({ length: 8 }, (_, offset) => {
            const at = 8 * byte + offset;
            return (
              <span
                key={at}
                class={at === mutated ? "mutated" : isMarked && bitOf(birth.crossed, at) ? "crossed" : undefined}
              >
                {bitOf(genome, at)}
              </span>
            );
          })}
        </td>
      ))}
    </tr>
  );
  return (
    <figure>
      <figcaption>
        One mating. The child is the parent with the mate's <span class="crossed">crossed section</span>
        {birth.mutated === null ? (
          ". No child was mutated in this generation."
        ) : (
          <>
            , and one <span class="mutated">mutated bit</span>.
          </>
        )}
      </figcaption>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section class="scroller" tabIndex={0} aria-label="The mating's bits">
        <table class="bits">
          <thead>
            <tr>
              <th>Solution (fitness)</th>
              {parent.genome.map((_, byte) => (
                <th key={byte}>
                  {byte % 6 === 0 && `map ${byte / 6 + 1}: `}
                  {GENES[byte % 6]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {candidates.map(({ genome, fitness }, index) =>
              row(`Candidate ${index + 1}${index === chosen ? ": the mate" : ""}`, genome, fitness, index === chosen),
            )}
            {row("Parent", parent.genome, parent.fitness, false)}
            {row("Child", birth.child, null, true, birth.mutated)}
          </tbody>
        </table>
      </section>
    </figure>
  );
}

export function GaPanel({
  session,
  onResume,
}: {
  session?: Session;
  onResume?(population: string): void;
}): JSX.Element {
  const detail = session?.detail.value as GaDetail | undefined;
  const resume = (file: File): unknown =>
    attempt(async () => {
      onResume?.(decodeText(new Uint8Array(await file.slice(0, 9 << 20).arrayBuffer())));
    }, `Cannot open ${file.name}`);
  const save = (): unknown => attempt(async () => download((await session?.population()) ?? "", "population.txt"));
  return (
    <section class="workings" aria-label="The population">
      {session && detail?.mating && (
        <>
          {session.isRunning.value ? (
            <small>Pause or step to see one mating bit by bit.</small>
          ) : (
            <MatingTable mating={detail.mating} />
          )}
          <Wall shape={session.shape} members={detail.wall} />
          <Figures
            items={[
              ["Percent involvement", `${detail.involvement.toFixed(0)}%`],
              ["Have a child", `${detail.contributing.toFixed(0)}%`],
              ["Never evaluated", `${detail.unevaluated.toFixed(0)}%`],
            ]}
          />
        </>
      )}
      {onResume && (
        <div class="row">
          <Button disabled={!detail} onClick={save}>
            Save the population
          </Button>
          <Button onClick={() => chooseFile(resume)}>Resume a saved one</Button>
        </div>
      )}
    </section>
  );
}
