import type { Command } from "commander";
import { type Options, updateClassFromJson } from "../api";
import { LANGUAGE_LABELS } from "../api/basics";
import { readSamples } from "./input";
import { addFlags, optionsAmong } from "./options";
import { deliver } from "./output";

interface Flags extends Options {
  class: string;
  write?: boolean;
}

export function registerUpdate(program: Command): void {
  const command = program
    .command("update")
    .description("widen a class, and the classes that it holds, to load new samples too")
    .argument("<file>", `a ${LANGUAGE_LABELS} file`)
    .argument("[sample...]", "JSON files; standard input without one")
    .requiredOption("--class <name>", "the class");
  addFlags(command, "dates", "fieldCase", "helpersModule", "replace", "write");

  command.action(async (file: string, samples: string[], flags: Flags) => {
    await deliver(
      await updateClassFromJson(file, flags.class, await readSamples(samples, command), optionsAmong(flags)),
      flags,
    );
  });
}
