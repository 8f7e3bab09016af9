import type { Code, PaintRequest } from "../core/types";
import { causeOf } from "../state/notices";
import { Cancelled, painter } from "../workers/remote";
import type { Frame } from "../workers/service";
import { Motion } from "./motion";

/** Work in the first instalment, which must feel instant, and in later ones. */
const FIRST_WORK = 500_000;
const LATER_WORK = 4_000_000;
/** Stands for as many points as the work allows. */
export const ALL_POINTS = 1e12;

/** One picture. Later ones have higher ids. */
interface Job {
  id: number;
  request: PaintRequest;
  isStarted?: boolean;
  isDone?: boolean;
}

let count = 0;
export const newJobId = (): number => count++;
export const newJob = (request: PaintRequest): Job => ({ id: newJobId(), request });

function instalment(job: Job, points: number): Promise<Frame> {
  const work = (job.isStarted ? LATER_WORK : FIRST_WORK) / (painter.isInline ? 4 : 1);
  job.isStarted = true;
  return painter.run((service) => service.paint(job.id, job.request, points, work, true));
}

function forget(job: Job | undefined): void {
  if (job?.isStarted && !job.isDone) painter.run((service) => service.forget(job.id)).catch(() => undefined);
}

/** Gives a canvas a picture's size and its pixels. */
export function putImage(context: CanvasRenderingContext2D, image: ImageBitmap): void {
  const { canvas } = context;
  if (canvas.width !== image.width || canvas.height !== image.height)
    [canvas.width, canvas.height] = [image.width, image.height];
  context.clearRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0);
}

const easels = new Set<Easel>();

/** Has every picture of one code painted ahead for the next, so that they can all change in one frame. */
export function preparePictures(from: Code | undefined, to: Code | undefined): Promise<unknown> {
  return Promise.all(from && from !== to ? [...easels].map((easel) => easel.prepare(from, to)) : []);
}

function isSame(a: PaintRequest, b: PaintRequest): boolean {
  const manner = (request: PaintRequest): string => JSON.stringify({ ...request, code: 0, shape: 0 });
  return a.code === b.code && a.shape === b.shape && manner(a) === manner(b);
}

/** Keeps a canvas showing the newest request. Pictures go from coarse to fine, and old requests are skipped. */
export class Easel {
  /** Points a second, or 0 to hold still. */
  pace = Number.POSITIVE_INFINITY;

  readonly motion = new Motion();

  private job?: Job;
  private ahead?: { job: Job; first?: Frame };
  private shownId = -1;
  private isBusy = false;
  private owed = 0;

  constructor(
    readonly context: CanvasRenderingContext2D,
    private onFrame: (frame: Frame) => void,
    private onError: (cause: string | undefined) => void,
  ) {
    easels.add(this);
  }

  show(request: PaintRequest): void {
    const { job, first } = this.ahead ?? {};
    const isReady = !this.motion.aim(request) && job && first && isSame(job.request, request);
    if (isReady) this.ahead = undefined;
    this.drop();
    [this.job, this.owed] = [isReady ? job : newJob(request), 0];
    if (isReady) this.put(job, first);
    this.wake();
  }

  /** If it shows `from`, starts on the same picture of `to`, for `show` to find ready. */
  async prepare(from: Code, to: Code | undefined): Promise<void> {
    if (this.job?.request.code !== from || this.motion.manner.glide) return;
    forget(this.ahead?.job);
    const ahead: typeof this.ahead = { job: newJob({ ...this.job.request, code: to }) };
    this.ahead = ahead;
    ahead.first = await instalment(ahead.job, ALL_POINTS).catch(() => undefined);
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
    this.drop();
    easels.delete(this);
  }

  private drop(): void {
    forget(this.job);
    forget(this.ahead?.job);
    [this.job, this.ahead] = [undefined, undefined];
  }

  private async work(): Promise<void> {
    const { dataset } = this.context.canvas;
    [this.isBusy, dataset.done] = [true, "false"];
    let last = performance.now();
    while (this.job && !this.job.isDone) {
      const [job, now, draft] = [this.job, performance.now(), this.motion.next()];
      if (draft) {
        await Promise.all([draft === true || this.sketch(job, draft), new Promise(requestAnimationFrame)]);
        continue;
      }
      this.owed += (this.pace * (Math.min(now - last, 100) + 1e-6)) / 1000;
      last = now;
      if (!job.isStarted || this.owed >= 1) await this.advance(job);
      else if (this.pace === 0) break;
      if (job === this.job && !job.isDone) await new Promise(requestAnimationFrame);
    }
    [this.isBusy, dataset.done] = [false, String(this.job?.isDone === true)];
  }

  /** Paints one instalment of a picture that leads up to `goal`. */
  private async sketch(goal: Job, request: PaintRequest): Promise<void> {
    const [job, start] = [newJob(request), performance.now()];
    // A code on the way may have no attractor. If the goal has none, its own picture says why.
    const frame = await instalment(job, ALL_POINTS).catch(() => undefined);
    if (frame) this.put(job, frame, goal.id);
    this.motion.drafts.timed(performance.now() - start);
    forget(job);
  }

  private async advance(job: Job): Promise<void> {
    const points = Math.min(Math.floor(this.owed), ALL_POINTS);
    this.owed = points < ALL_POINTS ? this.owed - points : 0;
    try {
      this.put(job, await instalment(job, points));
    } catch (error) {
      if (job !== this.job || error instanceof Cancelled) return;
      forget(job);
      job.isDone = true;
      this.context.clearRect(0, 0, this.context.canvas.width, this.context.canvas.height);
      this.onError(causeOf(error));
    }
  }

  private put(job: Job, frame: Frame, id: number = job.id): void {
    const { image } = frame;
    job.isDone = frame.share >= 1;
    // A picture of an earlier code is better than none while the code keeps changing, but not of another shape.
    if (image && this.job && id >= this.shownId && this.job.request.shape === job.request.shape) {
      putImage(this.context, image);
      this.shownId = id;
      this.onError(undefined);
      this.onFrame(frame);
    }
    image?.close();
  }
}
