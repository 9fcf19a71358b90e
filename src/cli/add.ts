import type { Command } from "commander";
import { addDictMethods, type Options } from "../api";
import { LANGUAGE_LABELS } from "../api/basics";
import { addFlags, optionsAmong } from "./options";
import { deliver } from "./output";

interface Flags extends Options {
  class: string;
  toJson: Options["toJSON"];
  write?: boolean;
}

export function registerAdd(program: Command): void {
  const command = program
    .command("add")
    .description("add fromDict and toDict to a class and to the classes that it holds")
    .argument("<file>", `a ${LANGUAGE_LABELS} file`)
    .requiredOption("--class <name>", "the class")
    .option("--all-fields", "write derived and transient fields too")
    .option("--update-from-dict", "add an updateFromDict method too");
  addFlags(command, "keyCase", "toJSON", "methods", "unknownKeys", "helpersModule", "replace", "write");

  command.action(async (file: string, flags: Flags) =>
    deliver(await addDictMethods(file, flags.class, { ...optionsAmong(flags), toJSON: flags.toJson }), flags),
  );
}
