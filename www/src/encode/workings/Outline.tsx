// An outline's arcs, and how they are being matched.
import type { JSX } from "preact";
import type { Point, WorkingsOf } from "../../core/types";
import { brief, Figures, grouped } from "../../ui/controls";

type Outline = WorkingsOf<"outline">;

export function OutlineOverlay({ workings, place }: { workings: Outline; place(point: Point): Point }): JSX.Element {
  const path = (lines: Point[][]): string => lines.map((points) => `M${points.map(place).join("L")}`).join("");
  const [arc, source] = (workings.waiting > 0 && workings.attempt) || [];
  return (
    <g class="arcs">
      {["linear", "concave", "convex"].map((kind) => (
        <path
          key={kind}
          class={kind}
          d={path(workings.arcs.flatMap(([own, points]) => (own === kind ? [points] : [])))}
        />
      ))}
      <path class="ends" d={path(workings.arcs.map(([, [first]]) => (first ? [first, first] : [])))} />
      {source && <path class="source" d={path([source])} />}
      {arc && <path class="current" d={path([arc])} />}
    </g>
  );
}

function SignalPlot({ signal, cuts, signalName: name }: Outline): JSX.Element {
  const peak = Math.max(...signal.map(Math.abs), 1e-9);
  return (
    <figure class="signal">
      <figcaption>{name} round the longest outline, with the cuts between arcs</figcaption>
      <svg
        viewBox={`0 -1.05 ${signal.length} 2.1`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`${name} along the outline, cut in ${cuts.length} places.`}
      >
        <path class="rule" d={`M0 0H${signal.length}${cuts.map((at) => `M${at} -1.05V1.05`).join("")}`} />
        <path d={`M${signal.map((value, at) => `${at} ${(-value / peak).toFixed(3)}`).join("L")}`} />
      </svg>
    </figure>
  );
}

function verdict({ attempt, threshold }: Outline): string {
  if (!attempt) return "No arc has been tried yet.";
  const [, , error, accepted] = attempt;
  if (error === null) return "Last arc: no arc maps onto it with contractivity under 0.8, so it was halved.";
  if (!accepted)
    return `Last arc: its best error, ${brief(error, 3)}, is not under ε = ${threshold}, so it was halved.`;
  return `Last arc: accepted, with error ${brief(error, 3)}${error < threshold ? "" : ", because it is too short to halve"}.`;
}

export function OutlinePanel(workings: Outline): JSX.Element {
  return (
    <section class="workings" aria-label="Boundary matching">
      <p class="legend arcs-key">
        <i class="convex" />
        convex <i class="concave" />
        concave (dashed) <i class="linear" />
        linear (thin) <i class="current" />
        being matched
      </p>
      <p>{verdict(workings)}</p>
      <SignalPlot {...workings} />
      <Figures
        items={[
          ["Arcs", grouped(workings.arcs.length)],
          ["Waiting", grouped(workings.waiting)],
          ["Outline", `${grouped(workings.outlineLength)} px`],
          ["Threshold (ε)", String(workings.threshold)],
          ["Compression ratio", workings.compression.toFixed(3)],
        ]}
      />
    </section>
  );
}
