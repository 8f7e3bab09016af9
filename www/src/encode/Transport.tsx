import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { isStepping, record, resumed, SPEEDS, scrub, session, speed, startSearch } from "../search/current";
import { doc } from "../state/document-store";
import { Button, Slider } from "../ui/controls";

const scrubbed = computed(() => record.value?.at);
const hasShape = computed(() => !!doc.value.shape);

/** `length` is that of the search's history. */
export function Transport({ length }: { length: number }): JSX.Element {
  const search = session.value;
  const [isRunning, disabled, at] = [
    search?.isRunning.value,
    !hasShape.value,
    scrubbed.value ?? Math.max(0, length - 1),
  ];
  return (
    <>
      <div class="transport">
        <Button kind="primary" disabled={disabled} onClick={() => (isRunning ? search?.pause() : resumed()?.run())}>
          {isRunning ? "Pause" : "Run"}
        </Button>
        <Button disabled={disabled} onClick={() => resumed()?.step()}>
          Step
        </Button>
        <Button disabled={disabled} onClick={() => startSearch("restart", {}, !isStepping())}>
          Restart
        </Button>
      </div>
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
    </>
  );
}
