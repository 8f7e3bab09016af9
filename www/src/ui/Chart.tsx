import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import UPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { isDark } from "../state/theme";
import { brief } from "./controls";
import { useSize } from "./hooks";

interface Props {
  label: string;
  across: string;
  /** The first line is solid and the second dashed. */
  lines: [string, string];
  data: [number[], (number | null)[], (number | null)[]];
}

/** The scale leaves out this first share of a run, whose guesses are so bad that they would flatten all the rest. */
const EARLY = 0.12;

/**
 * The range of the y axis. After the early part of the run, it covers all of the first line, and the second line's
 * usual values without its spikes.
 */
function scaleOf([across, first, second]: UPlot.AlignedData): [number, number] {
  const from = EARLY * (across[across.length - 1] ?? 0);
  const later = (line: ArrayLike<number | null | undefined> = []): number[] =>
    Array.from(line)
      .filter((value, at): value is number => value != null && (across[at] ?? 0) >= from)
      .sort((a, b) => a - b);
  const [best, others] = [later(first), later(second)];
  const usual = [0.1, 0.9].flatMap((share) => others[Math.floor(share * others.length)] ?? []);
  const [low, high] = [Math.min(...best, ...usual), Math.max(...best, ...usual)];
  if (!Number.isFinite(high - low)) return [0, 1];
  const margin = 0.15 * (high - low || Math.abs(high) || 1);
  return [Math.max(low - margin, Math.min(0, low)), high + margin];
}

export function Chart({ label, across, lines: [first, second], data }: Props): JSX.Element {
  const [box, chart, latest] = [useRef<HTMLDivElement>(null), useRef<UPlot>(null), useRef(data)];
  const [[width, height], dark] = [useSize(box), isDark.value];
  latest.current = data;
  useEffect(() => {
    if (!box.current || width === 0) return;
    const [text, rule] = dark ? ["#a4abb6", "#2c313a"] : ["#5b626d", "#e6e3dc"];
    const axis: UPlot.Axis = {
      stroke: text,
      font: "12px system-ui, sans-serif",
      grid: { stroke: rule, width: 1 },
      ticks: { show: false },
      values: (_, ticks) => ticks.map((tick) => brief(tick)),
    };
    const line: UPlot.Series = { width: 2, points: { show: false }, spanGaps: true };
    const options: UPlot.Options = {
      width,
      height,
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: (_, __, most) => [0, Math.max(most ?? 0, 5)] },
        y: { range: ({ data }) => scaleOf(data) },
      },
      axes: [
        { ...axis, size: 24 },
        { ...axis, size: 48, space: 26 },
      ],
      series: [
        {},
        { ...line, stroke: dark ? "#6cb6f2" : "#17629c" },
        { ...line, stroke: dark ? "#f0b13c" : "#b06a00", dash: [6, 5] },
      ],
    };
    const plot = new UPlot(options, latest.current, box.current);
    chart.current = plot;
    return () => {
      chart.current = null;
      plot.destroy();
    };
  }, [width, height, dark, box, chart, latest]);
  // Callers may put the same columns in a new array on each render, so the first column stands for the data.
  useEffect(() => chart.current?.setData(latest.current), [data[0], chart, latest]);
  return (
    <figure class="chart">
      <figcaption>
        <span>
          {label}, by {across}
        </span>
        <span class="key solid">{first}</span>
        <span class="key dashed">{second}</span>
      </figcaption>
      <div ref={box} role="img" aria-label={`Chart of ${label.toLowerCase()} by ${across}: ${first} and ${second}.`} />
    </figure>
  );
}
