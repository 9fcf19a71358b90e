// The one table of languages. Nothing else knows a file's ending or an editor's id, or tests for a language.
import { JsonClassError, listed } from "../model/errors";
import type { Naming } from "../model/naming";
import { CHOICES, type Language, type Settings } from "../model/options";
import { CLASS_NEEDS, TYPE_NEEDS } from "../model/style-needs";
import { printDeclarations } from "./ecmascript/print/declarations";
import type { Dialect } from "./ecmascript/print/dialect";
import { printInterfaces } from "./ecmascript/print/interfaces";
import { printInterfacesModule, printModule, printZodModule } from "./ecmascript/print/module";
import { printZod, ZOD_NAMING } from "./ecmascript/print/zod";
import { printDataclasses, printPythonTypes } from "./python/print/declarations";
import type { PythonDialect } from "./python/print/dialect";
import { printPydantic } from "./python/print/pydantic";
import { PYDANTIC_NAMING } from "./python/print/pydantic-names";
import { NEW_FILE, type StyleRow, type Styles } from "./styles";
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
  styles: Styles<never>;
  /** Matches the text of a file in which a class may have a base. */
  subclass: RegExp;
}

export const ecmascriptStyles = (typed: boolean): Styles<Dialect> => ({
  classes: {
    needs: CLASS_NEEDS,
    naming: ECMASCRIPT_NAMING,
    loader: "fromDict",
    print: printDeclarations,
    file: (model, { helpersModule }) => printModule(model, typed, helpersModule),
  },
  interfaces: {
    needs: TYPE_NEEDS,
    naming: ECMASCRIPT_NAMING,
    print: printInterfaces,
    file: (model) => printInterfacesModule(model, typed),
  },
  zod: {
    needs: { ...TYPE_NEEDS, runs: true, library: "Zod" },
    naming: ZOD_NAMING,
    loader: "parse",
    dependency: {
      module: "zod",
      imported: /\b(?:from|require\()\s*["']zod(?:\/v4)?["']/,
      manifests: ["package.json"],
      listed: /"zod"\s*:/,
    },
    print: printZod,
    file: (model, settings) => printZodModule(model, typed, settings),
  },
});

function pythonStyle(row: Omit<StyleRow<PythonDialect>, "file">): StyleRow<PythonDialect> {
  return {
    ...row,
    file: (model, settings) => printPythonModule((dialect) => row.print(model, dialect, settings, NEW_FILE)),
  };
}

export const PYTHON_STYLES: Styles<PythonDialect> = {
  classes: pythonStyle({
    needs: CLASS_NEEDS,
    naming: PYTHON_NAMING,
    loader: "from_dict",
    print: (model, dialect, _, { earlier }) => printDataclasses(model, dialect, (name) => earlier(name) !== undefined),
  }),
  interfaces: pythonStyle({ needs: TYPE_NEEDS, naming: PYTHON_NAMING, print: printPythonTypes }),
  pydantic: pythonStyle({
    needs: { ...CLASS_NEEDS, reusesClasses: false, library: "Pydantic" },
    naming: PYDANTIC_NAMING,
    loader: "model_validate",
    dependency: {
      module: "pydantic",
      imported: /^[ \t]*(?:from|import) pydantic\b(?!\.v1)/m,
      manifests: ["pyproject.toml", "requirements.txt", "Pipfile", "setup.cfg"],
      listed: /^(?:[^#\n]*["']|[ \t]*)(?:pydantic|fastapi)\b/im,
    },
    print: printPydantic,
  }),
};

function ecmascript(
  typed: boolean,
): Pick<LanguageRow, "family" | "lineComment" | "openComment" | "commonTypes" | "naming" | "styles" | "subclass"> {
  return {
    family: "ecmascript",
    lineComment: "//",
    openComment: /\/\/|(?:^\s*|\/)\*(?!\/|.*\*\/)/,
    commonTypes: ["string", "number", "boolean", "Date", "string[]"],
    naming: ECMASCRIPT_NAMING,
    styles: ecmascriptStyles(typed),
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
    styles: PYTHON_STYLES,
    subclass: /^\s*class\s+\w+\s*[([]/m,
  },
};

/** The row for `style` among those of one language. */
export function styleIn<Spelling>(styles: Styles<Spelling>, style: Settings["style"]): StyleRow<Spelling> {
  const row = styles[style];
  if (row) return row;
  const homes = CHOICES.language.filter((language) => LANGUAGES[language].styles[style]);
  const labels = listed(
    homes.map((language) => LANGUAGES[language].label),
    "or",
  );
  throw new JsonClassError(
    `The style ${style} is only for ${labels}. Choose that language (--language ${homes[0] ?? ""}) or a file in it, or the style ${listed(Object.keys(styles), "or")}.`,
  );
}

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
