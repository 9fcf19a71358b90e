// The parsed files that the language services share.
import ts from "typescript";
import { MAX_NESTING, nestsTooDeeply } from "../../../model/nesting";

export const JS_DOC = ts.JSDocParsingMode.ParseForTypeInfo;

/** It refuses a file that nests too deeply as soon as that is parsed, since binding it would overflow the stack. */
export function createRegistry(isCaseSensitive: boolean): ts.DocumentRegistry {
  const registry = ts.createDocumentRegistry(isCaseSensitive, undefined, JS_DOC);
  const passed = new WeakSet<ts.SourceFile>();
  const checked = (source: ts.SourceFile): ts.SourceFile => {
    const deep = source.isDeclarationFile || passed.has(source) ? undefined : firstTooDeep(source);
    if (deep) throw nestsTooDeeply(source.fileName, source.text, deep.getStart(source));
    passed.add(source);
    return source;
  };
  return {
    ...registry,
    acquireDocumentWithKey: (...given) => checked(registry.acquireDocumentWithKey(...given)),
    updateDocumentWithKey: (...given) => checked(registry.updateDocumentWithKey(...given)),
  };
}

function firstTooDeep(source: ts.SourceFile): ts.Node | undefined {
  let first: ts.Node | undefined;
  const pending: [node: ts.Node, level: number][] = [[source, 0]];
  for (let next; (next = pending.pop());) {
    const [node, level] = next;
    if (level <= MAX_NESTING) {
      const chained = ts.isBinaryExpression(node) && ts.isBinaryExpression(node.left) ? node.left : undefined;
      node.forEachChild((child) => void pending.push([child, child === chained ? level : level + 1]));
    } else if (!first || node.pos < first.pos) first = node;
  }
  return first;
}
