// One search. It asks the islands' workers for one slice of generations after another, at a chosen pace.
import { computed, type Signal, signal } from "@preact/signals";
import { countMaps, methodOf } from "../core/catalogue";
import type { AnyShape, Code, Report, Settings, Workings } from "../core/types";
import { core } from "../core/wasm";
import { newId, newRecord, type SearchRecord } from "../state/document-schema";
import { causeOf } from "../state/notices";
import { Remote } from "../workers/remote";

/** A slice aims to take this long, so that Pause is prompt. Without workers it must fit in a frame. */
const SLICE_MILLISECONDS = 45;
const INLINE_MILLISECONDS = 4;
/** A method that never ends on a shape with no exact code rests after this many generations. */
const REST_AFTER = 12_000;
/** Each worker holds a copy of the core, so a link must not be able to ask for many. */
const MOST_WORKERS = 16;
/** Up to this many generations a second, and for methods that show each one's workings, a search can be followed by eye. */
const WATCHABLE_PACE = 30;
/** Entries of the record are kept this factor of generations apart, so that hours of search leave a few hundred. */
const HISTORY_SPACING = 1.02;
const SAMPLE_SPACING = 1.005;

/** Generations a second, given the seconds for which the search has been running. */
export type Pace = (seconds: number) => number;

const FULL_SPEED: Pace = () => Number.POSITIVE_INFINITY;

export interface SearchState {
  record: SearchRecord;
  /** The best code so far. */
  code?: Code;
  isRunning: boolean;
  /** It is running too fast for each generation to be worth showing. */
  isHurried: boolean;
  /** It is repeating the generations of a search whose workers have gone, and the record stands still meanwhile. */
  isCatchingUp?: boolean;
}

export function checkWorkers(count: number): void {
  if (count > MOST_WORKERS) throw new Error(`a page can run at most ${MOST_WORKERS} workers`);
}

export const isFinished = (record?: SearchRecord): boolean => !!(record?.progress?.done || record?.failure);

/** `entries` and `next`, which takes the place of the last if that is too close to the one before. */
function extended<T extends { generation: number }>(entries: T[], next: T, spacing: number): T[] {
  const isCrowded = (entries.at(-1)?.generation ?? 0) < spacing * (entries.at(-2)?.generation ?? 0);
  return [...(isCrowded ? entries.slice(0, -1) : entries), next];
}

/** With the number of maps given, a word is lettered again, and not taken for a silhouette. */
function startingFrom(start: Code, settings: Settings): Settings {
  return { ...settings, start, values: { maps: String(countMaps(start)), ...settings.values } };
}

export class Session {
  /** Changes after every slice. */
  readonly state: Signal<SearchState>;
  readonly isRunning = computed(() => this.state.value.isRunning);

  private islands: Remote[];
  private reports: Report[] = [];
  private queue?: Promise<void>;
  private isBusy = false;
  private isOver = false;
  private frame = 0;
  private seconds: number;
  private credit = 1;
  private affordable = 1;
  private restAt: number;
  /** The generations that the islands have run. */
  private generation = 0;
  private clockedAt = 0;

  /** It goes on from where the record `earlier` ends. */
  constructor(
    private shape: AnyShape,
    private settings: Settings,
    private pace: Pace = FULL_SPEED,
    earlier: SearchRecord = newRecord(),
  ) {
    const record = { ...earlier, id: newId(), failure: undefined, at: undefined };
    this.state = signal({ record, isRunning: false, isHurried: false });
    [this.seconds, this.restAt] = [record.seconds, (record.progress?.generation ?? 0) + REST_AFTER];
    const length = methodOf(settings.method).abilities.islands ? settings.islands : 1;
    this.islands = Array.from({ length }, () => new Remote((error) => this.fail(error)));
  }

  get record(): SearchRecord {
    return this.state.peek().record;
  }

  run(): void {
    if (this.isRunning.peek() || this.isOver || isFinished(this.record)) return;
    this.update({ isRunning: true });
    this.clockedAt = performance.now();
    this.awaitFrame();
  }

  pause(): void {
    cancelAnimationFrame(this.frame);
    this.update({ isRunning: false });
  }

  /** With no generations, it only shows what the search starts from. */
  step(generations = 1): void {
    this.pause();
    this.advance(generations);
  }

  async population(): Promise<string | undefined> {
    return this.islands[0]?.run((service) => service.population());
  }

  /** Ends the workers. Nothing changes after this. */
  dispose(): void {
    this.isOver = true;
    cancelAnimationFrame(this.frame);
    for (const island of this.islands) island.stop();
  }

  private update(change: Partial<SearchState>): void {
    const next = { ...this.state.peek(), ...change };
    const isStudied = next.record.workings && next.record.workings.kind !== "attempts";
    const isHurried = next.isRunning && !isStudied && this.pace(this.seconds) > WATCHABLE_PACE;
    if (!this.isOver) this.state.value = { ...next, isHurried };
  }

  private async start(): Promise<void> {
    checkWorkers(this.islands.length);
    const [shape, { start, progress }] = [this.shape, this.record];
    const settings = start ? startingFrom(start.code, this.settings) : this.settings;
    await Promise.all(
      this.islands.map((island, at) => island.run((service) => service.startIsland(shape, settings, at))),
    );
    // The same generations always give the same state, so running them again restores every population.
    const goal = (progress?.generation ?? 0) - (start?.generation ?? 0);
    for (let isDone = false; this.generation < goal && !isDone && !this.isOver; ) {
      if (!this.state.peek().isCatchingUp) this.update({ isCatchingUp: true });
      isDone = (await this.runIslands(Math.min(goal - this.generation, Math.floor(this.affordable))))[0].progress.done;
    }
    if (goal > 0) this.update({ isCatchingUp: false });
  }

  private fail(error: unknown): void {
    this.update({ isRunning: false, record: { ...this.record, failure: causeOf(error) } });
    this.dispose();
  }

  private awaitFrame(): void {
    cancelAnimationFrame(this.frame);
    if (this.isRunning.peek() && !this.isOver) this.frame = requestAnimationFrame(() => this.keepPace());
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

  /** Whether each slice starts the next, so that the workers never wait for a frame. */
  private isChained(): boolean {
    return this.state.peek().isHurried && !this.isOver && !document.hidden && !this.islands[0]?.isInline;
  }

  private advance(generations: number): void {
    this.isBusy = true;
    this.queue = (this.queue ?? this.start())
      .then(() => (this.isOver ? undefined : this.slice(generations)))
      .catch((error: unknown) => this.fail(error))
      .finally(() => {
        this.isBusy = false;
        if (this.isChained()) this.keepPace();
        else this.awaitFrame();
      });
  }

  private async slice(generations: number): Promise<void> {
    this.take(...(await this.runIslands(generations)));
  }

  private async runIslands(generations: number): Promise<[Report, Workings | undefined]> {
    const previous = this.islands.length > 1 ? this.reports : [];
    const answers = await Promise.all(
      this.islands.map((island) => island.run((service) => service.advance(generations, previous))),
    );
    this.reports = answers.map((answer) => answer.report);
    const report = this.reports.length > 1 ? core.mergeReports(this.reports) : (this.reports[0] as Report);
    const ran = report.progress.generation - this.generation;
    this.generation += ran;
    const isInline = this.islands[0]?.isInline;
    const spent = answers.map((answer) => answer.milliseconds).reduce((a, b) => (isInline ? a + b : Math.max(a, b)));
    const fitting = (ran * (isInline ? INLINE_MILLISECONDS : SLICE_MILLISECONDS)) / (spent + 0.1);
    // Some generations cost next to nothing, so the slice grows only step by step.
    if (ran > 0) this.affordable = Math.max(1, Math.min(fitting, this.affordable + 2, 32));
    return [report, answers[0]?.workings];
  }

  private take({ progress: own, code }: Report, workings: Workings | undefined): void {
    const before = this.record.start?.generation ?? 0;
    const progress = {
      ...own,
      generation: before + own.generation,
      likeness: own.likeness || (before > 0 && !own.exact),
    };
    const [{ generation, best, mean }, { seconds }, json] = [progress, this, JSON.stringify(code)];
    const record = { ...this.record, progress, workings, seconds };
    if (own.generation > 0) record.samples = extended(record.samples, { generation, best, mean }, SAMPLE_SPACING);
    const isBetter = code && own.generation > 0 && json !== record.history.at(-1)?.json;
    if (isBetter) record.history = extended(record.history, { generation, seconds, json }, HISTORY_SPACING);
    const isTired = generation >= this.restAt && methodOf(this.settings.method).abilities.endless;
    if (isTired) this.restAt += REST_AFTER;
    this.update({ record, ...(isBetter && { code }), ...((isTired || progress.done) && { isRunning: false }) });
  }
}
