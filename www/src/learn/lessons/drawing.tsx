import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { preset } from "../../core/catalogue";
import type { Style } from "../../core/types";
import { Choice, Figures, grouped, Slider } from "../../ui/controls";
import { Plot } from "../../ui/Plot";
import { block, m } from "../math";
import { Exercise, homeOf, OpenIn, Pane, type Verdict } from "../parts";

const NAMES = ["Balanced tree", "Pruned tree", "Chaos game"];

export function Text(): JSX.Element {
  return (
    <>
      <p>
        Start from one point of the attractor and apply every map to it, then every map to each result. The points form
        a tree. The question is where to stop each branch.
      </p>
      <p>
        A <em>balanced</em> tree stops them all at one depth. For the fern's four maps, depth 9 gives {m`4^9`} ={" "}
        {grouped(4 ** 9)} points. But a piece's size is at most the product of its maps' contractivities, or{" "}
        <em>Lipschitz constants</em>:
      </p>
      {block`s_{i_1} s_{i_2} ⋯ s_{i_9}`}
      <p>
        Nine uses of the stem map, with {m`s = 0.16`}, give a piece far smaller than a pixel. Nine uses of the main map,
        with {m`s = 0.85`}, leave one that is still {Math.round(100 * 0.85 ** 9)}% as long as the fern, and it gets a
        single point.
      </p>
      <p>
        A <em>pruned</em> tree stops each branch when that product falls below a threshold, so all its pieces end up
        about the same size. The chaos game gets much the same effect by chance, by picking the large maps more often.
      </p>
    </>
  );
}

export function Figure(): JSX.Element {
  const [depth, setDepth] = useState(9);
  const [lit, setLit] = useState([0, 0, 0]);
  const [answer, setAnswer] = useState<number | undefined>(undefined);
  const [code, points] = [preset("barnsley-fern"), 4 ** depth];
  const styles: Style[] = [
    { tree: { kind: "balanced", depthFirst: false, points } },
    { tree: { kind: "pruned", depthFirst: false, points } },
    { chaos: { points } },
  ];
  const count = (index: number, context: CanvasRenderingContext2D): void => {
    const { data } = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
    let pixels = 0;
    for (let at = 3; at < data.length; at += 4) pixels += data[at] ? 1 : 0;
    setLit((old) => old.with(index, pixels));
  };
  const check = (): Verdict =>
    answer === 0
      ? [true, "Most of its points fall into tiny pieces, on pixels that are already lit."]
      : [false, "Compare the tips of the three ferns, and the counts."];
  return (
    <>
      <div class="panes tall">
        {styles.map((style, index) => (
          <Pane key={NAMES[index]} title={NAMES[index] ?? ""}>
            <Plot
              subject={{ style, code }}
              home={homeOf(code, 0.02)}
              label={`The fern by ${NAMES[index]}.`}
              onFrame={(_, context) => count(index, context)}
            />
          </Pane>
        ))}
      </div>
      <Slider label="Points in each" min={7} max={10} value={depth} text={grouped(points)} onChange={setDepth} />
      <Figures items={NAMES.map((name, index) => [`${name}: pixels lit`, grouped(lit[index] ?? 0)])} />
      <Exercise check={check}>
        Which method wastes the most points?{" "}
        <Choice<number | undefined>
          label="Your answer"
          value={answer}
          options={NAMES.map((name, index) => [index, name])}
          onChange={setAnswer}
        />
      </Exercise>
      <OpenIn page="build" code={code} view={{ renderer: "pruned", points, handles: false }} />
    </>
  );
}
