// static fromDict(value) { … (value) => Line.fromDict(value) … }  ──▶  (item) => Line.fromDict(item)
import ts from "typescript";
import type { TextEdit } from "../../../../model/text-edit";
import { firstFree } from "../../../../model/words";
import { namesDeclaredBy } from "../../read/scope";
import { findAll, spanOf } from "../../read/syntax";

/** Renames each parameter of a new callback that hides a name of a function around it. */
export function shadowEdits(source: ts.SourceFile, isNew: (node: ts.Node) => boolean): TextEdit[] {
  const renamed = new Map<ts.Node, Map<string, string>>();
  const topLevel = source.statements.flatMap((statement) => namesDeclaredBy(statement)).map(({ text }) => text);
  const callbacks = findAll(source, ts.isArrowFunction).filter(isNew);
  return callbacks
    .toSorted((a, b) => a.pos - b.pos)
    .flatMap((callback) => {
      const around = functionsAround(callback);
      const outer = around.flatMap(namesOf);
      const taken = new Set([
        ...topLevel,
        ...outer,
        ...around.flatMap((each) => [...(renamed.get(each)?.values() ?? [])]),
        ...findAll(callback, ts.isIdentifier).map(({ text }) => text),
      ]);
      const names = new Map<string, string>();
      for (const name of parametersOf(callback).filter((each) => outer.includes(each))) {
        const free = firstFree(name === "value" ? "item" : "inner", (each) => taken.has(each));
        taken.add(free);
        names.set(name, free);
      }
      renamed.set(callback, names);
      return findAll(callback, ts.isIdentifier).flatMap((use) => {
        const [name, { parent }] = [names.get(use.text), use];
        const isMember =
          (ts.isPropertyAccessExpression(parent) ||
            ts.isPropertyAssignment(parent) ||
            ts.isPropertySignature(parent)) &&
          parent.name === use;
        const owner = functionsAround(use).find((each) => namesOf(each).includes(use.text));
        if (name === undefined || isMember || owner !== callback) return [];
        return { ...spanOf(use), text: ts.isShorthandPropertyAssignment(parent) ? `${use.text}: ${name}` : name };
      });
    });
}

/** The innermost comes first. */
function functionsAround({ parent }: ts.Node): ts.SignatureDeclaration[] {
  const found = ts.findAncestor(parent, ts.isFunctionLike);
  return found ? [found, ...functionsAround(found)] : [];
}

function parametersOf({ parameters }: ts.SignatureDeclaration): string[] {
  return parameters.flatMap(({ name }) => findAll(name, ts.isIdentifier)).map(({ text }) => text);
}

function namesOf(node: ts.SignatureDeclaration): string[] {
  const body = "body" in node ? node.body : undefined;
  const locals = body && ts.isBlock(body) ? body.statements.flatMap((each) => namesDeclaredBy(each)) : [];
  return [...parametersOf(node), ...locals.map(({ text }) => text)];
}
