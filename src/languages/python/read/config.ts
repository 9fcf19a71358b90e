// What pyproject.toml says about the code to write.
import { parse, TomlError } from "smol-toml";
import { type Files, findAbove } from "../../../files/files";
import { isData } from "../../../files/packages";
import { oldestVersionFor } from "./oldest-version";

export interface PythonConfig {
  /** The 9 of Python 3.9: the oldest version that the project runs on. */
  minorVersion: number | undefined;
  lineWidth: number | undefined;
}

export function configFor(files: Files, file: string): PythonConfig {
  const found = findAbove(files, file, ["pyproject.toml"]);
  const data = found === undefined ? undefined : dataIn(files.read(found) ?? "");
  const at = (route: string): unknown =>
    route.split(".").reduce((inner, key) => (isData(inner) ? inner[key] : undefined), data);
  return {
    minorVersion: oldestVersionFor(files, file)?.minor,
    lineWidth: [at("tool.ruff.line-length"), at("tool.black.line-length")].find((value) => typeof value === "number"),
  };
}

/** A file that is broken says nothing. */
function dataIn(text: string): unknown {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof TomlError) return undefined;
    throw error;
  }
}
