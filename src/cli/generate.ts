import { type Command, InvalidArgumentError } from "commander";
import { generateClasses, type Options, pasteClasses } from "../api";
import { DEFAULTS, OVERRIDE_KINDS, type OverrideTable, withOverride } from "../api/basics";
import { readSamples } from "./input";
import { addFlags } from "./options";
import { deliver, printWarnings } from "./output";

interface Flags extends Options {
  name?: string;
  into?: string;
  write?: boolean;
  override?: OverrideTable;
}

export function registerGenerate(program: Command): void {
  const command = program
    .command("generate")
    .description("print classes for JSON samples")
    .argument("[file...]", "samples of one type; standard input without a file")
    .option("--name <name>", "the name of the root class", DEFAULTS.rootName)
    .option("--into <file>", "add the classes to this source file, in its language and style")
    .option("--write", "with --into: has no effect, as the file is always changed")
    .option("--no-reuse-classes", "with --into: do not use the classes that the file has already")
    .option(
      "--override <path=value>",
      `give a JSON path kinds (${OVERRIDE_KINDS.join(", ")}) or a class name; may repeat`,
      addOverride,
    );
  addFlags(
    command,
    "language",
    "input",
    "definitions",
    "style",
    "checks",
    "constructorStyle",
    "classPattern",
    "shareClasses",
    "builtinFields",
    "unknownKeys",
    "dates",
    "fieldCase",
    "readonly",
    "helpersModule",
  );

  command.action(async (files: string[], { name, into, override, write, ...flags }: Flags): Promise<void> => {
    if (flags.helpersModule && into === undefined) command.error("error: --helpers-module needs --into");
    if (write && into === undefined) command.error("error: --write needs --into");
    const samples = await readSamples(files, command);
    const options = { ...flags, rootName: name, overrides: override };
    if (into === undefined) {
      const { code, warnings } = generateClasses(samples, options);
      process.stdout.write(code);
      printWarnings(warnings);
    } else {
      await deliver(await pasteClasses(into, samples, options), { ...options, write: true });
    }
  });
}

function addOverride(text: string, earlier: OverrideTable = {}): OverrideTable {
  const at = text.lastIndexOf("=");
  if (at < 1) throw new InvalidArgumentError("Write it as PATH=VALUE, such as lines.status=enum.");
  const values = text.slice(at + 1).split(",");
  return values.reduce((table, value) => withOverride(table, text.slice(0, at), value.trim()), earlier);
}
