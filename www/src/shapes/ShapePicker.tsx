// Every way to bring in a shape.
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { preset } from "../core/catalogue";
import { preset3 } from "../core/space";
import { core } from "../core/wasm";
import { view } from "../state/document-store";
import { attempt } from "../state/notices";
import { Button } from "../ui/controls";
import { chooseFile } from "../ui/files";
import { ModelThumbnail, Thumbnail } from "../ui/Thumbnail";
import { helper } from "../workers/remote";
import { DrawDialog } from "./DrawDialog";
import { openFile } from "./open";
import { adoptModel, adoptPicture, adoptPreset, encodeAttractor, THESIS_PRESETS } from "./picture";
import { drawSilhouette, SILHOUETTES } from "./silhouettes";
import { TextDialog } from "./TextDialog";

const FIRST_PRESETS = [...THESIS_PRESETS.slice(0, 4), "heighway", "tree", "koch"];
const PRESETS_IN_SPACE = ["tetrahedron", "sponge", "octahedron"];
const LAST_PRESETS = ["spiral", ...THESIS_PRESETS.slice(4)];

const chosen = computed(() => view.value.preset);

/** One that `isFlat` offers no models. */
export function ShapePicker({ isFlat }: { isFlat?: boolean }): JSX.Element {
  const [dialog, setDialog] = useState<"draw" | "text" | undefined>(undefined);
  const close = (): void => setDialog(undefined);
  const tile = (id: string, name: string, choose: () => unknown, picture: JSX.Element): JSX.Element => (
    <Button key={id} title={name} aria-label={name} pressed={chosen.value === id} onClick={() => attempt(choose)}>
      {picture}
    </Button>
  );
  const fractal = (id: string): JSX.Element =>
    tile(id, preset(id).name ?? id, () => adoptPreset(id), <Thumbnail code={preset(id)} />);
  const fractal3 = (id: string): JSX.Element =>
    tile(id, preset3(id).name ?? id, () => encodeAttractor(preset3(id), id), <Thumbnail code={preset3(id)} />);
  return (
    <section class="picker" aria-label="Shapes">
      <div class="sources">
        <Button
          title="Or a 3D model: OBJ, STL, PLY or XYZ. You can drop one anywhere."
          onClick={() => chooseFile(openFile)}
        >
          Open a picture
        </Button>
        <Button onClick={() => setDialog("draw")}>Draw</Button>
        <Button onClick={() => setDialog("text")}>Type a word</Button>
      </div>
      <div class="strip">
        {FIRST_PRESETS.map(fractal)}
        {Object.entries(SILHOUETTES).map(([id, { name, path }]) =>
          tile(
            id,
            name,
            () => adoptPicture(drawSilhouette(path), name, id),
            <svg viewBox="-6 -6 112 112" aria-hidden="true">
              <path d={path} fill-rule="evenodd" />
            </svg>,
          ),
        )}
        {(isFlat ? [] : core.gallery()).map(([id, name]) =>
          tile(
            id,
            `${name}, in 3D`,
            () => adoptModel(() => helper.run((service) => service.galleryModel(id)), name, id),
            <ModelThumbnail id={id} />,
          ),
        )}
        {!isFlat && PRESETS_IN_SPACE.map(fractal3)}
        {LAST_PRESETS.map(fractal)}
      </div>
      {dialog === "draw" && <DrawDialog onClose={close} />}
      {dialog === "text" && <TextDialog onClose={close} />}
    </section>
  );
}
