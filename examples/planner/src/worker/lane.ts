import type { Failure, Reply, Request, TaskInput, TaskName, TaskOutput } from "./protocol.js";

/** How a task ended. `undefined` means that a newer task of the same name took its place. */
export type Outcome<Value> =
  { value: Value; failure?: undefined } | { value?: undefined; failure: Failure } | undefined;

interface Ticket {
  readonly request: Request;
  readonly settle: (outcome: Outcome<unknown>) => void;
  readonly onProgress?: (fraction: number, soFar?: never) => void;
}

/**
 * One worker and its queue, which holds only the newest task of each name.
 *
 * A search cannot be told to stop without shared memory, which a static host does not allow. Ending the worker would
 * lose its compiled model, so a stale task is left to finish unless it goes on for `patience` milliseconds.
 */
export class Lane {
  #worker?: Worker;
  #running?: Ticket;
  #waiting = new Map<TaskName, Ticket>();
  #deadline?: number;

  constructor(private readonly patience?: number) {}

  run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    onProgress?: (fraction: number, soFar?: TaskOutput<Name>) => void,
  ): Promise<Outcome<TaskOutput<Name>>> {
    this.drop(task);
    return new Promise((settle) => {
      this.#waiting.set(task, { request: { task, input }, settle: settle as Ticket["settle"], onProgress });
      this.#next();
    });
  }

  /** Says that the task's result is no longer wanted. */
  drop(task: TaskName): void {
    this.#waiting.get(task)?.settle(undefined);
    this.#waiting.delete(task);
    if (this.#running?.request.task !== task || this.patience === undefined) return;
    this.#deadline ??= window.setTimeout(() => this.#abandon(undefined), this.patience);
  }

  #next(): void {
    const [ticket] = this.#waiting.values();
    if (this.#running || !ticket) return;
    this.#waiting.delete(ticket.request.task);
    this.#running = ticket;
    (this.#worker ??= this.#start()).postMessage(ticket.request);
  }

  #start(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      if ("progress" in data) this.#running?.onProgress?.(data.progress, data.soFar as never);
      else this.#finish(data);
    };
    worker.onerror = ({ message }): void => {
      const cause = message || "its code could not be loaded";
      this.#abandon({ failure: { message: `The calculation stopped: ${cause}. Reload the page.`, issues: [] } });
    };
    return worker;
  }

  #abandon(outcome: Outcome<unknown>): void {
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#finish(outcome);
  }

  #finish(outcome: Outcome<unknown>): void {
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    this.#running?.settle(outcome);
    this.#running = undefined;
    this.#next();
  }
}
