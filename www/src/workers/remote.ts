import { expose, type Remote as Wrapped, wrap } from "comlink";
import { CoreWorker } from "../core/assets";
import { cached, compiled, type Part } from "../core/modules";
import { loadPart } from "../core/wasm";
import { partsFor } from "./needs";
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

/** The same service, each of whose operations first waits for the parts that it needs. */
function waitingForParts(service: Wrapped<Service>, load: (part: Part) => Promise<void>): Wrapped<Service> {
  const operations = service as unknown as Record<string, (...values: unknown[]) => Promise<unknown>>;
  const get =
    (_: unknown, operation: string) =>
    async (...values: unknown[]): Promise<unknown> => {
      await Promise.all(partsFor(operation, values).map(load));
      return operations[operation]?.(...values);
    };
  return new Proxy({}, { get }) as Wrapped<Service>;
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
      const load = cached(async (part: Part) => service.addPart(await compiled(part)));
      compiled("core")
        .then((core) => service.start(core))
        .then(() => {
          hasStarted = true;
          resolve([waitingForParts(service, load)]);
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
      return [waitingForParts(wrap<Service>(port2), loadPart)];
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
