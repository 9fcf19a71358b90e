import Mocha from "mocha";
import { call, hangUp } from "./bridge";
import { rootHooks } from "./hooks";
import { print } from "./print";

/** Runs the tests that `loadTests` declares, and reports to the runner. */
export async function run(loadTests: () => void): Promise<void> {
  try {
    await runMocha(loadTests);
  } catch (error) {
    print(error);
    await call("count", "failures");
  }
  await call("finish");
  hangUp();
}

async function runMocha(loadTests: () => void): Promise<void> {
  const mocha = new Mocha({ timeout: 60_000, slow: 10_000, color: false, rootHooks });
  Object.assign(Mocha.reporters.Base, { consoleLog: print });
  const grep = await call<string | undefined>("grep");
  if (grep !== undefined) mocha.grep(grep);

  // Mocha defines `describe` and `it` on this event, which it sends itself only for the files that it loads.
  mocha.suite.emit("pre-require", globalThis, "", mocha);
  loadTests();

  await new Promise((resolve) => {
    mocha
      .run(resolve)
      .on("pass", () => void call("count", "passes"))
      .on("fail", () => void call("count", "failures"));
  });
}
