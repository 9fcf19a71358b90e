// The worker thread. It loads the compiler with the first job that needs it.
import { parentPort } from "node:worker_threads";
import { JsonClassError } from "../../api/basics";
import * as sampleJobs from "../../api/sample-jobs";
import type { Jobs, Request, Response } from "./protocol";

async function respond({ name, parameters }: Request): Promise<Response> {
  try {
    const jobs: Partial<Jobs> = name in sampleJobs ? sampleJobs : await import("../../api/formatted-jobs");
    const job = jobs[name] as (...values: unknown[]) => unknown;
    return { kind: "result", value: await job(...parameters) };
  } catch (error) {
    if (!(error instanceof JsonClassError)) return { kind: "fault", error };
    const { message, position, sample, remedy } = error;
    return { kind: "refusal", message, position, sample, remedy };
  }
}

parentPort?.on("message", (request: Request) => {
  void respond(request).then((response) => parentPort?.postMessage(response));
});
