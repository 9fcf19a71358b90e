import { type ResourceLimits, Worker } from "node:worker_threads";
import { JsonClassError } from "../../api/basics";
import type { Request, Response } from "./protocol";

/** A worker thread that starts on first use, ends when idle, and starts again after a crash. */
export class Thread {
  #worker: Worker | undefined;
  #idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly script: string,
    private readonly limits: ResourceLimits,
    private readonly idleMilliseconds: number,
  ) {}

  get isRunning(): boolean {
    return this.#worker !== undefined;
  }

  /** It takes one request at a time, so wait for the answer, or call `end`, before sending the next. */
  async send(request: Request): Promise<Response> {
    clearTimeout(this.#idleTimer);
    const worker = (this.#worker ??= this.#start());
    try {
      return await answerOf(worker, request);
    } finally {
      if (this.#worker === worker) this.#idleTimer = setTimeout(() => this.end(), this.idleMilliseconds).unref();
    }
  }

  end(): void {
    clearTimeout(this.#idleTimer);
    void this.#worker?.terminate();
    this.#worker = undefined;
  }

  #start(): Worker {
    const worker = new Worker(this.script, { resourceLimits: this.limits });
    const forget = (): void => {
      if (this.#worker === worker) this.#worker = undefined;
    };
    return worker.on("error", forget).on("exit", forget);
  }
}

function answerOf(worker: Worker, request: Request): Promise<Response> {
  return new Promise((resolve, reject) => {
    const onMessage = (response: Response): void => {
      worker.off("error", onDeath).off("exit", onDeath);
      resolve(response);
    };
    const onDeath = (cause: NodeJS.ErrnoException | number): void => {
      const outOfMemory = typeof cause !== "number" && cause.code === "ERR_WORKER_OUT_OF_MEMORY";
      const what = outOfMemory ? "ran out of memory. Try a smaller input" : "stopped unexpectedly. Try again";
      reject(new JsonClassError(`Nothing was changed: the background worker ${what}.`));
    };
    // Posting throws for a request that cannot be copied, and must then leave no listener behind.
    worker.postMessage(request);
    worker.once("message", onMessage).once("error", onDeath).once("exit", onDeath);
  });
}
