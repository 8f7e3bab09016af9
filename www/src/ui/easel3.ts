import type { Request3 } from "../core/types";
import { causeOf } from "../state/notices";
import { Cancelled, painter } from "../workers/remote";
import { ALL_POINTS, newJobId, putImage } from "./easel";
import { DraftSize, SETTLING_MILLISECONDS } from "./motion";

/** A draft aims to be back within this long, so that there is one for every second frame at the least. */
const DRAFT_MILLISECONDS = 28;
/** A fine picture is painted this much at a time, so that the next turn need not wait for it. */
const INSTALMENT = 1_500_000;

/** Whether a picture moves alone, or together with others that share the painter, or never and so needs no drafts. */
export type Company = "alone" | "together" | "still";

/** Keeps a canvas showing the newest request in space: as a draft while it changes, and finely once it rests. */
export class Easel3 {
  private wanted?: Request3;
  private changedAt = 0;
  private isBusy = false;
  private drafts: DraftSize;

  constructor(
    private context: CanvasRenderingContext2D,
    private company: Company,
    private onError: (cause: string | undefined) => void,
  ) {
    this.drafts = new DraftSize(DRAFT_MILLISECONDS * (company === "alone" ? 1 : 2));
  }

  show(request: Request3 | undefined): void {
    [this.wanted, this.changedAt] = [request, performance.now()];
    if (!request) this.clear();
    if (!this.isBusy) void this.work();
  }

  private clear(): void {
    this.context.clearRect(0, 0, this.context.canvas.width, this.context.canvas.height);
  }

  private async work(): Promise<void> {
    const { dataset } = this.context.canvas;
    [this.isBusy, dataset.done] = [true, "false"];
    for (let request = this.wanted; request; request = request === this.wanted ? undefined : this.wanted) {
      try {
        if (this.company !== "still") await this.draft(request);
        if (request === this.wanted) await this.paint(request, () => request === this.wanted);
      } catch (error) {
        if (error instanceof Cancelled) continue;
        this.clear();
        this.onError(causeOf(error));
      }
    }
    [this.isBusy, dataset.done] = [false, "true"];
  }

  /** Paints a draft, and then waits until there is a newer request or all has been still for a while. */
  private async draft(request: Request3): Promise<void> {
    const start = performance.now();
    await this.paint({ ...request, isDraft: true, size: this.drafts.sizeFor(request.size) }, () => true);
    this.drafts.timed(performance.now() - start);
    while (request === this.wanted && performance.now() < this.changedAt + SETTLING_MILLISECONDS)
      await new Promise(requestAnimationFrame);
  }

  private async paint(request: Request3, isWanted: () => boolean): Promise<void> {
    const [id, work] = [newJobId(), INSTALMENT / (painter.isInline ? 4 : 1)];
    while (isWanted()) {
      const { image } = await painter.run((service) => service.paint(id, request, ALL_POINTS, work, false));
      if (!image) continue;
      if (this.wanted && this.wanted.model === request.model) putImage(this.context, image);
      image.close();
      return this.onError(undefined);
    }
    await painter.run((service) => service.forget(id));
  }
}
