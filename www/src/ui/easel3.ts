// Painting 3D pictures: a small draft while the request keeps changing, and the full picture once it rests.
import type { Model, Request3 } from "../core/types";
import { DraftSize, SETTLING_MILLISECONDS } from "./motion";
import { ALL_POINTS, PaintJob, PaintLoop } from "./paint-loop";

/** The time that a draft should take, so that there is one for at least every second frame. */
const DRAFT_MILLISECONDS = 28;
/** The work in one instalment. It is small enough that a new draft need not wait for a full picture to finish. */
const INSTALMENT = 1_500_000;

/**
 * Whether a picture moves alone, or together with others that share the painting worker.
 * One that is `still` never moves, and so needs no drafts.
 */
export type Company = "alone" | "together" | "still";

type Job = PaintJob<Request3>;

/** Keeps a canvas showing the newest 3D request. */
export class Easel3 extends PaintLoop<Request3> {
  private changedAt = 0;
  private drafts: DraftSize;

  constructor(
    context: CanvasRenderingContext2D,
    private company: Company,
    onError: (cause: string | undefined) => void,
  ) {
    super(context, onError);
    this.drafts = new DraftSize(DRAFT_MILLISECONDS * (company === "alone" ? 1 : 2));
  }

  /** With no request, the canvas is left blank. */
  show(request: Request3 | undefined): void {
    this.replaceJob(request && new PaintJob(request));
    this.changedAt = performance.now();
    if (!request) this.clear();
    this.wake();
  }

  protected shapeOf(request: Request3): Model | undefined {
    return request.model;
  }

  protected override isFinished(): boolean {
    return !this.job || super.isFinished();
  }

  protected async step(job: Job): Promise<void> {
    if (!job.isStarted && this.company !== "still") await this.paintDraft(job);
    if (job === this.job) this.draw(job, await job.advance(ALL_POINTS, INSTALMENT, false));
  }

  /** Paints a draft of `goal`, and then waits until there is a newer request or nothing has changed for a while. */
  private async paintDraft(goal: Job): Promise<void> {
    const [{ request }, start] = [goal, performance.now()];
    const draft = new PaintJob({ ...request, isDraft: true, size: this.drafts.sizeFor(request.size) });
    while (!draft.isDone) this.draw(goal, await draft.advance(ALL_POINTS, INSTALMENT, false));
    this.drafts.timed(performance.now() - start);
    while (goal === this.job && performance.now() < this.changedAt + SETTLING_MILLISECONDS)
      await new Promise(requestAnimationFrame);
  }
}
