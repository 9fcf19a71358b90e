import { type Command, Option } from "commander";
import { type Options, updateClassFromJson } from "../api";
import { LANGUAGE_LABELS, listed } from "../api/basics";
import { readSamples } from "./input";
import { addFlags, optionsAmong } from "./options";
import { deliver, shownPath } from "./output";

interface Flags extends Options {
  class: string;
  write?: boolean;
  check?: boolean;
}

export function registerUpdate(program: Command): void {
  const command = program
    .command("update")
    .description("have a class, and the classes that it holds, load new samples too, or follow a schema")
    .argument("<file>", `a ${LANGUAGE_LABELS} file`)
    .argument("[sample...]", "JSON files, or one schema; standard input without one")
    .requiredOption("--class <name>", "the class, or a union of classes")
    .addOption(new Option("--check", "write nothing, and exit with 1 if something would change").conflicts("write"));
  addFlags(command, "input", "definitions", "classPattern", "dates", "fieldCase", "helpersModule", "replace", "write");

  command.action(async (file: string, samples: string[], flags: Flags) => {
    const edited = await updateClassFromJson(
      file,
      flags.class,
      await readSamples(samples, command),
      optionsAmong(flags),
    );
    await deliver(edited, flags);
    const stale = flags.check ? Object.keys(edited.files) : [];
    if (stale.length === 0) return;
    console.error(`${listed(stale.map(shownPath))} would change. Run this with --write in place of --check.`);
    process.exitCode = 1;
  });
}
