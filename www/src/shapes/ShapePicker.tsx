// Every way to bring in a shape.
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { preset } from "../core/catalogue";
import { preset3 } from "../core/space";
import type { Exhibit } from "../core/types";
import { core } from "../core/wasm";
import { view } from "../state/document-store";
import { attempt } from "../state/notices";
import { Button } from "../ui/controls";
import { chooseFile } from "../ui/files";
import { Gallery, type Tile } from "../ui/Gallery";
import { ModelThumbnail, StoredThumbnail, Thumbnail } from "../ui/Thumbnail";
import { helper } from "../workers/remote";
import { DrawDialog, shapeDialog, TextDialog } from "./on-demand";
import { openFile } from "./open";
import {
  adoptModel,
  adoptPhoto,
  adoptPicture,
  adoptPreset,
  encodeAttractor,
  FIRST_SHAPE,
  THESIS_PRESETS,
} from "./picture";
import { SAMPLE, SAMPLE_TILE, samplePhoto } from "./sample-photo";
import { drawSilhouette, SILHOUETTES } from "./silhouettes";

const FRACTALS = [
  FIRST_SHAPE,
  "branching-tree",
  "julia-rabbit",
  "sierpinski",
  "twin-dragon",
  "heighway",
  "koch",
  "spiral",
];
const FRACTALS_IN_3D = ["tetrahedron", "sponge", "octahedron"];
const TEST_SHAPES = THESIS_PRESETS.filter((id) => !FRACTALS.includes(id));

/** Only phones and tablets open their camera from a file chooser. */
const hasCamera = matchMedia("(pointer: coarse)").matches;

const chosen = computed(() => view.value.preset);

function setDialog(next: typeof shapeDialog.value): void {
  shapeDialog.value = next;
}

const close = (): void => setDialog(undefined);

/** One that `isFlat` offers no models, and no whole photo. */
export function ShapePicker({ isFlat }: { isFlat?: boolean }): JSX.Element {
  const dialog = shapeDialog.value;
  useEffect(() => close, []);
  const tile = (id: string, name: string, choose: () => unknown, picture: JSX.Element): Tile => ({
    name,
    picture,
    isChosen: chosen.value === id,
    onChoose: () => attempt(choose),
  });
  const fractal = (id: string): Tile =>
    tile(id, preset(id).name ?? id, () => adoptPreset(id), <Thumbnail code={preset(id)} />);
  const fractal3 = (id: string): Tile =>
    tile(id, preset3(id).name ?? id, () => encodeAttractor(preset3(id), id), <Thumbnail code={preset3(id)} />);
  const silhouettes = Object.entries(SILHOUETTES).map(([id, { name, path }]) =>
    tile(
      id,
      name,
      () => adoptPicture(drawSilhouette(path), { label: name, preset: id }),
      <svg viewBox="-6 -6 112 112" aria-hidden="true">
        <path d={path} fill-rule="evenodd" />
      </svg>,
    ),
  );
  const model = ([id, name]: Exhibit): Tile => {
    const choose = (): unknown =>
      adoptModel(() => helper.run((service) => service.galleryModel(id)), { label: name, preset: id });
    return { ...tile(id, name, choose, <ModelThumbnail id={id} />), label: `${name}, in 3D` };
  };
  const photo = tile(
    SAMPLE.preset,
    SAMPLE.label,
    async () => adoptPhoto(await samplePhoto(), SAMPLE),
    <StoredThumbnail src={SAMPLE_TILE} />,
  );
  const groups: [string, Tile[]][] = [
    ["Fractals", FRACTALS.map(fractal)],
    ["Silhouettes", silhouettes],
    ["Photo", isFlat ? [] : [{ ...photo, label: `${SAMPLE.label}, as a whole photo` }]],
    ["3D", isFlat ? [] : [...core.gallery().map(model), ...FRACTALS_IN_3D.map(fractal3)]],
    ["Test shapes", TEST_SHAPES.map(fractal)],
  ];
  return (
    <section class="picker" aria-label="Shapes">
      <div class="sources">
        <Button
          title="Or a 3D model: OBJ, STL, PLY, GLB or a table of points. You can drop one anywhere."
          onClick={() => chooseFile(openFile)}
        >
          Open a picture
        </Button>
        {hasCamera && (
          <Button onClick={() => chooseFile((file) => openFile(file, "Your photo"), "camera")}>Camera</Button>
        )}
        <Button onClick={() => setDialog("draw")}>Draw</Button>
        <Button onClick={() => setDialog("text")}>Type a word</Button>
      </div>
      <Gallery groups={groups.filter(([, tiles]) => tiles.length > 0)} />
      {dialog === "draw" && <DrawDialog onClose={close} />}
      {dialog === "text" && <TextDialog onClose={close} />}
    </section>
  );
}
