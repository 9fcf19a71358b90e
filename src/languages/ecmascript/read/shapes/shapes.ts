// What a type consists of, once the checker has worked out its bases and utility types: one object, or tagged variants.
import ts from "typescript";
import { cannotConvert, listed } from "../../../../model/errors";
import type { Literal } from "../../../../model/types";
import { isUsableFieldName } from "../../print/names";
import { isSymbolKeyed } from "../analyse";
import { classDeclaring } from "../lineage";
import { hasModifier } from "../syntax";
import { commentsOf } from "../tags";
import { isNominal } from "../types/objects";
import { unionParts } from "../types/union-parts";
import { propertyCode, type Site } from "./spelling";

export interface Property {
  name: string;
  code: string;
  optional: boolean;
  readonly: boolean;
  /** As they are written, with their marks. */
  comments: string[];
}

export interface Variant {
  type: ts.Type;
  /** The values that its tag can have. */
  values: Literal["value"][];
}

export function propertiesOf(site: Site, type: ts.Type): Property[] {
  const { project, scope } = site;
  const { checker } = project;
  const refusal = (problem: string, advice: string): Error => cannotConvert(scope.name.text, problem, advice);
  const parts = type.isIntersection() ? type.types : [type];
  const isObject = (part: ts.Type): boolean =>
    (part.flags & ts.TypeFlags.Object) !== 0 && (classDeclaring(part) !== undefined || !isNominal(project, part));
  if (!parts.every(isObject)) {
    const text = checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias);
    throw refusal(`${text} is no object type with fixed keys`, "Convert a type that holds it.");
  }
  // `a?: never` only says that the key is not there.
  const symbols = checker
    .getPropertiesOfType(type)
    .filter((symbol) => !isOptional(symbol) || !unionParts(checker.getTypeOfSymbol(symbol)).every(isNothing));
  const isCode = (symbol: ts.Symbol): boolean =>
    unionParts(checker.getTypeOfSymbol(symbol)).some((part) => part.getCallSignatures().length > 0);
  const formless = [
    ...symbols.filter(isCode).map(({ name }) => `the method ${name}`),
    ...symbols.filter(isSymbolKeyed).map((symbol) => `the key ${checker.symbolToString(symbol)}`),
    ...(type.getCallSignatures().length > 0 ? ["its call signature"] : []),
    ...(type.getConstructSignatures().length > 0 ? ["its construct signature"] : []),
  ];
  if (formless.length > 0) {
    throw refusal(
      `there is no JSON form for ${listed(formless)}`,
      "Move the data into a type of its own, and convert that.",
    );
  }
  if (checker.getIndexInfosOfType(type).length > 0) {
    throw refusal(
      "it has an index signature, and a class has fixed fields",
      "Move the other keys into a Record property.",
    );
  }
  if (symbols.length === 0) throw refusal("it has no properties that are known here", "Convert a type that has some.");
  const unusable = symbols.find(({ name }) => !isUsableFieldName(name));
  if (unusable) throw refusal(`a field named ${unusable.name} would hide a method`, "Rename the property first.");

  const readonly = readonlyNames(site, type);
  return inheritedFirst(checker, type, symbols).map((symbol) => ({
    name: symbol.name,
    code: propertyCode(site, symbol),
    optional: isOptional(symbol),
    readonly: readonly(symbol),
    comments: (symbol.declarations ?? []).filter(ts.isTypeElement).slice(0, 1).flatMap(commentTexts),
  }));
}

function isOptional({ flags }: ts.Symbol): boolean {
  return (flags & ts.SymbolFlags.Optional) !== 0;
}

function isNothing({ flags }: ts.Type): boolean {
  return (flags & (ts.TypeFlags.Never | ts.TypeFlags.Undefined)) !== 0;
}

export function commentTexts(node: ts.Node): string[] {
  return commentsOf(node).map(({ pos, end }) => node.getSourceFile().text.slice(pos, end));
}

function inheritedFirst(checker: ts.TypeChecker, type: ts.Type, symbols: ts.Symbol[]): ts.Symbol[] {
  const namesIn = (level: ts.Type): string[] => [
    ...(level.getBaseTypes() ?? []).flatMap(namesIn),
    ...checker.getPropertiesOfType(level).map(({ name }) => name),
  ];
  const order = new Map([...new Set(namesIn(type))].map((name, index) => [name, index]));
  return symbols.toSorted((a, b) => (order.get(a.name) ?? 0) - (order.get(b.name) ?? 0));
}

/** A mapped type adds or drops `readonly`, which the checker shows only in the members that it prints. */
function readonlyNames(site: Site, type: ts.Type): (symbol: ts.Symbol) => boolean {
  const { checker } = site.project;
  const levels = type.isIntersection() ? type.types : type.getBaseTypes();
  const inner = (levels ?? []).map((level) => ({ level, isReadonly: readonlyNames(site, level) }));
  const printed = levels
    ? undefined
    : checker.typeToTypeNode(
        type,
        undefined,
        ts.NodeBuilderFlags.InTypeAlias | ts.NodeBuilderFlags.NoTruncation | ts.NodeBuilderFlags.IgnoreErrors,
      );
  const members = printed && ts.isTypeLiteralNode(printed) ? printed.members : [];
  return (symbol) => {
    const member = members.find(({ name }) => name && "text" in name && name.text === symbol.name);
    if (member) return hasModifier(member, ts.SyntaxKind.ReadonlyKeyword);
    const isOwn = type.getSymbol()?.members?.has(symbol.escapedName) ?? false;
    const owners = isOwn ? [] : inner.filter(({ level }) => level.getProperty(symbol.name));
    return owners.length > 0
      ? owners.every(({ level, isReadonly }) => isReadonly(level.getProperty(symbol.name) ?? symbol))
      : (symbol.declarations ?? []).some((node) => hasModifier(node, ts.SyntaxKind.ReadonlyKeyword));
  };
}

/** The first property that every variant has, with literal values that no other has. */
export function variantsOf(
  { project: { checker }, scope }: Site,
  union: ts.UnionType,
): { tag: string; variants: Variant[] } {
  const valueOf = (type: ts.Type): Literal["value"] | undefined => {
    if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === "true";
    return type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined;
  };
  for (const { name } of checker.getPropertiesOfType(union)) {
    const variants = union.types.map((type) => {
      const property = type.getProperty(name);
      const values = property ? unionParts(checker.getTypeOfSymbol(property)).map(valueOf) : [];
      return { type, values: values.every((value) => value !== undefined) ? values : [] };
    });
    const all = variants.flatMap(({ values }) => values);
    if (variants.every(({ values }) => values.length > 0) && new Set(all).size === all.length) {
      return { tag: name, variants };
    }
  }
  throw cannotConvert(
    scope.name.text,
    "it is a union, and no property tells its members apart",
    'Give each a tag such as `kind: "a"`, or convert them one by one.',
  );
}
