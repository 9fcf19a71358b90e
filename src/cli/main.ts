#!/usr/bin/env node
import v8 from "node:v8";
import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { JsonClassError } from "../api";
import { registerAdd } from "./add";
import { registerCheck } from "./check";
import { registerConvert } from "./convert";
import { registerFields } from "./fields";
import { registerGenerate } from "./generate";
import { forgetDefaults } from "./options";
import { registerUpdate } from "./update";

const WRONG_USAGE = 2;
const REMEDY_FLAGS = { allFields: "--all-fields", replace: "--replace" };

async function main(): Promise<void> {
  const program = new Command("json-class")
    .description("Turn JSON into classes, and give classes checked fromDict and toDict methods.")
    .version(version)
    .showHelpAfterError("Run with --help for usage.")
    .addHelpText("after", "\nExit codes: 0 done, 1 bad input, refusal or findings, 2 wrong usage.")
    .hook("preAction", (_, command) => forgetDefaults(command))
    .exitOverride();
  for (const register of [
    registerGenerate,
    registerAdd,
    registerConvert,
    registerFields,
    registerUpdate,
    registerCheck,
  ]) {
    register(program);
  }

  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
    } else if (error instanceof JsonClassError) {
      console.error(`error: ${error.message}${error.remedy ? ` (${REMEDY_FLAGS[error.remedy]})` : ""}`);
      process.exitCode = 1;
    } else {
      throw error;
    }
  }
}

// Node does not exit until V8 has optimised the hot parts of the WebAssembly, which takes several times as long as a job.
v8.setFlagsFromString("--no-wasm-dynamic-tiering");
v8.setFlagsFromString("--no-wasm-tier-up");

// A reader such as `head` may leave before the end.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});
void main();
