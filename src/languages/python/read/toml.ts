import { parse, TomlError } from "smol-toml";
import type { Files } from "../../../files/files";
import { type Data, isData } from "../../../files/packages";

/** A file that is missing or broken says nothing. */
export function tomlIn(files: Files, file: string): Data {
  try {
    return parse(files.read(file) ?? "");
  } catch (error) {
    if (error instanceof TomlError) return {};
    throw error;
  }
}

/** The table at a route such as `tool.ruff`, or an empty one. */
export function tableAt(data: unknown, route: string): Data {
  const found = route.split(".").reduce((inner, key) => (isData(inner) ? inner[key] : undefined), data);
  return isData(found) ? found : {};
}
