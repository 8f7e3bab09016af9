// How the search works: its controls, its population, its chart and its settings.
import type { JSX } from "preact";
import { isModel } from "../../core/space";
import type { AnyShape, Shape } from "../../core/types";
import { moment } from "../../search/current";
import { type Shown, useGliding } from "../../search/display";
import { changeSettings } from "../../shapes/picture";
import { inSpace, settings } from "../../state/document-store";
import { Button } from "../../ui/controls";
import { Population } from "../workings/Population";
import { WorkingsPanel } from "../workings/Workings";
import { History } from "./History";
import { Dials, SettingsForm } from "./SettingsForm";
import { Start } from "./Start";
import { Stepping } from "./Stepping";

/** Workings that keep up with the pictures. */
function LivePanel({ shown }: { shown: Shown }): JSX.Element {
  const { shape, record, isRunning } = useGliding(moment, shown);
  return <WorkingsPanel workings={record?.workings} shape={shape} isRunning={!!isRunning} />;
}

export function Machinery({ shown, onRace }: { shown: Shown<AnyShape>; onRace?(): void }): JSX.Element {
  const [workings, isRunning, is3D] = [shown.record?.workings, !!shown.isRunning, inSpace.value];
  const shape: Shape | undefined = isModel(shown.shape) ? undefined : shown.shape;
  return (
    <>
      <Stepping shown={shown} />
      <div class="machinery">
        <div class="results">
          {workings?.kind === "attempts" && <LivePanel shown={{ ...shown, shape }} />}
          <History samples={shown.record?.samples} />
          {!is3D && <Dials settings={settings.value} onChange={changeSettings} />}
          {workings?.kind !== "attempts" && workings?.kind !== "population" && (
            <WorkingsPanel {...{ workings, shape, isRunning }} />
          )}
        </div>
        <section class="side" aria-label="Search settings">
          <SettingsForm settings={settings.value} onChange={changeSettings} inSpace={is3D} takesPhotos />
          {!is3D && <Start settings={settings.value} onChange={changeSettings} />}
          {onRace && (
            <Button disabled={!shape} onClick={onRace}>
              Race two methods
            </Button>
          )}
        </section>
        {workings?.kind === "population" && <Population {...{ workings, shape, isRunning }} />}
      </div>
    </>
  );
}
