import type { Model } from "../../model/classes";
import { HELPER_NAMES } from "../../model/helper-names";
import { DEFAULT_STYLE } from "../../model/style";
import { firstFree } from "../../model/words";
import { type Code, commaList, render, spaced } from "../layout";
import { declaredNames, printDeclarations } from "./declarations";
import { Dialect } from "./dialect";
import { helpersNeeded, printHelpers } from "./helpers";

/** A whole file: the declarations, and the helpers that they use, at the end or imported from `helpersModule`. */
export function printModule(model: Model, typed: boolean, helpersModule = ""): string {
  const names = new Set(declaredNames(model));
  const helperName = (name: string): string => firstFree(name, (local) => names.has(local));
  const dialect = new Dialect({ typed, style: DEFAULT_STYLE, helperName });
  const declarations = printDeclarations(model, dialect);
  if (helpersModule === "")
    return fileOf([...declarations, ...printHelpers(helpersNeeded(dialect.usedHelpers), dialect)]);
  const used = commaList(
    "{ ",
    HELPER_NAMES.filter((name) => dialect.usedHelpers.has(name)),
    " }",
  );
  const specifier = helpersModule.replace(/\.([cm]?)ts$/, ".$1js");
  return fileOf([[["import ", used, ` from ${dialect.quote(specifier)};`]], ...declarations]);
}

/** A file that exports every helper. */
export function printHelpersModule(typed: boolean): string {
  return fileOf(printHelpers(HELPER_NAMES, new Dialect({ typed, style: DEFAULT_STYLE }), true));
}

function fileOf(paragraphs: Code[][]): string {
  return `${render(spaced(paragraphs), DEFAULT_STYLE.indent)}\n`;
}
