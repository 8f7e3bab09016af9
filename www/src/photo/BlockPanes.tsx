// The photo, its partition and its attractor. Pointing at a block shows the block that it is a copy of.
import type { HTMLAttributes, JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { BlockFacts, Point } from "../core/types";
import { counted } from "../ui/controls";
import { Pixels } from "../ui/Pixels";
import { ARROWS, placeOf } from "../ui/pan-zoom";
import type { Described } from "./decoding";
import { Attractor, Frame, type Part, PhotoPane } from "./parts";
import { blockInWords } from "./words";

type Place = BlockFacts["place"];

/** A step of this share of the picture crosses a block's edge, and no whole block. */
const NUDGE = 1e-5;
const KEYS = "Arrow keys move from block to block.";

const middleOf = ([left, top, width, height]: Place): Point => [left + width / 2, top + height / 2];
const outline = ([left, top, width, height]: Place): string => `M${left} ${top}h${width}v${height}h${-width}z`;
const partOf = ([left, top, width, height]: Place): Part => [left, top, left + width, top + height];

export const blockAt = (photo: Described | undefined, at: Point | undefined): BlockFacts | undefined =>
  at &&
  photo?.blocks.find(
    ({ place: [left, top, width, height] }) =>
      at[0] >= left && at[0] < left + width && at[1] >= top && at[1] < top + height,
  );

function Layer({ children }: { children: JSX.Element | JSX.Element[] }): JSX.Element {
  return (
    <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
      {children}
    </svg>
  );
}

function Marks({ block: { place, source } }: { block: BlockFacts }): JSX.Element {
  const from = source ? `${outline(source.place)}M${middleOf(source.place)}L${middleOf(place)}` : "";
  return (
    <Layer>
      <path class="halo" d={outline(place) + from} />
      <path class="domain" d={from} />
      <path class="range" d={outline(place)} />
    </Layer>
  );
}

/** A block and its source, enlarged. */
function Swatches({
  photo: { code, size },
  block: { place, source },
}: {
  photo: Described;
  block: BlockFacts;
}): JSX.Element {
  const swatch = (own: Place, kind: string): JSX.Element => (
    <Frame class={kind} size={[own[2] * size[0], own[3] * size[1]]}>
      <Attractor code={code} part={partOf(own)} />
    </Frame>
  );
  return (
    <div class="swatches" aria-hidden="true">
      {source && swatch(source.place, "domain")}
      {source && "→"}
      {swatch(place, "range")}
    </div>
  );
}

interface Props {
  photo: Described | undefined;
  /** A link does not hold it, and then there are two panes. */
  original?: ImageData;
  label?: string;
  /** The code is still changing. */
  isBusy: boolean;
  /** The point that was last clicked or reached by keys, as shares of the picture's sides. */
  chosen: Point | undefined;
  onChoose(at: Point): void;
}

export function BlockPanes({ photo, original, label, isBusy, chosen, onChoose }: Props): JSX.Element {
  const [hovered, setHovered] = useState<Point | undefined>(undefined);
  const size: Point = photo?.size ?? [original?.width ?? 4, original?.height ?? 3];
  const block = blockAt(photo, hovered ?? chosen);
  const lines = useMemo(() => photo?.blocks.map(({ place }) => outline(place)).join(""), [photo]);
  const pointOf = (event: MouseEvent): Point => {
    const [[x, y], { clientWidth, clientHeight }] = [placeOf(event), event.currentTarget as Element];
    return [x / clientWidth, y / clientHeight];
  };
  const pointing: HTMLAttributes<HTMLDivElement> = {
    class: "pointable",
    onPointerMove: (event) => event.pointerType === "mouse" && setHovered(pointOf(event)),
    onPointerLeave: () => setHovered(undefined),
    onClick: (event) => onChoose(pointOf(event)),
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const place = block?.place ?? [0.5, 0.5, 0, 0];
    const [x, y] = middleOf(place);
    const next: Point = [x + arrow[0] * (place[2] / 2 + NUDGE), y - arrow[1] * (place[3] / 2 + NUDGE)];
    setHovered(undefined);
    if (blockAt(photo, next)) onChoose(next);
  };
  const marks = block && <Marks block={block} />;
  const count = counted(photo?.blocks.length ?? 0, "block");
  return (
    <div class={`panes photo-panes ${original ? "" : "pair"}`} aria-busy={isBusy}>
      {original && (
        <PhotoPane title="Photo" gloss={label}>
          <Frame size={size} {...pointing}>
            <Pixels image={original} label="The photo to encode." />
            {marks}
          </Frame>
        </PhotoPane>
      )}
      <PhotoPane title="Partition" gloss={photo && count}>
        <Frame
          size={size}
          {...pointing}
          role="application"
          tabIndex={0}
          aria-label={`The partition into ${count}. ${KEYS}`}
          onKeyDown={onKeyDown}
        >
          <div class="faint">
            <Attractor code={photo?.code} isPlain />
          </div>
          <Layer>
            <path class="partition" d={lines} />
          </Layer>
          {marks}
        </Frame>
      </PhotoPane>
      <PhotoPane title="Attractor" gloss="drawn from the code alone" isMain>
        <Frame size={size} {...pointing}>
          <Attractor code={photo?.code} label="The attractor of the photo's code." />
          {marks}
        </Frame>
      </PhotoPane>
      <div class="footnote">
        {photo && block && <Swatches photo={photo} block={block} />}
        <p aria-live={hovered ? "off" : "polite"}>
          {block ? blockInWords(block) : "Point at a block, or tap it, to see the larger block that it is a copy of."}
        </p>
      </div>
    </div>
  );
}
