import "../styles/build.css";
import { computed } from "@preact/signals";
import type { ComponentType, JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo } from "preact/hooks";
import { factsOf, preset, presets } from "../core/catalogue";
import { preset3, presets3 } from "../core/space";
import type { Code } from "../core/types";
import { core } from "../core/wasm";
import { openFile } from "../shapes/open";
import { code, code3, doc, model, shape, show, transact, view } from "../state/document-store";
import { UNFRAMED } from "../state/view";
import { referenceFor } from "../ui/camera";
import { Button, Choice, OnDemand } from "../ui/controls";
import { chooseFile } from "../ui/files";
import { Thumbnail } from "../ui/Thumbnail";
import { DrawPanel } from "./DrawPanel";
import { MapsPanel } from "./MapsPanel";
import { MorphPanel } from "./MorphPanel";
import { Readouts, ShapeToMatch } from "./Readouts";
import { Stage } from "./Stage";
import { StructurePanel } from "./StructurePanel";
import { SurprisePanel } from "./SurprisePanel";
import { placing, select, startFrom, type Tab, tab } from "./state";

const FIRST_PRESETS = 9;
const TABS: [Tab, string][] = [
  ["maps", "Maps"],
  ["draw", "Drawing"],
  ["structure", "Structure"],
  ["morph", "Morph"],
  ["surprise", "Surprise"],
];

/** A few flat presets come first, so that the 3D ones are in sight too. */
const stock = (): [string, Code][] => [...presets()].toSpliced(FIRST_PRESETS, 0, ...presets3());

function writeGrammar(): void {
  if (!code.peek()) startFrom(preset("gasket"));
  transact("write an L-system", { view: { isGrammar: true } });
}

function Presets({ current }: { current?: string }): JSX.Element {
  return (
    <section class="picker" aria-label="Presets">
      <div class="sources">
        <Button
          title="A table, an array, equations, Fractint, flame, L-system or JSON. Or drop or paste one anywhere."
          onClick={() => chooseFile(openFile)}
        >
          Open a file
        </Button>
        <Button title="Write a grammar, and turn it into a code" onClick={writeGrammar}>
          L-system
        </Button>
      </div>
      <div class="strip">
        {stock().map(([id, own]) => (
          <Button
            key={id}
            title={own.name}
            aria-label={own.name}
            pressed={own.name === current}
            onClick={() => startFrom(own)}
          >
            <Thumbnail code={own} />
          </Button>
        ))}
      </div>
    </section>
  );
}

function Editor({ code: built }: { code: Code }): JSX.Element {
  const [target, { reference: kept, behind }] = [shape.value, view.value];
  const reference = useMemo(() => {
    const { own, layers } = factsOf(built);
    // A scene's handles hold copies of the code's own attractor, wherever the shape is.
    const isMatching = target && behind && layers.length === 0;
    return kept ?? referenceFor(isMatching ? core.placeShape(target, built.origin).region : own);
  }, [kept, target, behind, built]);
  // The box is kept from here on, or the handles would change their meaning as the attractor moved.
  useLayoutEffect(() => void (kept || show({ reference })), [kept, reference]);
  const { attractors, chosen } = factsOf(built);
  const boxes = useMemo(
    () => attractors.map(({ bounds }, index) => (index === chosen ? reference : referenceFor(bounds))),
    [reference, attractors.length, chosen],
  );
  const choose = (next: Tab): void => {
    [tab.value, placing.value] = [next, undefined];
    select(0, next === "structure" ? "layer" : "map");
  };
  // A code of several attractors opens with its graph in sight.
  useLayoutEffect(() => void (attractors.length > 1 && choose("structure")), [doc.value.work, built.name]);
  return (
    <>
      <div class="bench">
        <Stage code={built} reference={reference} boxes={boxes} />
        <Readouts code={built} />
      </div>
      <div class="panel">
        <Choice label="Tools" value={tab.value} options={TABS} onChange={choose} />
        {tab.value === "maps" && <MapsPanel code={built} reference={reference} boxes={boxes} />}
        {tab.value === "draw" && <DrawPanel />}
        {tab.value === "structure" && <StructurePanel code={built} reference={reference} />}
        {tab.value === "morph" && <MorphPanel code={built} />}
        {tab.value === "surprise" && <SurprisePanel />}
        {(tab.value === "maps" || tab.value === "draw") && <ShapeToMatch code={built} />}
      </div>
    </>
  );
}

const loadSpace = async (): Promise<ComponentType> => (await import("./space/SpaceEditor")).SpaceEditor;
const loadGrammar = async (): Promise<ComponentType> => (await import("./grammar/GrammarEditor")).GrammarEditor;

/** A code to start from, which is fitted to the shape or the model if there is one. */
function firstCode(): Code {
  const [flat, solid] = [shape.peek(), model.peek()];
  const fitted = solid
    ? core.fitToModel(preset3("tetrahedron"), solid)
    : flat && core.fitToShape(preset("gasket"), flat);
  return fitted ? { ...fitted, name: undefined } : preset("gasket");
}

/** The view changes with every frame of a pan or a turn, and this does not. */
const isGrammar = computed(() => view.value.isGrammar);

export function BuildView(): JSX.Element | undefined {
  const built = code.value ?? code3.value;
  useEffect(() => {
    if (!built)
      transact("start building", { code: firstCode(), view: { ...UNFRAMED, behind: !!shape.peek() } }, "sequel");
  }, [built]);
  if (built && isGrammar.value && !built.maps3)
    return (
      <OnDemand key="grammar" load={loadGrammar}>
        {(View) => <View />}
      </OnDemand>
    );
  return (
    built && (
      <div class="build">
        <Presets current={built.name} />
        {built.maps3 ? <OnDemand load={loadSpace}>{(View) => <View />}</OnDemand> : <Editor code={built} />}
      </div>
    )
  );
}
