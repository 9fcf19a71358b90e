// The runner's end of the line to the tests, whose end is test/editor/harness/bridge.ts. Each message is a line of JSON.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import net from "node:net";
import path from "node:path";
import readline from "node:readline";

/** Listens for one connection, on a socket in the private `folder` or on a Windows pipe with a random name. */
export async function openBridge(folder) {
  const address = process.platform === "win32" ? `\\\\.\\pipe\\${randomUUID()}` : path.join(folder, "bridge");
  const server = net.createServer().listen(address);
  await once(server, "listening");

  const connection = once(server, "connection").then(([socket]) => {
    server.close();
    return { serve: (methods) => serve(socket, methods) };
  });
  return { address, connection };
}

/** Answers calls to `methods` until the other end hangs up. */
function serve(socket, methods) {
  return new Promise((resolve, reject) => {
    const lines = readline.createInterface({ input: socket }).on("close", resolve).on("error", reject);
    lines.on("line", async (line) => {
      const { id, method, args } = JSON.parse(line);
      const reply = await answer(() => methods[method](...args));
      if (socket.writable) socket.write(`${JSON.stringify({ id, ...reply })}\n`);
    });
  });
}

async function answer(call) {
  try {
    return { result: await call() };
  } catch (error) {
    return { error: error.message };
  }
}
