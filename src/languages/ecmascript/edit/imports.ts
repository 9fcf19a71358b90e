import ts from "typescript";
import { itemGap, lineStart, removal, withLineEnds } from "../../../files/lines";
import type { Style } from "../../../model/style";
import { insertion, type TextEdit } from "../../../model/text-edit";
import { commaList, render } from "../../layout";
import type { Dialect } from "../print/dialect";
import { findAll } from "../read/syntax";

export interface ImportedName {
  /** The name that the module exports, or "default". */
  exported: string;
  local: string;
  typeOnly?: boolean;
}

/** An `import` or a `const … = require()` at the top of a file. */
export interface Import {
  statement: ts.Statement;
  specifier: string;
  /** The braces, if it has them. */
  list: ts.NamedImports | ts.ObjectBindingPattern | undefined;
  typeOnly: boolean;
}

export function importsOf(source: ts.SourceFile): Import[] {
  return source.statements.flatMap((statement): Import[] => {
    if (ts.isImportDeclaration(statement) && ts.isStringLiteral(statement.moduleSpecifier)) {
      const bindings = statement.importClause?.namedBindings;
      const list = bindings && ts.isNamedImports(bindings) ? bindings : undefined;
      const typeOnly = statement.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
      return [{ statement, specifier: statement.moduleSpecifier.text, list, typeOnly }];
    }
    const [declaration] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
    const call = declaration?.initializer;
    if (!call || !ts.isCallExpression(call) || call.expression.getText() !== "require") return [];
    const [specifier] = call.arguments;
    const list = ts.isObjectBindingPattern(declaration.name) ? declaration.name : undefined;
    return specifier && ts.isStringLiteral(specifier)
      ? [{ statement, specifier: specifier.text, list, typeOnly: false }]
      : [];
  });
}

/** The offset after a file's shebang, directives and leading imports. */
export function endOfPreamble(source: ts.SourceFile): number {
  const imports = new Set(importsOf(source).map(({ statement }) => statement));
  let end = /^#!.*/.exec(source.text)?.[0].length ?? 0;
  for (const statement of source.statements) {
    const isDirective = ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
    if (!isDirective && !imports.has(statement) && !ts.isImportEqualsDeclaration(statement)) break;
    end = endWithComment(statement);
  }
  return end || endOfHeader(source);
}

/** A licence or a pragma is a comment at the very top that does not belong to the first statement. */
function endOfHeader({ text }: ts.SourceFile): number {
  const isHeader = ({ pos, end }: ts.CommentRange): boolean =>
    /^\s*\n\s*\n/.test(text.slice(end, end + 20)) || /^\/\/\/|@ts-(?:no)?check|@jsx|@flow/.test(text.slice(pos, end));
  return ts.getLeadingCommentRanges(text, 0)?.findLast(isHeader)?.end ?? 0;
}

/** The end of `node`, or of the comments that follow it on its line. */
export function endWithComment(node: ts.Node): number {
  return ts.getTrailingCommentRanges(node.getSourceFile().text, node.end)?.at(-1)?.end ?? node.end;
}

/** Imports `names` from `specifier`, in a statement that is there already if one fits. */
export function addImports(
  source: ts.SourceFile,
  specifier: string,
  names: ImportedName[],
  dialect: Dialect,
): TextEdit[] {
  if (names.length === 0) return [];
  const { style } = dialect;
  const existing = importsOf(source).find(
    (found) => found.specifier === specifier && found.list?.elements.length && !found.typeOnly,
  );
  const list = existing?.list;
  const isDefault = names.length === 1 && names[0]?.exported === "default";
  if (isDefault && list && ts.isNamedImports(list) && !list.parent.name) {
    return names.map(({ local }) => insertion(list.getStart(), `${local}, `));
  }
  const last = list?.elements.at(-1);
  if (last && !isDefault) {
    const gap = itemGap(source.text, last.getStart(), style.lineEnd);
    return [insertion(last.end, names.map((name) => `,${gap}${bindingText(name, style)}`).join(""))];
  }
  const at = endOfPreamble(source);
  const statement = importStatement(specifier, names, dialect);
  const text = at === 0 ? `${statement}\n\n` : `${importsOf(source).length > 0 ? "\n" : "\n\n"}${statement}`;
  return [insertion(at, withLineEnds(text, style.lineEnd))];
}

function importStatement(specifier: string, names: ImportedName[], dialect: Dialect): string {
  const { style, end } = dialect;
  const from = dialect.quote(specifier);
  const typeOnly = names.every((name) => name.typeOnly);
  const [only] = names;
  const keyword = typeOnly ? "import type" : "import";
  if (names.length === 1 && only?.exported === "default") {
    return style.module === "commonjs"
      ? `const ${only.local} = require(${from})${end}`
      : `${keyword} ${only.local} from ${from}${end}`;
  }
  const list = commaList(
    "{ ",
    names.map((name) => bindingText({ ...name, typeOnly: name.typeOnly && !typeOnly }, style)),
    " }",
  );
  const code =
    style.module === "commonjs"
      ? ["const ", list, ` = require(${from})${end}`]
      : [`${keyword} `, list, ` from ${from}${end}`];
  return render([code], style.indent, "", style.lineWidth);
}

function bindingText({ exported, local, typeOnly }: ImportedName, style: Style): string {
  const renamed = exported === local ? local : `${exported}${style.module === "commonjs" ? ": " : " as "}${local}`;
  return typeOnly ? `type ${renamed}` : renamed;
}

/** Removes some names from the braces of an import, and the whole statement with the last of them. */
export function removeImported({ statement, list }: Import, isUnused: (local: string) => boolean): TextEdit[] {
  const elements: readonly (ts.ImportSpecifier | ts.BindingElement)[] = list?.elements ?? [];
  const lastKept = elements.findLastIndex(({ name }) => !isUnused(name.getText()));
  const hasDefault = findAll(statement, ts.isImportClause).some(({ name }) => name);
  const { text } = statement.getSourceFile();
  if (lastKept === -1 && elements.length > 0 && !hasDefault) {
    return [removal(text, { start: lineStart(text, statement.getStart()), end: statement.end })];
  }
  return elements.flatMap((element, index) => {
    if (!isUnused(element.name.getText())) return [];
    const [previous, next] = [elements[index - 1], elements[index + 1]];
    const span =
      index < lastKept && next
        ? [element.getStart(), next.getStart()]
        : [previous?.end ?? element.getStart(), element.end];
    return [{ start: span[0] ?? 0, end: span[1] ?? 0, text: "" }];
  });
}
