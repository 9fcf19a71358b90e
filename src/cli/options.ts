import { type Command, Option } from "commander";
import { CHOICES, DEFAULTS, type Options } from "../api/basics";

function choice(name: keyof typeof CHOICES, description: string): Option {
  const flag = name.replace(/[A-Z]+/g, (capitals) => `-${capitals.toLowerCase()}`);
  return new Option(`--${flag} <choice>`, description).choices(CHOICES[name]).default(DEFAULTS[name]);
}

/** The flags that several commands have. All but --write stand for the library's options of the same names. */
const FLAGS = {
  language: () => choice("language", "the language to write"),
  input: () => choice("input", "whether the text is data, or a JSON Schema or an OpenAPI document"),
  definitions: () =>
    new Option(
      "--definitions <names>",
      "with --input schema: the definitions, operations or JSON pointers to generate, with commas between them; may repeat",
    ).argParser((text, earlier: string[] | undefined) => [
      ...(earlier ?? []),
      ...text.split(",").map((name) => name.trim()),
    ]),
  style: () =>
    choice("style", "classes with methods, plain types with the original keys, Zod schemas or Pydantic models"),
  checks: () => choice("checks", "how much the classes demand of later data"),
  constructorStyle: () => choice("constructorStyle", "one object of fields, or a parameter for each"),
  builtinFields: () => choice("builtinFields", "whether a Python field is id_ or id"),
  classPattern: () => new Option("--class-pattern <pattern>", "the names of new classes, such as '*Dto' or 'Api*'"),
  shareClasses: () => new Option("--no-share-classes", "give equal shapes under different keys a class each"),
  unknownKeys: () => choice("unknownKeys", "what fromDict does with a key that has no field"),
  dates: () => choice("dates", "whether instants become dates or stay text"),
  fieldCase: () => choice("fieldCase", "how fields are named from keys"),
  keyCase: () => choice("keyCase", "how keys are named from fields"),
  toJSON: () => choice("toJSON", "whether the class gets toJSON; auto only where JSON.stringify keeps working"),
  methods: () =>
    choice("methods", "whether toDict is an instance or a static method; auto is static where other code needs that"),
  replace: () => new Option("--replace", "allow code that you wrote to be replaced"),
  write: () => new Option("--write", "change the files, in place of printing a diff"),
  readonly: () => new Option("--readonly", "make fields, lists and maps immutable"),
  helpersModule: () =>
    new Option("--helpers-module <path>", "one shared file for the helpers, from each file's package"),
};

/** The flags that are options of the library, which warns of any other name. */
export function optionsAmong(flags: Options): Options {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => Object.hasOwn(DEFAULTS, name)));
}

/** The help shows the defaults, but only a flag that was given wins over the options of a package. */
export function forgetDefaults(command: Command): void {
  for (const name of Object.keys(command.opts())) {
    if (command.getOptionValueSource(name) === "default") command.setOptionValue(name, undefined);
  }
}

export function addFlags(command: Command, ...names: (keyof typeof FLAGS)[]): Command {
  for (const name of names) command.addOption(FLAGS[name]());
  return command;
}
