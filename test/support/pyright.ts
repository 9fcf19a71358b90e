// One Pyright for all the tests of a process, since it is slow to start and slow until it is warm.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { folderWith } from "./compile";

const ERROR = 1;
const TIMEOUT_MILLISECONDS = 120_000;

let server;
let count = 0;

function start(pythonPath) {
  const at = folderWith({ "pyrightconfig.json": '{ "typeCheckingMode": "strict", "pythonVersion": "3.11" }' });
  const { port1, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { port: port2, answered, folder: at(), pythonPath };
  new Worker(path.join(__dirname, "pyright-thread.mjs"), { workerData, transferList: [port2], execArgv: [] }).unref();
  return { at, port: port1, answered };
}

/** The errors of strict mode in a module, each with its line. */
export function pyrightErrors(text, pythonPath) {
  const { at, port, answered } = (server ??= start(pythonPath));
  const file = at(`module${count++}.py`);
  fs.writeFileSync(file, text);
  Atomics.store(answered, 0, 0);
  port.postMessage({ file, text });
  if (Atomics.wait(answered, 0, 0, TIMEOUT_MILLISECONDS) === "timed-out") {
    // A late answer must not pass for that of the next module.
    server = undefined;
    assert.fail("Pyright did not answer.");
  }
  const { diagnostics, error } = receiveMessageOnPort(port).message;
  if (error) throw error;
  return diagnostics
    .filter(({ severity }) => severity === ERROR)
    .map(
      ({ message, range: { start } }) =>
        `line ${start.line + 1}: ${message} In: ${text.split("\n")[start.line]?.trim()}`,
    );
}
