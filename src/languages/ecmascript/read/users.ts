// Finds the files that use a class, from their text and syntax alone, so that the rest of a project is never loaded.
import path from "pathe";
import ts from "typescript";
import { type Files, findAbove, foldersAbove } from "../../../files/files";
import { manifestIn, packageFiles } from "../../../files/packages";
import { configFor } from "./config";
import { classesIn, classNameOf, type ClassNode } from "./find";
import { baseOf } from "./lineage";
import { namesDeclaredBy } from "./scope";
import { isForeign, isSourcePath } from "./source-files";
import { findAll, hasModifier, isAccess, unwrap } from "./syntax";

const BUILD_OUTPUT = /\/(?:dist|out|build|coverage)\//;
const WORD = /[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;

/** It reads the project's files once, so it is good for one job only. Names are not resolved: a namesake only costs time. */
export class Users {
  #candidates: string[] | undefined;
  readonly #trees = new Map<string, ts.SourceFile>();

  constructor(
    private readonly files: Files,
    private readonly start: string,
  ) {}

  /** The files that name one of `classes`, or a type, function or class whose signature leads to one. */
  of(classes: readonly ClassNode[]): string[] {
    const found = new Set<string>();
    const known = new Set<string>();
    for (let fresh = classes.map(classNameOf); fresh.length > 0;) {
      for (const name of fresh) known.add(name);
      const files = this.#mentioning(fresh);
      for (const file of files) found.add(file);
      fresh = [...new Set(files.flatMap((file) => namesLeadingTo(known, this.#tree(file))))].filter(
        (name) => !known.has(name),
      );
    }
    return [...found];
  }

  isExtended(node: ClassNode): boolean {
    const name = classNameOf(node);
    const extendsIt = (other: ClassNode): boolean =>
      baseOf(other)?.expression.getText().match(WORD)?.includes(name) ?? false;
    const files = this.#mentioning([name]).filter((file) => /\bextends\b/.test(this.files.read(file) ?? ""));
    return [node.getSourceFile(), ...files.map((file) => this.#tree(file))].flatMap(classesIn).some(extendsIt);
  }

  /** Whether some code gives an instance keys behind the compiler's back: by Object.assign, or through a cast to any. */
  isGivenKeys(node: ClassNode): boolean {
    const name = classNameOf(node);
    const files = this.#mentioning([name]).filter((file) => /Object\.assign|\bany\b/.test(this.files.read(file) ?? ""));
    return files.some((file) => {
      const tree = this.#tree(file);
      const isNew = (value?: ts.Node): boolean =>
        !!value && ts.isNewExpression(value) && value.expression.getText() === name;
      const variables = [...findAll(tree, ts.isVariableDeclaration), ...findAll(tree, ts.isParameter)]
        .filter(({ type, initializer }) => type?.getText().match(WORD)?.[0] === name || isNew(initializer))
        .map((variable) => variable.name.getText());
      return untypedTargets(tree).some((target) => isNew(target) || variables.includes(target.getText()));
    });
  }

  #mentioning(names: string[]): string[] {
    const pattern = new RegExp(
      String.raw`(?<![\w$])(?:${names.map((name) => name.replace(/[^\p{L}\d]/gu, (char) => `[${char}]`)).join("|")})(?![\w$])`,
    );
    this.#candidates ??= sourceFilesAround(this.files, this.start);
    return this.#candidates.filter((file) => pattern.test(this.files.read(file) ?? ""));
  }

  #tree(file: string): ts.SourceFile {
    const tree =
      this.#trees.get(file) ?? ts.createSourceFile(file, this.files.read(file) ?? "", ts.ScriptTarget.Latest, true);
    this.#trees.set(file, tree);
    return tree;
  }
}

/** `a` in `Object.assign(a, b)` and in `(a as any).b = c`. */
function untypedTargets(source: ts.SourceFile): ts.Expression[] {
  const merged = findAll(source, ts.isCallExpression).flatMap(({ expression, arguments: [target] }) =>
    target && expression.getText() === "Object.assign" ? [target] : [],
  );
  const cast = findAll(source, ts.isBinaryExpression).flatMap(({ left, operatorToken }) =>
    operatorToken.kind === ts.SyntaxKind.EqualsToken && isAccess(left) && ts.isParenthesizedExpression(left.expression)
      ? [left.expression]
      : [],
  );
  return [...merged, ...cast].map(unwrap);
}

/** Those of the workspace, or else of the package or the config. A lone file has only those beside it. */
function sourceFilesAround(files: Files, file: string): string[] {
  const marker = findAbove(files, file, ["package.json"]) ?? configFor(files, file).file;
  const root = marker === undefined ? path.dirname(file) : workspaceAround(files, marker);
  const all = packageFiles(files, marker && root, file);
  return [...new Set([file, ...all.filter((other) => isOwnSource(other, root))])];
}

export function isOwnSource(file: string, root: string): boolean {
  return isSourcePath(file) && !isForeign(file) && !BUILD_OUTPUT.test(file.slice(root.length));
}

function workspaceAround(files: Files, marker: string): string {
  const isWorkspace = (folder: string): boolean =>
    (manifestIn(files, folder)["workspaces"] ?? files.read(path.join(folder, "pnpm-workspace.yaml"))) !== undefined;
  return foldersAbove(marker).find(isWorkspace) ?? path.dirname(marker);
}

/** The names under which other files can reach one of `known` through `source`. A default export goes by its file's name. */
function namesLeadingTo(known: ReadonlySet<string>, source: ts.SourceFile): string[] {
  const reached = new Set<string>();
  const exported: string[] = [];
  const leads = (name: string): boolean => known.has(name) || reached.has(name);
  const stem = path.basename(source.fileName).replace(/\.\w+$/, "");
  const parts = source.statements.flatMap(partsOf);
  for (let size = -1; size < reached.size;) {
    size = reached.size;
    for (const { names, mentions, isExported } of parts) {
      if (!mentions.some(leads)) continue;
      for (const name of names) reached.add(name);
      if (isExported) exported.push(...names.map((name) => (name === "default" ? stem : name)));
    }
  }
  return exported;
}

interface Part {
  names: string[];
  /** The words in what it shows of itself, without the bodies of its functions. */
  mentions: string[];
  isExported: boolean;
}

function partsOf(statement: ts.Statement): Part[] {
  if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) {
    const isExported = ts.isExportDeclaration(statement);
    const stem = path.basename(statement.moduleSpecifier?.getText().slice(1, -1) ?? "").replace(/\.[cm]?[jt]sx?$/, "");
    const whole = findAll(statement, ts.isImportClause).flatMap(({ name }) =>
      name ? [{ names: [name.text], mentions: [stem], isExported }] : [],
    );
    const named = findAll(statement, ts.isImportOrExportSpecifier).map(({ name, propertyName = name }) => ({
      names: [name.text],
      mentions: [propertyName.text === "default" ? stem : propertyName.text],
      isExported,
    }));
    return [...whole, ...named];
  }
  const isDefault = ts.isExportAssignment(statement) || hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
  const names = [...namesDeclaredBy(statement).map(({ text }) => text), ...(isDefault ? ["default"] : [])];
  const mentions = findAll(
    statement,
    ts.isIdentifier,
    (node) => !ts.isBlock(node) && !ts.isDecorator(node) && !hasModifier(node, ts.SyntaxKind.PrivateKeyword),
  );
  return [
    {
      names,
      mentions: mentions.map(({ text }) => text),
      isExported: isDefault || hasModifier(statement, ts.SyntaxKind.ExportKeyword),
    },
  ];
}
