// A fractal interpolation as numbers.
import type { JSX } from "preact";
import type { Graph, Point } from "../core/types";
import { core } from "../core/wasm";
import { Button, brief, Figures, Slider, TextField } from "../ui/controls";
import { MOST_SCALE, setGraph, withoutPoint, withPoint } from "./graph";

/** More would crowd the handles. */
const MOST_POINTS = 17;

export function PointsPanel({ graph: [graph, dimension] }: { graph: Graph }): JSX.Element {
  const { points, scales } = graph;
  const cell = (point: Point, at: number, axis: number): JSX.Element => (
    <td>
      <TextField
        bare
        label={`Point ${at + 1}, ${"xy"[axis]}`}
        value={brief(point[axis] ?? 0)}
        onChange={(text) =>
          setGraph({ scales, points: points.with(at, point.with(axis, core.readNumber(text)) as Point) })
        }
      />
    </td>
  );
  const scale = (at: number, value: number): JSX.Element => (
    <Slider
      label={`Piece ${at + 1}`}
      min={-MOST_SCALE}
      max={MOST_SCALE}
      step={0.01}
      value={value}
      text={value.toFixed(2)}
      onChange={(next, isFirst) => setGraph({ points, scales: scales.with(at, next) }, isFirst)}
    />
  );
  return (
    <>
      <p>
        The attractor is the graph of a function through these points. Each piece between two of them is a copy of the
        whole graph, with its heights multiplied by that piece's vertical scale. Drag the dots and the diamonds.
      </p>
      <div class="map-table">
        <div class="scroller">
          <table class="points">
            <thead>
              <tr>
                <th>Point</th>
                <th>x</th>
                <th>y</th>
                <th>Vertical scale, up to the next point</th>
                <td />
              </tr>
            </thead>
            <tbody>
              {points.map((point, at) => (
                <tr key={at}>
                  <th scope="row">{at + 1}</th>
                  {cell(point, at, 0)}
                  {cell(point, at, 1)}
                  <td>{at < scales.length && scale(at, scales[at] ?? 0)}</td>
                  <td>
                    <Button
                      kind="quiet"
                      aria-label={`Remove point ${at + 1}`}
                      disabled={points.length <= 3}
                      onClick={() => setGraph(withoutPoint(graph, at))}
                    >
                      ✕
                    </Button>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </div>
      <div class="row">
        <Button disabled={points.length >= MOST_POINTS} onClick={() => setGraph(withPoint(graph))}>
          Add a point
        </Button>
        <span class="spacer" />
        <Figures
          items={[
            [
              "Sum of the scales' sizes",
              brief(
                scales.reduce((sum, own) => sum + Math.abs(own), 0),
                2,
              ),
            ],
            ["The graph's dimension", dimension.toFixed(3)],
          ]}
        />
      </div>
      <small>
        The dimension is 1 until that sum passes 1, or if the points lie on one line.{" "}
        <a href="#learn/interpolation">The lesson</a> gives the formula, and Maps has the code.
      </small>
    </>
  );
}
