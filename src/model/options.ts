import { checkClassPattern, NO_PATTERN } from "./class-pattern";
import { JsonClassError, listed } from "./errors";
import { checkOverride, type OverrideTable } from "./overrides";

/** The values that each option with a fixed set of them takes. */
export const CHOICES = {
  language: ["typescript", "javascript", "python"],
  input: ["sample", "schema"],
  unknownKeys: ["ignore", "keep", "reject"],
  style: ["classes", "interfaces", "zod", "pydantic"],
  checks: ["strict", "tolerant", "none"],
  constructorStyle: ["fields", "parameters"],
  builtinFields: ["suffix", "plain"],
  dates: ["date", "string"],
  fieldCase: ["camelCase", "preserve"],
  keyCase: ["preserve", "camelCase", "snake_case", "kebab-case", "PascalCase"],
  toJSON: ["auto", "always", "never"],
  methods: ["auto", "instance", "static"],
} as const;

export type Language = (typeof CHOICES.language)[number];
export type UnknownKeys = (typeof CHOICES.unknownKeys)[number];
export type Checks = (typeof CHOICES.checks)[number];
export type KeyCase = (typeof CHOICES.keyCase)[number];

export interface Settings {
  /** The name of the class for a whole sample, or for its items when it is a list or a map. */
  rootName: string;
  /** Such as `*Dto` or `Api*`: what stands around the name of each pasted class. */
  classPattern: string;
  language: Language;
  /** Whether the text is data, or a JSON Schema or an OpenAPI document that describes data. */
  input: (typeof CHOICES.input)[number];
  /** Which definitions, operations or JSON pointers of a schema to generate. With none, it is the schema itself, or else all of them. */
  definitions: readonly string[];
  /** Classes with methods, plain types with the original keys, Zod schemas or Pydantic models. */
  style: (typeof CHOICES.style)[number];
  /** How much pasted code demands of later data. */
  checks: Checks;
  /** Whether a pasted constructor takes one object of fields, or each field as a parameter. */
  constructorStyle: (typeof CHOICES.constructorStyle)[number];
  /** Whether equal shapes under different keys are one class. */
  shareClasses: boolean;
  /** Whether a Python field that has the name of a builtin is `id_` or `id`. */
  builtinFields: (typeof CHOICES.builtinFields)[number];
  /** For a JSON path such as `$.lines[*].status`: a kind or a class name, or a list of them. */
  overrides: OverrideTable;
  /** The overrides are for many samples, so one that does not apply is skipped and not refused. */
  sharedOverrides: boolean;
  /** Use the classes that a file has already, where part of a sample fits one. */
  reuseClasses: boolean;
  /** What fromDict does with a key that the class has no field for. */
  unknownKeys: UnknownKeys;
  /** Whether instants become dates or stay text. */
  dates: (typeof CHOICES.dates)[number];
  /** Whether fields are named as the language does it, or exactly as their keys. */
  fieldCase: (typeof CHOICES.fieldCase)[number];
  /** Makes fields, lists and maps immutable. */
  readonly: boolean;
  /** The case of the keys for an existing class's fields. */
  keyCase: KeyCase;
  /** Whether an existing class gets toJSON. With auto, only where JSON.stringify keeps working as it did. */
  toJSON: (typeof CHOICES.toJSON)[number];
  /** Whether toDict is an instance method. With auto, it is static where other code would stop compiling. */
  methods: (typeof CHOICES.methods)[number];
  /**
   * The path of one shared file for the helpers, from each file's package. Empty for a copy in each file.
   * Where it is undefined, each package decides.
   */
  helpersModule: string | undefined;
  /** Write derived and transient fields too. */
  allFields: boolean;
  /** Add an updateFromDict method too. */
  updateFromDict: boolean;
  /** Allow code that the user wrote to be replaced. */
  replace: boolean;
}

export type Options = { [Name in keyof Settings]?: Settings[Name] | undefined };

export const DEFAULTS: Readonly<Settings> = {
  rootName: "Root",
  classPattern: NO_PATTERN,
  language: "typescript",
  input: "sample",
  definitions: [],
  style: "classes",
  checks: "strict",
  constructorStyle: "fields",
  shareClasses: true,
  builtinFields: "suffix",
  overrides: {},
  sharedOverrides: false,
  reuseClasses: true,
  unknownKeys: "ignore",
  dates: "date",
  fieldCase: "camelCase",
  readonly: false,
  keyCase: "preserve",
  toJSON: "auto",
  methods: "auto",
  helpersModule: "",
  allFields: false,
  updateFromDict: false,
  replace: false,
};

/** Fills in the defaults. Options come from untyped callers and settings files too, so each is checked. */
export function resolveOptions(options: Options = {}): Settings {
  const settings: Record<string, unknown> = { ...DEFAULTS };
  const choices: Record<string, readonly string[] | undefined> = CHOICES;
  for (const [name, fallback] of Object.entries(settings)) {
    const value: unknown = options[name as keyof Settings] ?? fallback;
    const allowed = choices[name];
    if (allowed ? !allowed.some((choice) => choice === value) : typeof value !== typeof fallback) {
      const expected = allowed
        ? listed(
            allowed.map((choice) => `"${choice}"`),
            "or",
          )
        : `of type ${typeof fallback}`;
      throw new JsonClassError(`The option ${name} must be ${expected}, not ${JSON.stringify(value)}.`);
    }
    settings[name] = value;
  }
  checkClassPattern(settings.classPattern);
  const { definitions } = settings;
  if (!Array.isArray(definitions) || definitions.some((name) => typeof name !== "string")) {
    throw new JsonClassError(`The option definitions must be a list of names, not ${JSON.stringify(definitions)}.`);
  }
  for (const [path, value] of Object.entries(settings.overrides as object)) checkOverride(path, value);
  return settings as unknown as Settings;
}

/** A mistyped name is no error, since a program may pass one object to several releases. */
export function optionWarnings(options: Options | undefined): string[] {
  const known = Object.keys(DEFAULTS);
  return Object.keys(options ?? {})
    .filter((name) => !known.includes(name))
    .map((name) => `The option ${name} is unknown, and was ignored. ${adviceOnName(name, known)}`);
}

export function adviceOnName(name: string, known: readonly string[]): string {
  const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]|s$/g, "");
  const meant = known.find((other) => letters(other) === letters(name));
  return meant ? `Did you mean ${meant}?` : `The options are ${listed(known, "and", known.length)}.`;
}
