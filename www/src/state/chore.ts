// Updates of the page that can wait. Each gets an animation frame to itself, so that no frame is long.

const due = new Set<Chore>();
let isServing = false;

function serve(): void {
  const [next] = due;
  isServing = next !== undefined;
  // The frame after is left free for the effects that this one sets off.
  if (isServing) requestAnimationFrame(() => requestAnimationFrame(serve));
  next?.flush();
}

export class Chore {
  private isWanted = false;
  private timer = 0;
  private doneAt = Number.NEGATIVE_INFINITY;

  constructor(private job: () => void) {}

  /** Does the job soon, but not within `rest` milliseconds of the last time. */
  request(rest: number): void {
    if (this.isWanted) return;
    this.isWanted = true;
    this.timer = window.setTimeout(() => this.hurry(), Math.max(0, this.doneAt + rest - performance.now()));
  }

  /** Cuts the rest short, if the job has been requested. */
  hurry(): void {
    if (!this.isWanted) return;
    due.add(this);
    if (!isServing) requestAnimationFrame(serve);
    isServing = true;
  }

  /** Does the job now, if it has been requested. */
  flush(): void {
    if (!this.isWanted) return;
    this.cancel();
    this.doneAt = performance.now();
    this.job();
  }

  cancel(): void {
    this.isWanted = false;
    clearTimeout(this.timer);
    due.delete(this);
  }
}
