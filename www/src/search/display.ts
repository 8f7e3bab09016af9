// What the page shows of a search. The document is always current, and only this display lags behind it.
import { computed, type ReadonlySignal, type Signal, signal, untracked } from "@preact/signals";
import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { countMaps } from "../core/catalogue";
import { isModel } from "../core/space";
import type { AnyShape, Code, Measurement, Settings, Shape } from "../core/types";
import { complain } from "../state/notices";
import { prefersStillness } from "../state/theme";
import { preparePictures } from "../ui/easel";
import { Crashed, helper } from "../workers/remote";
import { type Pace, type SearchState, Session } from "./session";

/**
 * If measuring a code takes longer than this, the code is shown without its figures at first. Measuring against a 3D
 * model is always slow, so that gets longer.
 */
const PATIENCE_MILLISECONDS = { shape: 500, model: 4000 };
/**
 * Painting and measuring take time from a fast search, and its later codes differ little. So the display waits between
 * updates. The wait grows with each second of search, up to a limit that grows with the time that the last update took.
 */
const REST_MILLISECONDS = { first: 100, perSecond: 300, limit: 1000, perMillisecondTaken: 6 };

export interface Moment<S = Shape> extends Partial<SearchState> {
  shape?: S;
}

/** A moment, with the measurements of its code. Pictures of that code change in the same frame as these. */
export interface Shown<S = Shape> extends Moment<S> {
  figures?: Measurement;
}

/** Keeps `shown` following `source`, until the function that it returns is called. */
function follow<S extends AnyShape>(source: ReadonlySignal<Moment<S>>, shown: Signal<Shown<S>>): () => void {
  let [isBusy, isOver, timer, dueAt] = [false, false, 0, 0];
  /** The moment that is shown, once it has been measured. */
  let settled: Moment<S> | undefined;
  let latest: Moment<S> | undefined;
  let measured: Shown<S> = {};
  let measuring: Promise<void> | undefined;
  const isMeasured = ({ shape, code }: Moment<S>): boolean =>
    !shape || !code || (measured.shape === shape && measured.code === code);

  async function measure(shape: S, code: Code): Promise<void> {
    // A code with no attractor has no figures, and its picture says why.
    const figures = await helper
      .run((service) => (isModel(shape) ? service.measure3(code, shape) : service.measure(code, shape)))
      .catch((error) => void (error instanceof Crashed && complain(error)));
    [measured, measuring] = [{ shape, code, figures }, undefined];
    schedule();
  }

  async function refresh(): Promise<void> {
    const [next, start] = [source.peek(), performance.now()];
    const waits: Promise<unknown>[] = [preparePictures(shown.peek().code, next.code)];
    if (next.shape && next.code && !isMeasured(next) && !measuring) {
      measuring = measure(next.shape, next.code);
      const patience = PATIENCE_MILLISECONDS[isModel(next.shape) ? "model" : "shape"];
      waits.push(Promise.race([measuring, new Promise((resolve) => setTimeout(resolve, patience))]));
    }
    isBusy = true;
    await Promise.all(waits);
    [isBusy, latest, settled] = [false, next, isMeasured(next) ? next : undefined];
    if (!isOver && next.shape === source.peek().shape)
      // A code of many maps changes faster than it can be measured, so while it does, it has an earlier one's figures.
      shown.value = {
        ...next,
        figures:
          next.code &&
          (settled || (next.isRunning && countMaps(measured.code) === countMaps(next.code))) &&
          measured.shape === next.shape
            ? measured.figures
            : undefined,
      };
    const [{ first, perSecond, limit, perMillisecondTaken }, now] = [REST_MILLISECONDS, performance.now()];
    dueAt =
      now + Math.min(first + perSecond * (next.record?.seconds ?? 0), limit + perMillisecondTaken * (now - start));
    schedule();
  }

  function schedule(): void {
    const next = source.peek();
    clearTimeout(timer);
    if (isOver) return;
    if (next.shape !== shown.peek().shape) [shown.value, dueAt] = [next, 0];
    if (isBusy || next === settled || (next === latest && measuring)) return;
    timer = window.setTimeout(refresh, next.isHurried ? dueAt - performance.now() : 0);
  }

  const stop = source.subscribe(() => untracked(schedule));
  return () => {
    isOver = true;
    clearTimeout(timer);
    stop();
  };
}

export function useDisplay<S extends AnyShape>(source: ReadonlySignal<Moment<S>>): Shown<S> {
  const shown = useMemo(() => signal<Shown<S>>(source.peek()), [source]);
  useLayoutEffect(() => follow(source, shown), [source, shown]);
  return shown.value;
}

/** Pictures that glide (animate from one code to the next) take a new code this often. */
const GLIDING_MILLISECONDS = 160;

/**
 * The moment for gliding pictures to show, which is ahead of the measured one, `shown`. With reduced motion nothing
 * glides, so it is `shown` itself.
 */
export function useGliding<S>(source: ReadonlySignal<Moment<S>>, shown: Moment<S>): Moment<S> {
  const [latest, setLatest] = useState(source.peek());
  useLayoutEffect(() => {
    if (prefersStillness) return undefined;
    let [timer, dueAt] = [0, 0];
    const take = (): void => {
      dueAt = performance.now() + GLIDING_MILLISECONDS;
      setLatest(source.peek());
    };
    const stop = source.subscribe(({ isRunning }) => {
      clearTimeout(timer);
      if (isRunning && performance.now() < dueAt) timer = window.setTimeout(take, dueAt - performance.now());
      else take();
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [source]);
  return prefersStillness || latest.shape !== shown.shape ? shown : latest;
}

/** A search that belongs to one component. It starts when `settings` is given, and ends when the component unmounts. */
export function useSearch(shape: Shape, settings: Settings | undefined, pace?: Pace): Shown & { session?: Session } {
  const session = useMemo(() => settings && new Session(shape, settings, pace), [shape, settings, pace]);
  useEffect(() => {
    session?.run();
    return () => session?.dispose();
  }, [session]);
  const source = useMemo(() => computed((): Moment => ({ shape, ...session?.state.value })), [shape, session]);
  return { ...useDisplay(source), session };
}
