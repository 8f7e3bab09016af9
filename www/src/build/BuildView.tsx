import "../styles/build.css";
import type { ComponentType, JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo } from "preact/hooks";
import { factsOf, preset, shapePlace } from "../core/catalogue";
import { preset3 } from "../core/space";
import type { Code } from "../core/types";
import { core } from "../core/wasm";
import { code, code3, doc, lSystem, model, photo, shape, show, transact, view } from "../state/document-store";
import { UNFRAMED } from "../state/view";
import { referenceFor } from "../ui/camera";
import { Choice, OnDemand } from "../ui/controls";
import { GrammarButton, StageSlider } from "../ui/Stages";
import { DrawPanel } from "./DrawPanel";
import { graphOf } from "./graph";
import { MapsPanel } from "./MapsPanel";
import { MorphPanel } from "./MorphPanel";
import { PointsPanel } from "./PointsPanel";
import { Presets } from "./Presets";
import { Readouts, ShapeToMatch } from "./Readouts";
import { Stage } from "./Stage";
import { StructurePanel } from "./StructurePanel";
import { SurprisePanel } from "./SurprisePanel";
import { select, type Tab, tab } from "./state";

const TABS: [Tab, string][] = [
  ["maps", "Maps"],
  ["draw", "Drawing"],
  ["structure", "Structure"],
  ["morph", "Morph"],
  ["surprise", "Surprise"],
];

function Editor({ code: built }: { code: Code }): JSX.Element {
  const [target, { reference: kept, behind }] = [shape.value, view.value];
  const reference = useMemo(() => {
    const { own, layers } = factsOf(built);
    // A scene's handles hold copies of the code's own attractor, wherever the shape is.
    const isMatching = target && behind && layers.length === 0;
    return kept ?? referenceFor(isMatching ? shapePlace(target, built).region : own);
  }, [kept, target, behind, built]);
  // The box is kept from here on, or the handles would change their meaning as the attractor moved.
  useLayoutEffect(() => void (kept || show({ reference })), [kept, reference]);
  const { attractors, chosen } = factsOf(built);
  const boxes = useMemo(
    () => attractors.map(({ bounds }, index) => (index === chosen ? reference : referenceFor(bounds))),
    [reference, attractors.length, chosen],
  );
  const graph = graphOf(built);
  useLayoutEffect(() => void (!graph && tab.peek() === "points" && choose("maps")), [graph]);
  const choose = (next: Tab): void => {
    tab.value = next;
    select(0, next === "structure" ? "layer" : "map");
  };
  // A code of several attractors opens with its graph in sight.
  useLayoutEffect(() => void (attractors.length > 1 && choose("structure")), [doc.value.work, attractors[0]?.name]);
  return (
    <>
      <div class="bench">
        <Stage code={built} reference={reference} boxes={boxes} />
        <div class="stages">
          <StageSlider code={built} />
          <GrammarButton code={built} />
        </div>
        <Readouts code={built} />
      </div>
      <div class="panel">
        <Choice
          label="Tools"
          value={tab.value}
          options={graph ? [["points", "Points"], ...TABS] : TABS}
          onChange={choose}
        />
        {tab.value === "points" && graph && <PointsPanel graph={graph} />}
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
const loadGrammar = (): Promise<typeof import("./grammar/GrammarEditor")> => import("./grammar/GrammarEditor");

/** A code to start from, which is fitted to the shape or the model if there is one. */
function firstCode(): Code {
  const [flat, solid] = [shape.peek(), model.peek()];
  const fitted = solid
    ? core.fitToModel(preset3("tetrahedron"), solid)
    : flat && core.fitToShape(preset("gasket"), flat);
  return fitted ? { ...fitted, name: undefined } : preset("gasket");
}

export function BuildView(): JSX.Element | undefined {
  const [built, grammar, isPhoto] = [code.value ?? code3.value, lSystem.value, !!photo.value];
  useEffect(() => {
    if (!built && !grammar && !isPhoto)
      transact("start building", { code: firstCode(), view: { ...UNFRAMED, behind: !!shape.peek() } }, "sequel");
  }, [built, grammar, isPhoto]);
  if (isPhoto)
    return (
      <>
        <Presets />
        <p class="waiting">
          A whole photo has too many maps to edit by hand. Choose a code above to build on, or go{" "}
          <a href="#encode">back to the photo</a>.
        </p>
      </>
    );
  if (grammar)
    return (
      <OnDemand key="grammar" load={loadGrammar}>
        {({ GrammarEditor }) => <GrammarEditor lSystem={grammar} />}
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
