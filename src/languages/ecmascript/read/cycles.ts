// Files may import each other, as long as none uses another's exports while it loads.
import path from "pathe";
import ts from "typescript";
import { remembered } from "../../../model/memo";
import type { Project } from "./service";
import { isForeign } from "./source-files";
import { findAll, hasModifier } from "./syntax";

interface Edge {
  to: ts.SourceFile;
  /** An imported name that is used while the file loads. */
  early: string | undefined;
}

/** A sentence for each use at load time inside an import cycle through one of `files`. */
export function loadHazards(project: Project, files: readonly string[]): string[] {
  const cache = new Map<ts.SourceFile, Edge[]>();
  const edgesOf = (source: ts.SourceFile): Edge[] => {
    const edges = cache.get(source) ?? runtimeImports(project, source);
    cache.set(source, edges);
    return edges;
  };
  const hazards = new Set<string>();
  for (const start of files.flatMap((file) => project.program.getSourceFile(file) ?? [])) {
    const reached = new Set([start]);
    for (const source of reached) for (const { to } of edgesOf(source)) reached.add(to);
    const cycle = new Set([start]);
    for (const member of cycle) {
      for (const source of reached) if (edgesOf(source).some(({ to }) => to === member)) cycle.add(source);
    }
    for (const source of cycle) {
      for (const { to, early } of edgesOf(source)) {
        if (early !== undefined && cycle.has(to)) {
          hazards.add(
            `${path.basename(source.fileName)} needs ${early} from ${path.basename(to.fileName)} while it loads`,
          );
        }
      }
    }
  }
  return [...hazards];
}

/** Tells beforehand whether a new import would close such a cycle. */
export class ImportGraph {
  readonly #edges = new Map<ts.SourceFile, Edge[]>();

  /** `planned` gives the files that new methods in a file may come to import. */
  constructor(
    private readonly project: Project,
    private readonly planned: (source: ts.SourceFile) => ts.SourceFile[],
  ) {}

  breaksLoading(importer: ts.SourceFile, imported: ts.SourceFile): boolean {
    if (importer === imported || this.#edgesOf(importer).some(({ to }) => to === imported)) return false;
    const loaded = new Set([imported]);
    for (const source of loaded) for (const { to } of this.#edgesOf(source)) loaded.add(to);
    const needed = new Set(
      [...loaded]
        .flatMap((source) => this.#edgesOf(source))
        .flatMap(({ to, early }) => (early === undefined ? [] : [to])),
    );
    for (const source of needed) {
      for (const to of [...this.#edgesOf(source).map((edge) => edge.to), ...this.planned(source)]) needed.add(to);
    }
    return needed.has(importer);
  }

  #edgesOf(source: ts.SourceFile): Edge[] {
    return remembered(this.#edges, source, () => runtimeImports(this.project, source));
  }
}

function runtimeImports({ checker, program }: Project, source: ts.SourceFile): Edge[] {
  const uses = findAll(
    source,
    ts.isIdentifier,
    (node) => !ts.isImportDeclaration(node) && (!ts.isTypeNode(node) || isExtendsClause(node)),
  ).filter(
    (name) => (name.parent as ts.NamedDeclaration).name !== name || ts.isShorthandPropertyAssignment(name.parent),
  );
  const keepsAll = program.getCompilerOptions().verbatimModuleSyntax === true || /\.[cm]?jsx?$/.test(source.fileName);
  const edgeTo = (specifier: ts.Expression | undefined, early: string | undefined): Edge[] => {
    const to = specifier && checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
    return to && !isForeign(to.fileName) ? [{ to, early }] : [];
  };
  return source.statements.flatMap((statement) => {
    if (ts.isExportDeclaration(statement)) {
      return statement.isTypeOnly ? [] : edgeTo(statement.moduleSpecifier, undefined);
    }
    if (ts.isVariableStatement(statement)) {
      // require() hands over the exports as they are at that moment.
      const { name, initializer: call } = statement.declarationList.declarations[0] ?? {};
      return call && ts.isCallExpression(call) && call.expression.getText() === "require"
        ? edgeTo(call.arguments[0], name?.getText())
        : [];
    }
    if (!ts.isImportDeclaration(statement) || statement.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword) {
      return [];
    }
    const bound = new Set(findAll(statement, ts.isIdentifier).map(({ text }) => text));
    const used = uses.filter(({ text }) => bound.has(text));
    return used.length > 0 || keepsAll || !statement.importClause
      ? edgeTo(statement.moduleSpecifier, used.find(runsAtLoad)?.text)
      : [];
  });
}

function isExtendsClause({ parent }: ts.Node): boolean {
  return ts.isHeritageClause(parent) && parent.token === ts.SyntaxKind.ExtendsKeyword && ts.isClassLike(parent.parent);
}

function runsAtLoad(name: ts.Node): boolean {
  const isDeferred = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) || (ts.isPropertyDeclaration(node) && !hasModifier(node, ts.SyntaxKind.StaticKeyword));
  return !ts.findAncestor(name, isDeferred);
}
