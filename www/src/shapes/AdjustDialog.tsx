// Correcting how a picture was read, with a live preview.
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { ExtractOptions } from "../core/types";
import { call } from "../core/wasm";
import { view } from "../state/document";
import { causeOf, sentence } from "../state/notices";
import { padded } from "../ui/camera";
import { Button, Check, Dialog, percent, Select, Slider } from "../ui/controls";
import { Plot } from "../ui/Plot";
import { adoptShape, type Picture, picture } from "./picture";

const DESPECKLING = [
  ["undefined", "Only plain dirt"],
  ["true", "All specks and pinholes"],
  ["false", "Nothing"],
] as const;

export function AdjustDialog({ original, onClose }: { original: Picture; onClose(): void }): JSX.Element {
  const [options, setOptions] = useState(original.options);
  const [preview, setPreview] = useState(original);
  const [error, setError] = useState("");
  const queue = useRef({ wanted: options, done: Promise.resolve() }).current;
  useEffect(() => {
    queue.wanted = options;
    const read = async (): Promise<void> => {
      if (queue.wanted !== options) return;
      setPreview({ ...original, options, found: await original.remote.ask("extract", options) });
      setError("");
    };
    queue.done = queue.done.then(read).catch((thrown: unknown) => setError(sentence(causeOf(thrown))));
  }, [options, original, queue]);

  const change = (some: ExtractOptions): void => setOptions({ ...options, ...some });
  const [{ shape }, threshold] = [preview.found, options.threshold ?? preview.found.threshold];
  const use = (): void => {
    picture.value = preview;
    adoptShape(shape, view.peek().label);
    onClose();
  };
  return (
    <Dialog title="Adjust the shape" onClose={onClose}>
      <div class="sheet square">
        <Plot
          subject={{ style: "shape", shape }}
          home={padded(call("placeShape", { shape })[1])}
          label="The shape as it is now read"
        />
      </div>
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
          label="Despeckle"
          value={String(options.despeckle)}
          options={DESPECKLING}
          onChange={(value) => change({ despeckle: value === "undefined" ? undefined : value === "true" })}
        />
        <Check label="Invert" value={options.invert ?? false} onChange={(invert) => change({ invert })} />
      </div>
      {error && (
        <p class="error" role="alert">
          {error}
        </p>
      )}
      <div class="row">
        <Button onClick={() => setOptions({})}>Automatic</Button>
        <span class="spacer" />
        <Button kind="primary" disabled={error !== "" || preview.options !== options} onClick={use}>
          Use this shape
        </Button>
      </div>
    </Dialog>
  );
}
