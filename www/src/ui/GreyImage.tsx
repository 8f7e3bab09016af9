import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

/** A small square of greys from 0 to 255, enlarged. */
export function GreyImage({
  side,
  grey,
  label,
}: {
  side: number;
  grey(x: number, y: number): number;
  label: string;
}): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const image = new ImageData(side, side);
    for (let at = 0; at < side * side; at++)
      image.data.fill(grey(at % side, Math.floor(at / side)), 4 * at, 4 * at + 3)[4 * at + 3] = 255;
    canvas.current?.getContext("2d")?.putImageData(image, 0, 0);
  }, [side, grey]);
  return <canvas class="greys" ref={canvas} width={side} height={side} role="img" aria-label={label} />;
}
