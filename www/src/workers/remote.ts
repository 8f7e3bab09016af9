import * as bindings from "../../pkg/full/ifs_playground";
import { CoreWorker } from "../core/assets";
import type { Arguments, CallName, Result } from "../core/calls";
import { compiled } from "../core/wasm";
import { type Answer, type Order, perform, Service, type Task } from "./service";

/** The work was dropped on purpose, so there is nothing to tell the user. */
export class Cancelled extends Error {}

/** A worker died or the core panicked. */
export class Crashed extends Error {
  constructor() {
    super("a background task crashed");
  }
}

/** A worker with a copy of the core. It starts when first asked, and is cancelled by ending it. */
export class Remote {
  private host?: Worker | Service;
  private waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private count = 0;

  /** `onCrash` is for owners whose worker holds state, since a crash may come between two tasks. */
  constructor(private onCrash?: (error: Error) => void) {}

  /** True where workers cannot start, so that tasks block the page and must be short. */
  get isInline(): boolean {
    return this.host instanceof Service;
  }

  ask<T extends Task>(task: T, ...args: Parameters<Service[T]>): Promise<ReturnType<Service[T]>> {
    const host = this.host ?? this.start();
    const order: Order = { id: this.count++, task, args };
    return new Promise((resolve, reject) => {
      this.waiting.set(order.id, { resolve: resolve as (value: unknown) => void, reject });
      if (host instanceof Service) setTimeout(() => this.host === host && this.settle(perform(host, order)));
      else host.postMessage(order);
    });
  }

  call<Name extends CallName>(name: Name, args: Arguments<Name>): Promise<Result<Name>> {
    return this.ask("call", name, JSON.stringify(args)) as Promise<Result<Name>>;
  }

  /** Ends the worker. The next task starts a new one. */
  stop(reason: Error = new Cancelled()): void {
    if (this.host instanceof Service) this.host.release();
    else this.host?.terminate();
    this.host = undefined;
    for (const { reject } of this.waiting.values()) reject(reason);
    this.waiting.clear();
    if (reason instanceof Crashed) this.onCrash?.(reason);
  }

  private start(): Worker | Service {
    try {
      const worker = new CoreWorker();
      worker.onmessage = ({ data }: MessageEvent<Answer>) => this.settle(data);
      worker.onerror = (event) => {
        event.preventDefault();
        if (this.host === worker) this.stop(new Crashed());
      };
      worker.postMessage(compiled);
      this.host = worker;
    } catch {
      this.host = new Service(bindings);
    }
    return this.host;
  }

  private settle(answer: Answer): void {
    if ("error" in answer && answer.fatal) this.stop(new Crashed());
    const promise = this.waiting.get(answer.id);
    this.waiting.delete(answer.id);
    if ("error" in answer) promise?.reject(new Error(answer.error));
    else promise?.resolve(answer.value);
  }
}

export const painter = new Remote();
/** For measuring, and other calls too slow for the main thread. */
export const helper = new Remote();
