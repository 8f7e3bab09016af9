import type { ComponentType, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { moment, session } from "../search/current";
import { type Shown, useDisplay, useGliding } from "../search/display";
import { changeSettings } from "../shapes/picture";
import { ShapePicker } from "../shapes/ShapePicker";
import { inSpace, settings } from "../state/document-store";
import { Button, OnDemand } from "../ui/controls";
import { History } from "./History";
import { Likeness } from "./Likeness";
import { MapList } from "./MapList";
import { Panes } from "./Panes";
import { Race } from "./Race";
import { Dials, SettingsForm } from "./SettingsForm";
import { Sighting } from "./Sighting";
import { Start } from "./Start";
import { Scores, Status } from "./Status";
import { Transport } from "./Transport";
import { WorkingsPanel } from "./workings/Workings";

/** Workings that keep up with the pictures. */
function LivePanel({ shown }: { shown: Shown }): JSX.Element {
  const { shape, record, isRunning } = useGliding(moment, shown);
  return <WorkingsPanel workings={record?.workings} shape={shape} isRunning={!!isRunning} />;
}

function FlatEncode(): JSX.Element {
  const shown = useDisplay(moment);
  const [isRacing, setRacing] = useState(false);
  const race = (): void => {
    session.peek()?.pause();
    setRacing(true);
  };
  const [target, workings] = [shown.shape, shown.record?.workings];
  if (target && isRacing) return <Race shape={target} seed={settings.value.seed} onClose={() => setRacing(false)} />;
  const panel = <WorkingsPanel workings={workings} shape={target} isRunning={!!shown.isRunning} />;
  // A population needs the whole width.
  const isWide = workings?.kind === "population";
  return (
    <>
      <Status {...shown}>
        <Sighting {...shown} />
      </Status>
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
  );
}

const loadSpace = async (): Promise<ComponentType> => (await import("./space/SpaceEncode")).SpaceEncode;

export function EncodeView(): JSX.Element {
  useEffect(() => () => session.peek()?.pause(), []);
  return (
    <div class="encode">
      <ShapePicker />
      {inSpace.value ? <OnDemand load={loadSpace}>{(View) => <View />}</OnDemand> : <FlatEncode />}
    </div>
  );
}
