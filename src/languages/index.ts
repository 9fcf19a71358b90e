// The one table of languages. Nothing else knows a file's ending or an editor's id, or tests for a language.
import { JsonClassError, listed } from "../model/errors";
import { CHOICES, type Language, type Settings } from "../model/options";
import type { Dependency } from "./styles";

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
  /** Each has a row in `printers.ts`, which is apart so that the editor starts without the printers. */
  styles: readonly Settings["style"][];
  /** Matches the text of a file in which a class may have a base. */
  subclass: RegExp;
}

const ECMASCRIPT = {
  family: "ecmascript",
  lineComment: "//",
  openComment: /\/\/|(?:^\s*|\/)\*(?!\/|.*\*\/)/,
  commonTypes: ["string", "number", "boolean", "Date", "string[]"],
  styles: ["classes", "interfaces", "zod"],
  subclass: /\bclass\b[^{;]*\bextends\b/,
} as const;

export const LANGUAGES: Readonly<Record<Language, LanguageRow>> = {
  typescript: {
    ...ECMASCRIPT,
    label: "TypeScript",
    files: /\.[cm]?tsx?$/,
    ending: ".ts",
    helpersFile: "json-helpers.ts",
    editorIds: { typescript: { ending: ".ts" }, typescriptreact: { ending: ".tsx", needsIt: true } },
  },
  javascript: {
    ...ECMASCRIPT,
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
    styles: ["classes", "interfaces", "pydantic"],
    subclass: /^\s*class\s+\w+\s*[([]/m,
  },
};

/** The packages that the code of some styles imports. */
export const LIBRARIES = {
  zod: {
    label: "Zod",
    module: "zod",
    imported: /\b(?:from|require\()\s*["']zod(?:\/v4)?["']/,
    manifests: ["package.json"],
    listed: /"zod"\s*:/,
  },
  pydantic: {
    label: "Pydantic",
    module: "pydantic",
    imported: /^[ \t]*(?:from|import) pydantic\b(?!\.v1)/m,
    manifests: ["pyproject.toml", "requirements.txt", "Pipfile", "setup.cfg"],
    listed: /^(?:[^#\n]*["']|[ \t]*)(?:pydantic|fastapi)\b/im,
  },
} satisfies Partial<Record<Settings["style"], Dependency>>;

export function libraryOf(style: Settings["style"]): Dependency | undefined {
  const all: Partial<Record<Settings["style"], Dependency>> = LIBRARIES;
  return all[style];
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

export function languageFor(file: string): Language {
  const language = languageOfFile(file);
  if (language) return language;
  const endings = Object.values(LANGUAGES).map(({ ending }) => ending);
  throw new JsonClassError(
    `${file} is not a ${LANGUAGE_LABELS} file: its name must end in ${endings.join(", ")} or the like, in lower case.`,
  );
}
