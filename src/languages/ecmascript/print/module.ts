import type { Model } from "../../../model/classes";
import type { Settings } from "../../../model/options";
import { DEFAULT_STYLE } from "../../../model/style";
import { firstFree } from "../../../model/words";
import { type Code, commaList, render, spaced } from "../../layout";
import { NEW_FILE, type Printed } from "../../styles";
import { declaredNames, printDeclarations } from "./declarations";
import { Dialect } from "./dialect";
import { HELPER_NAMES, LIBRARY_HELPER_NAMES } from "./helper-names";
import { helpersNeeded, printHelpers } from "./helpers";
import { printInterfaces } from "./interfaces";
import { printZod } from "./zod";

/** asBuffer compiles only where the project has the types of Node, and no sample needs the others. */
const NOT_SHARED = new Set<string>(["asBuffer", ...LIBRARY_HELPER_NAMES]);
const PORTABLE_HELPERS = HELPER_NAMES.filter((name) => !NOT_SHARED.has(name));

/** A whole file of plain types. */
export function printInterfacesModule(model: Model, typed: boolean): Printed {
  // Without an export, the types of a JavaScript file would be global.
  const interfaces = printInterfaces(model, new Dialect({ typed, style: DEFAULT_STYLE }));
  return { code: fileOf([...interfaces, typed ? [] : ["export {};"]]) };
}

export function printZodModule(model: Model, typed: boolean, settings: Settings): Printed {
  const schemas = printZod(model, new Dialect({ typed, style: DEFAULT_STYLE }), settings, NEW_FILE);
  return { code: fileOf([['import { z } from "zod";'], ...schemas]) };
}

/** A whole file: the declarations, and the helpers that they use, at the end or imported from `helpersModule`. */
export function printModule(model: Model, typed: boolean, helpersModule = ""): Printed {
  const names = new Set(declaredNames(model));
  const helperName = (name: string): string => firstFree(name, (local) => names.has(local));
  // The project is not known, and only brackets compile in all.
  const target = { typed, style: DEFAULT_STYLE, needsBrackets: true };
  const dialect = new Dialect({ ...target, helperName });
  const declarations = printDeclarations(model, dialect);
  if (helpersModule === "") return { code: fileOf([...declarations, ...helpersFor(dialect, names)]) };
  const used = commaList(
    "{ ",
    HELPER_NAMES.filter((name) => dialect.usedHelpers.has(name)),
    " }",
  );
  const specifier = helpersModule.replace(/\.([cm]?)ts$/, ".$1js");
  return {
    code: fileOf([[["import ", used, ` from ${dialect.quote(specifier)};`]], ...declarations]),
    helpers: fileOf(printHelpers(PORTABLE_HELPERS, new Dialect(target), true)),
  };
}

const plainHelpers = new Map<string, Code[]>();

/** Unless a class has taken the name of one, each helper has the same text in every file, so that is kept. */
function helpersFor(dialect: Dialect, names: ReadonlySet<string>): Code[][] {
  const needed = helpersNeeded(dialect.usedHelpers);
  if (needed.some((name) => names.has(name))) return printHelpers(needed, dialect);
  return needed.map((name) => {
    const key = `${name} ${String(dialect.typed)}`;
    const lines = plainHelpers.get(key) ?? [render(printHelpers([name], dialect).flat(), DEFAULT_STYLE.indent)];
    plainHelpers.set(key, lines);
    return lines;
  });
}

function fileOf(paragraphs: Code[][]): string {
  return `${render(spaced(paragraphs), DEFAULT_STYLE.indent)}\n`;
}
