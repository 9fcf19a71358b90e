// What a project's settings say about the code to write.
import type { Files } from "../../../files/files";
import { PYTHON_LINE_WIDTH } from "../print/dialect";
import { formatterFor } from "./formatters";
import { selectsRule } from "./lint-rules";
import { oldestVersionFor } from "./oldest-version";

export interface PythonConfig {
  /** The 9 of Python 3.9: the oldest version that the project runs on. */
  minorVersion: number | undefined;
  lineWidth: number | undefined;
  needsDocstrings: boolean;
}

/** Ruff's rules against a public module, class or method without a docstring. */
const DOCSTRING_RULES = ["D100", "D101", "D102"];

export function configFor(files: Files, file: string): PythonConfig {
  const formatter = formatterFor(files, file);
  const width = formatter && (formatter.options["line-length"] ?? PYTHON_LINE_WIDTH);
  return {
    minorVersion: oldestVersionFor(files, file)?.minor,
    lineWidth: typeof width === "number" ? width : undefined,
    needsDocstrings: DOCSTRING_RULES.some((rule) => selectsRule(formatter?.options ?? {}, rule)),
  };
}
