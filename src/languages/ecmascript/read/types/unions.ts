// The checker lists every literal of a union by itself. This puts back together what is read as one.
import ts from "typescript";
import { hasOverlaps, keepOverlaps } from "../../../../methods/choices";
import type { Type } from "../../../../model/types";
import { unionOf } from "../../../../model/unions";
import { declaredSymbol, isBuiltIn } from "../lineage";
import { companionRead } from "../methods/companions";
import { findAll } from "../syntax";
import type { TypeReader } from "./reader";
import { castCode, type CodeSite, enumMemberOf } from "./type-code";

const Flags = ts.TypeFlags;

/** A union, and the object of the same name with its fromDict. They are two symbols only in CommonJS. */
interface Companion {
  alias: ts.Symbol;
  value: ts.Symbol;
  members: readonly ts.Type[];
}

export function readUnion(reader: TypeReader, union: ts.UnionType): Type {
  const { project, scope, names } = reader.site;
  const { checker } = project;
  let parts = [...union.types];
  const types: Type[] = [];
  const merge = (members: readonly ts.Type[], type: Type): void => {
    if (members.length > 0) types.push(type);
    parts = parts.filter((part) => !members.includes(part));
  };

  const booleans = parts.filter(({ flags }) => flags & Flags.BooleanLiteral);
  if (booleans.length > 1) merge(booleans, { kind: "boolean" });
  merge(parts.filter(isFlag), { kind: "number" });
  merge(
    parts.filter(({ flags }) => flags & (Flags.Undefined | Flags.Void)),
    { kind: "undefined" },
  );
  merge(
    parts.filter(({ flags }) => flags & Flags.Null),
    { kind: "null" },
  );

  const datesOrText = parts.filter(
    (part) =>
      part.flags & Flags.String || (part.getSymbol()?.name === "Date" && isBuiltIn(project.program, part.getSymbol())),
  );
  if (datesOrText.length === 2) merge(datesOrText, { kind: "dateOrText" });

  // Texts that are all checked alike need not be told apart.
  const texts = parts.filter((part) => checker.isTypeAssignableTo(part, checker.getStringType()));
  if (texts.length > 1 && texts.some((text) => !text.isStringLiteral())) {
    const takesAny = texts.some((text) => checker.isTypeAssignableTo(checker.getStringType(), text));
    merge(
      texts,
      takesAny ? { kind: "string" } : { kind: "branded", base: { kind: "string" }, code: castCode(reader.site, texts) },
    );
  }

  const hasObjects = parts.filter(({ flags }) => flags & Flags.Object).length > 1;
  for (const companion of hasObjects ? companionsWithin(reader.site, union) : []) {
    const { alias, members } = companion;
    if (!members.every((member) => parts.includes(member))) continue;
    const type = readAlternatives(reader, companion);
    merge(members, {
      kind: "alias",
      target: { name: names.of(alias, "value", scope), type, conversion: "companion" },
    });
  }
  return unionOf([...types, ...parts.map((part) => reader.read(part))]);
}

/** Unions may share classes, so the largest comes first, and of equal ones that which `union` is written with. */
function companionsWithin(site: CodeSite, union: ts.UnionType): Companion[] {
  const { checker } = site.project;
  const isWritten = ({ name }: ts.Symbol): boolean => {
    const node = checker.typeToTypeNode(union, undefined, ts.NodeBuilderFlags.IgnoreErrors);
    const written = node && ts.isUnionTypeNode(node) ? node.types : [node];
    return written.some(
      (each) => each && ts.isTypeReferenceNode(each) && ts.isIdentifier(each.typeName) && each.typeName.text === name,
    );
  };
  return companionsAt(site)
    .filter(({ members }) => members.every((member) => union.types.includes(member)))
    .sort((a, b) => b.members.length - a.members.length || Number(isWritten(b.alias)) - Number(isWritten(a.alias)));
}

/** Alternatives that overlap are tried in the order of their declaration, which the checker does not keep. */
function readAlternatives(reader: TypeReader, { alias, value, members }: Companion): Type {
  const read = value.valueDeclaration && companionRead(value.valueDeclaration)?.conversion;
  if (!read || !hasOverlaps(read)) return unionOf(members.map((member) => reader.read(member)));
  const declared = (alias.declarations ?? [])
    .flatMap((declaration) => (declaration === value.valueDeclaration ? [] : findAll(declaration, ts.isTypeNode)))
    .map((node) => reader.site.project.checker.getTypeFromTypeNode(node));
  const ordered = members.toSorted((a, b) => declared.indexOf(a) - declared.indexOf(b));
  const type = unionOf(ordered.map((member) => reader.read(member)));
  keepOverlaps(read, type);
  return type;
}

/** The members of an enum such as `Read = 1 << 0` are combined, so any number may be a value of it. */
function isFlag(type: ts.Type): boolean {
  const members = type.isNumberLiteral() ? enumMemberOf(type)?.parent.members : undefined;
  return members?.some(({ initializer }) => /<<|\|/.test(initializer?.getText() ?? "")) ?? false;
}

/** The unions in scope that have an object of the same name with a fromDict, as pasted ones do. */
function companionsAt({ project: { checker }, scope }: CodeSite): Companion[] {
  const { Alias, TypeAlias, Variable } = ts.SymbolFlags;
  return checker.getSymbolsInScope(scope, TypeAlias | Alias).flatMap((symbol) => {
    const alias = declaredSymbol(checker, symbol);
    const value = alias.flags & Variable ? alias : symbol;
    const type = alias.flags & TypeAlias && value.flags & Variable ? checker.getDeclaredTypeOfSymbol(alias) : undefined;
    return type?.isUnion() && checker.getTypeOfSymbol(value).getProperty("fromDict")
      ? { alias, value, members: type.types }
      : [];
  });
}
