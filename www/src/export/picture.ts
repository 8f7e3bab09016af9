// A picture of a document's attractor, as a file.
import { cssColour } from "../core/catalogue";
import type { AnyRequest, Layout, Point } from "../core/types";
import { fileOf } from "../shapes/canvases";
import { ALL_POINTS } from "../ui/paint-loop";
import type { Remote } from "../workers/remote";
import type { Frame } from "../workers/service";

/** A canvas of `size`, if the browser has really made one. Past its limit, iOS gives one that ignores all drawing. */
function checkedCanvas([width, height]: Point): CanvasRenderingContext2D {
  const context = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
  try {
    context?.fillRect(width - 1, height - 1, 1, 1);
    if (context?.getImageData(width - 1, height - 1, 1, 1).data[3]) {
      context.clearRect(0, 0, width, height);
      return context;
    }
  } catch {
    // Some browsers throw instead.
  }
  throw new Error(`this browser cannot make a picture of ${width} × ${height} pixels; choose a shorter side`);
}

export async function toPng(
  remote: Remote,
  request: AnyRequest,
  layout: Layout,
  onShare: (share: number) => void,
): Promise<Blob> {
  const [{ size }, context] = [request, checkedCanvas(request.size)];
  let frame: Frame | undefined;
  while (!frame?.image) {
    onShare(frame?.share ?? 0);
    frame = await remote.run((service) => service.paint(0, request, ALL_POINTS, 1e7, false));
  }
  context.drawImage(frame.image, 0, 0);
  frame.image.close();
  if (!("camera" in request) && Object.values(layout.guides ?? {}).includes(true))
    context.drawImage(await imageOf(await remote.run((service) => service.guideOverlay(request, layout))), 0, 0);
  context.globalCompositeOperation = "destination-over";
  context.fillStyle = layout.background ? cssColour(layout.background) : "transparent";
  context.fillRect(0, 0, size[0], size[1]);
  return pngOf(context);
}

export async function photoToPng(remote: Remote, code: string, size: Point): Promise<Blob> {
  const context = checkedCanvas(size);
  context.putImageData(
    await remote.run((service) => service.drawPhoto(code, { part: [0, 0, 1, 1], size, invents: true })),
    0,
    0,
  );
  return pngOf(context);
}

/** An SVG file as pixels, at its own size. */
export async function svgToPng(svg: BlobPart): Promise<Blob> {
  const image = await imageOf(svg);
  const context = checkedCanvas([image.naturalWidth, image.naturalHeight]);
  context.drawImage(image, 0, 0);
  return pngOf(context);
}

export const svgFile = (svg: BlobPart): Blob => new Blob([svg], { type: "image/svg+xml" });

async function imageOf(svg: BlobPart): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svgFile(svg)) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  return image;
}

function pngOf({ canvas }: CanvasRenderingContext2D): Promise<Blob> {
  return fileOf(canvas).finally(() => {
    // iOS counts a canvas against its total until it is collected, or has no size.
    canvas.width = 0;
  });
}
