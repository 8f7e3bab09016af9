// Attractors, scenes, fixed sets and recurrence.
import type { JSX } from "preact";
import { factsOf } from "../core/catalogue";
import type { Code, Figure, ItemKind, Region } from "../core/types";
import { show } from "../state/document-store";
import { Button } from "../ui/controls";
import { Attractors } from "./Attractors";
import { OtherCode } from "./OtherCode";
import { Recurrence } from "./Recurrence";
import { select, selected, tryEdit } from "./state";

const FIGURES: Figure[] = ["line", "triangle", "square", "disc"];

interface Props {
  code: Code;
  reference: Region;
}

/** Buttons that give each item the handles, and one that removes the item that has them. */
function Items({ kind, names }: { kind: ItemKind; names: string[] }): JSX.Element | null {
  const item = selected.value;
  return names.length === 0 ? null : (
    <div class="row">
      {names.map((name, index) => (
        <Button key={index} pressed={item.kind === kind && item.index === index} onClick={() => select(index, kind)}>
          {name}
        </Button>
      ))}
      <Button kind="quiet" disabled={item.kind !== kind} onClick={() => tryEdit({ remove: { item } })}>
        Remove
      </Button>
    </div>
  );
}

function FixedSets({ code, reference }: Props): JSX.Element {
  const { fixedSets, maps } = factsOf(code);
  const names = fixedSets.map(([figure], index) => `${figure} ${index + 1}`);
  const addCode = (other: Code | undefined): unknown =>
    other && tryEdit({ addCode: { other, reference } }, { kind: "map", index: maps.length });
  const add = (figure: Figure): unknown =>
    tryEdit({ addFixedSet: { figure, reference } }, { kind: "fixedSet", index: names.length });
  return (
    <section>
      <h2>Fixed sets</h2>
      <small>A fixed, or condensation, set is part of the attractor, and so are all its images.</small>
      <div class="row">
        {FIGURES.map((figure) => (
          <Button key={figure} onClick={() => add(figure)}>
            Add a {figure}
          </Button>
        ))}
      </div>
      <Items kind="fixedSet" names={names} />
      <div class="row">
        <OtherCode label="Another code" action="Add as a fixed set" onAdd={addCode} />
      </div>
    </section>
  );
}

function Scene({ code, reference }: Props): JSX.Element {
  const { layers, attractors, chosen } = factsOf(code);
  const isGraph = attractors.length > 1;
  const names = layers.map(([of], index) =>
    isGraph ? `${index + 1}: ${attractors[of]?.name}` : `attractor ${index + 1}`,
  );
  const add = (other: Code | undefined): void => {
    void tryEdit({ addLayer: { other, reference } }, { kind: "layer", index: Math.max(names.length, 1) });
    show({ camera: undefined });
  };
  return (
    <section>
      <h2>Scene</h2>
      <small>Several attractors, each moved, turned or stretched as a whole.</small>
      <Items kind="layer" names={names} />
      <div class="row">
        <OtherCode
          label="Attractor"
          action="Add to the scene"
          none={isGraph ? attractors[chosen]?.name : "This code's own"}
          onAdd={add}
        />
        {names.length > 0 && (
          <Button kind="quiet" onClick={() => tryEdit("clearScene")}>
            Clear the scene
          </Button>
        )}
      </div>
    </section>
  );
}

export function StructurePanel(props: Props): JSX.Element {
  // What the picture is comes first.
  const sections = factsOf(props.code).layers.length > 0 ? [Scene, Attractors] : [Attractors, Scene];
  return (
    <>
      {sections.map((Section) => (
        <Section key={Section} {...props} />
      ))}
      <FixedSets {...props} />
      <Recurrence {...props} />
    </>
  );
}
