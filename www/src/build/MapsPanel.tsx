import type { JSX } from "preact";
import { factsOf } from "../core/catalogue";
import { type AnyMap, type Code, isAffine, isPlain, type Region, toSix } from "../core/types";
import { call } from "../core/wasm";
import { edit, show, view } from "../state/document";
import { centreOf } from "../ui/camera";
import { Button, Check } from "../ui/controls";
import { asFormulas, newMap, nudged, withAdded, withMap, withoutMap, withSix } from "./edits";
import { MapTable } from "./MapTable";
import { editCode, placing, select, selected } from "./state";

export function MapsPanel({ code, reference }: { code: Code; reference: Region }): JSX.Element {
  const index = Math.min(selected.value, code.maps.length - 1);
  const [map, { locked }, { caveat }] = [code.maps[index] as AnyMap, view.value, factsOf(code)];
  const isLocked = locked.includes(index);
  const free = isAffine(map) && !isLocked ? map : undefined;
  const add = (added: AnyMap, like?: number): unknown =>
    editCode(() => withAdded(code, added, like)).then(() => select(code.maps.length));
  /** The locks, once `count` maps stand in the selected one's place. */
  const shifted = (count: number): { locked: number[] } => ({
    locked: locked.flatMap((at) => (at === index ? [] : at > index ? at + count - 1 : at)),
  });
  const startPlacing = (): void => {
    placing.value = [];
  };
  return (
    <>
      <MapTable
        code={code}
        selected={index}
        locked={locked}
        onSelect={select}
        onChange={(next) => edit({ code: next })}
      />
      {caveat && <p class="error">{caveat}</p>}
      {!code.maps.every(isAffine) && (
        <small>
          Formulas may use + − * / ^, sin, cos, tanh, exp, log, sqrt, abs, min, max and the papers' root, loga and div.
          A polar map about P sends (rho, theta) to (rho · (tanh F + 1) / 2, G).
        </small>
      )}
      <div class="row">
        <Button onClick={() => add(newMap(reference, code.maps.length))}>Add a map</Button>
        <Button
          onClick={() =>
            add({
              formulas: ["0", "theta + 0.5"],
              centre: centreOf(reference).map((x) => Number(x.toPrecision(4))) as [number, number],
            })
          }
        >
          Add a polar map
        </Button>
      </div>
      <fieldset class="row group">
        <legend>Map {index + 1}</legend>
        <Button onClick={() => add(isAffine(map) ? nudged(map, reference) : map, index)}>Duplicate</Button>
        <Button
          disabled={code.maps.length < 2 || isLocked}
          onClick={() => editCode(() => withoutMap(code, index), shifted(0)).then(() => select(Math.max(0, index - 1)))}
        >
          Delete
        </Button>
        <Button
          disabled={!free}
          onClick={() =>
            free && editCode(() => withSix(code, index, call("mirror", { map: toSix(free), region: reference })))
          }
        >
          Mirror
        </Button>
        <Button disabled={!free || !!code.scene} onClick={startPlacing}>
          Place by three points
        </Button>
        <Button
          disabled={!free || !isPlain(code)}
          title="Replace it by its image of the whole collage. The attractor stays the same."
          onClick={() =>
            editCode(() => ({ ...code, maps: call("subdivide", { code, index }).maps }), shifted(code.maps.length))
          }
        >
          Replace by the collage
        </Button>
        <Button disabled={!free} onClick={() => free && editCode(() => withMap(code, index, asFormulas(free)))}>
          Write as formulas
        </Button>
        <Check
          label="Locked"
          value={isLocked}
          onChange={(on) => show({ locked: on ? [...locked, index] : locked.filter((at) => at !== index) })}
        />
      </fieldset>
    </>
  );
}
