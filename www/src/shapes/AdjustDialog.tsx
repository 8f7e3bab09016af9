// Correcting how a picture was read, with a live preview.
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { shapePlace } from "../core/catalogue";
import type { ExtractOptions } from "../core/types";
import { padded } from "../ui/camera";
import { Alert, Button, Check, Dialog, percent, Select, Slider } from "../ui/controls";
import { Plot } from "../ui/Plot";
import { CorrectionLayer, ReadingNote } from "./CorrectionLayer";
import { useCorrections } from "./corrections";
import { adoptReading } from "./picture";
import { around, type Reading, read } from "./reading";

const DESPECKLING = [
  ["undefined", "Axes, text and dirt"],
  ["true", "All specks too"],
  ["false", "Nothing"],
] as const;

export function AdjustDialog({ original, onClose }: { original: Reading; onClose(): void }): JSX.Element {
  const [options, setOptions] = useState(original.options);
  const [preview, setPreview] = useState(original);
  const [error, setError] = useState<unknown>();
  const queue = useRef({ wanted: options, shown: preview, done: Promise.resolve() }).current;
  const showReading = (next: Reading): void => {
    queue.shown = next;
    setPreview(next);
    setError(undefined);
  };
  useEffect(() => {
    queue.wanted = options;
    const update = async (): Promise<void> => {
      if (queue.wanted !== options) return;
      showReading(queue.shown.options === options ? queue.shown : await read(original.file, options));
    };
    queue.done = queue.done.then(update).catch(setError);
  }, [options, original, queue]);
  const [correct, refusal] = useCorrections(
    () => queue.shown,
    (next) => {
      showReading(next);
      setOptions(next.options);
    },
  );

  const change = (some: ExtractOptions): void => setOptions({ ...options, ...some });
  const [{ shape }, threshold] = [preview, options.threshold ?? preview.threshold];
  const region = useMemo(() => shapePlace(shape).region, [shape]);
  const home = useMemo(() => padded(around(preview, region, "all")), [preview, region]);
  const use = (): void => {
    adoptReading(preview === original ? original : { ...preview, earlier: original });
    onClose();
  };
  return (
    <Dialog title="Adjust the shape" onClose={onClose}>
      <div class="sheet square">
        <Plot
          subject={{ style: "shape", shape }}
          home={home}
          label="The shape as it is now read"
          layer={(screen) => <CorrectionLayer reading={preview} region={region} screen={screen} onCorrect={correct} />}
        />
      </div>
      <ReadingNote reading={preview} refusal={refusal} />
      <Slider
        label="Threshold"
        min={0.01}
        max={1}
        step={0.01}
        value={threshold}
        text={percent(threshold, 0)}
        onChange={(value) => change({ threshold: value })}
      />
      <div class="row">
        <Select
          label="Leave out"
          value={String(options.despeckle)}
          options={DESPECKLING}
          onChange={(value) => change({ despeckle: value === "undefined" ? undefined : value === "true" })}
        />
        <Check label="Invert" value={options.invert ?? false} onChange={(invert) => change({ invert })} />
      </div>
      <Alert error={error} />
      <div class="row">
        <Button onClick={() => setOptions({})}>Automatic</Button>
        <span class="spacer" />
        <Button kind="primary" disabled={!!error || preview.options !== options} onClick={use}>
          Use this shape
        </Button>
      </div>
    </Dialog>
  );
}
