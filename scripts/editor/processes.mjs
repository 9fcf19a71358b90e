import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import os from "node:os";

const WINDOWS = process.platform === "win32";

// A signal's default action skips the exit listeners, which would leave editors running.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.once(signal, () => process.exit(128 + os.constants.signals[signal]));
}
process.setMaxListeners(20);

/** Runs the synchronous `cleanUp` when this process ends, newest first: a program ends before its folders go. */
export function atExit(cleanUp) {
  process.prependListener("exit", cleanUp);
}

/** Runs a command to its end, and shows its output only if it fails. */
export async function run(command, args, options = {}) {
  const child = start(command, args, options);
  const [code] = await once(child.process, "close");
  if (code !== 0) throw new Error(`${[command, ...args].join(" ")} failed:\n${child.output()}`);
}

export function npm(args, cwd) {
  // On Windows npm is a batch file, which only a shell can start.
  return run("npm", args, { cwd, shell: WINDOWS });
}

/** Starts a program in a process group of its own, which ends with the program, on `stop()`, or with this process. */
export function start(command, args, options = {}) {
  const child = spawn(command, args, { ...options, detached: !WINDOWS, stdio: ["ignore", "pipe", "pipe"] });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (output += text));

  function stop() {
    process.off("exit", stop);
    child.off("exit", stop);
    if (child.pid !== undefined) endGroup(child.pid);
  }
  atExit(stop);
  child.on("exit", stop);

  /** Resolves with the first group of `pattern`, once the program has printed a match. */
  function printed(pattern) {
    return new Promise((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(output);
        if (match) resolve(match[1]);
      };
      child.stdout.on("data", look);
      child.stderr.on("data", look);
      child.on("error", reject).on("close", () => reject(new Error(`${command} ended early:\n${output}`)));
      look();
    });
  }

  return { process: child, output: () => output, printed, stop };
}

function endGroup(pid) {
  try {
    if (WINDOWS) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
    else process.kill(-pid, "SIGKILL");
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
  }
}
