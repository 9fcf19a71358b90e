import { mock } from "node:test";
import { setImmediate } from "node:timers/promises";
import { Command } from "commander";

const MAIN = require.resolve("../../src/cli/main");

/** Runs the command-line tool in `folder` without the cost of a process. `output` has both streams, in order. */
export async function cliInProcess(args, folder) {
  const [argv, cwd] = [process.argv, process.cwd()];
  const result = { stdout: "", stderr: "", output: "" };
  for (const stream of ["stdout", "stderr"]) {
    mock.method(process[stream], "on", () => process[stream]);
    mock.method(process[stream], "write", (text) => {
      result[stream] += text;
      result.output += text;
      return true;
    });
  }
  const parse = mock.method(Command.prototype, "parseAsync");
  try {
    process.argv = [process.execPath, MAIN, ...args];
    process.chdir(folder);
    delete require.cache[MAIN];
    module.require(MAIN);
    // The tool reports a failure itself, just after this promise is rejected.
    await Promise.allSettled([parse.mock.calls[0].result]);
    await setImmediate();
    return { ...result, status: process.exitCode ?? 0 };
  } finally {
    mock.reset();
    process.chdir(cwd);
    process.argv = argv;
    process.exitCode = undefined;
  }
}
