// The tests' end of the line to the runner, whose end is scripts/editor/bridge.mjs.
import net from "node:net";
import readline from "node:readline";

interface Reply {
  id: number;
  result?: unknown;
  error?: string;
}

const address = process.env["EDITOR_TEST_BRIDGE"];
if (!address) throw new Error("These tests need an editor. Run them with npm run test:editor.");

const socket = net.connect(address);
const waiting = new Map<number, (reply: Reply) => void>();
let nextId = 0;

readline.createInterface({ input: socket }).on("line", (line) => {
  const reply = JSON.parse(line) as Reply;
  waiting.get(reply.id)?.(reply);
  waiting.delete(reply.id);
});

/** Calls a function of the runner. Calls start there in the order in which they are made here. */
export async function call<Result = void>(method: string, ...args: unknown[]): Promise<Result> {
  // JSON would turn an omitted argument into null.
  while (args.length > 0 && args.at(-1) === undefined) args.pop();
  const id = nextId++;
  socket.write(`${JSON.stringify({ id, method, args })}\n`);
  const reply = await new Promise<Reply>((resolve) => waiting.set(id, resolve));
  if (reply.error !== undefined) throw new Error(`${method}: ${reply.error}`);
  return reply.result as Result;
}

export function hangUp(): void {
  socket.end();
}
