import fs from "node:fs";
import { parseArgs } from "node:util";
import { openBridge } from "./bridge.mjs";
import { addSuiteExtension } from "./bundle.mjs";
import { atExit } from "./processes.mjs";
import { createProfile } from "./profile.mjs";
import { createUi, delayFrames } from "./ui.mjs";
import { packageExtension } from "./vsix.mjs";

const TIME_LIMIT_MINUTES = 20;
const START_LIMIT_MINUTES = 2;
const OPTIONS = {
  suite: { type: "string", default: "test/editor" },
  grep: { type: "string" },
  "no-package": { type: "boolean" },
  "late-frames": { type: "boolean" },
};

/**
 * Runs test/editor, or another suite, as the command line asks, and ends this process with the outcome.
 * `launch({ profile, vsix, env })` starts an editor, and returns its Playwright `page` and its `output()`.
 */
export async function runSuite(launch) {
  const counts = { passes: 0, failures: 0 };
  const countsFile = process.env.TEST_COUNTS;
  if (countsFile) atExit(() => fs.writeFileSync(countsFile, JSON.stringify(counts)));

  try {
    await within(TIME_LIMIT_MINUTES, "The run did not end", runTests(launch, counts));
    if (counts.passes + counts.failures === 0) throw new Error("No test ran.");
  } catch (error) {
    console.error(error.message);
    counts.failures += 1;
  }
  process.exit(counts.failures === 0 ? 0 : 1);
}

async function runTests(launch, counts) {
  const { values } = parseArgs({ options: OPTIONS });
  const vsix = await packageExtension({ reuse: values["no-package"] });
  const profile = createProfile();
  const suite = await addSuiteExtension(profile, values.suite);
  const bridge = await openBridge(profile.home);
  const editor = await launch({ profile, vsix, env: { EDITOR_TEST_BRIDGE: bridge.address } });
  if (values["late-frames"]) await delayFrames(editor.page);

  let finished = false;
  try {
    const connection = await within(START_LIMIT_MINUTES, "The tests did not start", bridge.connection);
    await connection.serve({
      ...createUi(editor.page),
      grep: () => values.grep,
      print: (text) => console.log(suite.withSourcePositions(text)),
      count: (outcome) => (counts[outcome] += 1),
      finish: () => (finished = true),
    });
    if (!finished) throw new Error("The extension host ended before the tests did.");
  } catch (error) {
    throw new Error(`${error.message}\nThe editor's output:\n${editor.output()}`, { cause: error });
  }
}

function within(minutes, problem, promise) {
  const late = new Promise((_, reject) => {
    setTimeout(() => reject(new Error(`${problem} within ${minutes} minutes.`)), minutes * 60_000);
  });
  return Promise.race([promise, late]);
}
