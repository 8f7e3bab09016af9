// One search. It asks the islands' workers for one slice of generations after another, at a chosen pace.
import { batch, signal } from "@preact/signals";
import { methodOf } from "../core/catalogue";
import type { Code, Progress, Report, Settings, Shape, Workings } from "../core/types";
import { core } from "../core/wasm";
import { Chore } from "../state/chore";
import { causeOf } from "../state/notices";
import { Remote } from "../workers/remote";

/** A slice aims to take this long, so that Pause is prompt. Without workers it must fit in a frame. */
const SLICE_MILLISECONDS = 45;
const INLINE_MILLISECONDS = 4;
/** The default method never ends on a shape with no exact code, so it rests after this many generations. */
const REST_AFTER = 12_000;
/** Each worker holds a copy of the core, so a link must not be able to ask for many. */
const MOST_WORKERS = 16;
/** Up to this many generations a second, and for methods that show their workings, every slice is shown. */
const WATCHABLE_PACE = 30;
/**
 * Otherwise each part of the page rests between changes, for longer as the search goes on, and at most this long.
 * Painting and measuring a code takes time from the search, and late codes differ little.
 */
const REST_MILLISECONDS = { counters: 1000, chart: 2500, code: 2500 };
const MOST_HISTORY = 600;
const MOST_SAMPLES = 1000;

export interface Milestone {
  generation: number;
  seconds: number;
  code: Code;
}

/** Generations, and the best and the mean at each. */
type Samples = [number[], number[], number[]];

/** Generations a second, given the seconds for which the search has been running. */
export type Pace = (seconds: number) => number;

export const FULL_SPEED: Pace = () => Number.POSITIVE_INFINITY;

export class Session {
  readonly progress = signal<Progress | undefined>(undefined);
  /** Every best code that has been shown. */
  readonly history = signal<Milestone[]>([]);
  readonly samples = signal<Samples>([[], [], []]);
  /** The method's inner workings. */
  readonly workings = signal<Workings | undefined>(undefined);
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
  private newest?: Milestone;
  private sampled: Samples = [[], [], []];
  private clockedAt = 0;
  private chores = {
    code: new Chore(() => this.showCode()),
    counters: new Chore(() => {
      this.progress.value = this.latest;
    }),
    chart: new Chore(() => {
      this.samples.value = this.sampled;
    }),
  };

  constructor(
    readonly shape: Shape,
    readonly settings: Settings,
    private pace: Pace = FULL_SPEED,
    private onCode?: (code: Code) => void,
  ) {
    this.islands = Array.from(
      { length: methodOf(settings.method).abilities.islands ? settings.islands : 1 },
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
    this.clockedAt = performance.now();
    this.awaitFrame();
  }

  pause(): void {
    cancelAnimationFrame(this.frame);
    batch(() => {
      this.isRunning.value = false;
      this.chores.counters.flush();
      // The dearer parts wait for a slice that is under way, and so do not delay it.
      if (!this.isBusy) this.catchUp();
    });
  }

  step(): void {
    this.pause();
    this.advance(1);
  }

  /** The milliseconds, up to `most`, for which a part of the page should now rest between changes. */
  rest(most: number): number {
    return this.isHurried() ? Math.min(100 + 300 * this.seconds, most) : 0;
  }

  async population(): Promise<string | undefined> {
    return this.islands[0]?.run((service) => service.population());
  }

  /** Ends the workers. Nothing changes after this. */
  dispose(): void {
    this.isOver = true;
    for (const chore of Object.values(this.chores)) chore.cancel();
    this.pause();
    for (const island of this.islands) island.stop();
  }

  private async start(): Promise<void> {
    if (this.islands.length > MOST_WORKERS) throw new Error(`a page can run at most ${MOST_WORKERS} workers`);
    if (!this.isOver)
      await Promise.all(
        this.islands.map((island, index) =>
          island.run((service) => service.startIsland(this.shape, this.settings, index)),
        ),
      );
  }

  private fail(error: unknown): void {
    if (this.isOver) return;
    this.showAll();
    this.dispose();
    this.failure.value = causeOf(error);
  }

  private awaitFrame(): void {
    cancelAnimationFrame(this.frame);
    if (this.isRunning.peek()) this.frame = requestAnimationFrame(() => this.keepPace());
  }

  /** Starts the next slice, if the pace allows one. */
  private keepPace(): void {
    const now = performance.now();
    // A hidden tab gets no frames, and that time does not count.
    const elapsed = Math.min(now - this.clockedAt, 250) / 1000;
    [this.clockedAt, this.seconds] = [now, this.seconds + elapsed];
    this.credit = Math.min(this.credit + this.pace(this.seconds) * (elapsed + 1e-9), this.affordable);
    if (!this.isBusy && this.credit >= 1) {
      const generations = Math.floor(this.credit);
      this.credit -= generations;
      this.advance(generations);
    }
    if (!(this.isBusy && this.isChained())) this.awaitFrame();
  }

  private advance(generations: number): void {
    this.isBusy = true;
    this.queue = this.queue
      .then(() => this.started)
      .then(() => (this.isOver ? undefined : this.slice(generations)))
      .catch((error: unknown) => this.fail(error))
      .finally(() => {
        this.isBusy = false;
        if (!this.isRunning.peek()) this.catchUp();
        else if (this.isChained()) this.keepPace();
        else this.awaitFrame();
      });
  }

  private async slice(generations: number): Promise<void> {
    const isWatched = !this.isHurried();
    const previous = this.islands.length > 1 ? this.reports : [];
    const answers = await Promise.all(
      this.islands.map((island) => island.run((service) => service.advance(generations, previous))),
    );
    if (this.isOver) return;
    this.reports = answers.map((answer) => answer.report);
    const { progress, code } = this.reports.length > 1 ? core.mergeReports(this.reports) : (this.reports[0] as Report);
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
      this.workings.value = answers[0]?.workings;
      if (ran > 0) this.record(progress, code);
      this.request("counters");
      if (progress.done || isWatched) this.showAll();
      else if (!this.isRunning.peek()) this.chores.counters.flush();
      if (progress.generation >= this.restAt && methodOf(this.settings.method).abilities.endless) {
        this.restAt += REST_AFTER;
        this.pause();
      }
      if (progress.done) this.pause();
    });
  }

  private isHurried(): boolean {
    return this.isRunning.peek() && !this.workings.peek() && this.pace(this.seconds) > WATCHABLE_PACE;
  }

  /** Whether each slice starts the next, so that the workers never wait for a frame. */
  private isChained(): boolean {
    return this.isHurried() && !document.hidden && !this.islands[0]?.isInline;
  }

  private record({ generation, best, mean }: Progress, code: Code | null): void {
    const extended = (values: number[], value: number): number[] => [...thinned(values, MOST_SAMPLES), value];
    const [generations, bests, means] = this.sampled;
    this.sampled = [extended(generations, generation), extended(bests, best), extended(means, mean)];
    this.request("chart");
    const text = JSON.stringify(code);
    if (!code || text === this.lastCode) return;
    [this.lastCode, this.newest] = [text, { generation, seconds: this.seconds, code }];
    this.request("code");
  }

  private request(part: keyof typeof REST_MILLISECONDS): void {
    this.chores[part].request(this.rest(REST_MILLISECONDS[part]));
  }

  private showCode(): void {
    const milestone = this.newest;
    if (!milestone) return;
    batch(() => {
      this.history.value = [...thinned(this.history.peek(), MOST_HISTORY), milestone];
      this.onCode?.(milestone.code);
    });
  }

  private catchUp(): void {
    for (const chore of Object.values(this.chores)) chore.hurry();
  }

  private showAll(): void {
    for (const chore of Object.values(this.chores)) chore.flush();
  }
}

function thinned<T>(values: T[], most: number): T[] {
  return values.length < most ? values : values.filter((_, index) => index % 2 === 0);
}
