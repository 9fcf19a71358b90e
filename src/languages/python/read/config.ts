// What a project's settings say about the code to write.
import type { Files } from "../../../files/files";
import { PYTHON_LINE_WIDTH } from "../print/dialect";
import { formatterFor } from "./formatters";
import { oldestVersionFor } from "./oldest-version";

export interface PythonConfig {
  /** The 9 of Python 3.9: the oldest version that the project runs on. */
  minorVersion: number | undefined;
  lineWidth: number | undefined;
}

export function configFor(files: Files, file: string): PythonConfig {
  const formatter = formatterFor(files, file);
  const width = formatter && (formatter.options["line-length"] ?? PYTHON_LINE_WIDTH);
  return {
    minorVersion: oldestVersionFor(files, file)?.minor,
    lineWidth: typeof width === "number" ? width : undefined,
  };
}
