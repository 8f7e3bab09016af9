// What a worker does. Where there are no workers, the page runs this itself.
import type * as Core from "../../pkg/full/ifs_playground";
import type {
  Extraction,
  ExtractOptions,
  Jump,
  LeftOutInk,
  PaintRequest,
  Point,
  Report,
  Settings,
  Shape,
} from "../core/types";

export interface Frame {
  rgba?: Uint8Array;
  points: number;
  /** From 0 to 1. */
  share: number;
  jump: Jump | null;
}

export type RawEntry = [name: string, json: string | null, notes: string[]];

function held(picture?: Core.InternalPicture): Core.InternalPicture {
  if (!picture) throw new Error("the picture is gone; open it again");
  return picture;
}

export class Service {
  private island?: Core.InternalIsland;
  private paintings = new Map<number, Core.InternalPainting>();
  private picture?: Core.InternalPicture;

  constructor(private core: typeof Core) {}

  call(name: string, args: string): unknown {
    return JSON.parse(this.core.internalCall(name, args));
  }

  readEntries(bytes: Uint8Array): RawEntry[] {
    return JSON.parse(this.core.internalReadEntries(bytes));
  }

  startIsland(shape: Shape, settings: Settings, index: number): void {
    this.island = new this.core.InternalIsland(JSON.stringify(shape), JSON.stringify(settings), index);
  }

  advance(generations: number, previous: Report[]): { report: Report; detail: unknown; milliseconds: number } {
    if (!this.island) throw new Error("no search has started");
    const start = performance.now();
    const report: Report = JSON.parse(this.island.advance(generations, JSON.stringify(previous)));
    const milliseconds = performance.now() - start;
    return { report, detail: JSON.parse(this.island.detail() ?? "null"), milliseconds };
  }

  population(): string | undefined {
    return this.island?.population();
  }

  /** Starts painting `id` afresh if there is a request, and goes on with it. */
  paint(id: number, request: PaintRequest | undefined, points: number, work: number, show: boolean): Frame {
    if (request) {
      this.forget(id);
      this.paintings.set(id, new this.core.InternalPainting(JSON.stringify(request)));
    }
    const painting = this.paintings.get(id);
    if (!painting) throw new Error("the painting is gone");
    const [plotted, share, jump]: [number, number, Jump | null] = JSON.parse(painting.advance(points, work));
    const rgba = show || share >= 1 ? painting.rgba() : undefined;
    if (share >= 1) this.forget(id);
    return { rgba, points: plotted, share, jump };
  }

  forget(id: number): void {
    this.paintings.get(id)?.free();
    this.paintings.delete(id);
  }

  beginPicture([width, height]: Point): void {
    this.picture?.free();
    this.picture = undefined;
    this.picture = new this.core.InternalPicture(width, height);
  }

  pushRows(rows: Uint8Array): void {
    this.picture?.push(rows);
  }

  /** The ink that is left out comes reduced to at most `side` pixels each way. */
  extract(options: ExtractOptions, side: number): Extraction & { leftOutInk: LeftOutInk } {
    const picture = held(this.picture);
    const found: Extraction = JSON.parse(picture.extract(JSON.stringify(options)));
    if (found.leftOut.length === 0) return { ...found, leftOutInk: { size: [1, 1], opacities: new Uint8Array(1) } };
    const size = [...picture.leftOutSize(side)] as Point;
    return { ...found, leftOutInk: { size, opacities: picture.leftOutPixels(side) } };
  }

  fullness(): number {
    return held(this.picture).fullness();
  }

  release(): void {
    for (const handle of [this.island, this.picture, ...this.paintings.values()]) handle?.free();
  }
}

export type Task = keyof Service;

export interface Order {
  id: number;
  task: Task;
  args: unknown[];
}

export type Answer = { id: number; value: unknown } | { id: number; error: string; fatal: boolean };

export function perform(service: Service, { id, task, args }: Order): Answer {
  try {
    return { id, value: (service[task] as (...args: unknown[]) => unknown)(...args) };
  } catch (error) {
    // After a panic the core's memory cannot be trusted.
    return {
      id,
      error: error instanceof Error ? error.message : String(error),
      fatal: error instanceof WebAssembly.RuntimeError,
    };
  }
}
