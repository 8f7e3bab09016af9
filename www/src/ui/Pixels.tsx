import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  image: ImageData | undefined;
  /** Says what the picture shows. Without it, the picture is decoration. */
  label?: string;
  class?: string;
}

/** A picture that has been worked out elsewhere. It fills its parent. */
export function Pixels({ image, label, class: kind = "" }: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (!canvas.current) return;
    Object.assign(canvas.current, { width: image?.width ?? 1, height: image?.height ?? 1 });
    if (image) canvas.current.getContext("2d")?.putImageData(image, 0, 0);
  }, [image]);
  return (
    <canvas
      ref={canvas}
      class={`pixels ${kind}`}
      role={label ? "img" : undefined}
      aria-label={label}
      aria-busy={!image}
    />
  );
}
