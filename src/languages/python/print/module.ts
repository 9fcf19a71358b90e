import type { Printed } from "../../styles";
import { type Code, spaced } from "../../layout";
import { PythonDialect } from "./dialect";
import { EARLY_HELPERS, type PythonHelper } from "./helper-table";
import { importGroups, importLine, importsByModule, printPythonHelpers } from "./helpers";

/** A whole Python file. */
export function printPythonModule(print: (dialect: PythonDialect) => Code[][]): Printed {
  const dialect = new PythonDialect();
  const declarations = print(dialect);
  const { early, late } = splitHelpers(printPythonHelpers(dialect, () => false));
  const imports = spaced(importGroups(dialect.usedImports).map((names) => importsByModule(names).map(importLine)));
  return {
    code: `${dialect.render([...(imports.length > 0 ? [imports] : []), ...early, ...declarations, ...late])}\n`,
  };
}

/** The helpers that go before the classes, and those that go after. */
function splitHelpers(helpers: Map<PythonHelper, Code[]>): { early: Code[][]; late: Code[][] } {
  const where = (isEarly: boolean): Code[][] =>
    [...helpers].filter(([name]) => EARLY_HELPERS.includes(name) === isEarly).map(([, lines]) => lines);
  return { early: where(true), late: where(false) };
}
