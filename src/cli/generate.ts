import type { Command } from "commander";
import { generateClasses, type Options, pasteClasses } from "../api";
import { DEFAULTS } from "../api/basics";
import { readSamples } from "./input";
import { addFlags } from "./options";
import { deliver, printWarnings } from "./output";

interface Flags extends Options {
  name: string;
  into?: string;
}

export function registerGenerate(program: Command): void {
  const command = program
    .command("generate")
    .description("print classes for JSON samples")
    .argument("[file...]", "samples of one type; standard input without a file")
    .option("--name <name>", "the name of the root class", DEFAULTS.rootName)
    .option("--into <file>", "add the classes to this source file, in its language and style");
  addFlags(command, "language", "unknownKeys", "dates", "fieldCase", "readonly", "helpersModule");

  command.action(async (files: string[], { name, into, ...flags }: Flags): Promise<void> => {
    if (flags.helpersModule && into === undefined) command.error("error: --helpers-module needs --into");
    const samples = await readSamples(files, command);
    const options = { ...flags, rootName: name };
    if (into === undefined) {
      const { code, warnings } = generateClasses(samples, options);
      process.stdout.write(code);
      printWarnings(warnings);
    } else {
      deliver(await pasteClasses(into, samples, options), true);
    }
  });
}
