// One search, driven by animation frames: each frame asks the islands' workers for the next slice.
import { batch, signal } from "@preact/signals";
import { methodOf } from "../core/catalogue";
import type { Code, Progress, Report, Settings, Shape } from "../core/types";
import { call, loadFull } from "../core/wasm";
import { causeOf } from "../state/notices";
import { Remote } from "../workers/remote";

/** A slice aims to take this long, so that Pause is prompt. Without workers it must fit in a frame. */
const SLICE_MILLISECONDS = 35;
const INLINE_MILLISECONDS = 4;
/** The default method never ends on a shape with no exact code, so it rests after this many generations. */
const REST_AFTER = 12_000;
/** Each worker holds a copy of the core, so a link must not be able to ask for many. */
const MOST_WORKERS = 16;
/** While it runs, counters and charts get news no more often than this, since each change lays out the page. */
const NEWS_MILLISECONDS = 190;
const MOST_HISTORY = 600;
const MOST_SAMPLES = 1000;

export interface Milestone {
  generation: number;
  seconds: number;
  code: Code;
}

/** Generations a second, given the seconds for which the search has been running. */
export type Pace = (seconds: number) => number;

export const FULL_SPEED: Pace = () => Number.POSITIVE_INFINITY;

export class Session {
  readonly progress = signal<Progress | undefined>(undefined);
  /** Every best code so far. */
  readonly history = signal<Milestone[]>([]);
  /** Generations, and the best and the mean at each. */
  readonly samples = signal<[number[], number[], number[]]>([[], [], []]);
  /** The method's inner workings. */
  readonly detail = signal<unknown>(undefined);
  readonly isRunning = signal(false);
  readonly failure = signal<string | undefined>(undefined);
  /** The time for which it has been running. */
  seconds = 0;

  private islands: Remote[];
  private started: Promise<void>;
  private reports: Report[] = [];
  private queue: Promise<void> = Promise.resolve();
  private isBusy = false;
  private isOver = false;
  private frame = 0;
  private credit = 1;
  private affordable = 1;
  private restAt = REST_AFTER;
  private lastCode = "null";
  private latest?: Progress;
  private sampled: [number[], number[], number[]] = [[], [], []];
  private toldAt = Number.NEGATIVE_INFINITY;

  constructor(
    readonly shape: Shape,
    readonly settings: Settings,
    private pace: Pace = FULL_SPEED,
    private onCode?: (code: Code) => void,
  ) {
    this.islands = Array.from(
      { length: methodOf(settings.method).cooperative ? settings.islands : 1 },
      () => new Remote((error) => this.fail(error)),
    );
    this.started = this.start();
    this.advance(0);
  }

  get best(): Code | undefined {
    return this.history.value.at(-1)?.code;
  }

  get isFinished(): boolean {
    return this.progress.value?.done === true || this.failure.value !== undefined;
  }

  run(): void {
    if (this.isRunning.peek() || this.isOver || this.progress.peek()?.done) return;
    this.isRunning.value = true;
    let last = performance.now();
    const tick = (): void => {
      const now = performance.now();
      // A hidden tab gets no frames, and that time does not count.
      const elapsed = Math.min(now - last, 250) / 1000;
      [last, this.seconds] = [now, this.seconds + elapsed];
      this.credit = Math.min(this.credit + this.pace(this.seconds) * (elapsed + 1e-9), this.affordable);
      if (!this.isBusy && this.credit >= 1) {
        const generations = Math.floor(this.credit);
        this.credit -= generations;
        this.advance(generations);
      }
      this.frame = requestAnimationFrame(tick);
    };
    this.frame = requestAnimationFrame(tick);
  }

  pause(): void {
    cancelAnimationFrame(this.frame);
    this.tell();
    this.isRunning.value = false;
  }

  step(): void {
    this.pause();
    this.advance(1);
  }

  async population(): Promise<string | undefined> {
    return this.islands[0]?.ask("population");
  }

  /** Ends the workers. Nothing changes after this. */
  dispose(): void {
    this.isOver = true;
    this.pause();
    for (const island of this.islands) island.stop();
  }

  private async start(): Promise<void> {
    if (this.islands.length > MOST_WORKERS) throw new Error(`a page can run at most ${MOST_WORKERS} workers`);
    if (this.settings.method !== "memetic") await loadFull();
    if (!this.isOver)
      await Promise.all(
        this.islands.map((island, index) => island.ask("startIsland", this.shape, this.settings, index)),
      );
  }

  private fail(error: unknown): void {
    if (this.isOver) return;
    this.dispose();
    this.failure.value = causeOf(error);
  }

  private advance(generations: number): void {
    this.isBusy = true;
    this.queue = this.queue
      .then(() => this.started)
      .then(() => (this.isOver ? undefined : this.slice(generations)))
      .catch((error: unknown) => this.fail(error))
      .finally(() => {
        this.isBusy = false;
      });
  }

  private async slice(generations: number): Promise<void> {
    const previous = this.islands.length > 1 ? this.reports : [];
    const answers = await Promise.all(this.islands.map((island) => island.ask("advance", generations, previous)));
    if (this.isOver) return;
    this.reports = answers.map((answer) => answer.report);
    const { progress, code } = call("merge", { reports: this.reports });
    const ran = progress.generation - (this.latest?.generation ?? 0);
    const isInline = this.islands[0]?.isInline;
    const spent = answers.map((answer) => answer.milliseconds).reduce((a, b) => (isInline ? a + b : Math.max(a, b)));
    // Some generations cost next to nothing, so the slice grows only step by step.
    if (ran > 0)
      this.affordable = Math.max(
        1,
        Math.min(
          (ran * (isInline ? INLINE_MILLISECONDS : SLICE_MILLISECONDS)) / (spent + 0.1),
          this.affordable + 2,
          32,
        ),
      );
    batch(() => {
      this.latest = progress;
      this.detail.value = answers[0]?.detail ?? undefined;
      if (ran > 0) this.record(progress, code);
      const isDue = performance.now() - this.toldAt > NEWS_MILLISECONDS;
      if (isDue || !this.isRunning.peek() || this.detail.peek()) this.tell();
      if (progress.generation >= this.restAt && this.settings.method === "memetic") {
        this.restAt += REST_AFTER;
        this.pause();
      }
      if (progress.done) this.pause();
    });
  }

  private tell(): void {
    this.toldAt = performance.now();
    [this.progress.value, this.samples.value] = [this.latest, this.sampled];
  }

  private record({ generation, best, mean }: Progress, code: Code | null): void {
    const thinned = <T>(values: T[], most: number): T[] =>
      values.length < most ? values : values.filter((_, index) => index % 2 === 0);
    const [generations, bests, means] = this.sampled.map((values) => thinned(values, MOST_SAMPLES)) as [
      number[],
      number[],
      number[],
    ];
    this.sampled = [
      [...generations, generation],
      [...bests, best],
      [...means, mean],
    ];
    const text = JSON.stringify(code);
    if (!code || text === this.lastCode) return;
    this.lastCode = text;
    this.history.value = [...thinned(this.history.peek(), MOST_HISTORY), { generation, seconds: this.seconds, code }];
    this.onCode?.(code);
  }
}
