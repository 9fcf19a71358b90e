import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import path from "node:path";
import { Cancelled, JobRunner } from "../../src/editor/worker/client";
import { shareable } from "../../src/editor/worker/shared-text";
import { folderWith } from "../support/compile";

const WORKER = path.join(__dirname, "../../dist/worker.js");
const rows = (count) => `[${'{"a":"😀","b":[1]},'.repeat(count)}{"c":1}]`;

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
    const events = new EventEmitter();
    const token = {
      isCancellationRequested: false,
      onCancellationRequested(listener) {
        events.on("cancel", listener);
        setImmediate(() => events.emit("cancel", (token.isCancellationRequested = true)));
        return { dispose: () => events.off("cancel", listener) };
      },
    };
    await Promise.all([
      assert.rejects(runner.run("generateClasses", [rows(100_000)], { token, interrupt: true }), Cancelled),
      works(),
    ]);
  });

  it("is released when idle", async () => {
    runner = new JobRunner(WORKER, undefined, 1);
    await works();
    while (runner.isRunning) await new Promise((resolve) => setTimeout(resolve, 5));
    await works();
  });
});
