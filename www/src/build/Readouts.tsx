// The figures under the stage, and the shape behind it.
import type { JSX } from "preact";
import { factsOf, methods, suggestedValues } from "../core/catalogue";
import type { Code, Measurement } from "../core/types";
import { startSearch } from "../search/current";
import { encodeAttractor } from "../shapes/picture";
import { ShapePicker } from "../shapes/ShapePicker";
import { doc, shape, show, view } from "../state/document-store";
import { go } from "../state/route";
import { Button, Check, dimensionFigure, Figures, matchFigure, pixels } from "../ui/controls";
import { useBoxCounts, useMeasurement } from "../ui/hooks";

export function collageFigures(figures: Measurement | undefined): [string, string][] {
  return [
    matchFigure(figures),
    ["Hausdorff distance", pixels(figures?.hausdorff)],
    ["Collage distance ε", pixels(figures?.collageDistance)],
    ["Bound ε / (1 − s)", pixels(figures?.bound)],
  ];
}

export function Readouts({ code }: { code: Code }): JSX.Element {
  const facts = factsOf(code);
  const boxes = useBoxCounts(code);
  return (
    <Figures
      items={[
        ["Contractivity s", facts.contractivity.toFixed(3)],
        dimensionFigure(facts.dimension),
        ["Box-counting dimension", boxes?.dimension.toFixed(2) ?? "–"],
      ]}
    />
  );
}

function improve(code: Code): void {
  const { settings, view } = doc.peek();
  const method = methods().find(({ abilities }) => abilities.improves)?.id ?? settings.method;
  const { seed, islands } = settings;
  const values: Record<string, string> =
    factsOf(code).isColoured && "colour" in suggestedValues(method) ? { colour: "auto" } : {};
  startSearch("improve", { settings: { method, seed, islands, values, start: code, locked: view.locked } });
  go({ page: "encode" });
}

export function ShapeToMatch({ code }: { code: Code }): JSX.Element {
  const [target, { behind, locked, label }] = [shape.value, view.value];
  const { figures } = useMeasurement(behind ? target : undefined, code);
  const { isPlain, maps } = factsOf(code);
  const canImprove = isPlain && maps.length <= 64 && locked.length < maps.length;
  return (
    <section class="to-match">
      <h2>A shape to match</h2>
      {target && (
        <Check
          label={`Show the shape behind${label ? `: ${label}` : ""}`}
          value={behind}
          onChange={(on) => show({ behind: on, reference: undefined })}
        />
      )}
      {target && behind && <Figures items={collageFigures(figures)} />}
      <details>
        <summary>Choose a shape to put behind the handles</summary>
        <ShapePicker isFlat />
      </details>
      <div class="row">
        <Button
          kind={target && behind ? "primary" : undefined}
          disabled={!target || !behind || !canImprove}
          title="Search from these affine maps. Locked ones stay as they are."
          onClick={() => improve(code)}
        >
          Improve this
        </Button>
        <Button disabled={!!factsOf(code).error} onClick={() => encodeAttractor(code)}>
          Encode this attractor
        </Button>
      </div>
    </section>
  );
}
