import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { factsOf } from "../../core/catalogue";
import type { Settings } from "../../core/types";
import { WorkingsPanel } from "../../encode/workings/Workings";
import { useSearch } from "../../search/display";
import { isFinished } from "../../search/session";
import { prefersStillness } from "../../state/theme";
import { padded } from "../../ui/camera";
import { Button, Check, Choice, Figures, percent } from "../../ui/controls";
import { Plot } from "../../ui/Plot";
import { block, m } from "../math";
import { Exercise, OpenIn, Pane, useTarget, type Verdict } from "../parts";

const PACE = (): number => (prefersStillness ? Number.POSITIVE_INFINITY : 30);

export function Text(): JSX.Element {
  return (
    <>
      <p>
        A <em>genetic algorithm</em> keeps a population of guesses and breeds the better ones. In the thesis a guess is
        a <em>genome</em> of 48 bits a map: two scales, two angles and a shift, a byte each.
      </p>
      <p>
        Under its plan D1, every genome has one child. Its mate is the fitter of two drawn at random. <em>Crossover</em>{" "}
        copies a random stretch of the mate's bits into the child, and now and then a <em>mutation</em> flips one bit.
      </p>
      <p>
        Everything hangs on the <em>fitness</em>. With {m`h`} the Hausdorff distance to the collage, and {m`c`} the
        share of the shape that it covers:
      </p>
      {block`A = \frac{1 - s}{1 + h}~~~~~~B = (1 - s)~c~~~~~~C = \frac{B}{1 + h}`}
      <p>
        Each misleads. A feels only the worst point, so the copies shrink to specks spread over the shape. B ignores
        spills and form, so the copies crowd where the shape is dense. C blends the two. Without the factor {m`1 - s`},
        copies swell, which makes a good collage and a poor attractor.
      </p>
      <p>
        This site's default method changes three things. It judges the attractor, not the collage. It breeds whole maps,
        not bits, and hunts for maps that fit on their own. And it slides every child downhill before it competes.
      </p>
    </>
  );
}

export function Figure(): JSX.Element {
  const [choice, setChoice] = useState("a");
  const [term, setTerm] = useState(true);
  const [seed, setSeed] = useState(1);
  const [shape, , region] = useTarget("sierpinski", null);
  const settings = useMemo(
    (): Settings =>
      choice === "default"
        ? { method: "memetic", seed, islands: 1, values: { maps: "3" } }
        : { method: "ga", seed, islands: 1, values: { fitness: choice, contractivity: term ? "on" : "off" } },
    [choice, term, seed],
  );
  const { code, record, figures, isRunning } = useSearch(shape, settings, PACE);
  const largest = code ? Math.max(...factsOf(code).maps.flatMap(({ polar }) => [polar[0], Math.abs(polar[1])])) : 0;
  const check = (): Verdict => {
    if (!isFinished(record)) return [false, "Let the run finish first."];
    return choice !== "default" && !term && largest > 0.6
      ? [
          true,
          `Nothing holds the copies back now. The largest scale is ${largest.toFixed(2)}, and the genome's limit is 0.70.`,
        ]
      : [false, `The largest scale is ${largest.toFixed(2)}. Which part of the fitness keeps it down?`];
  };
  return (
    <>
      <div class="panes">
        <Pane title="Best collage">
          <Plot
            subject={{ style: "collage", shape, code }}
            home={padded(region, 0.15)}
            label="The fittest collage so far."
          />
        </Pane>
        <Pane title="Its attractor">
          <Plot
            subject={{ style: { chaos: {} }, shape, code }}
            home={padded(region, 0.15)}
            label="Its attractor, over the shape."
          />
        </Pane>
      </div>
      <div class="row">
        <Choice
          label="Fitness"
          value={choice}
          options={[
            ["a", "A"],
            ["b", "B"],
            ["c", "C"],
            ["default", "Default method"],
          ]}
          onChange={setChoice}
        />
        {choice !== "default" && <Check label="Factor 1 − s" value={term} onChange={setTerm} />}
        <Button onClick={() => setSeed(seed + 1)}>Run again</Button>
      </div>
      <Figures
        items={[
          ["Generation", String(record?.progress?.generation ?? 0)],
          ["Largest scale", largest.toFixed(2)],
          ["Match", figures ? percent(figures.iou, 0) : "–"],
        ]}
      />
      <Exercise check={check}>
        Compare A, B and C. Then find a setting under which the copies swell, so that a scale passes 0.6.
      </Exercise>
      {choice !== "default" && (
        <details>
          <summary>The population, and one mating bit by bit</summary>
          <WorkingsPanel workings={record?.workings} shape={shape} isRunning={!!isRunning} />
        </details>
      )}
      <OpenIn page="encode" shape={shape} settings={settings} view={{ label: "Sierpinski triangle" }} />
    </>
  );
}
