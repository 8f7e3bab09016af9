// Small pictures, each painted only once it scrolls into view.
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { factsOf } from "../core/catalogue";
import { cameraOn } from "../core/space";
import type { Camera, Code, Model } from "../core/types";
import { hasArrived } from "../state/arrival";
import type { Task } from "../workers/remote";
import { padded, sizeWithin } from "./camera";
import { useSlowCall } from "./hooks";
import { Pixels } from "./Pixels";
import { Plot } from "./Plot";
import { Plot3 } from "./Plot3";

/** A thumbnail never rotates, so it needs no margin for that. */
const closer = (camera: Camera): Camera => ({ ...camera, radius: 0.88 * camera.radius });

/** One that needs a download, as a 3D one does, also waits for the first view to be done with the connection. */
function WhenSeen({ isFetched, children }: { isFetched?: boolean; children(): JSX.Element }): JSX.Element {
  const [box, [isSeen, setSeen]] = [useRef<HTMLDivElement>(null), useState(false)];
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && setSeen(true),
    );
    if (box.current && !isSeen) observer.observe(box.current);
    return () => observer.disconnect();
  }, [box, isSeen]);
  return (
    <div class="thumbnail" ref={box}>
      {isSeen && (!isFetched || hasArrived.value) && children()}
    </div>
  );
}

interface Props {
  code?: Code;
  grammar?: string;
  /** A whole photo's code. */
  photo?: string;
  /** Hides its maps' colours. */
  isPlain?: boolean;
}

const PHOTO_SIDE = 240;

/** The middle of a photo. */
function PhotoTile({ code }: { code: string }): JSX.Element {
  const task = useMemo(
    (): Task<ImageData> => async (service) => {
      const size = sizeWithin((await service.describePhoto(code)).size, PHOTO_SIDE);
      return service.drawPhoto(code, { part: [0, 0, 1, 1], size, invents: false });
    },
    [code],
  );
  return <Pixels image={useSlowCall(task)} />;
}

/** A code's attractor or a grammar's drawing. */
export function Thumbnail({ code, grammar, photo, isPlain }: Props): JSX.Element {
  if (photo) return <WhenSeen>{() => <PhotoTile code={photo} />}</WhenSeen>;
  const flat = (): JSX.Element => (
    <Plot
      subject={{
        // A few points would not show a stage, or the middle of a Julia set.
        style: { chaos: code && factsOf(code).kind && !isPlain ? {} : { points: 60_000 } },
        code,
        turtle: grammar ? { text: grammar } : undefined,
        colouring: isPlain ? "density" : "own",
      }}
      home={padded(code && factsOf(code).bounds)}
    />
  );
  return (
    <WhenSeen isFetched={!!code?.maps3}>
      {() => (code?.maps3 ? <Plot3 code={code} camera={closer(cameraOn(code))} company="still" /> : flat())}
    </WhenSeen>
  );
}

function Exhibit({ id }: { id: string }): JSX.Element | undefined {
  const task = useMemo(
    (): Task<[Model, Camera]> => async (service) => {
      const model = await service.galleryModel(id);
      return [model, await service.cameraOnModel(model)];
    },
    [id],
  );
  const [model, camera] = useSlowCall(task) ?? [];
  return camera && <Plot3 model={model} camera={closer(camera)} company="still" />;
}

/** One of the gallery's models. */
export const ModelThumbnail = ({ id }: { id: string }): JSX.Element => (
  <WhenSeen isFetched>{() => <Exhibit id={id} />}</WhenSeen>
);

export const StoredThumbnail = ({ src }: { src: string }): JSX.Element => (
  <WhenSeen isFetched>{() => <img class="pixels" src={src} alt="" />}</WhenSeen>
);
