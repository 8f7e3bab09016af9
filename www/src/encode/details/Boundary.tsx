import type { JSX } from "preact";
import { methodOf } from "../../core/catalogue";
import type { Point, Settings } from "../../core/types";
import { brief, Figures, grouped, Slider } from "../../ui/controls";
import { settingOf, withValue } from "../SettingsForm";

export interface BoundaryDetail {
  arcs: [kind: "linear" | "concave" | "convex", path: Point[]][];
  signal: number[];
  cuts: number[];
  waiting: Point[][];
  attempt: [arc: Point[], source: Point[] | null, error: number | null, accepted: boolean] | null;
  threshold: number;
  outlineLength: number;
  compression: number;
}

export function BoundaryOverlay({
  detail,
  place,
  isDone,
}: {
  detail: BoundaryDetail;
  place(point: Point): Point;
  isDone: boolean;
}): JSX.Element {
  const path = (paths: Point[][]): string =>
    paths
      .map(
        (points) =>
          `M${points
            .map((point) =>
              place(point)
                .map((x) => x.toFixed(1))
                .join(" "),
            )
            .join("L")}`,
      )
      .join("");
  const [arc, source] = (!isDone && detail.attempt) || [];
  return (
    <g class="arcs">
      {["linear", "concave", "convex"].map((kind) => (
        <path
          key={kind}
          class={kind}
          d={path(detail.arcs.flatMap(([own, points]) => (own === kind ? [points] : [])))}
        />
      ))}
      <path class="ends" d={path(detail.arcs.map(([, [first]]) => (first ? [first, first] : [])))} />
      {source && <path class="source" d={path([source])} />}
      {arc && <path class="current" d={path([arc])} />}
    </g>
  );
}

function SignalPlot({ detail: { signal, cuts }, name }: { detail: BoundaryDetail; name: string }): JSX.Element {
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

function verdict({ attempt, threshold }: BoundaryDetail): string {
  if (!attempt) return "No arc has been tried yet.";
  const [, , error, accepted] = attempt;
  if (error === null) return "Last arc: no arc maps onto it with contractivity under 0.8, so it was halved.";
  if (!accepted)
    return `Last arc: its best error, ${brief(error, 3)}, is not under ε = ${threshold}, so it was halved.`;
  return `Last arc: accepted, with error ${brief(error, 3)}${error < threshold ? "" : ", because it is too short to halve"}.`;
}

export function BoundaryPanel({
  detail,
  settings,
  onSettings,
}: {
  detail?: BoundaryDetail;
  settings: Settings;
  onSettings(settings: Settings): void;
}): JSX.Element {
  /** Both parameters range over powers of two. */
  const slider = (name: string, min: number, max: number): JSX.Element | undefined => {
    const parameter = methodOf("boundary").parameters.find((own) => own.name === name);
    const value = parameter && Number(settingOf(settings, parameter));
    const set = (power: number): unknown =>
      parameter && onSettings(withValue(settings, parameter, String(Number((2 ** power).toPrecision(2)))));
    return (
      parameter && (
        <Slider
          label={parameter.label}
          min={min}
          max={max}
          step={0.125}
          value={Math.log2(value ?? 1)}
          text={String(value)}
          onChange={set}
        />
      )
    );
  };
  return (
    <section class="workings" aria-label="Boundary matching">
      <div class="row">
        {slider("sigma", -1, 5)}
        {slider("epsilon", -7, 5)}
      </div>
      <p class="legend arcs-key">
        <i class="convex" />
        convex <i class="concave" />
        concave (dashed) <i class="linear" />
        linear (thin) <i class="current" />
        being matched
      </p>
      {detail && (
        <>
          <p>{verdict(detail)}</p>
          <SignalPlot detail={detail} name={settings.values.segment === "radius" ? "dr/ds" : "Curvature"} />
          <Figures
            items={[
              ["Arcs", grouped(detail.arcs.length)],
              ["Waiting", grouped(detail.waiting.length)],
              ["Outline", `${grouped(detail.outlineLength)} px`],
              ["Threshold (ε)", String(detail.threshold)],
              ["Compression ratio", detail.compression.toFixed(3)],
            ]}
          />
        </>
      )}
    </section>
  );
}
