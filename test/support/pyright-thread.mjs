// A client of Pyright's language server. It has a thread of its own, so that a test can wait for it without await.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { workerData } from "node:worker_threads";

const { port, answered, folder, pythonPath } = workerData;
const script = createRequire(import.meta.url).resolve("pyright/langserver.index.js");
const flags = ["--min-semi-space-size=64", "--single-threaded-gc", "--no-turbo-inlining"];
// The server exits when its input closes, which is when this process does.
const server = spawn(process.execPath, [...flags, script, "--stdio"], {
  stdio: ["pipe", "pipe", "ignore"],
});
const pending = new Map();
const ended = new Promise((_, reject) => {
  server.on("exit", (code, signal) => reject(new Error(`Pyright ended with ${signal ?? code}.`)));
  for (const emitter of [server, server.stdin]) emitter.on("error", reject);
});
let lastId = 0;

function send(message) {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
}

async function request(method, params) {
  const id = ++lastId;
  send({ id, method, params });
  const { result, error } = await Promise.race([new Promise((resolve) => pending.set(id, resolve)), ended]);
  if (error) throw new Error(error.message);
  return result;
}

function receive(message) {
  const { id, method, params } = message;
  if (method === "workspace/configuration") {
    send({ id, result: params.items.map(({ section }) => (section === "python" ? { pythonPath } : null)) });
  } else if (method === undefined) {
    pending.get(id)(message);
  } else if (id !== undefined) {
    send({ id, result: null });
  }
}

let unread = Buffer.alloc(0);
server.stdout.on("data", (chunk) => {
  unread = Buffer.concat([unread, chunk]);
  for (let start; (start = unread.indexOf("\r\n\r\n") + 4) >= 4;) {
    const end = start + Number(/Content-Length: (\d+)/.exec(unread.toString("latin1", 0, start))[1]);
    if (unread.length < end) return;
    receive(JSON.parse(unread.toString("utf8", start, end)));
    unread = unread.subarray(end);
  }
});

const started = request("initialize", {
  processId: process.pid,
  workspaceFolders: [{ uri: pathToFileURL(folder).href, name: "modules" }],
  capabilities: { workspace: { configuration: true }, textDocument: { diagnostic: { dynamicRegistration: true } } },
}).then(() => send({ method: "initialized", params: {} }));

async function diagnosticsOf({ file, text }) {
  const textDocument = { uri: pathToFileURL(file).href };
  send({
    method: "textDocument/didOpen",
    params: { textDocument: { ...textDocument, languageId: "python", version: 1, text } },
  });
  return (await request("textDocument/diagnostic", { textDocument })).items;
}

port.on("message", async (module) => {
  try {
    await started;
    port.postMessage({ diagnostics: await diagnosticsOf(module) });
  } catch (error) {
    port.postMessage({ error });
  }
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
});
