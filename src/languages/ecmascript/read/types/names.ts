// What a class's file calls the other classes, enums and types that its methods mention, and the imports that takes.
import ts from "typescript";
import { NoJsonForm } from "../../../../fields/refusals";
import { firstFree } from "../../../../model/words";
import { LIBRARY_TYPES } from "../../print/library-types";
import { declaredSymbol, isBuiltIn } from "../lineage";
import type { Project } from "../service";
import { isForeign, isTyped, packageOf } from "../source-files";
import { findAll } from "../syntax";

export type ImportNeed = { local: string } & (
  | { kind: "present" }
  | { kind: "promote"; binding: ts.Declaration }
  /** `module` is a file. `specifier` is there when the project names it by a package or an alias. */
  | { kind: "add"; module: string; specifier: string | undefined; exported: string; typeOnly: boolean }
);

interface Origin {
  module: string;
  specifier: string | undefined;
  exported: string;
}

type Usage = "value" | "type";

export class Names {
  readonly #needs = new Map<ts.Symbol, ImportNeed>();
  /** The imports behind each piece of code that was handed out, and behind those that are being put together. */
  readonly #behind = new Map<string, Set<ts.Symbol>>();
  readonly #open: Set<ts.Symbol>[] = [];

  constructor(
    private readonly project: Project,
    private readonly source: ts.SourceFile,
  ) {}

  /** How code inside `scope` refers to `symbol`. */
  of(symbol: ts.Symbol, usage: Usage, scope: ts.Node): string {
    return this.spell(() => this.#nameOf(symbol, usage, scope));
  }

  /** Gives the code that `write` puts together from names, and remembers which imports it takes. */
  spell(write: () => string): string {
    const imports = new Set<ts.Symbol>();
    this.#open.push(imports);
    try {
      const code = write();
      this.#behind.set(code, imports);
      return code;
    } finally {
      this.#open.pop();
    }
  }

  /** The imports behind the pieces of code that were printed. */
  neededBy(printed: Iterable<string>): ImportNeed[] {
    const symbols = new Set([...printed].flatMap((code) => [...(this.#behind.get(code) ?? [])]));
    return [...this.#needs].flatMap(([symbol, need]) => (symbols.has(symbol) ? [need] : []));
  }

  #note(symbol: ts.Symbol, need: ImportNeed): string {
    if (need.kind !== "present" || !this.#needs.has(symbol)) this.#needs.set(symbol, need);
    for (const imports of this.#open) imports.add(symbol);
    return need.local;
  }

  #nameOf(symbol: ts.Symbol, usage: Usage, scope: ts.Node): string {
    const { checker } = this.project;
    const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
    // `const A = class {}` is known by its variable.
    const variable =
      declaration && ts.isClassExpression(declaration) && declaration !== scope ? declaration.parent : undefined;
    const outer =
      variable && ts.isVariableDeclaration(variable) ? checker.getSymbolAtLocation(variable.name) : undefined;
    if (outer) return this.of(outer, usage, scope);

    const name = (declaration && ts.getNameOfDeclaration(declaration)?.getText()) ?? symbol.name;
    const visible = checker.resolveName(
      name,
      ts.isClassLike(scope) ? (scope.members[0] ?? scope) : scope,
      ts.SymbolFlags.All,
      false,
    );
    const isVisible =
      visible && !(visible.flags & ts.SymbolFlags.Alias) && checker.getExportSymbolOfSymbol(visible) === symbol;
    if (declaration === scope || (isVisible && !(usage === "value" && this.#isOnlyDeclaredGlobal(symbol)))) return name;
    const namespace = declaration && ts.isModuleBlock(declaration.parent) ? declaration.parent.parent.name : undefined;
    const holder = namespace && ts.isIdentifier(namespace) ? checker.getSymbolAtLocation(namespace) : undefined;
    return (
      this.#imported(symbol, usage) ??
      (holder ? `${this.of(holder, usage, scope)}.${name}` : this.#import(symbol, name, usage, scope))
    );
  }

  /** The typings of a package may declare its class as a global, which does not exist when the code runs. */
  #isOnlyDeclaredGlobal(symbol: ts.Symbol): boolean {
    const home = symbol.declarations?.[0]?.getSourceFile();
    if (!home || !isForeign(home.fileName) || isBuiltIn(this.project.program, symbol)) return false;
    return moduleOf(this.project.checker, this.source) !== undefined && this.#originOf(symbol) !== undefined;
  }

  /** Where no file imports a global or a known library type: the package that declares it, if a module of that exports it. */
  #packageExporting(symbol: ts.Symbol, home: ts.SourceFile): Origin | undefined {
    const { checker, program } = this.project;
    const specifier = packageOf(home.fileName);
    const global = checker.resolveName(symbol.name, undefined, ts.SymbolFlags.All, false);
    const isGlobal = global !== undefined && declaredSymbol(checker, global) === symbol;
    // The types of Node are no package to import, and `declare global` says that the global exists.
    const isOnPurpose = ts.findAncestor(
      symbol.declarations?.[0],
      ({ flags }) => (flags & ts.NodeFlags.GlobalAugmentation) !== 0,
    );
    if (specifier === undefined || specifier === "node" || isOnPurpose) return undefined;
    if (!isGlobal && !Object.values(LIBRARY_TYPES).some((each) => each.package === specifier)) return undefined;
    const modules = [
      ...checker.getAmbientModules().filter(({ name }) => name === `"${specifier}"`),
      ...program
        .getSourceFiles()
        .flatMap((file) => (packageOf(file.fileName) === specifier ? [checker.getSymbolAtLocation(file)] : [])),
    ];
    const exported = modules.map((module) => this.#exportName(module, symbol)).find((name) => name !== undefined);
    return exported === undefined ? undefined : { module: home.fileName, specifier, exported };
  }

  #exportName(module: ts.Symbol | undefined, symbol: ts.Symbol): string | undefined {
    const whole = module?.exports?.get(ts.InternalSymbolName.ExportEquals);
    if (whole && declaredSymbol(this.project.checker, whole) === symbol) return "default";
    const exports =
      module && module.flags & ts.SymbolFlags.Module ? this.project.checker.getExportsOfModule(module) : [];
    const names = exports
      .filter((exported) => declaredSymbol(this.project.checker, exported) === symbol)
      .map(({ name }) => name);
    return names.find((name) => name !== "default") ?? names[0];
  }

  #imported(symbol: ts.Symbol, usage: Usage): string | undefined {
    const statements = this.source.statements.filter(
      (node) => ts.isImportDeclaration(node) || ts.isVariableStatement(node),
    );
    for (const name of statements.flatMap((statement) =>
      findAll(statement, ts.isIdentifier, (node) => !ts.isExpression(node)),
    )) {
      const alias =
        (name.parent as ts.NamedDeclaration).name === name ? this.project.checker.getSymbolAtLocation(name) : undefined;
      if (!alias || !(alias.flags & ts.SymbolFlags.Alias)) continue;
      const target = declaredSymbol(this.project.checker, alias);
      const member = target === symbol ? undefined : this.#exportName(target, symbol);
      if (target !== symbol && member === undefined) continue;
      const binding = name.parent as ts.Declaration;
      const isPromoted = usage === "value" && ts.isTypeOnlyImportDeclaration(binding);
      this.#note(alias, { local: name.text, ...(isPromoted ? { kind: "promote", binding } : { kind: "present" }) });
      return member === undefined ? name.text : `${name.text}.${member}`;
    }
    return undefined;
  }

  #import(symbol: ts.Symbol, name: string, usage: Usage, scope: ts.Node): string {
    const known = this.#needs.get(symbol);
    if (known?.kind === "add") return this.#note(symbol, { ...known, typeOnly: known.typeOnly && usage === "type" });
    const origin = this.#originOf(symbol);
    if (!origin || (usage === "type" && !isTyped(this.source.fileName))) {
      throw new NoJsonForm(`${name}, which this file cannot import (export it)`);
    }
    const locals = new Set([...this.#needs.values()].map(({ local }) => local));
    const isTaken = (local: string): boolean =>
      locals.has(local) || this.project.checker.resolveName(local, scope, ts.SymbolFlags.All, true) !== undefined;
    const local = isTaken(name) ? firstFree(`${name}${usage === "value" ? "Class" : "Type"}`, isTaken) : name;
    return this.#note(symbol, { kind: "add", local, ...origin, typeOnly: usage === "type" });
  }

  /** Where to import from: as this file or another of the project does, or else from the file that declares it. */
  #originOf(symbol: ts.Symbol): Origin | undefined {
    const { checker, program } = this.project;
    const home = symbol.declarations?.[0]?.getSourceFile();
    if (!home) return undefined;
    for (const file of [this.source, ...program.getSourceFiles().filter(({ fileName }) => !isForeign(fileName))]) {
      for (const { moduleSpecifier } of file.statements.filter(ts.isImportDeclaration)) {
        const specifier = ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : ".";
        const fits = file === this.source || !specifier.startsWith(".");
        const exported = fits ? this.#exportName(checker.getSymbolAtLocation(moduleSpecifier), symbol) : undefined;
        if (exported !== undefined) return { module: home.fileName, specifier, exported };
      }
    }
    const isPackage = home.fileName.includes("/node_modules/") && !this.source.fileName.includes("/node_modules/");
    if (isPackage) return this.#packageExporting(symbol, home);
    const exported = this.#exportName(moduleOf(checker, home), symbol);
    return exported === undefined ? undefined : { module: home.fileName, specifier: undefined, exported };
  }
}

/** The checker gives the symbol of an ES module for its file, and that of a CommonJS one for `module.exports`. */
function moduleOf(checker: ts.TypeChecker, file: ts.SourceFile): ts.Symbol | undefined {
  const exports = findAll(file, ts.isPropertyAccessExpression, (node) => !ts.isFunctionLike(node)).find(
    (node) => node.getText() === "module.exports",
  );
  return checker.getSymbolAtLocation(file) ?? (exports && checker.getSymbolAtLocation(exports.name));
}
