// Recurrence, fixed sets and scenes.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { factsOf, preset, presets } from "../core/catalogue";
import type { Code, Figure, ItemKind, Region } from "../core/types";
import { show } from "../state/document";
import { Button, Check, Select } from "../ui/controls";
import { Swatch } from "../ui/maps";
import { select, selected, tryEdit } from "./state";

const FIGURES: Figure[] = ["line", "triangle", "square", "disc"];

interface Props {
  code: Code;
  reference: Region;
}

function Recurrence({ code }: Props): JSX.Element {
  const { follows, maps } = factsOf(code);
  const swatch = (index: number): JSX.Element => <Swatch index={index} colour={maps[index]?.colour} />;
  return (
    <section>
      <h2>Recurrent system</h2>
      <Check
        label="Choose which map may follow which"
        value={!!follows}
        onChange={(recurrent) => tryEdit({ setRecurrent: { recurrent } })}
      />
      {follows && (
        <div class="scroller">
          <table class="grid">
            <thead>
              <tr>
                <th>After ↓ comes →</th>
                {maps.map((_, next) => (
                  <th key={next}>{swatch(next)}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {follows.map((row, last) => (
                <tr key={last}>
                  <th scope="row">{swatch(last)}</th>
                  {row.map((allowed, next) => (
                    <td key={next}>
                      <input
                        type="checkbox"
                        aria-label={`Map ${next + 1} may follow map ${last + 1}`}
                        checked={allowed}
                        onChange={() => tryEdit({ setFollows: { last, next, allowed: !allowed } })}
                      />
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </section>
  );
}

/** Buttons that give each item the handles, and one that removes the item that has them. */
function Items({ kind, names }: { kind: ItemKind; names: string[] }): JSX.Element | null {
  const item = selected.value;
  return names.length === 0 ? null : (
    <div class="row">
      {names.map((name, index) => (
        <Button key={index} pressed={item.kind === kind && item.index === index} onClick={() => select(index, kind)}>
          {name} {index + 1}
        </Button>
      ))}
      <Button kind="quiet" disabled={item.kind !== kind} onClick={() => tryEdit({ remove: { item } })}>
        Remove
      </Button>
    </div>
  );
}

function FixedSets({ code, reference }: Props): JSX.Element {
  const names = factsOf(code).fixedSets.map(([figure]) => figure);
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
    </section>
  );
}

function Scene({ code, reference }: Props): JSX.Element {
  const [source, setSource] = useState("");
  const names = factsOf(code).layers.map(() => "attractor");
  const add = (): void => {
    const other = source ? preset(source) : null;
    void tryEdit({ addLayer: { other, reference } }, { kind: "layer", index: Math.max(names.length, 1) });
    show({ camera: undefined });
  };
  return (
    <section>
      <h2>Scene</h2>
      <small>Several attractors, each moved, turned or stretched as a whole.</small>
      <div class="row">
        <Select
          label="Attractor"
          value={source}
          options={[["", "This code's own"], ...[...presets()].map(([id, { name }]) => [id, name ?? id] as const)]}
          onChange={setSource}
        />
        <Button onClick={add}>Add to the scene</Button>
        {names.length > 0 && (
          <Button kind="quiet" onClick={() => tryEdit("clearScene")}>
            Clear the scene
          </Button>
        )}
      </div>
      <Items kind="layer" names={names} />
    </section>
  );
}

export function StructurePanel(props: Props): JSX.Element {
  return (
    <>
      <Recurrence {...props} />
      <FixedSets {...props} />
      <Scene {...props} />
    </>
  );
}
