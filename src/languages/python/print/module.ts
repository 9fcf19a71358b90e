import { type Code, spaced } from "../../layout";
import type { Printed } from "../../styles";
import { PythonDialect } from "./dialect";
import { EARLY_HELPERS, type PythonHelper } from "./helper-table";
import { importGroups, importLine, importsByModule, printPythonHelpers } from "./helpers";

/** A whole Python file. */
export function printPythonModule(print: (dialect: PythonDialect) => Code[][]): Printed {
  const dialect = new PythonDialect();
  const declarations = print(dialect);
  const { early, late } = splitHelpers(printPythonHelpers(dialect, () => false));
  const imports = spaced(importGroups(dialect.usedImports).map((names) => importsByModule(names).map(importLine)));
  const body = dialect.render([...early, ...declarations, ...late]);
  // Ruff's import sorter wants two blank lines only ahead of a class or a function.
  const gap = /^\S+ = /.test(body) ? "\n\n" : "\n\n\n";
  return { code: `${imports.length > 0 ? dialect.renderLines(imports) + gap : ""}${body}\n` };
}

/** The helpers that go before the classes, and those that go after. */
function splitHelpers(helpers: Map<PythonHelper, Code[]>): { early: Code[][]; late: Code[][] } {
  const where = (isEarly: boolean): Code[][] =>
    [...helpers].filter(([name]) => EARLY_HELPERS.includes(name) === isEarly).map(([, lines]) => lines);
  return { early: where(true), late: where(false) };
}
