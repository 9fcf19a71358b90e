import { type ResourceLimits, Worker } from "node:worker_threads";
import { JsonClassError } from "../../api/basics";
import type { JobName, Jobs, Request, Response } from "./protocol";

export class Cancelled extends Error {}

/** The part of a VS Code cancellation token that is needed here. */
export interface Cancellation {
  readonly isCancellationRequested: boolean;
  onCancellationRequested(listener: () => void): { dispose(): void };
}

export interface RunOptions {
  token?: Cancellation | undefined;
  /** On cancellation, end the thread in mid-job. Otherwise it finishes, and stays warm for the next. */
  interrupt?: boolean;
}

const LIMITS: ResourceLimits = { maxOldGenerationSizeMb: 2048, stackSizeMb: 8 };
const IDLE_MILLISECONDS = 5 * 60_000;

/** Runs jobs one at a time in a thread that starts on first use, ends when idle, and starts again after a crash. */
export class JobRunner {
  #worker: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly script: string,
    private readonly limits = LIMITS,
    private readonly idleMilliseconds = IDLE_MILLISECONDS,
  ) {}

  get isRunning(): boolean {
    return this.#worker !== undefined;
  }

  async run<Name extends JobName>(
    name: Name,
    parameters: Parameters<Jobs[Name]>,
    options: RunOptions = {},
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    const turn = this.#queue.then(() => this.#send({ name, parameters }, options));
    this.#queue = turn.catch(() => undefined);
    const response = await turn;
    if (options.token?.isCancellationRequested) throw new Cancelled();
    switch (response.kind) {
      case "result":
        return response.value as Awaited<ReturnType<Jobs[Name]>>;
      case "refusal":
        throw new JsonClassError(response.message, response);
      case "fault":
        throw response.error;
    }
  }

  dispose(): void {
    clearTimeout(this.#idleTimer);
    void this.#worker?.terminate();
    this.#worker = undefined;
  }

  async #send(request: Request, { token, interrupt }: RunOptions): Promise<Response> {
    if (token?.isCancellationRequested) throw new Cancelled();
    clearTimeout(this.#idleTimer);
    const worker = (this.#worker ??= this.#start());
    const subscription = interrupt ? token?.onCancellationRequested(() => this.dispose()) : undefined;
    try {
      return await answerOf(worker, request);
    } catch (error) {
      this.dispose();
      throw token?.isCancellationRequested ? new Cancelled() : error;
    } finally {
      subscription?.dispose();
      this.#idleTimer = setTimeout(() => this.dispose(), this.idleMilliseconds).unref();
    }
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
    worker.once("message", onMessage).once("error", onDeath).once("exit", onDeath);
    worker.postMessage(request);
  });
}
