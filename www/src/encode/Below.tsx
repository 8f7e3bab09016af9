// What stands under the pictures, in 2D and 3D alike: the result's controls and figures, and then the machinery.
import type { ComponentChildren, JSX } from "preact";
import type { AnyShape } from "../core/types";
import type { Shown } from "../search/display";
import { inSpace } from "../state/document-store";
import { Fold, OnDemand } from "../ui/controls";
import { Bar } from "./Bar";
import { Likeness } from "./Likeness";
import { Plays } from "./Plays";
import { Scores } from "./Status";

const loadMachinery = (): Promise<typeof import("./machinery/Machinery")> => import("./machinery/Machinery");

interface Props {
  shown: Shown<AnyShape>;
  onRace?(): void;
  /** The list of maps. */
  children: ComponentChildren;
}

export function Below({ shown, onRace, children }: Props): JSX.Element {
  return (
    <>
      <Bar />
      <div class="choices">
        {!inSpace.value && <Plays />}
        <Likeness shown={shown} />
      </div>
      <div class="below">
        <div class="outcome">
          <Scores {...shown} />
          <Fold name="search" title="How the search works">
            <OnDemand load={loadMachinery}>{({ Machinery }) => <Machinery shown={shown} onRace={onRace} />}</OnDemand>
          </Fold>
        </div>
        {children}
      </div>
    </>
  );
}
