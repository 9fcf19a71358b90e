import type { Command } from "commander";
import { convertTypeToClass, type Options } from "../api";
import { addFlags, optionsAmong } from "./options";
import { deliver } from "./output";

interface Flags extends Options {
  type: string;
  toJson: Options["toJSON"];
  write?: boolean;
}

export function registerConvert(program: Command): void {
  const command = program
    .command("convert")
    .description("turn an interface, an object type or a TypedDict into a class with fromDict and toDict")
    .argument("<file>", "a TypeScript or Python file")
    .requiredOption("--type <name>", "the type");
  addFlags(command, "toJSON", "methods", "unknownKeys", "helpersModule", "write");

  command.action(async (file: string, flags: Flags) =>
    deliver(await convertTypeToClass(file, flags.type, { ...optionsAmong(flags), toJSON: flags.toJson }), flags),
  );
}
