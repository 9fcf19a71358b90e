import { type Code, commaList } from "../../layout";
import type { PythonDialect } from "./dialect";
import { PYTHON_HELPERS, type PythonHelper } from "./helper-table";
import { IMPORT_HOMES, PYTHON_BUILTINS, PYTHON_IMPORTS, type PythonImport } from "./names";

const NAMES = Object.keys(PYTHON_HELPERS) as PythonHelper[];
/** A docstring or a message is skipped, so that its words stay. */
const MENTION = new RegExp(
  String.raw`""".*|"[^"\n]*"|(?<![\w.]| {4}(?=ABSENT =))(?:${[...NAMES, ...Object.keys(PYTHON_IMPORTS), ...PYTHON_BUILTINS].join("|")})\b`,
  "g",
);
/** An annotation of a parameter or a result that has a `|`, which Python 3.9 cannot compute. */
const SIGNATURE_UNION = /(?<=-> )[^:\n]*\|[^:\n]*(?=:)|(?<=\w: )\w+(?: \| \w+)+(?=[,)])/g;

export function isHelper(name: string): name is PythonHelper {
  return Object.hasOwn(PYTHON_HELPERS, name);
}

/** The helpers that `dialect` has named and those that they need, without the `present` ones, by name. */
export function printPythonHelpers(
  dialect: PythonDialect,
  present: (name: PythonHelper) => boolean,
): Map<PythonHelper, Code[]> {
  const printed = new Map<PythonHelper, Code[]>();
  // Printing one names others, which this loop then reaches too.
  for (const name of dialect.usedHelpers) {
    if (!present(name)) printed.set(name, printHelperBody(PYTHON_HELPERS[name], dialect));
  }
  return new Map([...printed].sort(([a], [b]) => NAMES.indexOf(a) - NAMES.indexOf(b)));
}

/** The lines of a row of the helper table, as one file spells them. */
export function printHelperBody(body: string, dialect: PythonDialect): string[] {
  const { indent, quote } = dialect.style;
  return forVersion(body.trim(), dialect)
    .replace(MENTION, (word) => {
      if (isHelper(word)) return dialect.helper(word);
      if (PYTHON_BUILTINS.has(word)) return dialect.builtin(word);
      return word.startsWith('"') ? word : dialect.imported(word as PythonImport);
    })
    .replace(/"(_[TK])"/, (_, variable: "_T" | "_K") => `"${dialect.helper(variable)}"`)
    .replace(SIGNATURE_UNION, (union) => (dialect.isAtLeast(10) ? union : dialect.deferred(union)))
    .replace(/"""(.*)"""/, (_, text: string) => dialect.docstring(text).join("\n    "))
    .replace(/"""|"/g, (mark) => (mark.length === 1 ? quote : mark))
    .replace(/^(?: {4})+/gm, (spaces) => indent.repeat(spaces.length / 4))
    .split("\n");
}

function forVersion(text: string, dialect: PythonDialect): string {
  if (dialect.hasTypeParameters) return withTypeParameters(text);
  return dialect.isAtLeast(11)
    ? text
    : text.replace("datetime.fromisoformat(text)", "datetime.fromisoformat(_iso_text(text))");
}

/** `def _at(…) -> _T`  ──▶  `def _at[T](…) -> T` */
function withTypeParameters(text: string): string {
  const variable = /\b_([TK])\b/g;
  const names = [...new Set(Array.from(text.matchAll(variable), ([, name]) => name))].sort();
  if (names.length === 0 || !text.startsWith("def ")) return text;
  return text.replace(variable, "$1").replace("(", `[${names.join(", ")}](`);
}

/** The helper that a top-level statement defines, if it has the name and the head of one. */
export function pythonHelperIn(statement: string, local: string): PythonHelper | undefined {
  const name = local.replace(/\d+$/, "");
  const head = (text: string): string => {
    const parameters = /^def \w+(?:\[[^\]]*\])?\(([^]*?)\)\s*->/.exec(text)?.[1];
    return parameters?.match(/\w+(?=:)/g)?.join() ?? /TypeVar(?=\d*\(\S+\)$)|\.ABSENT|\bABSENT =/.exec(text)?.[0] ?? "";
  };
  return isHelper(name) && head(statement) === head(PYTHON_HELPERS[name].trim()) ? name : undefined;
}

/** What to import from each module, sorted as isort does. `local` gives a name's alias, if it has one. */
export function importsByModule(
  names: Iterable<PythonImport>,
  local: (name: PythonImport) => string = (name) => name,
): [module: string, names: string[]][] {
  const modules = new Map<string, string[]>();
  for (const name of [...names].sort(compareImported)) {
    const module = IMPORT_HOMES[name];
    modules.set(module, [...(modules.get(module) ?? []), local(name) === name ? name : `${name} as ${local(name)}`]);
  }
  return [...modules].sort(([a], [b]) => a.localeCompare(b, "en"));
}

/** The names from the standard library, and then the others, which isort keeps apart. */
export function importGroups(names: Iterable<PythonImport>): PythonImport[][] {
  const all = [...names];
  return [false, true].map((isOther) => all.filter((name) => (IMPORT_HOMES[name] === "pydantic") === isOther));
}

export function importLine([module, names]: [string, string[]]): Code {
  return [`from ${module} import `, { ...commaList("", names, ""), whenBroken: ["(", ")"] }];
}

/** Constants, then classes, then the others, each without regard to case. */
export function compareImported(a: string, b: string): number {
  const rank = (name: string): number => (/^(?=..)[^a-z]*[A-Z][^a-z]*$/.test(name) ? 0 : /^[A-Z]/.test(name) ? 1 : 2);
  const [first, second] = [a.toLowerCase(), b.toLowerCase()];
  return rank(a) - rank(b) || Number(first > second) - Number(first < second);
}
