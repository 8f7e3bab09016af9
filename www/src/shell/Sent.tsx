// Where a sent link opens: the picture and its title, and three ways to go on.
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { SHAPE_SIDE } from "../core/catalogue";
import { cameraOn } from "../core/space";
import type { Code } from "../core/types";
import { core } from "../core/wasm";
import { PlayButton } from "../encode/Plays";
import { playing, stopPlaying, useZoom } from "../encode/playing";
import { titleOf } from "../encode/title";
import { frameOf, subjectOf } from "../export/subject";
import { MakeYourOwn } from "../shapes/MakeYourOwn";
import { doc, show, transact, view } from "../state/document-store";
import { attempt } from "../state/notices";
import { go } from "../state/route";
import { Button, OnDemand } from "../ui/controls";
import { Plot } from "../ui/Plot";
import { Plot3 } from "../ui/Plot3";

/** Opens the view that it was made in. If its shape was left out, the attractor stands in, being its own collage. */
function explain(): void {
  const { code, shape, view: now } = doc.peek();
  if (now.page === "encode" && !shape && code?.maps) {
    const [drawn, placed] = (code.unit ? core.drawAsPicture : core.drawAsShape)(code, SHAPE_SIDE);
    transact("draw the shape", { shape: drawn, code: placed }, "replacement");
  }
  go({ page: now.page });
}

function Flat({ code, title }: { code: Code; title: string }): JSX.Element {
  const [play, home] = [useZoom(), useMemo(() => frameOf(code, view.peek(), 0.06), [code])];
  const subject = subjectOf(code, doc.value);
  useEffect(() => stopPlaying, [code]);
  return (
    <Plot
      subject={play ? { ...subject, style: "nested" } : subject}
      look={view.value}
      home={home}
      camera={view.value.camera}
      onCamera={playing.value ? undefined : (camera) => show({ camera })}
      label={title}
      play={play}
    />
  );
}

function Solid({ code, title }: { code: Code; title: string }): JSX.Element {
  const [{ orbit }, home] = [view.value, cameraOn(code)];
  return (
    <Plot3
      code={code}
      camera={orbit ?? home}
      home={orbit && home}
      onCamera={(next) => show({ orbit: next })}
      label={title}
    />
  );
}

const loadPhoto = (): Promise<typeof import("../photo/SentPhoto")> => import("../photo/SentPhoto");

export function Sent(): JSX.Element | undefined {
  const { code, photo } = doc.value;
  const blocks = photo?.code;
  if (blocks) return <OnDemand load={loadPhoto}>{({ SentPhoto }) => <SentPhoto code={blocks} />}</OnDemand>;
  if (!code) return undefined;
  const [title, Picture] = [titleOf(code, view.value, false), code.maps3 ? Solid : Flat];
  return (
    <article class="sent">
      <h2>{title}</h2>
      <p>
        It is a fractal: each copy is made of smaller copies in turn, without end.{code.maps3 && " Drag it to turn it."}
      </p>
      <div class="picture">
        <Picture code={code} title={title} />
      </div>
      <div class="row">
        {!code.maps3 && <PlayButton play="zoom" kind="primary" />}
        <Button onClick={() => attempt(explain)}>How it works</Button>
        <MakeYourOwn />
      </div>
    </article>
  );
}
