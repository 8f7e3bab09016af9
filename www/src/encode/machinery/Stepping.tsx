import { computed } from "@preact/signals";
import type { JSX } from "preact";
import type { AnyShape } from "../../core/types";
import { isStepping, record, resumed, SPEEDS, scrub, session, speed, startSearch } from "../../search/current";
import type { Shown } from "../../search/display";
import { Button, Slider } from "../../ui/controls";
import { hasShape, isDone } from "../Bar";
import { Generation } from "../Status";

const scrubbed = computed(() => record.value?.at);

/** Going through a search by hand, forwards and back. */
export function Stepping({ shown }: { shown: Shown<AnyShape> }): JSX.Element {
  const [search, length] = [session.value, shown.record?.history.length ?? 0];
  const at = scrubbed.value ?? Math.max(0, length - 1);
  return (
    <div class="stepping">
      <Button disabled={!hasShape.value || isDone.value} onClick={() => resumed()?.step()}>
        Step
      </Button>
      <Button disabled={!hasShape.value} onClick={() => startSearch("restart", {}, !isStepping())}>
        Restart
      </Button>
      <Generation {...shown} />
      <div class="dials">
        <Slider
          label="Speed"
          min={0}
          max={SPEEDS.length - 1}
          value={speed.value}
          text={SPEEDS[speed.value]?.label}
          onChange={(value) => {
            speed.value = value;
          }}
        />
        <Slider
          label="History"
          min={0}
          max={Math.max(1, length - 1)}
          value={length < 2 ? 1 : at}
          text={length > 0 ? `best ${at + 1} of ${length}` : "none yet"}
          disabled={length < 2}
          onChange={(index) => {
            search?.pause();
            scrub(index);
          }}
        />
      </div>
    </div>
  );
}
