import type { PaintRequest } from "../core/types";
import { causeOf } from "../state/notices";
import { Cancelled, painter, type Remote } from "../workers/remote";
import type { Frame } from "../workers/service";

/** Work in the first instalment, which must feel instant, and in later ones. */
const FIRST_WORK = 500_000;
const LATER_WORK = 4_000_000;

let count = 0;

/** Keeps a canvas showing the newest request. Pictures go from coarse to fine, and old requests are skipped. */
export class Easel {
  /** Points a second, or 0 to hold still. */
  pace = Number.POSITIVE_INFINITY;
  image?: ImageData;

  private id = count++;
  private request?: PaintRequest;
  private started?: { request: PaintRequest; remote: Remote };
  private isBusy = false;
  private isDone = false;
  private owed = 0;

  constructor(
    private canvas: HTMLCanvasElement,
    private onFrame: (frame: Frame, image: ImageData) => void,
    private onError: (cause: string | undefined) => void,
  ) {}

  show(request: PaintRequest): void {
    [this.request, this.isDone, this.owed] = [request, false, 0];
    this.wake();
  }

  /** Plots one more point. */
  nudge(): void {
    this.owed += 1;
    this.wake();
  }

  wake(): void {
    if (!this.isBusy) void this.work();
  }

  close(): void {
    this.request = undefined;
    if (this.started?.remote === painter) this.started.remote.ask("forget", this.id).catch(() => undefined);
  }

  private async work(): Promise<void> {
    this.isBusy = true;
    this.canvas.dataset.done = "false";
    let last = performance.now();
    while (this.request && !this.isDone) {
      const [request, remote, now] = [this.request, painter, performance.now()];
      const isNew = this.started?.request !== request || this.started.remote !== remote;
      this.owed += (this.pace * (Math.min(now - last, 100) + 1e-6)) / 1000;
      last = now;
      if (isNew || this.owed >= 1) await this.instalment(request, remote, isNew);
      else if (this.pace === 0) break;
      if (request === this.request && !this.isDone) await new Promise(requestAnimationFrame);
    }
    this.canvas.dataset.done = String(this.isDone);
    this.isBusy = false;
  }

  private async instalment(request: PaintRequest, remote: Remote, isNew: boolean): Promise<void> {
    const points = Math.min(Math.floor(this.owed), 1e12);
    this.owed = points < 1e12 ? this.owed - points : 0;
    this.started = { request, remote };
    try {
      const work = (isNew ? FIRST_WORK : LATER_WORK) / (remote.isInline ? 4 : 1);
      const frame = await remote.ask("paint", this.id, isNew ? request : undefined, points, work, true);
      // A picture of an earlier code is better than none while the code keeps changing, but not of another shape.
      if (!this.request || !frame.rgba || this.request.shape !== request.shape) return;
      const [width, height] = request.size;
      if (this.canvas.width !== width || this.canvas.height !== height)
        [this.canvas.width, this.canvas.height] = [width, height];
      this.image = new ImageData(new Uint8ClampedArray(frame.rgba.buffer as ArrayBuffer), width, height);
      this.canvas.getContext("2d")?.putImageData(this.image, 0, 0);
      this.isDone = frame.share >= 1 && request === this.request;
      this.onError(undefined);
      this.onFrame(frame, this.image);
    } catch (error) {
      if (request !== this.request || error instanceof Cancelled) return;
      this.isDone = true;
      this.canvas.getContext("2d")?.clearRect(0, 0, this.canvas.width, this.canvas.height);
      this.onError(causeOf(error));
    }
  }
}
