// A population of bit strings, and one mating bit by bit.
import type { JSX } from "preact";
import type { Mating, Shape, WorkingsOf } from "../../core/types";
import { brief, Figures } from "../../ui/controls";
import { Wall } from "./Wall";

const GENES = ["r₁", "r₂", "θ₁", "θ₂", "x₀", "y₀"];
const GENES_IN_SPACE = ["r₁", "r₂", "r₃", "θ₁", "θ₂", "θ₃", "x₀", "y₀", "z₀"];

const bitOf = (bytes: number[], at: number): number => ((bytes[at >> 3] ?? 0) >> (7 - (at % 8))) & 1;

function MatingTable({ mating, genes }: { mating: Mating; genes: string[] }): JSX.Element {
  const { parent, candidates, chosen, birth } = mating;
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
        <td key={byte} class={byte % genes.length === 0 ? "first" : undefined}>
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
                  {byte % genes.length === 0 && `map ${byte / genes.length + 1}: `}
                  {genes[byte % genes.length]}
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

export function Population({
  workings: { mating, wall, involvement, contributing, unevaluated },
  shape,
  isRunning,
}: {
  workings: WorkingsOf<"population">;
  /** There is none in 3D. */
  shape?: Shape;
  isRunning: boolean;
}): JSX.Element | null {
  return (
    mating && (
      <section class="workings" aria-label="The population">
        {isRunning ? (
          <small>Pause or step to see one mating bit by bit.</small>
        ) : (
          <MatingTable mating={mating} genes={shape ? GENES : GENES_IN_SPACE} />
        )}
        {shape && <Wall shape={shape} members={wall} />}
        <Figures
          items={[
            ["Percent involvement", `${involvement.toFixed(0)}%`],
            ["Have a child", `${contributing.toFixed(0)}%`],
            ["Never evaluated", `${unevaluated.toFixed(0)}%`],
          ]}
        />
      </section>
    )
  );
}
