// What stands under the pictures, in 2D and 3D alike: the result's controls and figures, and then the machinery.
import { computed } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { factsOf } from "../core/catalogue";
import type { AnyShape } from "../core/types";
import { session } from "../search/current";
import type { Shown } from "../search/display";
import { code, inSpace } from "../state/document-store";
import { Fold, OnDemand } from "../ui/controls";
import { GrammarButton } from "../ui/Stages";
import { Bar } from "./Bar";
import { Likeness } from "./Likeness";
import { Plays } from "./Plays";
import { Scores } from "./Status";

const loadMachinery = (): Promise<typeof import("./machinery/Machinery")> => import("./machinery/Machinery");

/** The code, if it has stages and no search is changing it. */
const staged = computed(() => {
  const flat = session.value?.isRunning.value ? undefined : code.value;
  return flat && factsOf(flat).stages ? flat : undefined;
});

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
        {staged.value && <GrammarButton code={staged.value} />}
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
