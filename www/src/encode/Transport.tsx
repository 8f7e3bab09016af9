import type { JSX } from "preact";
import { restart, resumed, SPEEDS, scrub, scrubbed, session, speed } from "../search/current";
import { shape } from "../state/document";
import { Button, Slider } from "../ui/controls";

export function Transport(): JSX.Element {
  const search = session.value;
  const [isRunning, length, disabled] = [search?.isRunning.value, search?.history.value.length ?? 0, !shape.value];
  const at = scrubbed.value ?? Math.max(0, length - 1);
  const startAgain = (): void => {
    const wasWaiting = search && !isRunning && !search.isFinished;
    const started = restart();
    if (!wasWaiting) started?.run();
  };
  return (
    <>
      <div class="transport">
        <Button kind="primary" disabled={disabled} onClick={() => (isRunning ? search?.pause() : resumed()?.run())}>
          {isRunning ? "Pause" : "Run"}
        </Button>
        <Button disabled={disabled} onClick={() => resumed()?.step()}>
          Step
        </Button>
        <Button disabled={disabled} onClick={startAgain}>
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
