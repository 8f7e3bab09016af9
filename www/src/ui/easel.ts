// Painting 2D pictures: from coarse to fine, at a chosen pace, and with drafts while they move.
import type { Code, PaintRequest, Shape } from "../core/types";
import type { Frame } from "../workers/service";
import { Motion } from "./motion";
import { ALL_POINTS, PaintJob, PaintLoop } from "./paint-loop";

/** The work in a picture's first instalment, which must feel instant. */
const FIRST_WORK = 500_000;
/** The work in each later instalment. */
const LATER_WORK = 4_000_000;

type Job = PaintJob<PaintRequest>;

const instalment = (job: Job, points: number): Promise<Frame> =>
  job.advance(points, job.isStarted ? LATER_WORK : FIRST_WORK, true);

const easels = new Set<Easel>();

/** Paints `to` in advance for every canvas that shows `from`, so that they can all change in the same frame. */
export function preparePictures(from: Code | undefined, to: Code | undefined): Promise<unknown> {
  return Promise.all(from && from !== to ? [...easels].map((easel) => easel.prepare(from, to)) : []);
}

function isSame(a: PaintRequest, b: PaintRequest): boolean {
  const manner = (request: PaintRequest): string => JSON.stringify({ ...request, code: 0, shape: 0 });
  return a.code === b.code && a.shape === b.shape && manner(a) === manner(b);
}

/** Keeps a canvas showing the newest 2D request. */
export class Easel extends PaintLoop<PaintRequest> {
  /** Points a second, or 0 to hold still. */
  pace = Number.POSITIVE_INFINITY;

  readonly motion = new Motion();

  /** The job that `prepare` started, and its first frame. */
  private ahead?: { job: Job; first?: Frame };
  /** The points that the pace has allowed up to the time `owedAt`, and that are not yet plotted. */
  private owed = 0;
  private owedAt = 0;
  /** The last step found nothing to plot, and the pace is 0. */
  private isHeld = false;

  constructor(
    context: CanvasRenderingContext2D,
    private onFrame: (frame: Frame) => void,
    onError: (cause: string | undefined) => void,
  ) {
    super(context, onError);
    easels.add(this);
  }

  show(request: PaintRequest): void {
    const { job, first } = this.ahead ?? {};
    const isReady = !this.motion.aim(request) && job && first && isSame(job.request, request);
    if (!isReady) job?.abandon();
    [this.ahead, this.owed] = [undefined, 0];
    this.replaceJob(isReady ? job : new PaintJob(request));
    if (isReady) this.put(job, first);
    this.wake();
  }

  /** If the canvas shows `from`, starts on the same picture of `to`, so that `show` finds its first frame ready. */
  async prepare(from: Code, to: Code | undefined): Promise<void> {
    if (this.job?.request.code !== from || this.motion.manner.glide) return;
    this.ahead?.job.abandon();
    const ahead: typeof this.ahead = { job: new PaintJob({ ...this.job.request, code: to }) };
    this.ahead = ahead;
    ahead.first = await instalment(ahead.job, ALL_POINTS).catch(() => undefined);
  }

  /** Plots one more point. */
  nudge(): void {
    this.owed += 1;
    this.wake();
  }

  override wake(): void {
    if (!this.isRunning) this.owedAt = performance.now();
    this.isHeld = false;
    super.wake();
  }

  close(): void {
    this.replaceJob(undefined);
    this.ahead?.job.abandon();
    this.ahead = undefined;
    easels.delete(this);
  }

  protected shapeOf(request: PaintRequest): Shape | null | undefined {
    return request.shape;
  }

  protected override isPaused(): boolean {
    return this.isHeld;
  }

  /** The failure of a job that has been replaced is ignored. */
  protected override fail(job: Job, error: unknown): void {
    if (job === this.job) super.fail(job, error);
  }

  protected async step(job: Job): Promise<void> {
    const [now, draft] = [performance.now(), this.motion.next()];
    if (draft) {
      await Promise.all([draft === true || this.paintDraft(job, draft), new Promise(requestAnimationFrame)]);
      return;
    }
    this.owed += (this.pace * (Math.min(now - this.owedAt, 100) + 1e-6)) / 1000;
    this.owedAt = now;
    if (!job.isStarted || this.owed >= 1) await this.plotOwed(job);
    else this.isHeld = this.pace === 0;
    if (job === this.job && !job.isDone && !this.isHeld) await new Promise(requestAnimationFrame);
  }

  /** Paints one instalment of a picture that leads up to `goal`. */
  private async paintDraft(goal: Job, request: PaintRequest): Promise<void> {
    const [draft, start] = [new PaintJob(request), performance.now()];
    // An interpolated code may have no attractor. If the goal has none, its own picture will report that.
    const frame = await instalment(draft, ALL_POINTS).catch(() => undefined);
    if (frame) this.put(goal, frame);
    this.motion.drafts.timed(performance.now() - start);
    draft.abandon();
  }

  private async plotOwed(job: Job): Promise<void> {
    const points = Math.min(Math.floor(this.owed), ALL_POINTS);
    this.owed = points < ALL_POINTS ? this.owed - points : 0;
    this.put(job, await instalment(job, points));
  }

  private put(job: Job, frame: Frame): void {
    if (this.draw(job, frame)) this.onFrame(frame);
  }
}
