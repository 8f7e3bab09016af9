import { computed } from "@preact/signals";
import type { ComponentType, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { moment, record, session } from "../search/current";
import { useDisplay } from "../search/display";
import { ShapePicker } from "../shapes/ShapePicker";
import { inSpace, photo, settings, shape } from "../state/document-store";
import { OnDemand } from "../ui/controls";
import { Below } from "./Below";
import { MapList } from "./MapList";
import { Panes } from "./Panes";
import { Sighting } from "./Sighting";
import { Status } from "./Status";

const loadRace = (): Promise<typeof import("./machinery/Race")> => import("./machinery/Race");
const loadSpace = async (): Promise<ComponentType> => (await import("./space/SpaceEncode")).SpaceEncode;
const loadPhoto = async (): Promise<ComponentType> => (await import("../photo/PhotoEncode")).PhotoEncode;

/** What fetches the view of a document that is not a flat shape's. */
const loadOther = computed(() => (photo.value ? loadPhoto : inSpace.value && loadSpace));
const searchId = computed(() => record.value?.id);

function FlatEncode(): JSX.Element {
  const [shown, target] = [useDisplay(moment), shape.value];
  const [isRacing, setRacing] = useState(false);
  // Another shape or another search ends the race, so that no search runs out of sight.
  useEffect(() => setRacing(false), [target, searchId.value]);
  const race = (): void => {
    session.peek()?.pause();
    setRacing(true);
  };
  if (target && isRacing)
    return (
      <OnDemand load={loadRace}>
        {({ Race }) => <Race shape={target} settings={settings.peek()} onClose={() => setRacing(false)} />}
      </OnDemand>
    );
  return (
    <>
      <Status {...shown}>
        <Sighting {...shown} />
      </Status>
      <Panes shown={shown} />
      <Below shown={shown} onRace={race}>
        <MapList code={shown.code} isRunning={shown.isRunning} />
      </Below>
    </>
  );
}

export function EncodeView(): JSX.Element {
  const load = loadOther.value;
  useEffect(() => () => session.peek()?.pause(), []);
  return (
    <div class="encode">
      <ShapePicker />
      {load ? (
        <OnDemand key={load} load={load}>
          {(View) => <View />}
        </OnDemand>
      ) : (
        <FlatEncode />
      )}
    </div>
  );
}
