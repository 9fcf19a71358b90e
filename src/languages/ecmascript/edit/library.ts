// import { ZodError } from "zod";  ──▶  import { ZodError, z } from "zod";
import path from "pathe";
import ts from "typescript";
import type { Files } from "../../../files/files";
import { isData, packageOf } from "../../../files/packages";
import type { Revision } from "../../../files/revision";
import { JsonClassError } from "../../../model/errors";
import { firstFree } from "../../../model/words";
import type { Dialect } from "../print/dialect";
import { parse } from "../read/syntax";
import { addImports, type Import, importsOf } from "./imports";

const EXPORTED = "z";

export interface Library {
  local: string;
  /** Where to import it from, unless the file has it. */
  missingFrom?: string;
}

/** How code at the offset `at` reaches the library. `declared` are the names that the paste adds. */
export function libraryIn(
  source: ts.SourceFile,
  at: number,
  module: string,
  dialect: Dialect,
  declared: readonly string[],
): Library {
  const imports = importsOf(source).filter(({ specifier }) => [module, `${module}/v4`].includes(specifier));
  // An import is hoisted, and a require is not.
  const [local] = imports
    .filter(({ statement, typeOnly }) => !typeOnly && (ts.isImportDeclaration(statement) || statement.end <= at))
    .flatMap((found) => nameIn(found) ?? []);
  if (local !== undefined) return { local };
  if (dialect.style.module === "script") {
    throw new JsonClassError(
      `Cannot import ${module} in ${path.basename(source.fileName)}: it is a script, and an import would hide its names from other scripts. Import ${module} there yourself first, or paste into a module.`,
    );
  }
  const isTaken = (name: string): boolean => declared.includes(name) || dialect.target.names?.has(name) === true;
  return { local: firstFree(EXPORTED, isTaken), missingFrom: imports[0]?.specifier ?? module };
}

function nameIn({ statement, list }: Import): string | undefined {
  const elements: readonly (ts.ImportSpecifier | ts.BindingElement)[] = list?.elements ?? [];
  const named = elements.find(
    (each) => (each.propertyName ?? each.name).getText() === EXPORTED && !ts.isTypeOnlyImportDeclaration(each),
  );
  if (named) return named.name.getText();
  if (ts.isVariableStatement(statement)) {
    return list ? undefined : statement.declarationList.declarations[0]?.name.getText();
  }
  const { name, namedBindings } = (ts.isImportDeclaration(statement) ? statement.importClause : undefined) ?? {};
  return (namedBindings && ts.isNamespaceImport(namedBindings) ? namedBindings.name : name)?.text;
}

export function importLibrary(
  revision: Revision,
  file: string,
  { local, missingFrom }: Library,
  dialect: Dialect,
): void {
  if (missingFrom === undefined) return;
  const source = parse(file, revision.text(file));
  revision.edit(file, addImports(source, missingFrom, [{ exported: EXPORTED, local }], dialect));
}

export function versionWarnings(files: Files, file: string): string[] {
  const { dependencies, devDependencies } = packageOf(files, file)?.manifest ?? {};
  const range = [dependencies, devDependencies].map((list) => (isData(list) ? list["zod"] : undefined)).find(Boolean);
  const isOld = typeof range === "string" && /^[~^]?[0-3]\.[^|]*$/.test(range) && !files.read(file)?.includes("zod/v4");
  return isOld
    ? [`The schemas are for Zod 4, and package.json asks for ${range}. Upgrade it, or import from "zod/v4".`]
    : [];
}
