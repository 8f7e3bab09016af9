import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { mapsOf, preset } from "../../core/catalogue";
import type { Settings } from "../../core/types";
import { WorkingsPanel } from "../../encode/workings/Workings";
import { type Shown, useSearch } from "../../search/display";
import { isFinished } from "../../search/session";
import { prefersStillness } from "../../state/theme";
import { padded } from "../../ui/camera";
import { Button, Check, Figures, percent } from "../../ui/controls";
import { block, m } from "../math";
import { OpenIn, Pane, Picture, useDial, useOptions, useTarget } from "../parts";
import { Step, type Steps, type Verdict } from "../Step";

const PACE = (): number => (prefersStillness ? Number.POSITIVE_INFINITY : 30);
const GENOMES = ["101100111010", "101101001110", "001100110011", "111010111000", "101100011111", "010111101010"];
const BITS = 12;

/** A search on one of the thesis's shapes. `values` are the GA's, and without them it is the default method. */
function useRun(
  id: string,
  values: Record<string, string> | undefined,
  controls: JSX.Element,
): Shown & { figure: JSX.Element; largest: number } {
  const [[seed, setSeed], [shape, , region]] = [useState(1), useTarget(id, null)];
  const settings = useMemo(
    (): Settings => ({ method: values ? "ga" : "memetic", seed, islands: 1, values: values ?? { maps: "3" } }),
    [JSON.stringify(values), seed],
  );
  const shown = useSearch(shape, settings, PACE);
  const [{ code, record, figures, isRunning }, home] = [shown, padded(region, 0.15)];
  const largest = Math.max(0, ...mapsOf(code).flatMap(({ polar }) => [polar[0], Math.abs(polar[1])]));
  const figure = (
    <>
      <div class="panes">
        <Picture
          title="Best collage"
          subject={{ style: "collage", shape, code }}
          home={home}
          label="The fittest collage so far."
        />
        <Picture
          title="Its attractor"
          subject={{ style: { chaos: {} }, shape, code }}
          home={home}
          label="Its attractor, over the shape."
        />
      </div>
      <div class="row">
        {controls}
        <Button onClick={() => setSeed(seed + 1)}>Run again</Button>
      </div>
      <Figures
        items={[
          ["Generation", String(record?.progress?.generation ?? 0)],
          ["Mean fitness", (values && record?.progress?.mean.toFixed(3)) ?? "–"],
          ["Largest scale", largest.toFixed(2)],
          ["Match", figures ? percent(figures.iou, 0) : "–"],
        ]}
      />
      {values && (
        <details>
          <summary>The population, and one mating bit by bit</summary>
          <WorkingsPanel workings={record?.workings} shape={shape} isRunning={!!isRunning} />
        </details>
      )}
      <OpenIn page="encode" shape={shape} settings={settings} view={{ label: preset(id).name }} />
    </>
  );
  return { ...shown, figure, largest };
}

const whenDone = ({ record }: Shown, verdict: Verdict): Verdict =>
  isFinished(record) ? verdict : [false, "Let the run finish first."];

function Breeding(): JSX.Element {
  const [length, dial] = useDial("Longest crossover", 0, [0, 16, 2], " bytes");
  const run = useRun("sierpinski", { fitness: "b", xln: String(length) }, dial);
  const mean = run.record?.progress?.mean ?? 0;
  return (
    <Step
      text={
        <>
          <p>
            A <em>genetic algorithm</em> keeps a population of guesses and breeds the fitter ones. The classic one here
            comes from a thesis that carried on the 1989 work of the last lesson. A guess is a <em>genome</em> of 48
            bits a map: two scales, two angles and two shifts, a byte each.
          </p>
          <p>
            In each generation, every genome has one child. Its mate is the fitter of two drawn at random.{" "}
            <em>Crossover</em> copies a stretch of the mate's bits into the child, and now and then a <em>mutation</em>{" "}
            flips one.
          </p>
        </>
      }
      task="Find a setting under which the mean fitness ends above 0.15."
      hint="With almost no crossover, good bits cannot spread."
      check={() =>
        whenDone(
          run,
          mean > 0.15
            ? [true, "Crossover is what carries good maps through the population."]
            : [false, `It ended at ${mean.toFixed(2)}.`],
        )
      }
    >
      {run.figure}
    </Step>
  );
}

function Schemata(): JSX.Element {
  const [fixed, setFixed] = useState([0, 5, 11]);
  const [best = "", length] = [GENOMES[0], fixed.length > 0 ? Math.max(...fixed) - Math.min(...fixed) : 0];
  const [survival, fits] = [
    1 - length / (BITS - 1),
    (genome: string): boolean => fixed.every((at) => genome[at] === best[at]),
  ];
  const toggle = (at: number): void =>
    setFixed(fixed.includes(at) ? fixed.filter((own) => own !== at) : [...fixed, at]);
  return (
    <Step
      text={
        <>
          <p>
            A <em>schema</em> is a pattern of bits in which ∗ matches anything. Its <em>order</em> is the number of
            fixed bits, and its <em>length</em> is the distance from the first to the last.
          </p>
          <p>
            Judging one genome samples every schema that it matches. Fit schemata get more children, but a crossover's
            cut can break them. So short, fit ones multiply: they are the <em>building blocks</em>. That is why the
            classic GA keeps each map's bits together.
          </p>
        </>
      }
      proofTitle="The schema theorem"
      proof={
        <>
          <p>
            Let parents be chosen in proportion to fitness, and let a schema's genomes be {m`r`} times as fit as the
            mean. Genomes have {m`l`} bits and are cut once, and each bit flips with chance {m`p.`} In one generation
            the expected share of a schema of length {m`δ`} and order {m`k`} is multiplied by at least
          </p>
          {block`r~(1 - \frac{δ}{l - 1})(1 - p)^k`}
          <p>
            This is Holland's theorem. It speaks of one generation, and does not promise that the search finds the best
            code.
          </p>
        </>
      }
      task="Press bits to fix or free them. Make a schema of order 3 that at least 80% of cuts leave whole."
      hint="Only a cut between the first fixed bit and the last can break it."
      check={() =>
        fixed.length === 3 && survival >= 0.8
          ? [true, "Three neighbours have only two gaps between them."]
          : [false, `Its order is ${fixed.length}, and ${percent(survival, 0)} of cuts leave it whole.`]
      }
    >
      <div class="panes">
        <Pane title="A schema, and the genomes that match it">
          <div class="schema">
            <div>
              {[...best].map((bit, at) => (
                <Button
                  key={at}
                  aria-label={`Bit ${at + 1}: ${fixed.includes(at) ? bit : "free"}`}
                  pressed={fixed.includes(at)}
                  onClick={() => toggle(at)}
                >
                  {fixed.includes(at) ? bit : "∗"}
                </Button>
              ))}
            </div>
            {GENOMES.map((genome) => (
              <div key={genome} class={fits(genome) ? "fits" : undefined}>
                {[...genome].map((bit, at) => (
                  <span key={at} class={fixed.includes(at) ? "held" : undefined}>
                    {bit}
                  </span>
                ))}
              </div>
            ))}
          </div>
        </Pane>
      </div>
      <Figures
        items={[
          ["Order", String(fixed.length)],
          ["Length", String(length)],
          ["Cuts that leave it whole", percent(survival, 0)],
          ["Genomes that match", `${GENOMES.filter(fits).length} of ${GENOMES.length}`],
        ]}
      />
    </Step>
  );
}

function Fitness(): JSX.Element {
  const [fitness, choice] = useOptions("Fitness", [
    ["a", "A"],
    ["b", "B"],
    ["c", "C"],
  ]);
  const [term, setTerm] = useState(true);
  const run = useRun(
    "sierpinski",
    { fitness, contractivity: term ? "on" : "off" },
    <>
      {choice}
      <Check label="Factor 1 − s" value={term} onChange={setTerm} />
    </>,
  );
  return (
    <Step
      text={
        <>
          <p>
            With {m`h`} the Hausdorff distance to the collage, and {m`c`} the share of the shape that it covers, the
            classic GA has three fitnesses:
          </p>
          {block`A = \frac{1 - s}{1 + h}~~~~~B = (1 - s)~c~~~~~C = \frac{B}{1 + h}`}
          <p>
            Its {m`s`} here is the largest scale {m`|r|`} in the genome, which is less than the true contractivity if a
            map slants. A feels only the worst point, so the copies shrink to specks. B ignores spills. C blends the
            two.
          </p>
        </>
      }
      task="Compare A, B and C. Then find a setting under which the copies swell, so that a scale passes 0.65."
      hint="Two things hold the copies back: the factor 1 − s, and the distance h. Get rid of both."
      check={() =>
        whenDone(
          run,
          run.largest > 0.65
            ? [true, "The copies swell towards the genome’s limit of 0.70."]
            : [false, `The largest scale is ${run.largest.toFixed(2)}.`],
        )
      }
    >
      {run.figure}
    </Step>
  );
}

function Better(): JSX.Element {
  const [size, choice] = useOptions("Search", [
    ["usual", "A short run"],
    ["large", "A long run"],
    ["default", "Default method"],
  ]);
  const run = useRun(
    "rand2",
    size === "default" ? undefined : size === "large" ? { pop: "1000", gen: "300" } : {},
    choice,
  );
  return (
    <Step
      text={
        <>
          <p>
            The classic GA's best published result is this shape, from a long run: fitness C, and 1,000 genomes for 300
            generations. That once took about sixty hours, and it takes luck, so try it more than once.
          </p>
          <p>
            This site's default method changes three things. It judges the attractor and not the collage. It breeds
            whole maps, and hunts for maps that fit on their own. And it improves every child by gradient descent before
            it competes.
          </p>
        </>
      }
      task="Try all three, and find one that ends on the exact code."
      hint="More of the same helps only so far."
      check={() =>
        whenDone(
          run,
          run.record?.progress?.exact
            ? [true, "It took a different search, and not just a longer one."]
            : [false, "This run ended on a likeness."],
        )
      }
    >
      {run.figure}
    </Step>
  );
}

export const STEPS: Steps = [
  ["Breeding codes", Breeding],
  ["Schemata", Schemata],
  ["What is fit?", Fitness],
  ["Doing better", Better],
];
