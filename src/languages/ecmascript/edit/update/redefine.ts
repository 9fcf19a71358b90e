// type Pet = Cat | Dog;   ──▶   type Pet = Cat | Dog | Bird;      and the read in its companion follows
import ts from "typescript";
import { indentAt, lineStart, withLineEnds } from "../../../../files/lines";
import { isNamedEnum } from "../../../../model/enums";
import { JsonClassError } from "../../../../model/errors";
import type { Checks } from "../../../../model/options";
import type { TextEdit } from "../../../../model/text-edit";
import type { Alias } from "../../../../model/types";
import { filled, LINE_WIDTH, render } from "../../../layout";
import { printCompanionRead } from "../../print/companions";
import type { Dialect } from "../../print/dialect";
import { alternativeTexts } from "../../print/type-text";
import { alternativesIn } from "../../read/annotations";
import { declaredBy, isMethod } from "../../read/methods/anatomy";
import { companionRead } from "../../read/methods/companions";
import { fingerprint } from "../../read/methods/fingerprint";
import { type AliasDeclaration, aliasNamed, definitionOf } from "../../read/named-types";
import type { Project } from "../../read/service";
import { accessedName, findAll, isAccess, parse, spanOf, unwrap } from "../../read/syntax";

export function redefine(
  project: Project,
  source: ts.SourceFile,
  alias: Alias,
  checks: Checks,
  dialect: Dialect,
): TextEdit[] {
  const declaration = aliasNamed(project, source, alias.name);
  const type = declaration && definitionOf(declaration);
  if (!type) {
    throw new JsonClassError(
      `Cannot update ${alias.name}: the sample has a new variant, and the union is declared in another file. Update a class in that file.`,
    );
  }
  return [...rewriteType(declaration, type, alias, dialect), ...reprintRead(source, alias, checks, dialect)];
}

/** A type that has a line for each alternative keeps that form, and one that grows too long gets it. */
function rewriteType(declaration: AliasDeclaration, type: ts.TypeNode, alias: Alias, dialect: Dialect): TextEdit[] {
  const { indent, lineEnd, lineWidth = LINE_WIDTH } = dialect.style;
  const { text } = type.getSourceFile();
  const written = alternativesIn(ts.isParenthesizedTypeNode(type) ? type.type : type).map((part) => part.getText());
  const parts = alternativeTexts(alias.type, dialect);
  if (parts.length === written.length && parts.every((part) => written.includes(part))) return [];

  const line = parts.join(" | ");
  const margin = indentAt(text, declaration.getStart());
  const isLong = type.pos - lineStart(text, type.pos) + line.length + 2 > lineWidth;
  if (!isLong && !text.slice(type.pos, type.end).includes("\n")) return [{ ...spanOf(type), text: line }];
  const rows = parts.map((part) => `| ${part}`);
  if (ts.isTypeAliasDeclaration(declaration)) {
    return [{ start: type.pos, end: type.end, text: rows.map((row) => lineEnd + margin + indent + row).join("") }];
  }
  const lines = ["(", ...filled(rows, lineWidth - 5).map((row) => `  ${row}`), ")"];
  return [{ ...spanOf(type), text: lines.join(`${lineEnd} * `) }];
}

/** The user's own lines around the choice stay. */
export function reprintRead(source: ts.SourceFile, alias: Alias, checks: Checks, dialect: Dialect): TextEdit[] {
  const read = readOf(source, alias);
  if (!read || isNamedEnum(alias) || hasEditedRead(source, alias)) return [];
  const { indent, lineEnd, lineWidth } = dialect.style;
  const code = render(
    [printCompanionRead(alias, checks, dialect)],
    indent,
    indentAt(source.text, read.getStart()),
    lineWidth,
  );
  const [printed] = parse(source.fileName, code).statements;
  if (printed && fingerprint(printed) === fingerprint(read)) return [];
  return [{ ...spanOf(read), text: withLineEnds(code.trimStart(), lineEnd) }];
}

export function hasEditedRead(source: ts.SourceFile, alias: Pick<Alias, "name">): boolean {
  const read = readOf(source, alias);
  return read?.expression !== undefined && !isTrustingChoice(read.expression) && !companionRead(read)?.isGenerated();
}

/** The statement that chooses among the variants. */
export function readOf(source: ts.SourceFile, alias: Pick<Alias, "name">): ts.ReturnStatement | undefined {
  const companion = companionOf(source, alias);
  const [reader] = companion ? findAll(companion, isMethod).filter(({ name }) => name.getText() === "fromDict") : [];
  return reader?.body.statements.findLast(ts.isReturnStatement);
}

/** `value.type === "a" ? A.fromDict(value) : B.fromDict(value)` */
function isTrustingChoice(wrapped: ts.Expression): boolean {
  const node = unwrap(wrapped);
  if (ts.isConditionalExpression(node)) return isTrustingChoice(node.whenTrue) && isTrustingChoice(node.whenFalse);
  if (!ts.isCallExpression(node) || !isAccess(node.expression)) return false;
  return accessedName(node.expression) === "fromDict" && node.arguments.every(ts.isIdentifier);
}

function companionOf(source: ts.SourceFile, alias: Pick<Alias, "name">): ts.Node | undefined {
  return source.statements
    .flatMap((statement) => declaredBy(statement) ?? [])
    .find(({ name }) => name.getText() === alias.name);
}
