import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { methodOf } from "../core/catalogue";
import type { Settings } from "../core/types";
import { restart, session } from "../search/current";
import { plainSettings, presetShape, THESIS_PRESETS } from "../shapes/picture";
import { ShapePicker } from "../shapes/ShapePicker";
import { amend, code, doc, settings, shape } from "../state/document";
import { Chart } from "../ui/Chart";
import { Button } from "../ui/controls";
import { Details } from "./details/Details";
import { MapList } from "./MapList";
import { Panes } from "./Panes";
import { Race } from "./Race";
import { SettingsForm } from "./SettingsForm";
import { Scores, Status } from "./Status";
import { Transport } from "./Transport";

function changeSettings(next: Settings): void {
  const { view, settings: before } = doc.peek();
  const redraw =
    next.method !== before.method &&
    THESIS_PRESETS.includes(view.preset) &&
    [next.method, before.method].includes("ga");
  // Someone stepping through a search by hand is not rushed.
  const wasWaiting = session.peek() && !session.peek()?.isRunning.peek() && !session.peek()?.isFinished;
  if (redraw) amend({ shape: presetShape(view.preset, next.method), code: undefined, view: { camera: undefined } });
  amend({ settings: next });
  const started = restart();
  if (!wasWaiting) started?.run();
}

function History(): JSX.Element | null {
  const method = methodOf(settings.value.method);
  const data = session.value?.samples.value ?? [[], [], []];
  const lines: [string, string] = ["best", method.id === "polar" ? "this generation" : "mean"];
  return method.id === "boundary" ? null : (
    <Chart label={method.objective} across="generation" lines={lines} data={data} />
  );
}

export function EncodeView(): JSX.Element {
  const [isRacing, setRacing] = useState(false);
  useEffect(() => () => session.peek()?.pause(), []);
  const race = (): void => {
    session.peek()?.pause();
    setRacing(true);
  };
  // The GA's workings need the whole width.
  const [target, isGa] = [shape.value, settings.value.method === "ga"];
  return (
    <div class="encode">
      <ShapePicker />
      {target && isRacing ? (
        <Race shape={target} seed={settings.value.seed} onClose={() => setRacing(false)} />
      ) : (
        <>
          <Status />
          <Panes />
          <Transport />
          <div class="below">
            <div class="results">
              <Scores />
              <History />
              {!isGa && <Details onSettings={changeSettings} />}
            </div>
            <section class="side" aria-label="Search settings">
              <SettingsForm settings={settings.value} onChange={changeSettings} />
              {(settings.value.start || settings.value.population) && (
                <p class="row">
                  <small class="grow">
                    The search starts from {settings.value.start ? "your maps" : "a saved population"}.
                  </small>
                  <Button onClick={() => changeSettings(plainSettings(settings.value))}>Start from nothing</Button>
                </p>
              )}
              <Button disabled={!target} onClick={race}>
                Race the thesis's GA against the default
              </Button>
            </section>
            <MapList code={code} />
            {isGa && <Details onSettings={changeSettings} />}
          </div>
        </>
      )}
    </div>
  );
}
