// The search for a photo's code, in a worker of its own.
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Settings } from "../core/types";
import { withDecoded } from "../shapes/reading";
import { sendPicture } from "../shapes/strips";
import { prefersStillness } from "../state/theme";
import { Cancelled, Remote } from "../workers/remote";

/** A code that is this many times as long as the last one is visibly sharper. */
const SHARPER = 1.15;
/** Each such code is shown for this long, or the first few would pass unseen. */
const SHOWN_MILLISECONDS = 280;

export interface Job {
  file: Blob;
  settings: Settings;
  /** Takes the best code after each step. */
  onCode(code: string, isDone: boolean): void;
}

/** Encodes one photo, with one set of settings after another. */
class Encoder {
  private remote = new Remote();
  private sent?: Promise<void>;
  /** The job that the worker was last told to start, and its answer. */
  private started?: { job: Job; answer: Promise<void> };
  /** Stands for the run that is to go on. Any other ends at its next step. */
  private wanted?: symbol;

  constructor(private file: Blob) {}

  /** Goes on until the job is done, or is paused. */
  async run(job: Job, onShare: (share: number) => void): Promise<void> {
    const own = Symbol();
    this.wanted = own;
    this.sent ??= withDecoded(this.file, (decoded) => sendPicture(this.remote, decoded));
    await this.sent;
    if (this.wanted !== own) return;
    if (this.started?.job !== job)
      this.started = { job, answer: this.remote.run((service) => service.startPhoto(job.settings)) };
    await this.started.answer;
    for (let [share, code] = [0, ""]; share < 1 && this.wanted === own; ) {
      const before = code.length;
      [share, code] = await this.remote.run((service) => service.advancePhoto());
      if (this.wanted !== own) return;
      onShare(share);
      job.onCode(code, share >= 1);
      if (code.length > SHARPER * before && !prefersStillness)
        await new Promise((resolve) => setTimeout(resolve, SHOWN_MILLISECONDS));
    }
  }

  pause(): void {
    this.wanted = undefined;
  }

  /** Ends the worker. The next run starts from the file again. */
  stop(): void {
    [this.wanted, this.started, this.sent] = [undefined, undefined, undefined];
    this.remote.stop();
  }
}

/** Works on a `job`, which must be memoised, while it `isRunning`. Gives the share that is done, or why it failed. */
export function useEncoding(job: Job | undefined, isRunning = true): { share?: number; error?: unknown } {
  const [state, setState] = useState<{ of?: Job; share?: number; error?: unknown }>({});
  const encoder = useMemo(() => job && new Encoder(job.file), [job?.file]);
  useEffect(() => () => encoder?.stop(), [encoder]);
  useEffect(() => {
    if (!job || !encoder || !isRunning) return;
    const fail = (error: unknown): void => {
      if (error instanceof Cancelled) return;
      encoder.stop();
      setState({ of: job, error });
    };
    encoder.run(job, (share) => setState({ of: job, share })).catch(fail);
    return () => encoder.pause();
  }, [job, encoder, isRunning]);
  return state.of === job ? state : {};
}
