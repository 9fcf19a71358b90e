// A checker's type as source code, for casts and for the signatures of local functions.
import ts from "typescript";
import { NoJsonForm } from "../../../../fields/refusals";
import type { Enumeration, Literal } from "../../../../model/types";
import type { ClassNode } from "../find";
import { classDeclaring, isBuiltIn } from "../lineage";
import type { Project } from "../service";
import type { Names } from "./names";

/** Where the code will stand. */
export interface CodeSite {
  project: Project;
  /** The class whose methods are being planned. */
  scope: ClassNode;
  names: Names;
}

/** The project's alias or interface that names `type`. */
export function namingSymbol({ program }: Project, type: ts.Type): ts.Symbol | undefined {
  const symbol = type.aliasSymbol ?? type.getSymbol();
  const isNamed = symbol && symbol.flags & (ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Interface);
  return isNamed && !classDeclaring(type) && !isBuiltIn(program, symbol) ? symbol : undefined;
}

export function typeCode(site: CodeSite, type: ts.Type): string {
  const { project, scope, names } = site;
  const { checker } = project;
  const isDeclared = type.flags & ts.TypeFlags.Enum || classDeclaring(type);
  const symbol = namingSymbol(project, type) ?? (isDeclared ? type.symbol : undefined);
  if (symbol) {
    const given = typeArgumentsOf(checker, type).map((argument) => typeCode(site, argument));
    return names.of(symbol, "type", scope) + (given.length > 0 ? `<${given.join(", ")}>` : "");
  }
  const text = checker.typeToString(
    type,
    scope,
    ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseFullyQualifiedType,
  );
  if (text.includes("import(")) throw new NoJsonForm(`${checker.typeToString(type)}, which this file cannot name`);
  return text;
}

export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (type.aliasSymbol) return type.aliasTypeArguments ?? [];
  const count = (type as Partial<ts.TypeReference>).target?.typeParameters?.length ?? 0;
  return count > 0 ? checker.getTypeArguments(type as ts.TypeReference).slice(0, count) : [];
}

/** The union of `types`. A cast to never fits wherever a type that this file cannot name is wanted. */
export function castCode(site: CodeSite, types: ts.Type[]): string {
  try {
    return site.names.spell(() => types.map((type) => typeCode(site, type)).join(" | "));
  } catch (error) {
    if (error instanceof NoJsonForm) return "never";
    throw error;
  }
}

/** The value of a literal type, and for an enum member how to write it. */
export function literalOf(site: CodeSite, type: ts.Type): Literal | undefined {
  const {
    project: { checker },
    scope,
    names,
  } = site;
  if (type.flags & ts.TypeFlags.BooleanLiteral) return { value: checker.typeToString(type) === "true" };
  if (!type.isStringLiteral() && !type.isNumberLiteral()) return undefined;
  const member = enumMemberOf(type);
  const owner = member && checker.getSymbolAtLocation(member.parent.name);
  if (!member || !owner) return { value: type.value };
  const name = member.name.getText();
  return {
    value: type.value,
    enumeration: enumerationOf(site, owner),
    code: names.spell(
      () => names.of(owner, "value", scope) + (ts.isIdentifier(member.name) ? `.${name}` : `[${name}]`),
    ),
  };
}

/** The type of an enum with one member is that member's. */
export function enumMemberOf(type: ts.Type): ts.EnumMember | undefined {
  const declaration = type.flags & ts.TypeFlags.EnumLiteral ? type.symbol.valueDeclaration : undefined;
  const member = declaration && ts.isEnumDeclaration(declaration) ? declaration.members[0] : declaration;
  return member && ts.isEnumMember(member) ? member : undefined;
}

/** A const enum does not exist when the code runs, and a namespace of the same name adds to the object. */
export function enumerationOf({ project, scope, names }: CodeSite, symbol: ts.Symbol): Enumeration | undefined {
  const type = project.checker.getDeclaredTypeOfSymbol(symbol);
  const isPassable = symbol.flags & ts.SymbolFlags.RegularEnum && !(symbol.flags & ts.SymbolFlags.ValueModule);
  if (!isPassable || !type.isUnion() || hasAmbiguousKey(symbol, type)) return undefined;
  return { name: names.of(symbol, "value", scope), size: type.types.length };
}

/** The keys "Infinity" and "NaN" can be a member's name or its number, so the helpers cannot tell which. */
function hasAmbiguousKey({ exports }: ts.Symbol, { types }: ts.UnionType): boolean {
  const numbers = types.flatMap((each) => (each.isNumberLiteral() ? String(each.value) : []));
  return [...(exports?.keys() ?? []), ...numbers].some((key) => /^(?:-?Infinity|NaN)$/.test(String(key)));
}
