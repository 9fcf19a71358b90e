// The one table of languages. Nothing else knows a file's ending or an editor's id, or tests for a language.
import type { Model } from "../model/classes";
import { listed } from "../model/errors";
import type { Naming } from "../model/naming";
import { CHOICES, type Language, type Settings } from "../model/options";
import { printInterfacesModule, printModule } from "./ecmascript/print/module";
import { ECMASCRIPT_NAMING } from "./ecmascript/print/names";
import { printPythonModule } from "./python/print/module";
import { PYTHON_NAMING } from "./python/print/names";

export interface Printed {
  /** A whole source file. */
  code: string;
  /** With the option `helpersModule`: the text for the file that `code` imports from. */
  helpers?: string;
}

export interface LanguageRow {
  label: string;
  /** The folder that reads, prints and edits it. */
  family: "ecmascript" | "python";
  files: RegExp;
  /** The ending of a new file. */
  ending: string;
  /** Its ids in the editor, each with the ending that a document needs where not any of `files` will do. */
  editorIds: Readonly<Record<string, { ending: string; needsIt?: boolean }>>;
  lineComment: string;
  /** Matches the start of a line, without its strings, that ends inside a comment. */
  openComment: RegExp;
  /** The name to suggest for the helpers that files share. */
  helpersFile: string;
  /** Types to suggest for a field whose type is unknown. */
  commonTypes: readonly string[];
  naming: Naming;
  styles: Record<Settings["style"], (model: Model, settings: Settings) => Printed>;
  /** Matches the text of a file in which a class may have a base. */
  subclass: RegExp;
}

function ecmascript(
  typed: boolean,
): Pick<LanguageRow, "family" | "lineComment" | "openComment" | "commonTypes" | "naming" | "styles" | "subclass"> {
  const styles: LanguageRow["styles"] = {
    classes: (model, { helpersModule }) => printModule(model, typed, helpersModule),
    interfaces: (model) => printInterfacesModule(model, typed),
  };
  return {
    family: "ecmascript",
    lineComment: "//",
    openComment: /\/\/|(?:^\s*|\/)\*(?!\/|.*\*\/)/,
    commonTypes: ["string", "number", "boolean", "Date", "string[]"],
    naming: ECMASCRIPT_NAMING,
    styles,
    subclass: /\bclass\b[^{;]*\bextends\b/,
  };
}

export const LANGUAGES: Readonly<Record<Language, LanguageRow>> = {
  typescript: {
    ...ecmascript(true),
    label: "TypeScript",
    files: /\.[cm]?tsx?$/,
    ending: ".ts",
    helpersFile: "json-helpers.ts",
    editorIds: { typescript: { ending: ".ts" }, typescriptreact: { ending: ".tsx", needsIt: true } },
  },
  javascript: {
    ...ecmascript(false),
    label: "JavaScript",
    files: /\.[cm]?jsx?$/,
    ending: ".js",
    helpersFile: "json-helpers.js",
    editorIds: { javascript: { ending: ".js" }, javascriptreact: { ending: ".jsx" } },
  },
  python: {
    label: "Python",
    family: "python",
    files: /\.pyw?$/i,
    ending: ".py",
    editorIds: { python: { ending: ".py" } },
    lineComment: "#",
    openComment: /#/,
    helpersFile: "json_helpers.py",
    commonTypes: ["str", "int", "float", "bool", "datetime", "list[str]"],
    naming: PYTHON_NAMING,
    styles: { classes: printPythonModule, interfaces: printPythonModule },
    subclass: /^\s*class\s+\w+\s*[([]/m,
  },
};

export function languageOfFile(file: string): Language | undefined {
  return CHOICES.language.find((language) => LANGUAGES[language].files.test(file));
}

export function languageOfEditorId(id: string): Language | undefined {
  return CHOICES.language.find((language) => Object.hasOwn(LANGUAGES[language].editorIds, id));
}

export const EDITOR_IDS = Object.values(LANGUAGES).flatMap(({ editorIds }) => Object.keys(editorIds));

/** "TypeScript, JavaScript or Python" */
export const LANGUAGE_LABELS = listed(
  Object.values(LANGUAGES).map(({ label }) => label),
  "or",
);
