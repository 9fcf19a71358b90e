import type { JsonClassError } from "../../api";
import type * as compilerJobs from "../../api/formatted-jobs";
import type * as sampleJobs from "../../api/sample-jobs";

export type Jobs = typeof compilerJobs & typeof sampleJobs;
export type JobName = keyof Jobs;

export interface Request {
  name: JobName;
  parameters: unknown[];
}

export type Response =
  | { kind: "result"; value: unknown }
  | ({ kind: "refusal" } & Pick<JsonClassError, "message" | "position" | "sample" | "remedy">)
  | { kind: "fault"; error: unknown };
