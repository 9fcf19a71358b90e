// Whether a project uses Ruff or Black, and how, in Ruff's words.
import path from "pathe";
import { type Files, foldersAbove } from "../../../files/files";
import { type Data, isData } from "../../../files/packages";
import { PYTHON_LINE_WIDTH } from "../print/dialect";
import { tableAt, tomlIn } from "./toml";

export interface Formatter {
  /** The folder that paths in `options` start from. */
  folder: string;
  options: Data;
}

const RUFF_FILES = [".ruff.toml", "ruff.toml"];
const HOOK = /^\s*-?\s*id:\s*["']?(?:ruff|black)\b/m;
const REQUIREMENT = /^(?:ruff|black)(?![\w.-])/i;

/** The nearest configuration counts. A project that only installs one of the two has the defaults. */
export function formatterFor(files: Files, file: string): Formatter | undefined {
  const folders = foldersAbove(file);
  for (const folder of folders) {
    const tools = tableAt(tomlIn(files, path.join(folder, "pyproject.toml")), "tool");
    const own = RUFF_FILES.map((name) => path.join(folder, name)).find((each) => files.read(each) !== undefined);
    const ruff = own ?? (isData(tools.ruff) ? path.join(folder, "pyproject.toml") : undefined);
    if (ruff === undefined && !isData(tools.black)) continue;
    const options = ruff === undefined ? {} : ruffOptionsIn(files, ruff);
    return { folder, options: isData(tools.black) ? withBlack(options, tools.black) : options };
  }
  const folder = folders.find((each) => installsOne(files, each));
  return folder === undefined ? undefined : { folder, options: {} };
}

function ruffOptionsIn(files: Files, file: string, seen: readonly string[] = []): Data {
  const data = tomlIn(files, file);
  const own = path.basename(file) === "pyproject.toml" ? tableAt(data, "tool.ruff") : data;
  if (typeof own.extend !== "string" || seen.includes(file)) return own;
  return merged(ruffOptionsIn(files, path.resolve(path.dirname(file), own.extend), [...seen, file]), own);
}

/** Beside Black, Ruff is mostly the linter, and its line length may be a looser limit. */
function withBlack(ruff: Data, black: Data): Data {
  if (isData(ruff.format)) return ruff;
  const option = (name: string): unknown => black[name] ?? black[name.replaceAll("-", "_")];
  return {
    ...ruff,
    "line-length": option("line-length") ?? PYTHON_LINE_WIDTH,
    format: {
      "quote-style": option("skip-string-normalization") === true ? "preserve" : "double",
      "skip-magic-trailing-comma": option("skip-magic-trailing-comma") === true,
    },
  };
}

function installsOne(files: Files, folder: string): boolean {
  const project = tomlIn(files, path.join(folder, "pyproject.toml"));
  const poetry = [tableAt(project, "tool.poetry"), ...Object.values(tableAt(project, "tool.poetry.group"))];
  const requirements = [
    Object.values(tableAt(project, "dependency-groups")),
    Object.values(tableAt(project, "project.optional-dependencies")),
    tableAt(project, "tool.uv")["dev-dependencies"],
    poetry.map((group) => Object.keys({ ...tableAt(group, "dependencies"), ...tableAt(group, "dev-dependencies") })),
  ].flat(2);
  return (
    requirements.some((each) => typeof each === "string" && REQUIREMENT.test(each)) ||
    HOOK.test(files.read(path.join(folder, ".pre-commit-config.yaml")) ?? "")
  );
}

function merged(base: Data, own: Data): Data {
  const entries = Object.entries(own).map(([name, value]): [string, unknown] => {
    const inherited = base[name];
    return [name, isData(value) && isData(inherited) ? merged(inherited, value) : value];
  });
  return { ...base, ...Object.fromEntries(entries) };
}
