import { setTimeout as delay } from "node:timers/promises";

/** Repeats `check` until it neither throws nor returns `false`. Past the time limit, its last error is thrown. */
export async function eventually<Result>(check: () => Result | PromiseLike<Result>, timeout = 15_000): Promise<Result> {
  const deadline = Date.now() + timeout;
  for (;;) {
    try {
      const result = await check();
      if (result === false) throw new Error(`Still false after ${timeout} ms: ${check.toString()}`);
      return result;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await delay(50);
  }
}
