import type { JSX } from "preact";
import { factsOf } from "../core/catalogue";
import type { Code, Item, Region } from "../core/types";
import { core } from "../core/wasm";
import { transact, view } from "../state/document-store";
import { attempt, tell } from "../state/notices";
import { CoordinateButtons } from "../ui/CoordinateButtons";
import { Button, Check, Fold, Select } from "../ui/controls";
import { AttractorChoice, attractorOptions } from "./Attractors";
import { Constant } from "./Constant";
import { MapTable } from "./MapTable";
import { type Boxes, editCode, placing, select, selected, startFrom, tryEdit } from "./state";
import { TintFields } from "./TintFields";

function lift(code: Code): void {
  startFrom(core.lift(code));
  if (!factsOf(code).isPlain)
    tell("A 3D code has only affine maps and one attractor, so the rest of this code was left behind.");
}

export function MapsPanel({ code, reference, boxes }: { code: Code; reference: Region; boxes: Boxes }): JSX.Element {
  const [{ maps, layers, caveat, attractors }, { locked }] = [factsOf(code), view.value];
  const map = selected.value.kind === "map" ? selected.value.index : 0;
  const [isLocked, hasFormulas] = [locked.includes(map), maps.some(({ formulas }) => formulas)];
  const [source, names] = [maps[map]?.of ?? 0, attractorOptions(code)];
  const own = boxes[source] ?? reference;
  const isFree = !isLocked && !maps[map]?.formulas;
  const at = (index: number): Item => ({ kind: "map", index: Math.max(0, index) });
  const placeAxes = (): void => {
    placing.value = { code, points: [] };
  };
  const startPlacing = (): void => {
    select(map, "map");
    placing.value = { code, map, points: [] };
  };
  return (
    <>
      {attractors.length > 1 && <AttractorChoice code={code} />}
      <MapTable
        code={code}
        selected={map}
        locked={locked}
        onSelect={(index) => select(index, "map")}
        onEdit={editCode}
      />
      {caveat && <p class="error">{caveat}</p>}
      <Constant code={code} />
      {maps.some(({ formulas }) => formulas?.isComplex) && (
        <small>
          A complex formula may use z, c, i, + − * / ^, sqrt, cbrt, conj, abs, re, im, exp, log, sin and cos. Start it
          with ± or +- to get both signs, as in ±sqrt(z − c).
        </small>
      )}
      {maps.some(({ formulas }) => formulas && !formulas.isComplex) && (
        <small>
          Formulas may use + − * / ^, sin, cos, tanh, exp, log, sqrt, abs, min, max and root, loga and div, which have a
          value everywhere. A polar map about P sends (rho, theta) to (rho · (tanh F + 1) / 2, G).
        </small>
      )}
      <div class="row">
        <Button onClick={() => tryEdit({ addMap: { reference } }, at(maps.length))}>Add a map</Button>
        <span class="spacer" />
        <CoordinateButtons code={code}>
          <Button title="Click the origin, and then the point (1, 0)" onClick={placeAxes}>
            By two points
          </Button>
        </CoordinateButtons>
      </div>
      <fieldset class="row group">
        <legend>Map {map + 1}</legend>
        {attractors.length > 1 && (
          <Select
            label="A copy of"
            value={String(source)}
            options={names}
            onChange={(attractor) => tryEdit({ setSource: { map, attractor: Number(attractor) } })}
          />
        )}
        <Button onClick={() => tryEdit({ duplicate: { map, reference: own } }, at(maps.length))}>Duplicate</Button>
        <Button
          disabled={maps.length < 2 || isLocked}
          onClick={() => tryEdit({ remove: { item: at(map) } }, at(map - 1))}
        >
          Delete
        </Button>
        <Button disabled={!isFree} onClick={() => tryEdit({ mirror: { map, reference: own } })}>
          Mirror
        </Button>
        <Button disabled={!isFree || layers.length > 0} onClick={startPlacing}>
          Place by three points
        </Button>
        <Check
          label="Locked"
          value={isLocked}
          onChange={(on) =>
            transact("lock or unlock", { view: { locked: on ? [...locked, map] : locked.filter((at) => at !== map) } })
          }
        />
        <TintFields code={code} map={map} />
      </fieldset>
      <Fold name="tools" title="More tools">
        <div class="row">
          <Button
            disabled={isLocked || hasFormulas}
            title="Replace it by its image of the whole collage. The attractor stays the same."
            onClick={() => tryEdit({ subdivide: { map } })}
          >
            Replace by the collage
          </Button>
          <Button disabled={!isFree} onClick={() => tryEdit({ writeAsFormulas: { map } })}>
            Write as formulas
          </Button>
          <Button onClick={() => tryEdit({ addPolarMap: { reference } }, at(maps.length))}>Add a polar map</Button>
          <Button onClick={() => tryEdit({ addComplexMap: { reference } }, at(maps.length))}>Add a complex map</Button>
          <Button title="Start a code in three dimensions from these maps" onClick={() => attempt(() => lift(code))}>
            Lift into 3D
          </Button>
        </div>
      </Fold>
    </>
  );
}
