// The words of each declaration at the top level of a file.
import ts from "typescript";
import type { Word, Wordings } from "../../../model/contents";
import { remembered } from "../../../model/memo";
import { namesDeclaredBy } from "./scope";

/** Formatters add and remove these, and `export` says nothing of a type. */
const LAYOUT = new Set(["", ",", ";", "(", ")", "|", "export"]);

export function wordingsIn(source: ts.SourceFile): Wordings {
  const wordings: Wordings = new Map();
  const add = (name: string, node: ts.Node): void => {
    collect(
      node,
      remembered(wordings, name, () => []),
    );
  };
  for (const statement of [...source.statements, source.endOfFileToken]) {
    for (const tag of statement.getChildren().flatMap((child) => (ts.isJSDoc(child) ? (child.tags ?? []) : []))) {
      if (ts.isJSDocTypedefTag(tag) && tag.name && tag.typeExpression) add(tag.name.text, tag.typeExpression);
    }
    if (ts.isStatement(statement) && !ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) {
      for (const { text } of namesDeclaredBy(statement)) add(text, statement);
    }
  }
  return wordings;
}

function collect(node: ts.Node, words: Word[]): void {
  if (ts.isJSDoc(node)) return;
  if (ts.isIdentifier(node) || ts.isStringLiteralLike(node)) {
    const isOwnName = "name" in node.parent && node.parent.name === node;
    const isKey = isOwnName && (ts.isTypeElement(node.parent) || ts.isObjectLiteralElement(node.parent));
    const isText = !isKey && !ts.isIdentifier(node);
    const isMember = isKey || (isOwnName && ts.isPropertyAccessExpression(node.parent));
    words.push({ text: isText ? JSON.stringify(node.text) : node.text, isName: !isText && !isMember });
    return;
  }
  // Inside a comment, the text between two nodes has the stars of its margin.
  if (node.flags & ts.NodeFlags.JSDoc && !ts.isToken(node)) {
    words.push({ text: String(node.kind), isName: false });
    node.forEachChild((child) => collect(child, words));
    return;
  }
  const children = node.getChildren();
  for (const child of children) collect(child, words);
  const text = children.length === 0 ? node.getText() : "";
  if (!LAYOUT.has(text)) words.push({ text, isName: false });
}
