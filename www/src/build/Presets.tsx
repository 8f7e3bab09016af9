// Every way to start a code in Build.
import type { JSX } from "preact";
import { codeOf, presets } from "../core/catalogue";
import { presets3 } from "../core/space";
import type { Code } from "../core/types";
import { openFile } from "../shapes/open";
import { THESIS_PRESETS } from "../shapes/picture";
import { doc, show } from "../state/document-store";
import { Button } from "../ui/controls";
import { chooseFile } from "../ui/files";
import { Gallery, type Tile } from "../ui/Gallery";
import { Thumbnail } from "../ui/Thumbnail";
import { writeGrammar } from "./grammar/state";
import { startGraph } from "./graph";
import { startFrom, tab } from "./state";

/** The group with no list has the 3D presets. */
const GROUPS: [title: string, ids?: string[]][] = [
  ["Classics", ["barnsley-fern", "gasket", "carpet", "koch", "snowflake", "heighway", "cantor"]],
  ["3D"],
  ["Plants and spirals", ["branching-tree", "tree", "leaf", "twig", "spiral", "pythagoras", "pythagoras-fir"]],
  [
    "Complex maps",
    [
      "julia-spirals",
      "julia-rabbit",
      "julia-basilica",
      "julia-dendrite",
      "julia-cubic",
      "apollonian",
      "apollonian-triangle",
    ],
  ],
  ["Curves and dragons", ["levy", "terdragon", "golden-dragon", "cesaro", "takagi", "staircase"]],
  [
    "Tiles and patterns",
    ["fudgeflake", "gosper", "chair", "pentagon", "pentaflake", "hexagon", "vicsek", "cantor-dust", "bedford"],
  ],
  ["Made of parts", ["snowflake-outline", "penrose", "no-repeat", "bouquet", "wood"]],
  ["Test shapes", THESIS_PRESETS],
];

/** One copy, at half size, of the unit square. */
function startBlank(): void {
  const { shape, view } = doc.peek();
  startFrom(codeOf([[0.5, 0, 0, 0.5, 0, 0]]));
  if (!shape || !view.behind) show({ reference: [0, 0, 1, 1], handles: true });
  tab.value = "maps";
}

export function Presets({ current }: { current?: string }): JSX.Element {
  const tile = (code: Code): Tile => ({
    name: code.name?.split(/ \(|, /)[0] ?? "",
    label: code.name,
    picture: <Thumbnail code={code} />,
    isChosen: code.name === current,
    onChoose: () => startFrom(code),
  });
  const codesOf = (ids?: string[]): Code[] =>
    ids ? ids.flatMap((id) => presets().get(id) ?? []) : [...presets3().values()];
  return (
    <section class="picker" aria-label="Presets">
      <div class="sources">
        <Button title="One map on the unit square, to add to" onClick={startBlank}>
          Start blank
        </Button>
        <Button
          title="A table, an array, equations, Fractint, flame, L-system or JSON. Or drop or paste one anywhere."
          onClick={() => chooseFile(openFile)}
        >
          Open a file
        </Button>
        <Button title="Write a grammar, and turn it into a code" onClick={writeGrammar}>
          L-system
        </Button>
        <Button title="Fractal interpolation: a rough graph through points that you choose" onClick={startGraph}>
          Graph
        </Button>
      </div>
      <Gallery groups={GROUPS.map(([title, ids]) => [title, codesOf(ids).map(tile)])} />
    </section>
  );
}
