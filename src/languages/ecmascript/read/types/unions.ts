// The checker lists every literal of a union by itself. This puts back together what is read as one.
import ts from "typescript";
import type { Type } from "../../../../model/types";
import { unionOf } from "../../../../model/unions";
import { declaredSymbol, isBuiltIn } from "../lineage";
import { castCode, type CodeSite, enumMemberOf } from "./type-code";
import type { TypeReader } from "./reader";

const Flags = ts.TypeFlags;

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

  for (const companion of parts.filter(({ flags }) => flags & Flags.Object).length > 1
    ? companionsAt(reader.site)
    : []) {
    const members = (checker.getDeclaredTypeOfSymbol(companion) as ts.UnionType).types;
    if (!members.every((member) => parts.includes(member))) continue;
    const type = unionOf(members.map((member) => reader.read(member)));
    merge(members, {
      kind: "alias",
      target: { name: names.of(companion, "value", scope), type, conversion: "companion" },
    });
  }
  return unionOf([...types, ...parts.map((part) => reader.read(part))]);
}

/** The members of an enum such as `Read = 1 << 0` are combined, so any number may be a value of it. */
function isFlag(type: ts.Type): boolean {
  const members = type.isNumberLiteral() ? enumMemberOf(type)?.parent.members : undefined;
  return members?.some(({ initializer }) => /<<|\|/.test(initializer?.getText() ?? "")) ?? false;
}

/** The unions in scope that have an object of the same name with a fromDict, as pasted ones do. */
function companionsAt({ project: { checker }, scope }: CodeSite): ts.Symbol[] {
  const { TypeAlias, Variable } = ts.SymbolFlags;
  const isCompanion = (symbol: ts.Symbol): boolean =>
    (symbol.flags & TypeAlias) !== 0 &&
    (symbol.flags & Variable) !== 0 &&
    checker.getDeclaredTypeOfSymbol(symbol).isUnion() &&
    checker.getTypeOfSymbol(symbol).getProperty("fromDict") !== undefined;
  return checker
    .getSymbolsInScope(scope, ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Alias)
    .map((symbol) => declaredSymbol(checker, symbol))
    .filter(isCompanion);
}
