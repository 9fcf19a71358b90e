// The file that holds the options of a package, for each family of languages.
import { parse as parseToml, TomlError } from "smol-toml";
import { lineEndOf } from "../files/lines";
import type { TextEdit } from "../model/text-edit";
import type { LanguageRow } from ".";

export interface Manifest {
  name: string;
  /** The keys that lead to the options. */
  route: readonly string[];
  /** Gives undefined for a text that is broken. */
  read(text: string): unknown;
  /** Adds an option that `text` lacks, in its layout. */
  add(text: string, name: string, value: string): TextEdit;
  /** The ending of `helpersModule` may be left out. */
  impliesEnding: boolean;
  /** A file that marks the folders which ship. */
  shippedMark?: string;
}

export const MANIFESTS: Readonly<Record<LanguageRow["family"], Manifest>> = {
  ecmascript: {
    name: "package.json",
    route: ["jsonClass"],
    read: (text) => unlessBroken(() => JSON.parse(text), SyntaxError),
    add: addToJson,
    impliesEnding: true,
  },
  python: {
    name: "pyproject.toml",
    route: ["tool", "json-class"],
    read: (text) => unlessBroken(() => parseToml(text), TomlError),
    add: addToToml,
    impliesEnding: false,
    shippedMark: "__init__.py",
  },
};

function unlessBroken(read: () => unknown, failure: new (...parameters: never[]) => Error): unknown {
  try {
    return read();
  } catch (error) {
    if (error instanceof failure) return undefined;
    throw error;
  }
}

function addToJson(text: string, name: string, value: string): TextEdit {
  const indent = /^\s*\{[ \t]*[\r\n]+([ \t]*)"/.exec(text)?.[1];
  const line = (depth: number): string =>
    indent === undefined ? "" : (lineEndOf(text) ?? "\n") + indent.repeat(depth);
  const entry = `${JSON.stringify(name)}: ${JSON.stringify(value)}`;
  const start = startOfSection(text);
  if (start === undefined) {
    const end = text.slice(0, text.lastIndexOf("}")).trimEnd().length;
    const comma = text[end - 1] === "{" ? "" : ",";
    return { start: end, end, text: `${comma}${line(1)}"jsonClass": {${line(2)}${entry}${line(1)}}` };
  }
  const space = /^\s*/.exec(text.slice(start))?.[0] ?? "";
  return text[start + space.length] === "}"
    ? { start, end: start + space.length, text: line(2) + entry + line(1) }
    : { start, end: start, text: `${space}${entry},` };
}

/** The offset after the brace of the top-level "jsonClass". */
function startOfSection(text: string): number | undefined {
  let [depth, previous] = [0, ""];
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"|[{}]/g)) {
    if (token === "{" && depth === 1 && previous === '"jsonClass"') return index + 1;
    depth += token === "{" ? 1 : token === "}" ? -1 : 0;
    previous = token;
  }
  return undefined;
}

function addToToml(text: string, name: string, value: string): TextEdit {
  const lineEnd = lineEndOf(text) ?? "\n";
  const entry = `${lineEnd}${name} = ${JSON.stringify(value)}`;
  const header = /^[ \t]*\[[ \t]*tool\.["']?json-class["']?[ \t]*\].*/m.exec(text);
  const end = header ? header.index + header[0].length : text.trimEnd().length;
  if (header) return { start: end, end, text: entry };
  const table = `[tool.json-class]${entry}`;
  return { start: end, end, text: end === 0 ? table + lineEnd : lineEnd + lineEnd + table };
}
