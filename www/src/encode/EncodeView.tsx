import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { methodOf } from "../core/catalogue";
import type { Settings } from "../core/types";
import { isStepping, moment, session, startSearch } from "../search/current";
import { type Shown, useDisplay, useGliding } from "../search/display";
import { presetShape, THESIS_PRESETS } from "../shapes/picture";
import { ShapePicker } from "../shapes/ShapePicker";
import type { Sample } from "../state/doc";
import { doc, settings } from "../state/document";
import { Chart } from "../ui/Chart";
import { Button } from "../ui/controls";
import { Likeness } from "./Likeness";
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
  const redrawn = redraw && { shape: presetShape(view.preset, next.method), view: { camera: undefined } };
  startSearch("change the settings", { settings: next, ...redrawn }, !isStepping());
}

function History({ samples }: { samples?: Sample[] }): JSX.Element | null {
  const { objective, presentation } = methodOf(settings.value.method);
  const data = useMemo((): [number[], number[], number[]] => {
    const column = (name: keyof Sample): number[] => samples?.map((sample) => sample[name]) ?? [];
    return [column("generation"), column("best"), column("mean")];
  }, [samples]);
  if (!samples?.length) return null;
  return presentation.lines && <Chart label={objective} across="generation" lines={presentation.lines} data={data} />;
}

/** Workings that keep up with the pictures. */
function LivePanel({ shown }: { shown: Shown }): JSX.Element {
  const { shape, record, isRunning } = useGliding(moment, shown);
  return <WorkingsPanel workings={record?.workings} shape={shape} isRunning={!!isRunning} />;
}

export function EncodeView(): JSX.Element {
  const shown = useDisplay(moment);
  const [isRacing, setRacing] = useState(false);
  useEffect(() => () => session.peek()?.pause(), []);
  const race = (): void => {
    session.peek()?.pause();
    setRacing(true);
  };
  const [target, workings] = [shown.shape, shown.record?.workings];
  const panel = <WorkingsPanel workings={workings} shape={target} isRunning={!!shown.isRunning} />;
  // A population needs the whole width.
  const isWide = workings?.kind === "population";
  return (
    <div class="encode">
      <ShapePicker />
      {target && isRacing ? (
        <Race shape={target} seed={settings.value.seed} onClose={() => setRacing(false)} />
      ) : (
        <>
          <Status {...shown} />
          <Panes shown={shown} />
          <Likeness shown={shown} />
          <Transport length={shown.record?.history.length ?? 0} />
          <div class="below">
            <div class="results">
              <Scores {...shown} />
              {workings?.kind === "attempts" && <LivePanel shown={shown} />}
              <History samples={shown.record?.samples} />
              <Dials settings={settings.value} onChange={changeSettings} />
              {!isWide && workings?.kind !== "attempts" && panel}
            </div>
            <section class="side" aria-label="Search settings">
              <SettingsForm settings={settings.value} onChange={changeSettings} />
              <Start settings={settings.value} onChange={changeSettings} />
              <Button disabled={!target} onClick={race}>
                Race the thesis's GA against the default
              </Button>
            </section>
            <MapList code={shown.code} />
            {isWide && panel}
          </div>
        </>
      )}
    </div>
  );
}
