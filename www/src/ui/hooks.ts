import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { BoxCounts, Code, Measurement, Point, Shape } from "../core/types";
import { complain } from "../state/notices";
import { Crashed, helper, type Task } from "../workers/remote";

/** Gives the document's root a class while `isOn`, for styles that reach outside a component. */
export function useRootClass(name: string, isOn = true): void {
  useLayoutEffect(() => {
    document.documentElement.classList.toggle(name, isOn);
    return () => document.documentElement.classList.remove(name);
  }, [name, isOn]);
}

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
 * The latest result of a slow job, which must not reject. One job runs at a time, and any that is superseded before it
 * starts is skipped. `job` is compared by identity, so it must be memoised.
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

/** A code with no attractor cannot be measured, and its picture says why. So only a crash is worth a message. */
function giveUp(error: unknown): undefined {
  if (error instanceof Crashed) complain(error);
}

/** `useNewest` for a task that runs in the `helper` worker. */
export const useSlowCall = <T>(task: Task<T> | undefined): T | undefined =>
  useNewest(useMemo(() => task && (() => helper.run(task).catch(giveUp)), [task]));

export const useBoxCounts = (code: Code): BoxCounts | undefined =>
  useSlowCall(useMemo((): Task<BoxCounts> => (service) => service.boxCounts(code), [code]));

/** Measures a code against a shape. The figures may be for an earlier code, `of`, but never for another shape. */
export function useMeasurement(shape: Shape | undefined, code: Code | undefined): { figures?: Measurement; of?: Code } {
  const task = useMemo(
    (): Task<[Shape, Code, Measurement]> | undefined =>
      shape && code && (async (service) => [shape, code, await service.measure(code, shape)]),
    [shape, code],
  );
  const [measured, of, figures] = useSlowCall(task) ?? [];
  return measured === shape ? { figures, of } : {};
}
