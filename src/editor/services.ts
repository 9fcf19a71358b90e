import * as vscode from "vscode";
import { JsonClassError } from "../api/basics";
import { notify, type Severity, showProgress } from "./messages";
import { Cancelled, JobRunner } from "./worker/client";
import type { JobName, Jobs } from "./worker/protocol";

/** A job that ends sooner shows no progress. */
const QUIET_MILLISECONDS = 700;

export interface Button {
  title: string;
  run: () => unknown;
}

/** What the features share: the worker, the log, and one way to run a command and to report its failure. */
export class Services {
  readonly jobs: JobRunner;
  #log: vscode.LogOutputChannel | undefined;

  constructor(readonly context: vscode.ExtensionContext) {
    this.jobs = new JobRunner(context.asAbsolutePath("dist/worker.js"));
    this.keep(this.jobs);
  }

  keep(...disposables: { dispose(): unknown }[]): void {
    this.context.subscriptions.push(...disposables);
  }

  /** Registers `jsonClass.name`. Whatever it throws becomes one message. */
  command(name: string, handler: (...parameters: never[]) => unknown): void {
    const guarded = async (...parameters: never[]): Promise<void> => {
      try {
        await handler(...parameters);
      } catch (error) {
        this.report(error);
      }
    };
    this.keep(vscode.commands.registerCommand(`jsonClass.${name}`, guarded));
  }

  report(error: unknown, buttons: Button[] = []): void {
    if (error instanceof Cancelled) return;
    this.logFault(error);
    const log: Button = { title: "Show Log", run: () => this.#log?.show() };
    if (error instanceof JsonClassError) this.#show("error", error.message, buttons);
    else this.#show("error", `Nothing was changed, because of a fault: ${String(error)}`, [log]);
  }

  warn(warnings: readonly string[], buttons: Button[] = []): void {
    if (warnings.length > 0) this.#show("warning", warnings.join(" "), buttons);
  }

  #show(severity: Severity, message: string, buttons: Button[]): void {
    // A notification without a button shows only its first line.
    const titles = buttons.length === 0 && message.length > 55 ? ["OK"] : buttons.map(({ title }) => title);
    // Once the window has closed, every message is rejected. To report that with another one would never end.
    Promise.allSettled([notify(severity, message, titles)])
      .then(([choice]) => choice.status === "fulfilled" && buttons.find(({ title }) => title === choice.value)?.run())
      .catch((error: unknown) => this.report(error));
  }

  /** For work that the user did not ask for, which must never pop up. Refusals and cancellations are no faults. */
  logFault(error: unknown): void {
    if (error instanceof Cancelled || error instanceof JsonClassError) return;
    if (!this.#log) this.keep((this.#log = vscode.window.createOutputChannel("JSON Class", { log: true })));
    this.#log.error(error instanceof Error ? error : String(error));
  }

  /** Runs a job only for what it loads. */
  warmUp<Name extends JobName>(name: Name, ...parameters: Parameters<Jobs[Name]>): void {
    this.jobs.run(name, parameters).catch((error: unknown) => this.logFault(error));
  }

  /** Runs a job that the user waits for. If it takes a while, it shows progress and can be cancelled. */
  async runVisibly<Name extends JobName>(
    title: string,
    name: Name,
    ...parameters: Parameters<Jobs[Name]>
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    const cancellation = new vscode.CancellationTokenSource();
    const result = this.jobs.run(name, parameters, { token: cancellation.token, interrupt: true });
    const timer = setTimeout(() => showProgress(title, result, () => cancellation.cancel()), QUIET_MILLISECONDS);
    try {
      return await result;
    } finally {
      clearTimeout(timer);
      cancellation.dispose();
    }
  }
}
