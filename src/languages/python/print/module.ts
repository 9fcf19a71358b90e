import type { Model } from "../../../model/classes";
import type { Settings } from "../../../model/options";
import type { Printed } from "../..";
import type { Code } from "../../layout";
import { printPython } from "./declarations";
import { PythonDialect } from "./dialect";
import { EARLY_HELPERS, type PythonHelper } from "./helper-table";
import { importLine, importsByModule, printPythonHelpers } from "./helpers";

/** A whole Python file. */
export function printPythonModule(model: Model, settings: Settings): Printed {
  const dialect = new PythonDialect();
  const declarations = printPython(model, settings, dialect);
  const { early, late } = splitHelpers(printPythonHelpers(dialect, () => false));
  const imports = importsByModule(dialect.usedImports).map(importLine);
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
