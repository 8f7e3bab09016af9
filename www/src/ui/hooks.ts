import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Arguments, CallName, Result } from "../core/calls";
import type { Code, Measurement, Point, Settings, Shape } from "../core/types";
import { type Pace, Session } from "../search/session";
import { complain } from "../state/notices";
import { Crashed, helper } from "../workers/remote";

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

export interface Answered<Name extends CallName> {
  args: Arguments<Name>;
  result: Result<Name>;
}

/**
 * The newest answer to a slow call, with the arguments that it answers. One call runs at a time, and
 * arguments that were overtaken while it ran are skipped. `args` must keep its identity until it changes.
 */
export function useSlowCall<Name extends CallName>(
  name: Name,
  args: Arguments<Name> | undefined,
): Answered<Name> | undefined {
  const [answer, setAnswer] = useState<Answered<Name> | undefined>(undefined);
  const state = useRef({ wanted: args, isBusy: false }).current;
  useEffect(() => {
    state.wanted = args;
    const next = async (): Promise<void> => {
      const asked = state.wanted;
      if (!asked) return setAnswer(undefined);
      state.isBusy = true;
      const start = performance.now();
      try {
        setAnswer({ args: asked, result: await helper.call(name, asked) });
      } catch (error) {
        // A code with no attractor has no figures, and its picture says why.
        if (error instanceof Crashed) complain(error);
        setAnswer(undefined);
      }
      // Resting as long as the call took leaves the search most of the processor.
      await new Promise((resolve) => setTimeout(resolve, Math.min(2 * (performance.now() - start), 400)));
      state.isBusy = false;
      if (state.wanted !== asked) await next();
    };
    if (!state.isBusy) void next();
    return () => {
      state.wanted = undefined;
    };
  }, [name, args, state]);
  return args && answer;
}

/** Figures for a code against a shape. They may lag behind the code, but are never another shape's. */
export function useMeasurement(shape: Shape | undefined, code: Code | undefined): { figures?: Measurement; of?: Code } {
  const answer = useSlowCall(
    "measure",
    useMemo(() => shape && code && { shape, code }, [shape, code]),
  );
  return answer && answer.args.shape === shape ? { figures: answer.result, of: answer.args.code } : {};
}

/** A search of a component's own, which starts when `settings` is given and ends with the component. */
export function useSession(shape: Shape | undefined, settings: Settings | undefined, pace?: Pace): Session | undefined {
  const [session, setSession] = useState<Session | undefined>(undefined);
  useEffect(() => {
    const started = shape && settings && new Session(shape, settings, pace);
    started?.run();
    setSession(started);
    return () => started?.dispose();
  }, [shape, settings, pace]);
  return session?.shape === shape && session?.settings === settings ? session : undefined;
}
