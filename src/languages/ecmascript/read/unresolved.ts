import ts from "typescript";
import { namesDeclaredBy } from "./scope";
import type { Project } from "./service";
import { findAll, nameText } from "./syntax";

/** What to do about a type that cannot be found. `place` is the declaration that needs it, and `name` its own, if known. */
export function adviceForUnresolved({ checker, program }: Project, place: ts.Node, name?: string): string {
  const written = findAll(place, ts.isIdentifier, (node) => !ts.isDecorator(node)).map(({ text }) => text);
  const sources = [place.getSourceFile(), ...program.getSourceFiles().filter((source) => !source.isDeclarationFile)];
  for (const source of sources) {
    const wanted = source === place.getSourceFile() ? [name, ...written] : [name];
    for (const statement of source.statements.filter(ts.isImportDeclaration)) {
      const specifier = nameText(statement.moduleSpecifier) ?? "";
      if (checker.getSymbolAtLocation(statement.moduleSpecifier)) continue;
      if (!namesDeclaredBy(statement).some(({ text }) => wanted.includes(text))) continue;
      const library = /^(?:@[\w.-]+\/)?\w[\w.-]*/.exec(specifier)?.[0];
      const aliases = Object.keys(program.getCompilerOptions().paths ?? {}).map((pattern) => pattern.replace("*", ""));
      const isAlias = library === "src" || aliases.some((alias) => alias !== "" && specifier.startsWith(alias));
      const isPackage = library !== undefined && !isAlias;
      return isPackage
        ? `Install ${library.replace(/^node$/, "@types/node")}, or its types.`
        : `Mend the import from "${specifier}".`;
    }
  }
  return written.includes("Buffer") ? "Install @types/node." : "Import or declare it.";
}
