import type { Command } from "commander";
import type { ClassReport } from "../api";
import { LANGUAGE_LABELS } from "../api/basics";

interface Flags {
  class?: string;
  json?: boolean;
}

export function registerFields(program: Command): void {
  program
    .command("fields")
    .description("say which fields are stored, derived, constant or transient")
    .argument("<file>", `a ${LANGUAGE_LABELS} file`)
    .option("--class <name>", "one class in place of all")
    .option("--json", "print JSON: the report with --class, else a list of reports")
    .action(async (file: string, flags: Flags) => {
      const reports = await (
        await import("../api/formatted-jobs")
      ).report({ file }, flags.class === undefined ? undefined : [flags.class]);
      if (flags.json) console.log(JSON.stringify(flags.class === undefined ? reports : reports[0], undefined, 2));
      else console.log(reports.map(table).join("\n\n") || `${file} declares no class.`);
    });
}

function table({ className, fields, lostParameters, note }: ClassReport): string {
  const width = Math.max("field".length, ...fields.map(({ name }) => name.length));
  const row = (name: string, kind: string, reason: string): string =>
    `  ${name.padEnd(width)}  ${kind.padEnd(9)}  ${reason}`;
  return [
    className,
    ...(note === undefined ? [] : [`  ${note}`]),
    ...(fields.length > 0 ? [row("field", "kind", "reason")] : ["  No fields."]),
    ...fields.map(({ name, kind, reason }) => row(name, kind, reason)),
    ...(lostParameters.length > 0 ? [`  Lost parameters, which no field keeps: ${lostParameters.join(", ")}`] : []),
  ].join("\n");
}
