import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { BoxCounts, Code, Measurement, Point, Shape } from "../core/types";
import { complain } from "../state/notices";
import { Crashed, helper, type Task } from "../workers/remote";

/** An element's size in CSS pixels. */
export function useSize(element: RefObject<HTMLElement | null>): Point {
  const [size, setSize] = useState<Point>([0, 0]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(
      ([entry]) => entry && setSize([entry.contentRect.width, entry.contentRect.height]),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/**
 * The newest answer to a slow job, which must not fail. One runs at a time, and those that were overtaken
 * while it ran are skipped. `job` must keep its identity until it changes.
 */
export function useNewest<T>(job: (() => Promise<T | undefined>) | undefined): T | undefined {
  const [answer, setAnswer] = useState<T | undefined>(undefined);
  const state = useRef({ wanted: job, isBusy: false }).current;
  useEffect(() => {
    state.wanted = job;
    const next = async (): Promise<void> => {
      const asked = state.wanted;
      if (!asked) return setAnswer(undefined);
      state.isBusy = true;
      const start = performance.now();
      setAnswer(await asked());
      // Resting as long as the call took leaves the search most of the processor.
      await new Promise((resolve) => setTimeout(resolve, Math.min(2 * (performance.now() - start), 400)));
      state.isBusy = false;
      if (state.wanted !== asked) await next();
    };
    if (!state.isBusy) void next();
    return () => {
      state.wanted = undefined;
    };
  }, [job, state]);
  return job && answer;
}

/** A code with no attractor has no figures, and its picture says why. So only a crash is worth a message. */
function giveUp(error: unknown): undefined {
  if (error instanceof Crashed) complain(error);
}

/** The same for a task of the helper's. */
export const useSlowCall = <T>(task: Task<T> | undefined): T | undefined =>
  useNewest(useMemo(() => task && (() => helper.run(task).catch(giveUp)), [task]));

export const useBoxCounts = (code: Code): BoxCounts | undefined =>
  useSlowCall(useMemo((): Task<BoxCounts> => (service) => service.boxCounts(code), [code]));

/** Figures for a code against a shape. They may lag behind the code, but are never another shape's. */
export function useMeasurement(shape: Shape | undefined, code: Code | undefined): { figures?: Measurement; of?: Code } {
  const task = useMemo(
    (): Task<[Shape, Code, Measurement]> | undefined =>
      shape && code && (async (service) => [shape, code, await service.measure(code, shape)]),
    [shape, code],
  );
  const [measured, of, figures] = useSlowCall(task) ?? [];
  return measured === shape ? { figures, of } : {};
}
