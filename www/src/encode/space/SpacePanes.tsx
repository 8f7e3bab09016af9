// Model, collage and attractor, which turn together.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { countMaps } from "../../core/catalogue";
import { cameraOn } from "../../core/space";
import type { Camera, Model } from "../../core/types";
import { moment3 } from "../../search/current";
import { type Shown, useGliding } from "../../search/display";
import { litAmong, show, view } from "../../state/document-store";
import { prefersStillness } from "../../state/theme";
import { counted } from "../../ui/controls";
import { Plot3 } from "../../ui/Plot3";
import { UpButton } from "../../ui/UpButton";

const DEGREES_A_SECOND = 24;
/** The pictures turn by themselves no more often than this, which leaves the search its processor. */
const TURNING_MILLISECONDS = 50;

/** The degrees by which a model has turned by itself. */
function useTurning(model: Model | undefined, isOn: boolean): number {
  const [degrees, setDegrees] = useState(0);
  useEffect(() => setDegrees(0), [model]);
  useEffect(() => {
    const step = (): void => setDegrees((own) => (own + (DEGREES_A_SECOND * TURNING_MILLISECONDS) / 1000) % 360);
    const timer = isOn ? setInterval(() => document.hidden || step(), TURNING_MILLISECONDS) : undefined;
    return () => clearInterval(timer);
  }, [isOn]);
  return degrees;
}

export function SpacePanes({ shown }: { shown: Shown<Model> }): JSX.Element {
  const [{ shape: model, code, isRunning }, { orbit, label }] = [useGliding(moment3, shown), view.value];
  const [home, turned] = [cameraOn(model ?? code), useTurning(model, !!isRunning && !orbit && !prefersStillness)];
  const shared = {
    camera: orbit ?? { ...home, yaw: home.yaw + turned },
    home: orbit && home,
    onCamera: (next?: Camera) => show({ orbit: next }),
    company: "together" as const,
  };
  const [maps, litMap] = [counted(countMaps(code), "map"), litAmong(countMaps(code))];
  return (
    <div class="panes">
      <figure>
        <figcaption>
          <b>Model</b>
          <span class="grow name">
            {model && `${label}${label && ", "}${model.solid ? "a solid" : "a set of points"}`}
          </span>
          {model && <UpButton />}
        </figcaption>
        <Plot3 {...shared} isQuiet model={model} label={model ? `The model to encode. ${label}` : "No model yet"} />
      </figure>
      <figure>
        <figcaption>
          <b>Collage</b>
        </figcaption>
        <Plot3
          {...shared}
          isQuiet
          model={code && model}
          code={model && code}
          lit={litMap}
          label={`The collage: the model's copies under ${maps}.`}
        />
      </figure>
      <figure class="main">
        <figcaption>
          <b class="grow">Attractor</b>
          Drag to turn
        </figcaption>
        <Plot3 {...shared} code={code} lit={litMap} label={`The attractor of ${maps}.`} />
      </figure>
    </div>
  );
}
