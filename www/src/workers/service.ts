// A worker's interface: all of the core's operations, and those that keep state between calls, such as an island, a
// picture or unfinished paintings. Where workers cannot start, this runs on the main thread.
import { transfer } from "comlink";
import { internal as core, type InitOutput, initSync } from "#wasm/ifs_playground";
import { link } from "../core/linking";
import type {
  AnyRequest,
  AnyShape,
  Code,
  ExtractOptions,
  Lookalike,
  PaintProgress,
  Point,
  Report,
  Script,
  Settings,
  Shape,
} from "../core/types";
import { held } from "./held";
import { createPhotoService, growthOf } from "./photo-service";

export interface Frame extends PaintProgress {
  image?: ImageBitmap;
}

type Painting = InstanceType<typeof core.Painting> | ReturnType<InstanceType<typeof core.Skin>["painting"]>;

export type Service = ReturnType<typeof createService>;

const newIsland = (shape: AnyShape, settings: Settings, index: number): InstanceType<typeof core.Island> =>
  "depth" in shape ? core.Island.inSpace(shape, settings, index) : new core.Island(shape, settings, index);

/** An operation that needs a part of the wasm is listed in `needs.ts`. */
export function createService() {
  let running: InitOutput | undefined;
  let island: InstanceType<typeof core.Island> | undefined;
  let strips: InstanceType<typeof core.Strips> | undefined;
  let picture: ReturnType<InstanceType<typeof core.Strips>["finish"]> | undefined;
  let film: InstanceType<typeof core.Film | typeof core.Turn | typeof core.PhotoGrowth> | undefined;
  /** The surface of the model that was painted last, which is slow to compute. */
  let skin: { key: string; own: InstanceType<typeof core.Skin> } | undefined;
  let library: InstanceType<typeof core.Library> | undefined;
  const paintings = new Map<number, Painting>();

  function startPainting(request: AnyRequest): Painting {
    if (!("camera" in request)) return request.turtle ? core.paintTurtle(request) : new core.Painting(request);
    const { model, ...rest } = request;
    if (!model) return new core.Painting3(rest);
    // Each request brings its own copy of the model, so it is compared by value, size and position included.
    const key = JSON.stringify(model);
    if (skin?.key !== key) {
      const own = new core.Skin(model);
      skin?.own.free();
      skin = { key, own };
    }
    return skin.own.painting(rest);
  }

  function takeStrips(): InstanceType<typeof core.Strips> {
    const taken = held(strips);
    strips = undefined;
    return taken;
  }

  const { release: releasePhotos, ...photos } = createPhotoService(takeStrips);

  function forget(id: number): void {
    paintings.get(id)?.free();
    paintings.delete(id);
  }

  return {
    ...core,
    ...photos,
    start(module: WebAssembly.Module): void {
      running = initSync({ module });
    },
    addPart: (part: WebAssembly.Module): Promise<void> => link(held(running), part),

    startIsland(shape: AnyShape, settings: Settings, index: number): void {
      island = newIsland(shape, settings, index);
    },
    /** Throws if such a search would be refused. */
    checkSearch: (shape: AnyShape, settings: Settings): void => newIsland(shape, settings, 0).free(),
    advance(generations: number, previous: Report[]) {
      const [start, report] = [performance.now(), held(island).advance(generations, previous)];
      return { report, milliseconds: performance.now() - start, workings: held(island).workings() };
    },
    population: (): string | undefined => island?.population(),

    /** Starts or continues the painting `id`. The frame has an image if `show` is set or the painting is finished. */
    async paint(id: number, request: AnyRequest, points: number, work: number, show: boolean): Promise<Frame> {
      const painting = paintings.get(id) ?? startPainting(request);
      paintings.set(id, painting);
      const progress = painting.advance(points, work);
      if (!show && progress.share < 1) return progress;
      const canvas =
        typeof OffscreenCanvas === "function" ? new OffscreenCanvas(1, 1) : document.createElement("canvas");
      painting.paint(canvas);
      if (progress.share >= 1) forget(id);
      const image =
        "transferToImageBitmap" in canvas ? canvas.transferToImageBitmap() : await createImageBitmap(canvas);
      return transfer({ ...progress, image }, [image]);
    },
    forget,

    /** Returns each frame's time, in milliseconds. A 3D film ignores the script, and shows one full rotation. */
    beginFilm(request: AnyRequest, script: Script = "zoom"): number[] {
      film = "camera" in request ? new core.Turn(request) : new core.Film(request, script);
      return [...film.times()];
    },
    /** The same for a photo that grows out of the picture `start`, whose size the frames have. */
    beginPhotoFilm(code: string, start: ImageData): number[] {
      film = growthOf(code, start);
      return [...film.times()];
    },
    filmFrame(index: number): Uint8Array {
      const rgba = held(film).frame(index);
      return transfer(rgba, [rgba.buffer]);
    },

    /**
     * Adds codes to the recognition library, and returns the description of each that came without a usable one. A code
     * with no attractor can match nothing, and is left out.
     */
    shelve(codes: [key: string, code: Code, description?: Uint8Array][]): (Uint8Array | undefined)[] {
      library ??= new core.Library();
      return codes.map(([key, code, description]) => {
        try {
          return library?.add(key, code, description ?? new Uint8Array());
        } catch (error) {
          if (error instanceof WebAssembly.RuntimeError) throw error;
          return undefined;
        }
      });
    },
    lookUp: (shape: Shape, count: number): Lookalike[] => held(library).nearest(shape, count),

    beginPicture([width, height]: Point): void {
      strips = new core.Strips(width, height);
    },
    pushRows: (rows: Uint8Array): void => held(strips).push(rows),
    fullness: (): number => takeStrips().fullness(),
    /**
     * Finds the shape in the picture. The ink that is left out of it is returned too, scaled down to at most `side`
     * pixels each way.
     */
    extract(options: ExtractOptions, side: number) {
      picture ??= takeStrips().finish();
      return {
        ...picture.extract(options, side),
        leftOutInk: picture.leftOutInk(),
        leftOutColours: picture.leftOutColours(),
      };
    },

    release(): void {
      releasePhotos();
      for (const thing of [island, film, strips, picture, skin?.own, library, ...paintings.values()]) thing?.free();
    },
  };
}
