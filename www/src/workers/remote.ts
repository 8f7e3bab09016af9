import { expose, type Remote as Wrapped, wrap } from "comlink";
import { CoreWorker } from "../core/assets";
import { compiled } from "../core/wasm";
import { createService, type Service } from "./service";

/** The work was dropped on purpose, so there is nothing to tell the user. */
export class Cancelled extends Error {}

/** A worker died or the core panicked. */
export class Crashed extends Error {
  constructor() {
    super("a background task crashed");
  }
}

export type Task<T> = (service: Wrapped<Service>) => Promise<T>;

interface Host {
  /** The proxy is wrapped in an array, since a promise would mistake the bare proxy for another promise. */
  ready: Promise<[Wrapped<Service>]>;
  end(): void;
}

/** A worker with a copy of the core. It starts with its first task, and is cancelled by terminating it. */
export class Remote {
  /** True once a worker has failed to start. Tasks then run on the main thread, so they must be short. */
  isInline = false;

  private host?: Host;
  private waiting = new Set<(reason: Error) => void>();

  /** `onCrash` is for owners whose worker holds state, since a crash may come between two tasks. */
  constructor(
    private onCrash?: (error: Error) => void,
    private needsPage = false,
  ) {}

  run<T>(task: Task<T>): Promise<T> {
    this.host ??= this.start();
    const host = this.host;
    return new Promise((resolve, reject) => {
      const fail = (error: Error): void => {
        // After a panic the core's memory cannot be trusted.
        if (error.name === "RuntimeError" && this.host === host) this.stop(new Crashed());
        reject(error);
      };
      this.waiting.add(reject);
      host.ready
        .then(([service]) => task(service))
        .then(resolve, fail)
        .finally(() => this.waiting.delete(reject));
    });
  }

  /** Ends the worker. The next task starts a new one. */
  stop(reason: Error = new Cancelled()): void {
    this.host?.end();
    this.host = undefined;
    for (const reject of this.waiting) reject(reason);
    this.waiting.clear();
    if (reason instanceof Crashed) this.onCrash?.(reason);
  }

  private start(): Host {
    let end = (): void => undefined;
    const inWorker = new Promise<[Wrapped<Service>]>((resolve, reject) => {
      if (this.isInline || this.needsPage) return reject();
      const worker = new CoreWorker();
      const service = wrap<Service>(worker);
      let hasStarted = false;
      end = () => worker.terminate();
      worker.onerror = (event) => {
        event.preventDefault();
        // A script that is blocked or missing shows only as an error before the first answer.
        if (!hasStarted) reject();
        else if (this.host === host) this.stop(new Crashed());
      };
      service.start(compiled).then(() => {
        hasStarted = true;
        resolve([service]);
      }, reject);
    });
    const onPage = (): [Wrapped<Service>] => {
      end();
      if (this.host !== host) throw new Cancelled();
      const [{ port1, port2 }, service] = [new MessageChannel(), createService()];
      expose(service, port1);
      this.isInline = true;
      end = () => {
        port1.close();
        service.release();
      };
      return [wrap<Service>(port2)];
    };
    const host: Host = { ready: inWorker.catch(onPage), end: () => end() };
    return host;
  }
}

/** A worker can paint only on an OffscreenCanvas. */
export const newPainter = (): Remote => new Remote(undefined, typeof OffscreenCanvas !== "function");

export const painter = newPainter();
/** For measuring, and other calls too slow for the main thread. */
export const helper = new Remote();
