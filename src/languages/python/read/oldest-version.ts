// The oldest Python that a project says it runs on.
import path from "pathe";
import { type Files, foldersAbove } from "../../../files/files";
import type { OldTarget } from "../../language";
import { tableAt, tomlIn } from "./toml";

/** Before Python 3.9, `list[int]` fails as a module loads. */
const OLDEST_MINOR = 9;

export interface OldestVersion {
  /** The 9 of Python 3.9, and 0 for Python 2. */
  minor: number;
  config: string;
  setting: string;
  value: string;
}

type Reader = (files: Files, config: string, setting: string) => unknown;

const inTable =
  (route: string): Reader =>
  (files, config, setting) =>
    tableAt(tomlIn(files, config), route)[setting];

/** What a package promises comes ahead of what a tool was told. */
const SOURCES: [file: string, setting: string, read: Reader][] = [
  ["pyproject.toml", "requires-python", inTable("project")],
  ["pyproject.toml", "python", inTable("tool.poetry.dependencies")],
  [
    "setup.cfg",
    "python_requires",
    (files, config) => /^python_requires\s*[=:]\s*([^#\r\n]+)/m.exec(files.read(config) ?? "")?.[1],
  ],
  [
    "setup.py",
    "python_requires",
    (files, config) => /^[^#\n]*\bpython_requires\s*=\s*["']([^"']+)/m.exec(files.read(config) ?? "")?.[1],
  ],
  [".ruff.toml", "target-version", (files, config, setting) => tomlIn(files, config)[setting]],
  ["ruff.toml", "target-version", (files, config, setting) => tomlIn(files, config)[setting]],
  ["pyproject.toml", "target-version", inTable("tool.ruff")],
];

/** The nearest pyproject.toml is the top of the project. */
export function oldestVersionFor(files: Files, file: string): OldestVersion | undefined {
  const all = foldersAbove(file);
  const top = all.findIndex((folder) => files.read(path.join(folder, "pyproject.toml")) !== undefined);
  for (const [name, setting, read] of SOURCES) {
    for (const config of (top === -1 ? all : all.slice(0, top + 1)).map((folder) => path.join(folder, name))) {
      const value = files.read(config) === undefined ? undefined : read(files, config, setting);
      if (typeof value !== "string") continue;
      const minor = lowestMinorIn(value);
      if (minor !== undefined) return { minor, config, setting, value: value.trim() };
    }
  }
  return undefined;
}

/** Of a range such as ">=3.9,<4", or of Ruff's "py39". */
function lowestMinorIn(value: string): number | undefined {
  const range = value.replace(/^py(\d)/, "$1.").replace(/(?:<=?|!=)[^,]*/g, "");
  const [, major, minor] = /(?:>=?|~=?|\^|==|^)\s*(\d)(?:\.(\d+))?/.exec(range) ?? [];
  return major === undefined ? undefined : major === "3" ? Number(minor ?? 0) : 0;
}

export function oldPythonTarget(files: Files, file: string): OldTarget | undefined {
  const oldest = oldestVersionFor(files, file);
  if (!oldest || oldest.minor >= OLDEST_MINOR) return undefined;
  const { config, setting, value } = oldest;
  const advice = `Raise it to 3.${OLDEST_MINOR} or later.`;
  return { config, setting: `${setting} = "${value}"`, needed: `Python 3.${OLDEST_MINOR}`, advice, bars: "types" };
}
