// Decides which job runs next, and in which thread.
//
// Jobs take turns in the main thread, so that each finds the project loaded by the one before. A job cannot be paused,
// and ending its thread would lose what it has loaded. So while a long background job runs, commands use a spare thread.
import type { ResourceLimits } from "node:worker_threads";
import { JsonClassError } from "../../api/basics";
import type { JobName, Jobs, Request, Response } from "./protocol";
import { Thread } from "./thread";

export class Cancelled extends Error {}

/** The part of a VS Code cancellation token that is needed here. */
export interface Cancellation {
  readonly isCancellationRequested: boolean;
  onCancellationRequested(listener: () => void): { dispose(): void };
}

export interface RunOptions {
  /** Cancelling rejects the job at once, whether it waits or runs. */
  token?: Cancellation | undefined;
  /** On cancellation, end the thread in mid-job. Otherwise the job finishes in the background, and the thread stays warm. */
  interrupt?: boolean;
  /** The user did not ask for it, so other jobs go first. */
  background?: boolean;
}

interface Task {
  request: Request;
  background: boolean;
  /** It has run for longer than `PATIENCE_MILLISECONDS`. */
  isLong: boolean;
  resolve: (response: Response) => void;
  reject: (error: unknown) => void;
}

const LIMITS: ResourceLimits = { maxOldGenerationSizeMb: 2048, stackSizeMb: 8 };
const IDLE_MILLISECONDS = 5 * 60_000;
/** Most checks end within this time, and waiting for that is quicker than loading the project in the spare thread. */
const PATIENCE_MILLISECONDS = 300;

export class JobRunner {
  readonly #main: Thread;
  readonly #spare: Thread;
  readonly #waiting = new Set<Task>();
  readonly #running = new Map<Thread, Task>();

  constructor(script: string, limits = LIMITS, idleMilliseconds = IDLE_MILLISECONDS) {
    this.#main = new Thread(script, limits, idleMilliseconds);
    this.#spare = new Thread(script, limits, idleMilliseconds);
  }

  get isRunning(): boolean {
    return this.#main.isRunning || this.#spare.isRunning;
  }

  async run<Name extends JobName>(
    name: Name,
    parameters: Parameters<Jobs[Name]>,
    options: RunOptions = {},
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    const response = await this.#enqueue({ name, parameters }, options);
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
    for (const task of [...this.#waiting, ...this.#running.values()]) this.#cancel(task, true);
    this.#main.end();
    this.#spare.end();
  }

  #enqueue(request: Request, { token, interrupt = false, background = false }: RunOptions): Promise<Response> {
    if (token?.isCancellationRequested) throw new Cancelled();
    let subscription: { dispose(): void } | undefined;
    return new Promise<Response>((resolve, reject) => {
      const task: Task = { request, background, isLong: false, resolve, reject };
      this.#waiting.add(task);
      subscription = token?.onCancellationRequested(() => {
        this.#cancel(task, interrupt);
        this.#dispatch();
      });
      this.#dispatch();
    }).finally(() => subscription?.dispose());
  }

  #cancel(task: Task, interrupt: boolean): void {
    task.reject(new Cancelled());
    task.background = true;
    this.#waiting.delete(task);
    for (const [thread, running] of this.#running) {
      if (running !== task || !interrupt) continue;
      this.#running.delete(thread);
      thread.end();
    }
  }

  #dispatch(): void {
    const waiting = [...this.#waiting];
    const next = waiting.find(({ background }) => !background) ?? waiting[0];
    if (!next) return;
    const current = this.#running.get(this.#main);
    if (!current) this.#start(this.#main, next);
    else if (current.background && current.isLong && !next.background && !this.#running.has(this.#spare)) {
      this.#start(this.#spare, next);
    }
  }

  #start(thread: Thread, task: Task): void {
    this.#waiting.delete(task);
    this.#running.set(thread, task);
    const timer = setTimeout(() => {
      task.isLong = true;
      this.#dispatch();
    }, PATIENCE_MILLISECONDS);
    void thread
      .send(task.request)
      .then(task.resolve, task.reject)
      .finally(() => {
        clearTimeout(timer);
        if (this.#running.get(thread) === task) this.#running.delete(thread);
        this.#dispatch();
      });
  }
}
