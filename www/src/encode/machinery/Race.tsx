// Two searches side by side on one shape, each with one worker, flat out.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { countMaps, methodOf, shapePlace } from "../../core/catalogue";
import type { Point, Settings, Shape } from "../../core/types";
import { type Shown, useSearch } from "../../search/display";
import { transact } from "../../state/document-store";
import { Chart } from "../../ui/Chart";
import { padded } from "../../ui/camera";
import { Alert, Button, counted, Figures, grouped, matchFigure, pixels } from "../../ui/controls";
import { Plot } from "../../ui/Plot";
import { SettingsForm } from "./SettingsForm";

const LONGEST_SECONDS = 30;

interface Lane extends Shown {
  settings: Settings;
  /** The time at which each measured code was found, and its match in percent. */
  scores: Point[];
}

function useLane(shape: Shape, settings: Settings): Lane {
  const { session, ...shown } = useSearch(shape, settings);
  // Each search gets a new list.
  const scores = useMemo((): Point[] => [], [session]);
  const seconds = shown.record?.history.at(-1)?.seconds;
  if (shown.figures && seconds !== undefined && seconds !== scores.at(-1)?.[0])
    scores.push([seconds, 100 * shown.figures.agreement]);
  useEffect(
    () =>
      session?.state.subscribe(
        ({ isRunning, record }) => isRunning && record.seconds > LONGEST_SECONDS && session.pause(),
      ),
    [session],
  );
  return { ...shown, settings, scores };
}

/** Both searches take the seed and the number of maps from `settings`, as far as their methods allow. */
export function Race({
  shape,
  settings: { seed, values },
  onClose,
}: {
  shape: Shape;
  settings: Settings;
  onClose(): void;
}): JSX.Element {
  const entrant = (method: string): Settings => {
    const range = methodOf(method).parameters.find(({ name }) => name === "maps")?.kind;
    const maps =
      Number(values.maps) && range?.type === "integer" && Math.min(Math.max(Number(values.maps), range.min), range.max);
    return { method, seed, islands: 1, values: maps ? { maps: String(maps) } : {} };
  };
  const [entrants, setEntrants] = useState<[Settings, Settings]>([entrant("ga"), entrant("memetic")]);
  const lanes = [useLane(shape, entrants[0]), useLane(shape, entrants[1])] as const;
  const home = useMemo(() => padded(shapePlace(shape).region), [shape]);
  /** Both start again together. */
  const enter = (index?: number, settings?: Settings): void =>
    setEntrants(entrants.map((old, at) => ({ ...((at === index && settings) || old) })) as [Settings, Settings]);

  const times = lanes
    .flatMap(({ scores, record }) => [...scores.map(([time]) => time), record?.seconds ?? 0])
    .sort((a, b) => a - b);
  const line = ({ scores }: Lane): (number | null)[] =>
    times.map((time) => scores.findLast(([found]) => found <= time)?.[1] ?? null);
  const name = (lane: Lane, letter: string): string => `${letter}: ${methodOf(lane.settings.method).label}`;
  return (
    <section class="race" aria-label="Race">
      <div class="status">
        <p class="grow">Two searches, one shape, the same time. Change either one to race again.</p>
        <Button onClick={() => enter()}>Race again</Button>
        <Button onClick={onClose}>End the race</Button>
      </div>
      <div class="lanes">
        {lanes.map((lane, index) => {
          const { code, record, settings, figures } = lane;
          const [progress, title] = [record?.progress, name(lane, "AB"[index] ?? "")];
          const keep = (): void => {
            transact("keep a code", { code, settings, record, view: { reference: undefined } }, "replacement");
            onClose();
          };
          return (
            <section key={index} aria-label={title}>
              <div class="panes">
                <figure>
                  <figcaption>
                    <b class="grow">{title}</b>
                    <Button kind="quiet" disabled={!code} onClick={keep}>
                      Keep this code
                    </Button>
                  </figcaption>
                  <Plot
                    subject={{ style: { chaos: {} }, code, shape }}
                    home={home}
                    label={`The attractor of ${counted(countMaps(code), "map")}, over the shape.`}
                  />
                </figure>
              </div>
              <Alert error={record?.failure} />
              <Figures
                items={[
                  matchFigure(figures),
                  ["Hausdorff", pixels(figures?.hausdorff)],
                  ["Evaluations", grouped(progress?.evaluations ?? 0)],
                  [progress?.done ? "Finished in" : "Time", `${(record?.seconds ?? 0).toFixed(1)} s`],
                ]}
              />
              <SettingsForm settings={settings} onChange={(next) => enter(index, next)} />
            </section>
          );
        })}
        <Chart
          label="Match in percent"
          across="seconds"
          lines={[name(lanes[0], "A"), name(lanes[1], "B")]}
          data={[times, line(lanes[0]), line(lanes[1])]}
        />
      </div>
    </section>
  );
}
