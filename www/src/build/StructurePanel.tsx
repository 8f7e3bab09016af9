// Recurrence, fixed sets and scenes.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { factsOf, preset, presets } from "../core/catalogue";
import type { Code, Figure, Region, Six } from "../core/types";
import { centreOf, sideOf } from "../ui/camera";
import { Button, Check, Select } from "../ui/controls";
import { Swatch } from "../ui/maps";
import { editCode, holding, selected } from "./state";

const FIGURES: Figure[] = ["line", "triangle", "square", "disc"];

interface Props {
  code: Code;
  reference: Region;
}

function hold(what: typeof holding.value, index: number): void {
  [holding.value, selected.value] = [what, index];
}

function Recurrence({ code }: Props): JSX.Element {
  const { follows, maps } = code;
  const swatch = (index: number): JSX.Element => <Swatch index={index} colour={factsOf(code).maps[index]?.colour} />;
  const flip = (last: number, next: number): unknown =>
    editCode(() => ({
      ...code,
      follows: follows?.map((row, at) =>
        at === last ? [...row].with(next, row[next] === "1" ? "0" : "1").join("") : row,
      ),
    }));
  return (
    <section>
      <h2>Recurrent system</h2>
      <Check
        label="Choose which map may follow which"
        value={!!follows}
        onChange={(on) =>
          editCode(() => ({ ...code, follows: on ? maps.map(() => "1".repeat(maps.length)) : undefined }))
        }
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
                  {[...row].map((digit, next) => (
                    <td key={next}>
                      <input
                        type="checkbox"
                        aria-label={`Map ${next + 1} may follow map ${last + 1}`}
                        checked={digit === "1"}
                        onChange={() => flip(last, next)}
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
function Items({
  what,
  names,
  onRemove,
}: {
  what: "fixed" | "scene";
  names: string[];
  onRemove(index: number): unknown;
}): JSX.Element | null {
  const chosen = holding.value === what && selected.value < names.length ? selected.value : undefined;
  return names.length === 0 ? null : (
    <div class="row">
      {names.map((name, index) => (
        <Button key={index} pressed={index === chosen} onClick={() => hold(what, index)}>
          {name} {index + 1}
        </Button>
      ))}
      <Button kind="quiet" disabled={chosen === undefined} onClick={() => chosen !== undefined && onRemove(chosen)}>
        Remove
      </Button>
    </div>
  );
}

const orNothing = <T,>(items: T[]): T[] | undefined => (items.length > 0 ? items : undefined);

function FixedSets({ code, reference }: Props): JSX.Element {
  const [fixed, [x, y], side] = [code.fixed ?? [], centreOf(reference), Number((sideOf(reference) / 5).toPrecision(2))];
  const add = (figure: Figure): unknown =>
    editCode(() => ({
      ...code,
      fixed: [...fixed, { figure, place: [side, 0, 0, side, x - side / 2, y - side / 2] }],
    })).then(() => hold("fixed", fixed.length));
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
      <Items
        what="fixed"
        names={fixed.map(({ figure }) => figure)}
        onRemove={(index) => editCode(() => ({ ...code, fixed: orNothing(fixed.toSpliced(index, 1)) }))}
      />
    </section>
  );
}

function Scene({ code, reference }: Props): JSX.Element {
  const [source, setSource] = useState("");
  const scene = code.scene ?? [{ place: [1, 0, 0, 1, 0, 0] as Six }];
  const add = (): unknown => {
    const other = source ? preset(source) : undefined;
    const box = (other && factsOf(other).own) ?? reference;
    const [scale, [x, y], [u, v]] = [(0.6 * sideOf(reference)) / sideOf(box), centreOf(box), centreOf(reference)];
    const place: Six = [
      scale,
      0,
      0,
      scale,
      u - scale * x + 0.35 * sideOf(reference) * (scene.length + 1),
      v - scale * y,
    ];
    const layer = { place, ...(other && { maps: other.maps, follows: other.follows, fixed: other.fixed }) };
    return editCode(() => ({ ...code, scene: [...scene, layer] }), { camera: undefined }).then(() =>
      hold("scene", scene.length),
    );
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
        {code.scene && (
          <Button
            kind="quiet"
            onClick={() => editCode(() => ({ ...code, scene: undefined })).then(() => hold("maps", 0))}
          >
            Clear the scene
          </Button>
        )}
      </div>
      <Items
        what="scene"
        names={code.scene?.map(() => "attractor") ?? []}
        onRemove={(index) => editCode(() => ({ ...code, scene: orNothing(scene.toSpliced(index, 1)) }))}
      />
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
