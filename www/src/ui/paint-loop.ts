// The loop that keeps a canvas up to date with the newest request, for both 2D and 3D pictures.
import type { AnyRequest, AnyShape } from "../core/types";
import { causeOf } from "../state/notices";
import { Cancelled, painter } from "../workers/remote";
import type { Frame } from "../workers/service";

/** Stands for as many points as the work allows. */
export const ALL_POINTS = 1e12;
/** Painting on the main thread blocks the page, so there each instalment does only this share of the work. */
const INLINE_SHARE = 1 / 4;

let jobCount = 0;

/** One picture, which the painting worker makes in instalments. */
export class PaintJob<R extends AnyRequest> {
  /** Later jobs have higher ids. */
  readonly id: number = jobCount++;
  isStarted = false;
  isDone = false;

  constructor(readonly request: R) {}

  /** Paints one instalment. The frame has an image if the picture is finished, or if `showUnfinished` is set. */
  async advance(points: number, work: number, showUnfinished: boolean): Promise<Frame> {
    const allowed = painter.isInline ? work * INLINE_SHARE : work;
    this.isStarted = true;
    const frame = await painter.run((service) => service.paint(this.id, this.request, points, allowed, showUnfinished));
    this.isDone = frame.share >= 1;
    return frame;
  }

  /** Frees the worker's memory for an unfinished picture. The worker frees a finished one itself. */
  abandon(): void {
    if (this.isStarted && !this.isDone) painter.run((service) => service.forget(this.id)).catch(() => undefined);
  }
}

/**
 * Works on the newest job until it is done, and skips any that were replaced meanwhile. A subclass says what one step
 * of that work is. The canvas's `data-done` attribute tells whether the picture is finished.
 */
export abstract class PaintLoop<R extends AnyRequest> {
  protected job?: PaintJob<R>;
  protected isRunning = false;
  private shownId = -1;

  /** `onError` is given the reason why a picture cannot be painted, and `undefined` once one has been. */
  constructor(
    private context: CanvasRenderingContext2D,
    private onError: (cause: string | undefined) => void,
  ) {}

  /** Does a little of `job`. */
  protected abstract step(job: PaintJob<R>): Promise<void>;

  /** The shape or the model that a request is for. */
  protected abstract shapeOf(request: R): AnyShape | null | undefined;

  /** Starts the loop, unless it is running. */
  wake(): void {
    if (!this.isRunning) void this.run();
  }

  /** While this is true the loop stops short of finishing its job, and it takes a call of `wake` to go on. */
  protected isPaused(): boolean {
    return false;
  }

  protected isFinished(): boolean {
    return this.job?.isDone === true;
  }

  protected replaceJob(next: PaintJob<R> | undefined): void {
    this.job?.abandon();
    this.job = next;
  }

  /** Draws a frame of `job`, or of a draft of it, unless the frame is too stale. Returns whether it was drawn. */
  protected draw(job: PaintJob<R>, { image }: Frame): boolean {
    if (!image) return false;
    // A picture of an earlier code is better than none while the code keeps changing, but not one of another shape.
    const isUseful =
      !!this.job && job.id >= this.shownId && this.shapeOf(this.job.request) === this.shapeOf(job.request);
    if (isUseful) {
      const { canvas } = this.context;
      if (canvas.width !== image.width || canvas.height !== image.height)
        [canvas.width, canvas.height] = [image.width, image.height];
      this.clear();
      this.context.drawImage(image, 0, 0);
      this.shownId = job.id;
      this.onError(undefined);
    }
    image.close();
    return isUseful;
  }

  protected clear(): void {
    this.context.clearRect(0, 0, this.context.canvas.width, this.context.canvas.height);
  }

  /** Gives up on `job`, and shows the reason in place of a picture. */
  protected fail(job: PaintJob<R>, error: unknown): void {
    job.abandon();
    job.isDone = true;
    this.clear();
    this.onError(causeOf(error));
  }

  private async run(): Promise<void> {
    const { dataset } = this.context.canvas;
    [this.isRunning, dataset.done] = [true, "false"];
    for (let job = this.job; job && !job.isDone && !this.isPaused(); job = this.job) {
      try {
        await this.step(job);
      } catch (error) {
        if (!(error instanceof Cancelled)) this.fail(job, error);
      }
    }
    [this.isRunning, dataset.done] = [false, String(this.isFinished())];
  }
}
