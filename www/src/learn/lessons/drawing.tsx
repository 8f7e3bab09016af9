import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { factsOf, preset } from "../../core/catalogue";
import type { Region, Style } from "../../core/types";
import { core } from "../../core/wasm";
import type { Screen } from "../../ui/camera";
import { Figures, grouped, Slider } from "../../ui/controls";
import { Plot } from "../../ui/Plot";
import { m } from "../math";
import { homeOf, OpenIn, Pane, Picture, useDial } from "../parts";
import { Step, type Steps, useQuestion } from "../Step";

const NAMES = ["Balanced tree", "Pruned tree", "Chaos game"];

function Sizes(): JSX.Element {
  const [[uses, dial], fern] = [useDial("Uses of the main map", 3, [1, 24]), preset("barnsley-fern")];
  const { maps, bounds, contractivity } = factsOf(fern);
  const main = maps.findIndex((map) => map.contractivity === contractivity);
  const overlay = (screen: Screen): JSX.Element => {
    const [first, second, third, fourth] = core
      .corners(core.piece(fern, Array(uses).fill(main))[0], bounds as Region)
      .map(screen.toScreen);
    return <polygon class="typed" points={[first, second, fourth, third].join(" ")} />;
  };
  return (
    <Step
      text={
        <>
          <p>
            Apply every map to one point, then every map to each result. The points form a tree, with one point for each
            piece. Where should each branch stop?
          </p>
          <p>
            A piece's size is at most the product of its maps' contractivities, or <em>Lipschitz constants</em>. The
            fern's stem has {m`s = 0.16,`} and four uses of it leave less than a pixel. Its main map has {m`s = 0.85.`}
          </p>
        </>
      }
      task="Find the fewest uses of the main map that are sure to leave under a tenth of the fern’s length."
      hint="Watch the product under the picture."
      check={() =>
        contractivity ** uses < 0.1 && contractivity ** (uses - 1) >= 0.1
          ? [true, "A tree that deep on every branch would have a billion points."]
          : [false, contractivity ** uses < 0.1 ? "Fewer would do." : "The piece may still be too long."]
      }
    >
      <div class="panes">
        <Picture
          title="The piece that is left"
          subject={{ style: { chaos: {} }, code: fern }}
          home={homeOf(fern)}
          label={`The fern, with a box around its piece after ${uses} uses of the main map.`}
          overlay={overlay}
        />
      </div>
      {dial}
      <Figures items={[["The product", (contractivity ** uses).toFixed(3)]]} />
    </Step>
  );
}

function Pruning(): JSX.Element {
  const [depth, setDepth] = useState(9);
  const [lit, setLit] = useState([0, 0, 0]);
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
  const question = useQuestion(
    NAMES,
    "Balanced tree",
    "Most of its points fall into tiny pieces, on pixels that are already lit.",
  );
  return (
    <Step
      text={
        <>
          <p>
            A <em>balanced</em> tree stops every branch at one depth. A <em>pruned</em> tree stops each when its product
            falls below a threshold, so that all its pieces end up about the same size.
          </p>
          <p>The chaos game gets much the same effect by chance, by picking the large maps more often.</p>
        </>
      }
      task="All three have as many points. Which wastes the most?"
      hint="Compare the tips of the ferns, and the counts of pixels."
      {...question}
    >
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
      <OpenIn page="build" code={code} view={{ renderer: "pruned", points, handles: false }} />
    </Step>
  );
}

export const STEPS: Steps = [
  ["Pieces shrink at different rates", Sizes],
  ["Stop each branch in time", Pruning],
];
