import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import path from "node:path";
import { Cancelled, JobRunner } from "../../src/editor/worker/client";
import { shareable } from "../../src/editor/worker/shared-text";
import { folderWith } from "../support/compile";

const WORKER = path.join(__dirname, "../../dist/worker.js");
const rows = (count) => `[${'{"a":"😀","b":[1]},'.repeat(count)}{"c":1}]`;

function cancellation() {
  const events = new EventEmitter();
  const token = {
    isCancellationRequested: false,
    onCancellationRequested(listener) {
      events.on("cancel", listener);
      return { dispose: () => events.off("cancel", listener) };
    },
  };
  return { token, cancel: () => events.emit("cancel", (token.isCancellationRequested = true)) };
}

describe("The worker", () => {
  let runner;
  afterEach(() => runner.dispose());
  const works = async () => assert.equal((await runner.run("generateClasses", ['{"a":1}'])).root, "Root");

  it("starts on first use, and passes refusals on whole", async () => {
    runner = new JobRunner(WORKER);
    assert.equal(runner.isRunning, false);
    await assert.rejects(runner.run("generateClasses", ["{?"]), {
      name: "JsonClassError",
      position: { line: 1, column: 2 },
    });
  });

  it("takes a long sample through shared memory", async () => {
    runner = new JobRunner(WORKER);
    const text = rows(200_000);
    const shared = await shareable(text);
    assert.equal(Buffer.from(shared).toString(), text);
    assert.match((await runner.run("generateClasses", [shared])).code, /c\?: number/);
  });

  it("says so when it runs out of memory, and then works again", async () => {
    runner = new JobRunner(WORKER, { maxOldGenerationSizeMb: 64 });
    const unquoted = await shareable(`// not strict\n[${`[${"{},".repeat(1000)}],`.repeat(3000)}]`);
    await assert.rejects(runner.run("generateClasses", [unquoted]), /Nothing was changed: .* ran out of memory/);
    await works();
  });

  it("says so when it dies, and then works again", async () => {
    const dying = `require("node:worker_threads").parentPort.on("message", ({ name }) => name === "suggestName" && process.exit(1));
      require(${JSON.stringify(WORKER)});`;
    runner = new JobRunner(folderWith({ "worker.js": dying })("worker.js"));
    await assert.rejects(runner.run("suggestName", ["a.ts"]), /stopped unexpectedly/);
    await works();
  });

  it("is interrupted by a cancellation, and the next job still runs", async () => {
    runner = new JobRunner(WORKER);
    const { token, cancel } = cancellation();
    setImmediate(cancel);
    await Promise.all([
      assert.rejects(runner.run("generateClasses", [rows(100_000)], { token, interrupt: true }), Cancelled),
      works(),
    ]);
  });

  describe("with a long job", () => {
    /** Its job "hold" runs until the test opens the gate. */
    const GATED = `const { parentPort, threadId } = require("node:worker_threads");
      parentPort.on("message", ({ name, parameters: [gate] }) => {
        if (name === "hold") Atomics.wait(gate, 0, 0);
        parentPort.postMessage({ kind: "result", value: threadId });
      });`;
    let gate;
    const open = () => (Atomics.store(gate, 0, 1), Atomics.notify(gate, 0));
    beforeEach(() => {
      runner = new JobRunner(folderWith({ "worker.js": GATED })("worker.js"));
      gate = new Int32Array(new SharedArrayBuffer(4));
    });
    afterEach(open);

    it("runs a command beside a background check, which still ends in the warm thread", async () => {
      const warm = await runner.run("quick", []);
      const checks = ["hold", "quick"].map((name) => runner.run(name, [gate], { background: true }));
      assert.notEqual(await runner.run("quick", []), warm);
      open();
      assert.deepEqual(await Promise.all(checks), [warm, warm]);
      assert.equal(await runner.run("quick", []), warm);
    });

    it("runs a command before the checks that were waiting, and in one thread with other commands", async () => {
      const order = [];
      const run = (name, label, options) => runner.run(name, [gate], options).finally(() => order.push(label));
      const all = [run("hold", "first"), run("quick", "check", { background: true }), run("quick", "second")];
      open();
      assert.equal(new Set(await Promise.all(all)).size, 1);
      assert.deepEqual(order, ["first", "second", "check"]);
    });

    it("cancels a waiting job at once, and leaves the running one alone", async () => {
      const { token, cancel } = cancellation();
      const [running, waiting] = [runner.run("hold", [gate]), runner.run("quick", [], { token, interrupt: true })];
      cancel();
      await assert.rejects(waiting, Cancelled);
      open();
      await running;
    });

    for (const interrupt of [true, false]) {
      it(`cancels a running job at once, and goes on without it, with interrupt ${interrupt}`, async () => {
        const { token, cancel } = cancellation();
        const running = runner.run("hold", [gate], { token, interrupt });
        cancel();
        await assert.rejects(running, Cancelled);
        await runner.run("quick", []);
      });
    }

    it("cancels all jobs when it is disposed of", async () => {
      const jobs = [runner.run("hold", [gate]), runner.run("quick", [])];
      runner.dispose();
      await Promise.all(jobs.map((job) => assert.rejects(job, Cancelled)));
      assert.equal(runner.isRunning, false);
    });
  });

  it("is released when idle", async () => {
    runner = new JobRunner(WORKER, undefined, 1);
    await works();
    while (runner.isRunning) await new Promise((resolve) => setTimeout(resolve, 5));
    await works();
  });
});
