// The browser's declarations are nine tenths of the default library, and most classes need none of them.
import ts from "typescript";
import { isTyped } from "./source-files";
import { findAll } from "./syntax";

const BROWSER_LIBRARY = /\/lib\.(?:dom|webworker)(?:\.\w+)?\.d\.ts$/;
const DECLARED_NAME = /^(?:interface|type|declare \w+) (\w+)/gm;

/** It gives the compiler those files empty, until some code names one of their globals, and from then on whole. */
export class BrowserLibrary {
  readonly #names = new Set<string>();
  readonly #withheld = new Set<string>();
  #cleared = new WeakSet<ts.SourceFile>();
  #isLoaded = false;

  /** What the compiler is to see of a file. */
  shown(file: string, text: string | undefined): string | undefined {
    if (this.#isLoaded || text === undefined || !BROWSER_LIBRARY.test(file)) return text;
    if (!this.#withheld.has(file)) {
      this.#withheld.add(file);
      this.#cleared = new WeakSet();
      for (const [, name = ""] of text.matchAll(DECLARED_NAME)) this.#names.add(name);
    }
    return text.match(/^\/\/\/ <reference .*/gm)?.join("\n") ?? "";
  }

  /** Whether `program` misses them, and so must be made again. */
  loadFor(program: ts.Program): boolean {
    if (this.#isLoaded || this.#names.size === 0) return false;
    const checker = program.getTypeChecker();
    for (const source of program.getSourceFiles()) {
      if (this.#cleared.has(source) || program.isSourceFileDefaultLibrary(source)) continue;
      this.#isLoaded = this.#namesGlobal(checker, source);
      if (this.#isLoaded) return true;
      this.#cleared.add(source);
    }
    return false;
  }

  #namesGlobal(checker: ts.TypeChecker, source: ts.SourceFile): boolean {
    const isGlobal = (name: string, place: ts.Node): boolean =>
      this.#names.has(name) && !checker.resolveName(name, place, ts.SymbolFlags.All, true);
    const inComments = isTyped(source.fileName) ? [] : (source.text.match(/(?<=@\w+\s+\{)[^@]*\}/g) ?? []);
    return (
      source.text.includes("import.meta") ||
      findAll(source, ts.isIdentifier).some((name) => !isMemberName(name) && isGlobal(name.text, name)) ||
      inComments.some((type) => type.match(/\w+/g)?.some((name) => isGlobal(name, source.endOfFileToken)))
    );
  }
}

/** `b` in `a.b`, `{ b: 1 }` and `import { b as c }`, but not in `globalThis.b`. */
function isMemberName(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent)) {
    return parent.name === name && parent.expression.getText() !== "globalThis";
  }
  if (ts.isQualifiedName(parent)) return parent.right === name && parent.left.getText() !== "globalThis";
  if (ts.isImportOrExportSpecifier(parent) || ts.isBindingElement(parent)) return parent.propertyName === name;
  const isMember =
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isParameter(parent) ||
    ts.isEnumMember(parent);
  return isMember && parent.name === name;
}
