// A part of the attractor drawn larger than the photo was, beside the plain enlargement.
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Point, Region } from "../core/types";
import { centreOf } from "../ui/camera";
import { brief, Slider } from "../ui/controls";
import { useSize } from "../ui/hooks";
import { usePanZoom } from "../ui/pan-zoom";
import type { Described } from "./decoding";
import { Attractor, Frame, type Part, PhotoPane } from "./parts";

const FIRST_ZOOM = 4;
/** A pane has about twice the pixels of the grid, so the view can be this share of the deepest zoom and stay sharp. */
const USEFUL_SHARE = 0.75;
/** The first view is chosen among the corners of this many blocks. */
const CANDIDATES = 60;

/** The middle of the view, as shares of the picture's sides, and how many times it is magnified. */
interface Lens {
  middle: Point;
  zoom: number;
}

/** The view, kept within the picture. */
function partOf({ middle, zoom }: Lens): Part {
  const [left, top] = middle.map((own) => Math.min(Math.max(own - 0.5 / zoom, 0), 1 - 1 / zoom)) as Point;
  return [left, top, left + 1 / zoom, top + 1 / zoom];
}

/** The view with the most copies in it, since a flat block gains no detail. */
function busiest({ blocks }: Described): Lens {
  const corners = blocks.flatMap(({ place: [x, y], source }): Point[] => (source ? [[x, y]] : []));
  const near = ([x, y]: Point): number =>
    corners.filter((own) => Math.max(Math.abs(own[0] - x), Math.abs(own[1] - y)) < 0.5 / FIRST_ZOOM).length;
  const tried = corners.filter((_, at) => at % Math.ceil(corners.length / CANDIDATES) === 0);
  const [best] = tried.map((own): [Point, number] => [own, near(own)]).sort((a, b) => b[1] - a[1]);
  return { middle: best?.[0] ?? [0.5, 0.5], zoom: FIRST_ZOOM };
}

interface ViewProps {
  photo: Described;
  lens: Lens;
  onLens(lens: Lens): void;
  isPlain?: boolean;
  label: string;
}

function View({ photo: { code, size }, lens, onLens, isPlain, label }: ViewProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const part = partOf(lens);
  // The gestures work on regions, which have y up and one unit both ways.
  const regionOf = ([left, top, right, bottom]: Part): Region => [
    left * size[0],
    -bottom * size[1],
    right * size[0],
    -top * size[1],
  ];
  const move = (region?: Region): void => {
    const [x, y] = region ? centreOf(region) : [0, 0];
    onLens({ middle: [x / size[0], -y / size[1]], zoom: region ? size[0] / (region[2] - region[0]) : 1 });
  };
  const { gestures } = usePanZoom(regionOf(part), regionOf([0, 0, 1, 1]), useSize(box), () => undefined, move);
  return (
    <Frame size={size}>
      <Attractor code={code} part={part} isPlain={isPlain} />
      <div
        ref={box}
        class="surface movable moved"
        role="application"
        aria-label={`${label} Arrow keys move, and plus and minus zoom.`}
        {...gestures}
      />
    </Frame>
  );
}

export function Zoom({ photo }: { photo: Described }): JSX.Element {
  const [wanted, setLens] = useState(() => busiest(photo));
  const deepest = Math.max(FIRST_ZOOM, USEFUL_SHARE * photo.deepestZoom);
  const lens = { ...wanted, zoom: Math.min(Math.max(wanted.zoom, 1), deepest) };
  const shared = { photo, lens, onLens: setLens };
  return (
    <div class="panes photo-panes pair">
      <PhotoPane title="Enlarged" gloss="as any picture would be">
        <View {...shared} isPlain label="The decoded picture, enlarged." />
      </PhotoPane>
      <PhotoPane title="Drawn larger" gloss="by the same maps">
        <View {...shared} label="The attractor, drawn larger." />
      </PhotoPane>
      <div class="footnote">
        <p>
          The finer detail is invented. It is copied from larger parts of the picture, and was never in the photo. Drag
          to look around.
        </p>
        <Slider
          label="Zoom"
          min={0}
          max={Math.log2(deepest)}
          step={0.05}
          value={Math.log2(lens.zoom)}
          text={`${brief(lens.zoom, 1)}×`}
          onChange={(power) => setLens({ ...lens, zoom: 2 ** power })}
        />
      </div>
    </div>
  );
}
