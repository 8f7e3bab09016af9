// The frames that a photo's pictures are shown in.
import "../styles/photo.css";
import type { ComponentChildren, HTMLAttributes, JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { PhotoRequest, Point } from "../core/types";
import { sizeWithin } from "../ui/camera";
import { useSize } from "../ui/hooks";
import { Pixels } from "../ui/Pixels";
import type { Task } from "../workers/remote";
import { useDecoder } from "./decoding";

/** An attractor is drawn with at most this many pixels along a side, which keeps a drag fluent on a sharp screen. */
const LONGEST_SIDE = 900;

export type Part = PhotoRequest["part"];
const WHOLE: Part = [0, 0, 1, 1];

/** A box with the proportions of `size`, as large as its pane allows. What it holds lies in layers. */
export function Frame({ size, ...rest }: { size: Point } & Omit<HTMLAttributes<HTMLDivElement>, "size">): JSX.Element {
  return <div {...rest} class={`photo-frame ${rest.class ?? ""}`} style={{ "--ratio": size[0] / size[1] }} />;
}

interface PaneProps {
  title: string;
  gloss?: string;
  /** It comes first on a phone, and has the whole width. */
  isMain?: boolean;
  children: ComponentChildren;
}

export function PhotoPane({ title, gloss, isMain, children }: PaneProps): JSX.Element {
  return (
    <figure class={isMain ? "main" : undefined}>
      <figcaption>
        <b>{title}</b>
        <span class="grow name">{gloss}</span>
      </figcaption>
      {children}
    </figure>
  );
}

interface AttractorProps {
  code: string | undefined;
  label?: string;
  part?: Part;
  /** It is enlarged as any picture would be, and gains no detail. */
  isPlain?: boolean;
}

/** A part of a code's attractor, drawn at the size of the frame that it fills. */
export function Attractor({ code, label, part = WHOLE, isPlain }: AttractorProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const room = useSize(box);
  const task = useMemo((): Task<ImageData> | undefined => {
    if (!code || Math.max(...room) === 0) return undefined;
    const size = sizeWithin(room, Math.min(LONGEST_SIDE, Math.max(...room) * devicePixelRatio));
    return (service) => service.drawPhoto(code, { part, size, invents: !isPlain });
  }, [code, room, String(part), isPlain]);
  return (
    <div ref={box}>
      <Pixels image={useDecoder(task).value} label={label} />
    </div>
  );
}
