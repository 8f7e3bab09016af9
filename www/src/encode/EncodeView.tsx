import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { methodOf } from "../core/catalogue";
import type { Settings } from "../core/types";
import { restart, session } from "../search/current";
import { presetShape, THESIS_PRESETS } from "../shapes/picture";
import { ShapePicker } from "../shapes/ShapePicker";
import { amend, code, doc, settings, shape } from "../state/document";
import { Chart } from "../ui/Chart";
import { Button } from "../ui/controls";
import { MapList } from "./MapList";
import { Panes } from "./Panes";
import { Race } from "./Race";
import { Dials, SettingsForm } from "./SettingsForm";
import { Start } from "./Start";
import { Scores, Status } from "./Status";
import { Transport } from "./Transport";
import { WorkingsPanel } from "./workings/Workings";

function changeSettings(next: Settings): void {
  const { view, settings: before } = doc.peek();
  const redraw =
    THESIS_PRESETS.includes(view.preset) &&
    methodOf(next.method).abilities.thesisScale !== methodOf(before.method).abilities.thesisScale;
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
  const { lines } = method.presentation;
  return lines && <Chart label={method.objective} across="generation" lines={lines} data={data} />;
}

export function EncodeView(): JSX.Element {
  const [isRacing, setRacing] = useState(false);
  useEffect(() => () => session.peek()?.pause(), []);
  const race = (): void => {
    session.peek()?.pause();
    setRacing(true);
  };
  const [target, workings] = [shape.value, session.value?.workings.value];
  const panel = <WorkingsPanel workings={workings} shape={target} isRunning={!!session.value?.isRunning.value} />;
  // A population needs the whole width.
  const isWide = workings?.kind === "population";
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
              <Dials settings={settings.value} onChange={changeSettings} />
              {!isWide && panel}
            </div>
            <section class="side" aria-label="Search settings">
              <SettingsForm settings={settings.value} onChange={changeSettings} />
              <Start settings={settings.value} onChange={changeSettings} />
              <Button disabled={!target} onClick={race}>
                Race the thesis's GA against the default
              </Button>
            </section>
            <MapList code={code} />
            {isWide && panel}
          </div>
        </>
      )}
    </div>
  );
}
